// Says where the mods' patches meet a game update. Whole copies are brought up to date instead, by `Rebase`.

import type { Base, BaseRecord } from "../../backup/mod.ts";
import { attempt, quiet } from "../../diagnostics/mod.ts";
import { isCopyAction, type PatchReview, type ReviewItem, reviewPatch } from "../../merge/mod.ts";
import { idOf } from "../../mods/mod.ts";
import { readXml } from "../../xml/mod.ts";
import { ModdedFile } from "../state/modded_file.ts";
import type { Step } from "../state/step.ts";
import { BaseChooser } from "./base_chooser.ts";
import type { Planning } from "./planning.ts";

/** What the patches' authors should look at, and which original each patch is to be compared with next time. */
export interface ReviewedPatches {
  review: ReviewItem[];
  records: BaseRecord[];
}

/**
 * A patch is taken as made for the original that it was first compiled with, and one that is edited for today's. An old
 * original is remembered only while the patch meets the update, so that it need not be kept for the others.
 */
export function reviewPatches(
  { game: { bases, catalog }, modded, report }: Planning,
  chooser: BaseChooser,
): ReviewedPatches {
  const reviewed: ReviewedPatches = { review: [], records: [] };
  for (const target of modded.files) {
    const { original, entry: { path } } = target;
    if (!bases || !original) continue;
    for (const [input, steps] of Map.groupBy(target.steps, ({ input }) => input)) {
      if (!input || isCopyAction(input.rules.defaultAction) || chooser.isWholeCopy(input, target)) continue;
      const base = chooser.baseOfPatch(input, target);
      const found = !base
        ? []
        : steps.map((step) =>
          catalog.remember(`review ${base.hash} ${target.keyOf([step])}`, () =>
            reviewStep(target, step, base))
        );
      for (const { review, diagnostics } of found) {
        for (const item of review) reviewed.review.push(item);
        diagnostics.forEach(report);
      }
      const isMet = found.some(({ review, diagnostics }) => review.length + diagnostics.length > 0);
      const names = { mod: idOf(input.mod), file: input.file.path, copy: input.hash, path };
      reviewed.records.push({ ...names, base: base && isMet ? base.hash : original.hash });
    }
  }
  return reviewed;
}

function reviewStep(target: ModdedFile, step: Step, base: Base): PatchReview {
  const { path } = target.entry;
  const patch = step.load?.(quiet)?.patch;
  const [old, updated] = [
    attempt(quiet, () => readXml(base.read(), { place: { file: path }, report: quiet })),
    target.original?.read(),
  ];
  if (!patch || !old || !updated) return { review: [], diagnostics: [] };
  const [before, after] = [old, updated].map((original) => target.fork(original, { keepsAccount: true }));
  for (const fork of [before, after]) fork.apply(patch);
  return reviewPatch(before.accountEntries, after.accountEntries, patch, path, after.profile);
}
