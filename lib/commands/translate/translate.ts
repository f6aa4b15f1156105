import { join } from "@std/path";
import { Store } from "../../backup/mod.ts";
import { count, exists, fileName, Folder, foldName, listSome, readRange } from "../../common/mod.ts";
import { diagnose, fail, quiet } from "../../diagnostics/mod.ts";
import {
  answersTo,
  findByName,
  formatModInfo,
  formatPo,
  FUZZY,
  headerField,
  type Identified,
  idOf,
  isCalled,
  isTranslated,
  listInstalled,
  type Mod,
  MOD_JSON,
  type ModFolder,
  ModReader,
  newHeader,
  parseRequirement,
  type PoFile,
  readMod,
  readPo,
  stageSettings,
  withMember,
} from "../../mods/mod.ts";
import { type GameOptions, perform, type Result, Run } from "../../pipeline/mod.ts";
import { checkModName } from "../new_mod.ts";
import { type Found, translationsIn } from "./from_mod.ts";
import { collectSourceTexts } from "./source_texts.ts";
import { updateEntries } from "./update_po.ts";
export interface TranslateOptions extends GameOptions {
  /** The translation. The `@` is added if it is missing. */
  name: string;
  /** As gettext writes it: `pl`, `pt_BR`. It may be left out once the mod is there. */
  language?: string;
  /** Fill the empty entries from this mod. */
  from?: string;
}

/** Makes a mod of PO files with all that a player reads, or brings it up to date. */
export function translate(options: TranslateOptions): Promise<Result> {
  return perform(
    "translate",
    options,
    (run) => run.withGame("write", (store) => update(run, store, options)),
  );
}

async function update(run: Run, store: Store, options: TranslateOptions): Promise<void> {
  const title = checkModName(options.name.replace(/^@/, ""), options.name);
  const installed = listInstalled(store.root, quiet);
  const present = installed.patch.find((mod) => isCalled(mod, `@${title}`)) ??
    installed.patch.find((mod) => answersTo(mod, title));
  const folder = present?.shownAs ?? `@${title}`;
  const old = present ? readTranslation(run, present) : new Map<string, PoFile>();
  const language = languageFor(options.language, old, folder);
  const source = options.from === undefined ? undefined : findByName(options.from, installed);
  const later = modsAfter(present ?? { path: folder, format: "patch" }, installed.patch);
  const passedOver = new Set<string>();
  const texts = await collectSourceTexts(run, store, ({ path, name }) => {
    if (path === present?.path || path === source?.path) return true;
    if (later.has(path)) passedOver.add(name);
    return later.has(path);
  });
  if (passedOver.size > 0) {
    const message =
      `The texts of ${listSome([...passedOver], 4)} are left out, as a mod.json puts them after ` +
      `${folder}, which can only translate what loads before it.`;
    run.report(diagnose("not-translated", message, {}, "note"));
  }
  const { found, left } = source
    ? await translationsIn(run, store, source, texts.built.plan.mods)
    : { found: new Map<string, Found>(), left: 0 };
  if (source && found.size === 0) {
    run.report(
      diagnose("not-translated", `${source.name} translates none of the game's texts.`, { mod: source.name }),
    );
  }
  if (source && found.size > 0 && left > 0) {
    const message = `${
      count(left, "text")
    } of ${source.name} could not be taken: unfinished, or with no sure place in the game. Keep that mod to look them up.`;
    run.report(diagnose("not-translated", message, { mod: source.name }, "note"));
  }
  if (texts.skipped.length > 0) {
    const message = `The words of ${
      listSome(texts.skipped, 4)
    } are not taken for originals, as that is a translation itself.`;
    run.report(diagnose("not-translated", message, {}, "note"));
  }
  const files = updateEntries(texts.files, old, found);
  const contents = new Map<string, string>();
  for (const [path, entries] of files) {
    const before = old.get(path);
    if (!before && exists(join(store.root, folder, path))) {
      const message =
        "A PO file of the translation would replace this one, which is for something else. Move it away.";
      fail("exists", message, { file: `${folder}/${path}` });
    }
    const header = before?.header?.translation
      ? before.header
      : { ...newHeader(title, language), comments: before?.header?.comments ?? [] };
    const text = formatPo({ header, entries });
    // Another tool may wrap the same entries otherwise.
    if (!before || text !== formatPo(before)) contents.set(path, text);
  }
  const info = infoFor(present, title, language, texts.mods);
  if (info) contents.set(present ? new Folder(present.path).spell(MOD_JSON) : MOD_JSON, info);
  run.approve();
  for (const [path, text] of contents) {
    const target = `${folder}/${path}`;
    const keepAs = exists(join(store.root, target)) ? `${store.displaced}/translations/${target}` : undefined;
    await store.writer.putText(target, text, keepAs);
  }
  const { modsFrom, mods = [] } = options;
  if (modsFrom && !present) {
    await stageSettings(store, modsFrom, { mods: [...mods, folder] }, installed.patch);
  }
  await store.writer.commit();
  const entries = [...files.values()].flat();
  const live = entries.filter(({ isObsolete }) => !isObsolete);
  const [translated, fuzzy] = [
    live.filter(isTranslated).length,
    live.filter(({ flags }) => flags.includes(FUZZY)).length,
  ];
  const unfinished = [...files].filter(([, own]) => own.some((one) => !one.isObsolete && !isTranslated(one)))
    .map(([path]) => fileName(path));
  run.result.out = join(store.root, folder);
  run.result.written = [...contents.keys()];
  run.result.translation = {
    language,
    total: live.length,
    translated,
    fuzzy,
    untranslated: live.length - translated - fuzzy,
    obsolete: entries.length - live.length,
  };
  run.advise(
    "Open its .po files in Poedit, or hand them to Weblate or Crowdin. Run this again after a game update.",
    !!source && source.format === "patch" && found.size > 0 &&
      `Switch ${source.name} off in the menu, or remove it: ${fileName(folder)} takes its place.`,
    unfinished.length > 0 && unfinished.length < files.size && `The work is in ${listSome(unfinished, 12)}.`,
    // Only a compile or a restore acts on changes from outside.
    options.outside ? `To play with your mods, run: thea2mc compile --${options.outside}` : { do: "compile" },
  );
}

/** By path. Stops on a file that cannot be read, as writing it anew would lose what is in it. */
function readTranslation(run: Run, folder: ModFolder): Map<string, PoFile> {
  const { translations, data, scripts } = readMod(folder, quiet);
  const files = new Map(translations.flatMap((file) => {
    const po = readPo(file, (one) => one.severity !== "warning" && run.report(one), true);
    return po ? [[file.path, po]] : [];
  }));
  run.stopIfFailed();
  if (files.size === 0 && data.length + scripts.length > 0) {
    const message =
      `This mod is there already, and has no PO files. Choose another name, and add --from "${folder.name}" to start from its words.`;
    fail("exists", message, { file: folder.shownAs });
  }
  return files;
}

function languageFor(given: string | undefined, old: ReadonlyMap<string, PoFile>, folder: string): string {
  const present = old.values().map((file) => headerField(file, "Language")).find(Boolean);
  const language = given?.trim().replace("-", "_") ?? present;
  if (!language || !/^[a-z]{2,3}(_\w{2,8}){0,2}(@\w+)?$/i.test(language)) {
    fail("usage", "Say which language it is by its code, as in --language pl or --language pt_BR.");
  }
  if (present && foldName(present).split(/[_-]/)[0] !== foldName(language).split("_")[0]) {
    fail("usage", `${folder} is in the language ${present}, not ${language}. Choose another name for that.`);
  }
  return language;
}

/** The paths of the mods whose rules put them after `first`, or after one that is. */
function modsAfter(first: Identified, mods: readonly ModFolder[]): Set<string> {
  const names = (texts: readonly string[] = [], mod: Identified): boolean =>
    texts.some((text) => answersTo(mod, parseRequirement(text).id));
  const later = new Set([first]);
  for (const earlier of later) {
    for (const mod of mods) {
      const { after, requires, overrides } = mod.info ?? {};
      const follows = [after, requires, overrides].some((texts) => names(texts, earlier));
      if (follows || names(earlier.info?.before, mod)) later.add(mod);
    }
  }
  return new Set([...later].map(({ path }) => path));
}

/** The text of its `mod.json`, if that must change: it has to load after the mods whose texts it translates. */
function infoFor(
  present: ModFolder | undefined,
  title: string,
  language: string,
  mods: readonly Mod[],
): string | undefined {
  const { after = [], requires = [] } = present?.info ?? {};
  const more = mods.filter((mod) =>
    ![...after, ...requires].some((text) => answersTo(mod, parseRequirement(text).id))
  ).map(idOf);
  const file = present && new ModReader(present).open(MOD_JSON);
  if (file) {
    return more.length > 0 ? withMember(readRange(file.read()), "after", [...after, ...more]) : undefined;
  }
  const description = `A translation (${language}).`;
  return formatModInfo({
    id: title,
    name: title,
    version: "0.1.0",
    description,
    ...more.length > 0 && { after: more },
  });
}
