// An address names what the game had when the patch was made. After an update it must name what that became.

import type { Profile } from "../../schema/mod.ts";
import { type Edit, editTag, type XmlElement } from "../../xml/mod.ts";
import { addressOf, findByAddress, type Namesakes, namesakesIn } from "../match/address.ts";
import { alignEdits } from "../match/align_edits.ts";
import { addressIn, readdress } from "../patch/mod_find.ts";
import { nodeOf } from "../patch/parse.ts";

/**
 * What a patch's element with an address means among the children of `base`, and of `updated`. Adds to
 * `edits` where it needs a new address.
 */
export function followAddress(
  [base, updated]: [XmlElement, XmlElement],
  source: XmlElement,
  profile: Profile,
  edits: Edit[],
): (XmlElement | undefined)[] {
  const address = addressIn(nodeOf(source));
  const within = (parent: XmlElement): Namesakes => namesakesIn(parent, (one) => one)(source.name);
  const old = address && findByAddress(address, source, within(base), profile);
  if (!address || typeof old !== "object") return [];
  const origins = alignEdits(base.children, updated.children, profile);
  const now: XmlElement | undefined = updated.children[origins.indexOf(base.children.indexOf(old))];
  if (now && findByAddress(address, source, within(updated), profile) !== now) {
    edits.push(
      editTag(source, new Map([readdress(nodeOf(source), addressOf(now, within(updated), profile))])),
    );
  }
  return [old, now];
}
