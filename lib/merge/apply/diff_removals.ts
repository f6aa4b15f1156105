// What a whole copy leaves out. It may be meant, or the copy may be older than the game.

import { count, listSome } from "../../common/mod.ts";
import { isLibrary, keyOfEntry, keysOfLibrary, unitOf } from "../../schema/mod.ts";
import type { ContentEditor, XmlElement } from "../../xml/mod.ts";
import { MASS_REMOVAL } from "../match/thresholds.ts";
import type { PatchContext } from "./context.ts";
import type { Versions } from "./versions.ts";

const OLDER = "The copy may be older than the game: bring it up to date, or get a newer one.";

/** A MERGE deletes nothing, but a whole copy that is out of date still resets what the game has changed since. */
export function warnIfOutdated(context: PatchContext, original: XmlElement, copy: XmlElement): void {
  const { profile } = context;
  const namesIn = ({ children }: XmlElement): Map<string, XmlElement> =>
    new Map(
      children.filter((one) => profile.nounOfMajor(one)).map((one) => [unitOf(one, profile.isStory), one]),
    );
  const present = namesIn(copy);
  const lacking = [...namesIn(original)].flatMap(([name, child]) => {
    const own = present.get(name);
    if (!isLibrary(child)) return own ? [] : profile.titleOf(child) ?? name;
    return own ? [...new Set(keysOfLibrary(child)).difference(new Set(keysOfLibrary(own)))] : [];
  });
  const message = `This is a whole copy, but lacks some of the game (${listSome(lacking, 3)}). ` +
    `That was kept, but other values may be set back. ${OLDER}`;
  if (lacking.length > 0) context.warn("outdated-copy", message, copy);
}

/** Removes what `theirs` lacks, and returns what went. `gained` counts the children that it has in their place. */
export function removeDropped(
  context: PatchContext,
  { base, theirs, followsTags }: Versions,
  editor: ContentEditor,
  dropped: readonly XmlElement[],
  gained: number,
): void {
  if (dropped.length === 0) return;
  const { profile, rules, state } = context;
  const isCopy = followsTags || rules.defaultAction === "overwrite" || !theirs.parent;
  const isGuarded = isCopy && state.guardsRemovals;
  const keys = new Set(isGuarded && isLibrary(theirs) ? keysOfLibrary(theirs) : []);
  const isText = (child: XmlElement): boolean => {
    const key = keyOfEntry(child);
    return isLibrary(child) || (key !== undefined && !keys.has(key));
  };
  const kept = new Set(isGuarded ? dropped.filter(isText) : []);
  const removed = dropped.filter((child) => !kept.has(child) && context.remove(editor, child, theirs));
  const namesOf = (elements: XmlElement[]): string =>
    listSome(elements.map((element) => keyOfEntry(element) ?? profile.titleOf(element) ?? element.name), 3);

  if (kept.size > 0) {
    const what = theirs.parent ? count(kept.size, "text") : "the texts";
    const message =
      `This copy lacks ${what} of the game (${namesOf([...kept])}), which were kept. ${OLDER} ` +
      'To delete one, tag it MOD_PARAM="REMOVE".';
    context.warn("outdated-copy", message, theirs);
  }
  const major = isGuarded ? removed.filter((child) => profile.nounOfMajor(child)) : [];
  const lost = removed.length - (theirs.parent ? gained : 0);
  if (isCopy && lost > Math.max(MASS_REMOVAL.elements, (base?.children.length ?? 0) * MASS_REMOVAL.share)) {
    const message =
      `Taken as a whole copy, <${theirs.name}> removes the ${count(removed.length, "element")} ` +
      "that it leaves out. If this file is a small patch, give it the action MERGE.";
    context.warn("mass-removal", message, theirs);
  } else if (major.length > 0) {
    const what = count(major.length, profile.nounOfMajor(major[0]) as string);
    const message =
      `This copy lacks ${what} of the game (${namesOf(major)}), and so deletes that. ${OLDER} ` +
      'If it is meant, name each, and tag it MOD_PARAM="REMOVE".';
    context.warn("outdated-copy", message, theirs);
  }
}
