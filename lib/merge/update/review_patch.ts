// A patch wins over a game update. This finds the values where that matters, by what the patch does before and after it.

import { listSome, quoteValue } from "../../common/mod.ts";
import { diagnose, type Diagnostic } from "../../diagnostics/mod.ts";
import { Profile } from "../../schema/mod.ts";
import type { AccountEntry } from "../account/account.ts";
import type { Statement } from "../account/statement.ts";
import { attributeIn, TEXT } from "../match/address.ts";
import type { Patch } from "../patch/patch.ts";
import type { ReviewItem } from "./rebase.ts";

/** Where a patch meets an update. Plain JSON. */
export interface PatchReview {
  review: ReviewItem[];
  diagnostics: Diagnostic[];
}

/**
 * `before` and `after` are the accounts of one patch on the game's `file` before an update and after it. Where the patch
 * gives the value that the game had, it sets the update back. Where it gives a third, both have changed that value.
 */
export function reviewPatch(
  before: readonly AccountEntry[],
  after: readonly AccountEntry[],
  { fromPattern }: Patch,
  file: string,
  profile: Profile,
): PatchReview {
  const keyOf = ({ statement: { line, column, slot }, landing }: AccountEntry): string =>
    `${line}:${column} ${slot} ${landing?.address.record}`;
  const earlier = Map.groupBy(before, keyOf);
  const review: ReviewItem[] = [];
  const setBack: { statement: Statement; change: string }[] = [];
  for (const [key, entries] of Map.groupBy(after, keyOf)) {
    for (const { statement, landing } of entries) {
      // A line with MOD_EACH="*" has an entry for each match, and those are told apart by their paths.
      const olds = earlier.get(key) ?? [];
      const isEach = entries.length > 1 || olds.length > 1;
      const old = isEach ? olds.find((one) => one.statement.path === statement.path) : olds[0];
      const { mod, value, outcome } = statement;
      // A sum follows the update, so its two results differ.
      if (!landing || !old?.landing || outcome !== "applied" || old.statement.value !== value) continue;
      const [base, game, { slot, label }] = [old.landing.before, landing.before, landing.address];
      if (base === game || profile.isEditorOnly(attributeIn(slot) ?? "")) continue;
      // A pattern gives all that it fits one value, so where that is the old one, it is so by chance.
      if (value !== base || fromPattern || isEach) {
        review.push({ mod, file, label, kind: "both", base, game, copy: value });
      } else {
        const what = attributeIn(slot) ?? (slot === TEXT ? "the text" : `<${statement.element}>`);
        const change = game === null
          ? `${what}, which it removed`
          : `${what} from ${quoteValue(game, "")} to ${quoteValue(value, "none")}`;
        setBack.push({ statement, change });
      }
    }
  }
  const diagnostics = [
    ...Map.groupBy(setBack, ({ statement: { line, column } }) => `${line}:${column}`).values(),
  ].map((group) => {
    const { mod, file, line, column } = group[0].statement;
    const message = `This sets back what a game update has changed: ${
      listSome(group.map(({ change }) => change), 3)
    }. ` +
      `To play with the update's values, get a newer ${mod}, or take these out of this line.`;
    return diagnose("undoes-update", message, { mod, file, line, column });
  });
  return { review, diagnostics };
}
