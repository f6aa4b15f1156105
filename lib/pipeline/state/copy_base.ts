// Finds what an add-on's copy was made from: the game with the mods that the add-on builds on, or the game alone.

import { listSome } from "../../common/mod.ts";
import { diagnose, type Report } from "../../diagnostics/mod.ts";
import {
  type Copy,
  FileMerge,
  kindsIn,
  modsBuiltOn,
  modsReplaced,
  nodeOf,
  originOfCopy,
  type Patch,
} from "../../merge/mod.ts";
import type { Revision } from "../../xml/mod.ts";
import type { AppliedStep } from "./step.ts";

/**
 * The base of the `copy` in a patch, or `undefined` for the original. `known` are the earlier steps of the mods that it
 * builds on, and `replay` gives the original with some of those.
 */
export function baseOfCopy(
  patch: Patch,
  copy: Copy,
  known: readonly AppliedStep[],
  replay: (steps: readonly AppliedStep[]) => FileMerge,
  report: Report,
): Revision | undefined {
  // An author may have had a mod without those that it only loads after, so the last links of each chain are tried too.
  const beneath = new Set(known.flatMap(({ patch }) => modsBuiltOn(patch.rules.buildsOn)));
  const nearest = known.filter(({ mod }) => !beneath.has(mod.name));
  const replaced = modsReplaced(patch.rules.buildsOn);
  let doubt: string | undefined;
  for (const steps of nearest.length > 0 && nearest.length < known.length ? [known, nearest] : [known]) {
    const { original, revision, profile } = replay(steps);
    const origin = originOfCopy(copy, original?.root, revision.document.root, profile);
    if (origin === "modded") return revision;
    const mods = [
      ...new Set(steps.filter(({ tally }) => kindsIn(tally).length > 0).map(({ mod }) => mod.name)),
    ];
    doubt ??= origin === "partly"
      ? describePartly(listSome(mods, 3))
      : origin === "only change"
      ? mods.filter((mod) => replaced.includes(mod)).map(describeOnlyChange).at(-1)
      : undefined;
  }
  // A copy with tags has used the way to say what it means.
  if (doubt && !copy.records && !copy.isText && !nodeOf(copy.root)?.children.length) {
    report(diagnose("ambiguous", doubt, copy.root.place));
  }
}

function describePartly(mods: string): string {
  return `This copy holds some of the changes of ${mods}, but not most of them. It was taken as made from the game alone, ` +
    "so all of those changes stay. If that is right, bring them into this copy too. To set one back, tag its element " +
    'MOD_PARAM="MERGE", or "REMOVE" for something that was added.';
}

function describeOnlyChange(mod: string): string {
  return `${mod} changes one value in this file, and this copy has the game's value there. It is not clear whether that is ` +
    `meant to undo the change, so the value of ${mod} stays. If that is right, write it in this copy too. ` +
    'To set it back, tag its element MOD_PARAM="MERGE".';
}
