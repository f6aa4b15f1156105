// What an existing translation makes of each text, whatever form it has.

import { Store } from "../../backup/mod.ts";
import { count, foldName, readRange } from "../../common/mod.ts";
import { attempt, diagnose, isError, quiet, type Report } from "../../diagnostics/mod.ts";
import { holdsRecords } from "../../game/mod.ts";
import { type FileMerge, type Placed, readPatch } from "../../merge/mod.ts";
import {
  Dependencies,
  followRenames,
  inPlayersOrder,
  type Mod,
  type ModFolder,
  parseLocalization,
  readMod,
  readPo,
  stemOf,
} from "../../mods/mod.ts";
import { rebuild, type Rebuilt, Run, textsOfDocument } from "../../pipeline/mod.ts";
import {
  ADVENTURE,
  ADVENTURE_NAME,
  childrenNamed,
  CHOICE,
  contextOfKey,
  ENTRY,
  GAMES_LANGUAGE,
  type GameText,
  groupsOf,
  isLibrary,
  keyOfEntry,
  languageOf,
  moduleNameOf,
  NODE,
  numberOf,
} from "../../schema/mod.ts";
import { decodeText, isBlank, XmlDocument, XmlElement } from "../../xml/mod.ts";
import { NO_MODS, succeeded } from "../capture/captured_mod.ts";
import { isCopy } from "../capture/from_mod.ts";
import { textsByFile } from "./source_texts.ts";

/** A mod that rewords this share of what it holds is finished, so what it leaves as it is, such as a name, is meant so. */
const FINISHED_SHARE = 0.8;

const SIGNS_OF_AGE: string[] = ["outdated-copy", "translation-changes-logic"];

export interface Found {
  translation: string;
  /** The original that it was made for, if the game has changed that since. */
  previous?: string;
  /** It may be meant for another text in the same place. */
  isDoubtful?: boolean;
}

/** `found` by context and original, with a line end between. `left` counts the mod's own texts that have no place. */
export async function translationsIn(
  run: Run,
  store: Store,
  folder: ModFolder,
  others: readonly Mod[],
): Promise<{ found: Map<string, Found>; left: number }> {
  const choice = inPlayersOrder([folder], followRenames(run.options, [folder]).order)[0].options;
  const source = readMod({ ...folder, options: choice }, (one) => isError(one) && run.report(one));
  run.stopIfFailed();
  const documents = documentsOf(source);
  const needed = new Dependencies(others).builtOnBy(source);
  const build = async (...parts: Mod[]): Promise<Rebuilt> => {
    const admit = (): ModFolder[] => [...needed, ...parts];
    return succeeded(
      run,
      await rebuild(run, store, { admit, keepsMerges: true, takesUpdate: true }, {
        ...NO_MODS,
        changes: true,
        winners: [],
      }),
    );
  };
  let built = await build(source);
  // As copies, their characters' names replace the game's, which as `merge` they do not.
  const copies = source.format === "native"
    ? []
    : source.data.filter((one) => holdsRecords(one.entry) && isCopy(one, built));
  if (copies.length > 0) {
    built = await build(
      { ...source, data: copies, translations: [], options: { ...choice, default: "diff" } },
      { ...source, data: source.data.filter((one) => !copies.includes(one)) },
    );
  }
  if (built.result.diagnostics.some(({ code, mod }) => mod === source.name && SIGNS_OF_AGE.includes(code))) {
    const message =
      `${source.name} looks older than the game, and the originals that it was made for are not here. ` +
      "Where the game has changed a text since, the old translation is taken, and not marked fuzzy.";
    run.report(diagnose("outdated-copy", message, { mod: source.name }));
  }
  const found = new Map<string, Found>();
  const kept: GameText[] = [];
  const outdated = new Map(
    built.result.review?.flatMap(({ kind, game, copy, base }) =>
      kind === "both" && base ? [[`${game}\n${copy}`, base]] : []
    ),
  );
  const take = ({ context, text }: Placed, translation: string | undefined): void => {
    if (!translation || isBlank(translation) || translation === text || found.has(`${context}\n${text}`)) {
      return;
    }
    found.set(`${context}\n${text}`, { translation, previous: outdated.get(`${text}\n${translation}`) });
  };
  const files = textsByFile(built);
  const bases = needed.length > 0 ? textsByFile(await build()) : undefined;
  const keyed = keyedTextsOf(documents.map(({ document }) => document));
  const own = documents.flatMap(({ path, document }) => textsOfDocument(document, path));
  const held = new Set(own.map(({ context, text }) => `${groupsOf(context).node}\n${text}`));
  for (const [path, { games, modded, merge }] of files) {
    const base = bases?.get(path);
    const originals = new Map([
      ...games.map((text) => [text.element.start, text] as const),
      ...base?.modded.filter(({ author }) => author).map((text) =>
        [originOf(text, base.merge), text] as const
      ) ?? [],
    ]);
    for (const text of modded.filter(({ author }) => author === source.name)) {
      const original = originals.get(originOf(text, merge));
      if (original) take(original, text.text);
    }
    for (const [text, translation] of localizedTexts(source, path, games, run.report)) {
      take(text, translation);
    }
    for (const text of games) take(text, keyed.get(text.context));
    for (const text of games) if (held.has(`${groupsOf(text.context).node}\n${text.text}`)) kept.push(text);
  }
  const ownByContext = Map.groupBy(own, ({ context }) => context);
  const games = [...files.values()].flatMap(({ games }) => games);
  // Choices that lead to one node go by their order, which tells nothing once the game has more of them.
  for (
    const [context, twins] of Map.groupBy(
      games.filter(({ context }) => context.includes(">")),
      ({ context }) => context,
    )
  ) {
    if (twins.length <= (ownByContext.get(context)?.length ?? Infinity)) continue;
    for (const one of twins.flatMap(({ text }) => found.get(`${context}\n${text}`) ?? [])) {
      one.isDoubtful = true;
    }
  }
  const unchanged = kept.filter(({ context, text }) => !found.has(`${context}\n${text}`));
  if (found.size >= (found.size + unchanged.length) * FINISHED_SHARE) {
    for (const { context, text } of unchanged) found.set(`${context}\n${text}`, { translation: text });
  }
  const placed = new Set([
    ...found.values().map(({ translation }) => translation),
    ...games.map(({ text }) => text),
  ]);
  const entries = source.translations.flatMap((file) => readPo(file, quiet)?.entries ?? []).filter((
    { isObsolete },
  ) => !isObsolete);
  const offered = new Set([
    ...own.map(({ text }) => text),
    ...entries.flatMap(({ translation }) => translation || []),
  ]);
  return { found, left: offered.difference(placed).size };
}

/** Equal for one text in two merges. Its context would not do, as choices that lead to one node share that. */
function originOf({ element }: GameText, merge: FileMerge | undefined): number | string {
  return merge?.baseOf(element)?.start ?? JSON.stringify(merge?.blame(element));
}

function documentsOf({ data }: Mod): { path: string; document: XmlDocument }[] {
  return data.flatMap(({ entry: { path }, file }) =>
    attempt(quiet, () => ({ path, document: readPatch(file.read(), file.place, quiet) })) ?? []
  );
}

/** By context, the texts of libraries for another language, which a merge keeps apart from the game's. */
function keyedTextsOf(documents: readonly XmlDocument[]): Map<string, string | undefined> {
  const libraries = documents.flatMap(({ root }) => root.children)
    .filter((one) => isLibrary(one) && (languageOf(one) ?? GAMES_LANGUAGE) !== GAMES_LANGUAGE);
  return new Map(
    libraries.flatMap(({ children }) => children).map((
      entry,
    ) => [contextOfKey(keyOfEntry(entry) ?? ""), entry.get(ENTRY.text)]),
  );
}

/** What the mod's `<LOCALIZATION>` for a story gives its texts. Those go by position, so only where the positions still fit. */
function localizedTexts(
  source: Mod,
  path: string,
  games: readonly GameText[],
  report: Report,
): [GameText, string][] {
  const root = games.find(({ attribute }) => !attribute)?.element.parent?.parent;
  const names = root ? [stemOf(path), moduleNameOf(root) ?? ""].map(foldName) : [];
  const file = source.localizations.find((one) => names.includes(foldName(stemOf(one.path))));
  if (!root || !file) return [];
  const adventures = childrenNamed(root, ADVENTURE.element);
  const nodes = parseLocalization(decodeText(readRange(file.read())) ?? "");
  const translations = new Map<XmlElement, string>();
  let misfits = 0;
  for (const { adventure: { name, position }, id, text, choices } of nodes) {
    const named = adventures.filter((one) => one.get(ADVENTURE_NAME) === name);
    const adventure = named.includes(adventures[position]) || named.length !== 1
      ? named.find((one) => one === adventures[position])
      : named[0];
    const node = adventure && childrenNamed(adventure, NODE.element).find((one) => numberOf(one) === id);
    const outputs = node ? childrenNamed(node, CHOICE.element) : [];
    if (node) translations.set(node, text);
    if (!node || outputs.length !== choices.length) misfits++;
    else outputs.forEach((output, index) => translations.set(output, choices[index]));
  }
  const message = nodes.length === 0
    ? "This is not in the form of a story's <LOCALIZATION>, so nothing was taken from it."
    : `${
      count(misfits, "node")
    } here no longer fit the game's story, so their choices or texts were not taken.`;
  if (nodes.length === 0 || misfits > 0) report(diagnose("not-translated", message, file.place));
  return games.flatMap((text) =>
    translations.has(text.element) ? [[text, translations.get(text.element)] as [GameText, string]] : []
  );
}
