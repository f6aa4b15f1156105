// Works out which choice of an edited node is which of the original's. The editor shifts where they
// are drawn, so that only breaks ties, and a tie is remembered.

import { CHOICE } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import type { Alignment } from "./matching.ts";
import { CHOICE_LIKENESS } from "./thresholds.ts";

/** A node with more choices than this is matched by the general rules, which stay linear. */
export const MOST_CHOICES = 200;

/** 0 for two choices that have neither their words nor their target in common. */
function likeness(a: XmlElement, b: XmlElement): number {
  const [text, target, group] = [CHOICE.text, CHOICE.target, CHOICE.group].map((name) =>
    a.get(name) === b.get(name)
  );
  return text && target
    ? CHOICE_LIKENESS.unchanged + Number(group)
    : text || target
    ? CHOICE_LIKENESS.sameWordsOrTarget + Number(group)
    : 0;
}

/** Whether a choice is the one in its place beyond doubt: the same target, and words that no other choice had. */
export function isSameChoice(before: XmlElement, after: XmlElement): boolean {
  if (before.name !== after.name || before.get(CHOICE.target) !== after.get(CHOICE.target)) return false;
  const text = after.get(CHOICE.text);
  return text === before.get(CHOICE.text) ||
    !before.parent?.children.some((other) => other.get(CHOICE.text) === text);
}

/** `best[i][j]` is the highest total of pairs, in order, between the first `i` and the first `j`. */
function bestTotals(scores: number[][], width: number): number[][] {
  const best = [new Array<number>(width + 1).fill(0)];
  scores.forEach((row, i) => {
    const next = [0];
    row.forEach((score, j) =>
      next.push(Math.max(best[i][j + 1], next[j], score > 0 ? best[i][j] + score : 0))
    );
    best.push(next);
  });
  return best;
}

export function alignChoices(before: readonly XmlElement[], after: readonly XmlElement[]): Alignment {
  const [n, m] = [before.length, after.length];
  const scores = before.map((a) => after.map((b) => likeness(a, b)));
  const origins = after.map(() => -1);
  const unclear: number[][] = [];
  // An unchanged choice with no duplicate is paired, wherever it has moved.
  const twinsOf = (j: number): number[] =>
    [...before.keys()].filter((i) => scores[i][j] >= CHOICE_LIKENESS.unchanged);
  const sure = after.map((_, j) => {
    const [i, other] = twinsOf(j);
    return other === undefined &&
        scores[i]?.filter((score) => score >= CHOICE_LIKENESS.unchanged).length === 1
      ? i
      : -1;
  });
  sure.forEach((origin, j) =>
    origin >= 0 && scores.forEach((row, i) => i === origin ? row.fill(0, 0, j).fill(0, j + 1) : row[j] = 0)
  );

  const ahead = bestTotals(scores, m);
  const behind = bestTotals(scores.map((row) => row.toReversed()).reverse(), m);
  const isDrawnAlike = (i: number, j: number): boolean =>
    before[i].get(CHOICE.row) === after[j].get(CHOICE.row);
  const choose = (j: number, candidates: number[]): void => {
    const free = candidates.filter((i) => !origins.includes(i));
    if (origins[j] >= 0 || free.length === 0) return;
    origins[j] = free.find((i) => isDrawnAlike(i, j)) ?? free[0];
    if (candidates.length > 1) unclear.push(candidates);
  };
  const readings = after.map((_, j) =>
    [...before.keys()].filter((i) =>
      scores[i][j] > 0 && ahead[i][j] + scores[i][j] + behind[n - 1 - i][m - 1 - j] === ahead[n][m]
    )
  );
  sure.forEach((origin, j) => origins[j] = origin);
  // Where two of the copy's could each be one original, the one that is drawn in its place goes first.
  readings.forEach((all, j) => all.length === 1 && isDrawnAlike(all[0], j) && choose(j, all));
  readings.forEach((all, j) => choose(j, all));
  // The remaining choices were both moved and edited.
  after.forEach((_, j) => {
    const free = [...before.keys()].filter((i) => !origins.includes(i));
    const top = Math.max(1, ...free.map((i) => scores[i][j]));
    choose(j, free.filter((i) => scores[i][j] === top));
  });
  return { origins, rules: after.map(() => "words or target"), unclear };
}
