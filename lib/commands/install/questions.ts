import { join } from "@std/path";
import { type Diagnostic, fail, type Fix, isError, summaryOf } from "../../diagnostics/mod.ts";
import type { Result } from "../../pipeline/mod.ts";
import type { SettingsOptions } from "../arrange.ts";
import { add, type AddOptions } from "./add.ts";
/** What `add` needs the player to say before it changes anything. */
export interface Question {
  text: string;
  /** Each with the options to run it again with. Doing nothing is always an answer too. */
  answers: { label: string; options: Pick<AddOptions, "replace" | "mods"> }[];
}

/** For the menu and the page, which ask where the command line names a flag. A choice of variant keeps the download's other mods. */
export function questionOf({ diagnostics, mods }: Result): Question | undefined {
  const offering = (fix: Fix["do"]): Diagnostic[] =>
    diagnostics.filter((one) => isError(one) && one.fixes?.some((other) => other.do === fix));
  const [[variants], doubts] = [offering("choose-mods"), offering("replace")];
  if (doubts.length > 0) {
    return {
      text: doubts.map(summaryOf).join(" "),
      answers: [{ label: "Replace it", options: { replace: true } }],
    };
  }

  return variants && {
    text: summaryOf(variants),
    answers: (variants.mods ?? []).map((mod) => ({
      label: `Install ${mod}`,
      options: { mods: [mod, ...mods.map(({ name }) => name)] },
    })),
  };
}

/** Takes back an update or a removal. */
export async function putBack(where: SettingsOptions, { root = "", installs = [] }: Result): Promise<Result> {
  const kept = installs.flatMap(({ old }) => old).map(({ keptIn }) => join(root, keptIn));
  let result: Result | undefined;
  for (const path of kept) if (result?.ok !== false) result = await add({ ...where, path, replace: true });
  return result ?? fail("not-found", "There is nothing to take back.");
}

/** Whether `putBack` has something to do. */
export function canPutBack({ installs = [] }: Result): boolean {
  return installs.some(({ old }) => old.length > 0);
}
