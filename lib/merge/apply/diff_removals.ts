// What a whole copy leaves out. It may be meant, or the copy may be older than the game.

import { count, fileName, listSome } from "../../common/mod.ts";
import { diagnose, type Fix } from "../../diagnostics/mod.ts";
import { CHOICE, isLibrary, keyOfEntry, keysOfLibrary, NODE, unitOf } from "../../schema/mod.ts";
import type { ContentEditor, XmlElement } from "../../xml/mod.ts";
import { MASS_REMOVAL, TRANSLATION } from "../match/thresholds.ts";
import { byId } from "../story/namesakes.ts";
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
    // Where the merge has found a match for all that the game has, the keys need not be read again.
    if (context.state.shortcuts && context.coverage.leftOut === 0 && own?.children.length) return [];
    return own ? [...new Set(keysOfLibrary(child)).difference(new Set(keysOfLibrary(own)))] : [];
  });
  const message = `This is a whole copy, but lacks some of the game (${listSome(lacking, 3)}). ` +
    `That was kept, but other values may be set back. ${OLDER}`;
  if (lacking.length > 0) context.warn("outdated-copy", message, copy);
}

/** A translation that is older than the game sets back the logic that updates have changed. */
export function warnIfLogicChanged(context: PatchContext, copy: XmlElement): void {
  const { tally: { changed, added, removed, moved }, reworded, redrawn, profile, patch, params } = context;
  const logic = changed + added + removed + moved - reworded - redrawn;
  if (logic === 0 || !profile.isStory || patch.isOld === false || params.tagOf(copy)) return;
  if (
    reworded < (reworded + logic) * TRANSLATION.wordingShare && !(reworded > logic && context.isTranslation())
  ) return;
  const message =
    `${fileName(copy.document.place.file ?? "")} is nearly all rewording, but also makes ${
      count(logic, "change")
    } to ` +
    `the story's logic. It may be older than the game, and undo an update. If they are meant, tag its root MOD_PARAM="DIFF".`;
  const fixes: Fix[] = [{ do: "use-as-text", target: copy.place.mod }];
  context.state.report(diagnose("translation-changes-logic", message, { ...copy.place, fixes }));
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
  const nodesIn = (node: XmlElement | undefined): Map<string, XmlElement> => byId(node?.parent, NODE);
  const leadsToLacking = (choice: XmlElement, id = choice.get(CHOICE.target) ?? ""): boolean =>
    nodesIn(base).has(id) && !nodesIn(theirs).has(id);
  const mayBeNew = (child: XmlElement): boolean =>
    (profile.isRecord(child) || profile.isNumbered(child) ||
      (profile.isChoice(child) && leadsToLacking(child))) &&
    !state.provenance.isFromMod(child) && context.mayBeOld();
  const kept = new Set(isGuarded ? dropped.filter((child) => isText(child) || mayBeNew(child)) : []);
  const removed = dropped.filter((child) => !kept.has(child) && context.remove(editor, child, theirs));
  const namesOf = (elements: XmlElement[]): string =>
    listSome(elements.map((element) => keyOfEntry(element) ?? profile.titleOf(element) ?? element.name), 3);

  const ofWhom = (elements: XmlElement[]): string =>
    elements.some((one) => state.provenance.isFromMod(one)) ? "of the game or of another mod" : "of the game";

  const named = [...kept].filter((child) => !profile.isChoice(child));
  if (named.length > 0) {
    const noun = isText(named[0]) ? "text" : profile.nounOfMajor(named[0]) ?? NODE.noun;
    const what = isLibrary(named[0]) ? "the texts" : count(named.length, noun);
    const message =
      `This copy lacks ${what} ${ofWhom(named)} (${namesOf(named)}), which were kept. ${OLDER} ` +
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
      `This copy lacks ${what} ${ofWhom(major)} (${namesOf(major)}), and so deletes that. ${OLDER} ` +
      'If it is meant, name each, and tag it MOD_PARAM="REMOVE".';
    context.warn("outdated-copy", message, theirs);
  }
}
