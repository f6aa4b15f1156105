// A query names what the game had when the patch was made. After an update it must name what that became.

import type { Profile } from "../../schema/mod.ts";
import { type Edit, editTag, type XmlElement } from "../../xml/mod.ts";
import { findByQuery, type Namesakes, namesakesIn, queryFor } from "../match/query.ts";
import { alignEdits } from "../match/align_edits.ts";
import { queryIn, withQuery } from "../patch/mod_find.ts";
import { nodeOf } from "../patch/parse.ts";

/**
 * What a patch's element with a query means among the children of `base`, and of `updated`. Adds to
 * `edits` where it needs a new query.
 */
export function followQuery(
  [base, updated]: [XmlElement, XmlElement],
  source: XmlElement,
  profile: Profile,
  edits: Edit[],
): (XmlElement | undefined)[] {
  const query = queryIn(nodeOf(source));
  const within = (parent: XmlElement): Namesakes => namesakesIn(parent, (one) => one)(source.name);
  const old = query && findByQuery(query, source, within(base), profile);
  if (!query || typeof old !== "object") return [];
  const origins = alignEdits(base.children, updated.children, profile);
  const now: XmlElement | undefined = updated.children[origins.indexOf(base.children.indexOf(old))];
  if (now && findByQuery(query, source, within(updated), profile) !== now) {
    edits.push(
      editTag(source, new Map([withQuery(nodeOf(source), queryFor(now, within(updated), profile))])),
    );
  }
  return [old, now];
}
