// An update keeps one of two folder names, and a condition may ask for the mod by the other.

import { attempt, diagnose, quiet, type Report } from "../../diagnostics/mod.ts";
import { conditionsIn, readPatch } from "../../merge/mod.ts";
import { aliasesOf, answersTo, type Identified, idOf, type ModFolder, readMod } from "../../mods/mod.ts";

/** `others` are the mod as it was installed, and as its download has it. */
export function warnOfLostNames(
  mod: ModFolder,
  others: readonly Identified[],
  installed: readonly ModFolder[],
  report: Report,
): void {
  const isLost = (name: string): boolean =>
    others.some((one) => answersTo(one, name)) && !installed.some((one) => answersTo(one, name));
  if (!others.some((one) => aliasesOf(one).values().some(isLost))) return;
  for (const { file } of installed.flatMap((one) => attempt(quiet, () => readMod(one, quiet).data) ?? [])) {
    const document = attempt(quiet, () => readPatch(file.read(), file.place, quiet));
    for (const { names, place } of document ? conditionsIn(document) : []) {
      const name = names.find((one) => one.startsWith("@") && isLost(one));
      const message =
        `This asks for ${name}, which is installed as ${mod.name}, so it no longer sees that mod. ` +
        `Write "@${idOf(mod)}" here, or give the mod's folder the name ${name}.`;
      if (name) report(diagnose("doubtful-condition", message, place));
    }
  }
}
