// Captures the changes of a mod that is made of whole copies.

import type { Store } from "../../backup/mod.ts";
import { foldName, listSome, shorten } from "../../common/mod.ts";
import {
  attempt,
  diagnose,
  type Diagnostic,
  fail,
  orUndefined,
  quiet,
  type Report,
} from "../../diagnostics/mod.ts";
import { SCRIPTS } from "../../game/mod.ts";
import { nodesOf, optionMentionsIn, readPatch } from "../../merge/mod.ts";
import {
  chooseMods,
  Dependencies,
  expandChoice,
  findByName,
  followRenames,
  type Installed,
  isCalled,
  type Mod,
  MOD_JSON,
  type ModFile,
  type ModFolder,
  optionsOf,
  readMod,
  valuesFor,
} from "../../mods/mod.ts";
import { rebuild, type Rebuilt, type Run } from "../../pipeline/mod.ts";
import { CapturedMod, haveSameResult, NO_MODS, succeeded, textIn } from "./captured_mod.ts";

/** An edited copy keeps most of the game's file, and a patch repeats little of it. */
const LEAST_SIZE_OF_COPY = 1 / 2;

export async function captureMod(
  run: Run,
  store: Store,
  name: string,
  from: string,
  installed: Installed,
): Promise<CapturedMod["files"]> {
  const folder = findByName(from, installed);
  const { mods, order } = followRenames(run.options, installed.patch);
  const choices = (mods ?? order ?? []).map(expandChoice);
  const { name: _, ...chosen } = choices.find(({ name }) => isCalled(folder, name)) ?? { name };
  const values = valuesFor(run.options, [folder], installed.patch).get(folder.name);
  const own = chosen.default ?? folder.info?.default;
  const source = readMod(
    { ...folder, options: chosen, values },
    (one) => one.severity !== "note" && run.report(one),
  );
  run.stopIfFailed();
  const { requires, after, before, incompatible, overrides } = source.info ?? {};
  const others = (orUndefined(() => chooseMods(installed, run.options, quiet)) ?? []).filter(({ path }) =>
    path !== folder.path
  );
  // Only a required mod is sure to be there, so only its work is left out of the patch.
  const dependencies = new Dependencies(others);
  const required = dependencies.requiredBy(source);
  const buildOn = async (beneath: ModFolder[], ...parts: Mod[]): Promise<Rebuilt> => {
    const admit = (): ModFolder[] => [...beneath, ...parts];
    return succeeded(run, await rebuild(run, store, { admit, keepsMerges: parts.length === 0 }, NO_MODS));
  };
  let parts = [source];
  let built = await buildOn(required, source);
  const copies = own || source.format === "native" ? [] : source.data.filter((one) => isCopy(one, built));
  if (copies.length > 0) {
    const asPatches = built;
    parts = [
      { ...source, data: copies, options: { ...chosen, default: "diff" } },
      { ...source, data: source.data.filter((one) => !copies.includes(one)) },
    ];
    built = await buildOn(required, ...parts);
    for (const copy of copies) warnIfGuessed(copy, asPatches, built, run.report);
  }
  const { plan, files, originals, result } = built;
  result.diagnostics.filter(({ mod, severity }) => mod === source.name && severity === "warning")
    .forEach(run.report);
  let isSame = source.data.filter(({ file }) => warnOfRules(file, source, name, run.report)).length === 0;
  const mod = new CapturedMod(name, plan.game.schema, run);
  const base = required.length > 0 ? await buildOn(required) : undefined;
  for (const { entry, inGame } of plan.targets) {
    const modded = base?.files.get(foldName(entry.path));
    const after = files.has(foldName(entry.path)) || modded ? textIn(built, entry.path) : undefined;
    const before = modded?.text ?? (after && inGame ? originals.read(entry.path) : undefined);
    if (after) mod.add({ path: entry.path, entry, before, after, modded });
  }
  const { scripts, pictures, localizations } = source;
  for (const { path, file } of scripts) mod.add({ path: `${SCRIPTS}/${path}`, after: file.read() });
  if (mod.files.size === 0) {
    fail("nothing-to-capture", `${source.name} changes nothing, so there is nothing to capture.`);
  }
  const hasMore = pictures.length + localizations.length > 0;
  if (hasMore) {
    const message =
      `Pictures and <LOCALIZATION> texts work only in the game's own format, so ${name} does not have those of ${source.name}.`;
    run.report(diagnose("not-captured", message, { mod: source.name }));
  }
  const description = `The changes of ${source.title ?? source.name}, as a patch.`;
  mod.finish({ requires, after, before, incompatible, overrides, description });
  await mod.prove(store, () => required);
  const named = dependencies.builtOnBy(source);
  if (isSame && named.length > required.length) {
    const [wanted, made] = [
      await buildOn(named, ...parts),
      await buildOn(named, mod.asMod({ requires, after, overrides })),
    ];
    const optional = named.filter((one) => !required.includes(one));
    const differing = wanted.plan.targets.filter(({ entry }) => !givesSame(wanted, made, entry.path));
    for (const { entry } of differing) run.report(describeOtherResult(name, source, optional, entry.path));
    isSame = differing.length === 0;
  }
  run.approve();
  await store.writer.putFolder(name, mod.files);
  await store.writer.commit();
  const changes = isSame && !hasMore ? "the same changes" : "its changes, but for what the warnings name";
  run.advise(
    `Switch ${source.name} off or move it away: ${name} makes ${changes}. Give it the same place in the order.`,
    { do: "compile" },
  );
  return mod.files;
}

/** For a mod that does not say. Taken for a whole copy, a small patch would delete nearly everything. */
export function isCopy({ entry, file }: Mod["data"][number], { plan, originals }: Rebuilt): boolean {
  const target = plan.targets.find((one) => one.inGame && foldName(one.entry.path) === foldName(entry.path));
  return target?.original !== undefined &&
    file.size >= originals.read(target.entry.path).size * LEAST_SIZE_OF_COPY;
}

function describeOtherResult(
  name: string,
  source: Mod,
  optional: readonly ModFolder[],
  file: string,
): Diagnostic {
  const others = listSome(optional.map(({ name }) => name), 3);
  const message =
    `Beside ${others}, ${name} gives another result here than ${source.name}, as it holds only what differs ` +
    `from the game. To capture that too, name ${others} under "requires" in the ${MOD_JSON} of ${source.name}, and capture again.`;
  return diagnose("not-captured", message, { file });
}

function givesSame(one: Rebuilt, other: Rebuilt, path: string): boolean {
  if (![one, other].some(({ files }) => files.has(foldName(path)))) return true;
  return haveSameResult(textIn(one, path), textIn(other, path));
}

function warnIfGuessed(
  { entry, file }: Mod["data"][number],
  asPatches: Rebuilt,
  asCopies: Rebuilt,
  report: Report,
): void {
  if (givesSame(asPatches, asCopies, entry.path)) return;
  const message = "This file was taken for an edited copy of the game's, so what it leaves out is deleted. " +
    `If it is a patch, delete the new mod, put "default": "merge" in this mod's ${MOD_JSON}, and capture again.`;
  report(diagnose("guessed-copy", message, file.place));
}

/** Conditions, sums, patterns and copies depend on the other mods, and a capture has only their result. */
function warnOfRules(file: ModFile, source: Mod, name: string, report: Report): boolean {
  const document = attempt(quiet, () => readPatch(file.read(), file.place, quiet));
  const rules = (document ? [...nodesOf(document)] : []).flatMap(({ element, directives }) =>
    directives.filter(({ holds, expand, matchesEach, edits }) =>
      holds || expand || matchesEach || edits?.some(({ calculate }) => calculate)
    ).map(({ attribute }) => ({ element, attribute }))
  );
  for (const { element, attribute } of rules) {
    const message =
      `${name} does not have ${attribute.name}="${shorten(attribute.value, 60)}", but only what ` +
      "that gives with no other mod. To keep the rule, copy this part into the new mod by hand.";
    report(diagnose("not-captured", message, element.place));
  }
  const mentions = document
    ? optionMentionsIn(document, optionsOf(source)).filter(({ isWhole }) => isWhole)
    : [];
  for (const { element, name: option } of mentions) {
    const message = `${name} does not have the option ${option}, but only what that is set to now. ` +
      "To keep the option, copy it and this part into the new mod by hand.";
    report(diagnose("not-captured", message, element.place));
  }
  return rules.length + mentions.length > 0;
}
