import { basename, dirname, join, resolve } from "@std/path";
import { replaceFile } from "../backup/mod.ts";
import { reportDoubtfulConditions, reportReplacedLibraries } from "../checks/mod.ts";
import { exists, Folder, listSome, memorySource, pathWithin, readTextIfThere } from "../common/mod.ts";
import {
  diagnose,
  type Diagnostic,
  fail,
  hasTrait,
  isError,
  orUndefined,
  quiet,
} from "../diagnostics/mod.ts";
import { findRoot, folderOf, indexCount, isGame, SCRIPTS } from "../game/mod.ts";
import {
  applyConditions,
  casesFor,
  checkNames,
  type Condition,
  conditionsIn,
  Params,
  profileOf,
} from "../merge/mod.ts";
import {
  answersTo,
  applyRules,
  doubleExtension,
  findNativeMods,
  findPatchMods,
  INFO,
  inNameOrder,
  misnamedSidecars,
  type Mod,
  MOD_JSON,
  modAt,
  parseRequirement,
  readPo,
  withInfo,
} from "../mods/mod.ts";
import {
  checkAgainstFacts,
  type Facts,
  formatFacts,
  type GameOptions,
  inspectGame,
  perform,
  readFacts,
  readInput,
  readMods,
  rebuild,
  type Result,
  rulesFor,
  Run,
} from "../pipeline/mod.ts";
import { findStoryFaults, isWholeAdventure } from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import { NO_MODS } from "./capture/captured_mod.ts";

export interface CheckOptions extends GameOptions {
  /** Write what the checks need of the game to this file, and check nothing. */
  saveFacts?: string;
  /** Check against such a file, in place of a game. */
  facts?: string;
}

/** Every diagnostic, with nothing written. `game` may also be a mod's folder, which is checked alone. */
export function check(options: CheckOptions = {}): Promise<Result> {
  return perform("check", options, async (run) => {
    if (options.saveFacts !== undefined) return await saveFacts(run, resolve(options.saveFacts));
    const facts = options.facts === undefined ? undefined : readFacts(options.facts);
    const alone = modsToCheckAlone(options);
    if (!alone) {
      await run.withGame("read", async (store) => {
        const { plan } = await inspectGame(run, store);
        reportReplacedLibraries(plan.mods, plan.game.catalog, run.report);
      });
    } else {
      // Those inside a mod are reported as it is read.
      for (const file of misnamedSidecars(folderOf(options.game ?? "."))) {
        if (alone.every((mod) => pathWithin(mod, file) === undefined)) {
          run.report(doubleExtension(file, { file }));
        }
      }
      const folders = inNameOrder(alone.map((path) => modAt(path, Deno.cwd()))).map(withInfo);
      // The mods that these require need not be here.
      const mods = readMods(run, applyRules(folders, [], quiet));
      if (facts) await checkAgainstFacts(run, mods, facts);
      else for (const mod of mods) checkAlone(run, mod, mods);
      for (const mod of mods) await checkOtherOptions(run, mod, mods, facts);
      if (facts) allowForAbsentMods(run, mods);
      else run.advise(describeWhatIsUnchecked(mods));
    }
    run.approve();
  });
}

function describeWhatIsUnchecked([first, ...rest]: readonly Mod[]): string {
  const root = first && findRoot([dirname(first.path)]);
  const how = root && indexCount(root) > 0 && first.format === "patch" && rest.length === 0
    ? `run "thea2mc check" in ${root}`
    : "put the mod in the game and check that, or use --facts";
  return `This was checked without the game, so a wrong name or value goes unseen. To find those too, ${how}.`;
}

/** Where a mod requires one that is not here, what seems to be missing may be in that one. */
function allowForAbsentMods(run: Run, mods: readonly Mod[]): void {
  const { result } = run;
  const isAbsent = (text: string): boolean => !mods.some((mod) => answersTo(mod, parseRequirement(text).id));
  const absent = new Map(
    mods.map(({ name, info }) => [name, info?.requires?.filter(isAbsent) ?? []]),
  );
  result.diagnostics = result.diagnostics.map((one) => {
    const ids = absent.get(one.mod ?? "") ?? [];
    if (ids.length === 0 || !hasTrait(one, "may-be-required")) return one;
    const message = `${one.message} It may come from ${listSome(ids, 3)}, which is not here.`;
    return { ...one, severity: "note", message };
  });
  run.failed = result.diagnostics.some(isError);
}

async function saveFacts(run: Run, file: string): Promise<void> {
  if (exists(file) && !orUndefined(() => readTextIfThere(file))?.startsWith('{"format"')) {
    fail("bad-output", "The facts would replace this, which is something else. Name a new file.", { file });
  }
  await run.withGame("read", async (store) => {
    const built = await rebuild(run, store, {}, NO_MODS);
    if (!("files" in built)) return built.diagnostics.forEach(run.report);
    const { catalog, schema } = built.plan.game;
    await replaceFile(run.result.out = file, memorySource(formatFacts(catalog, schema)));
  });
}

/** The mod that `game` names, or the mods that it holds. `undefined` where it means a game. */
export function modsToCheckAlone({ game, mods, facts, saveFacts }: CheckOptions): string[] | undefined {
  if (saveFacts !== undefined) return undefined;
  const path = enclosingMod(folderOf(game ?? "."));
  const root = findRoot([path]);
  // A mod's repository may copy the game's folders, but then it has none of its indices.
  const hasGame = root !== undefined && indexCount(root) > 0 && facts === undefined;
  if (hasGame && (isGame(path) || mods)) return undefined;
  const folder = new Folder(path);
  const isListed = indexCount(path) > 0 ||
    [INFO, MOD_JSON].some((name) => folder.find(name) ?? folder.find(`${name}.txt`));
  if (basename(path).startsWith("@") || (isListed && !isGame(path))) return [path];
  if (hasGame && game === undefined) return undefined;
  const parent = root && !hasGame ? root : path;
  const inner = [...findPatchMods(parent, quiet), ...findNativeMods(parent)].map((mod) => mod.path);
  if (inner.length > 0) return inner;
  return !isGame(path) && (game !== undefined || facts !== undefined || folder.find(SCRIPTS))
    ? [path]
    : undefined;
}

/** For a folder inside an `@` mod, the mod. */
function enclosingMod(path: string): string {
  const inside = [path, dirname(path), dirname(dirname(path))];
  return indexCount(path) > 0
    ? path
    : inside.find((folder) =>
      basename(folder).startsWith("@") && (indexCount(folder) > 0 || exists(join(folder, MOD_JSON)))
    ) ?? path;
}

/** Checks the parts of a mod that its defaults skip, each with options under which it counts. */
async function checkOtherOptions(
  run: Run,
  mod: Mod,
  mods: readonly Mod[],
  facts: Facts | undefined,
): Promise<void> {
  const rules = rulesFor(run.options, mod);
  const usual = rules.options;
  if (!usual) return;
  const documents = mod.data.flatMap(({ entry, file }) =>
    readInput({ mod, entry, file, rules }, quiet)?.document ?? []
  );
  const keyOf = ({ code, file, line, column }: Diagnostic): string => `${code} ${file}:${line}:${column}`;
  for (const options of [...facts ? [] : [usual], ...casesFor(documents, usual)]) {
    const changed = Object.entries(options).filter(([name, { value }]) => value !== usual[name].value);
    const varied = { ...mod, values: Object.fromEntries(changed.map(([name, { value }]) => [name, value])) };
    const trial = new Run("check", run.options);
    const all = readMods(trial, mods.map((other) => other === mod ? varied : other));
    await trial.attempt(() =>
      facts ? checkAgainstFacts(trial, all, facts) : checkAlone(trial, varied, all, true)
    );
    const known = new Set(run.result.diagnostics.map(keyOf));
    const when = changed.map(([name, { value }]) => `${name}=${value}`).join(", ");
    for (
      const one of trial.result.diagnostics.filter((one) =>
        one.mod === mod.name && !one.conflict && !known.has(keyOf(one))
      )
    ) {
      run.report(when ? { ...one, message: `With ${when}: ${one.message}` } : one);
    }
  }
}

/** With `settles`, conditions are settled by the mod's options, as if every mod and record were there. */
function checkAlone(run: Run, mod: Mod, mods: readonly Mod[], settles = false): void {
  const conditions: Condition[] = [];
  const rules = rulesFor(run.options, mod);
  const summary = run.summaryOf(mod.name);
  summary.scripts = mod.scripts.map(({ path }) => `${SCRIPTS}/${path}`);
  for (const file of mod.translations) {
    summary.files.push(file.path);
    readPo(file, run.report);
  }
  for (const { entry, file } of mod.data) {
    summary.files.push(entry.path);
    const written = readInput({ mod, entry, file, rules }, run.report)?.document;
    const world = { isLoaded: () => true, exists: () => true, options: rules.options };
    const document = written && settles ? applyConditions(written, rules.defaultAction, world) : written;
    if (!document) continue;
    checkNames(document, run.report);
    for (const condition of conditionsIn(document)) conditions.push(condition);
    const params = new Params({ document, rules }, profileOf(document.root, {}), run.report);
    params.audit(false);
    // A patch may link to nodes that only the game has.
    const isWhole = (adventure: XmlElement): boolean =>
      [adventure, document.root].some((element) =>
        ["diff", "overwrite"].includes(params.actionOf(element))
      ) ||
      (isWholeAdventure(adventure) && !params.anyWithin(adventure));
    for (const { code, message, adventure, suspects } of findStoryFaults(document.root)) {
      const counts = code === "broken-link"
        ? isWhole(adventure)
        : !suspects.some((suspect) => params.tagOf(suspect) === "remove");
      if (counts) run.report(diagnose(code, message, suspects[0].place));
    }
  }
  reportDoubtfulConditions(conditions, mods, () => [], run.report);
}
