// What there is to translate: the game's texts, and those that the loaded mods add or reword.

import { Store } from "../../backup/mod.ts";
import { foldName, getOrCreate, listSome } from "../../common/mod.ts";
import { holdsRecords, MODULES } from "../../game/mod.ts";
import { FileMerge, type Placed } from "../../merge/mod.ts";
import { idOf, type Mod, type ModFolder } from "../../mods/mod.ts";
import {
  type ModdedText,
  moddedTexts,
  rebuild,
  type Rebuilt,
  rulesFor,
  Run,
  textsOfDocument,
} from "../../pipeline/mod.ts";
import {
  type GameText,
  groupsOf,
  inReadingOrder,
  isLibrary,
  keyUsedIn,
  numberOf,
  type Scope,
  scopeOf,
  storyTitleOf,
  VALUE,
  variantOf,
  withoutVariant,
} from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { succeeded } from "../capture/captured_mod.ts";

/** One text, as a PO file lists it. */
export interface SourceText extends Placed {
  hints: string[];
}

export interface SourceTexts {
  /** By the game file's path, in reading order. */
  files: Map<string, SourceText[]>;
  /** The mods that have texts among them. */
  mods: Mod[];
  /** Mods that are translations themselves. */
  skipped: string[];
  built: Rebuilt;
}

/** Of the text that a choice answers, its end. The whole stands just above. */
const HINT_LENGTH = 100;
/** Fixing the wording of more texts than this, and doing little else, is translating. */
const LEAST_OF_TRANSLATION = 200;

/** `isLeftOut` tells the mods that must not count. */
export async function collectSourceTexts(
  run: Run,
  store: Store,
  isLeftOut: (mod: ModFolder) => boolean,
): Promise<SourceTexts> {
  const build = async (admits: (mod: ModFolder) => boolean): Promise<Rebuilt> => {
    const admit = (mods: ModFolder[]): ModFolder[] =>
      mods.filter((mod) => mod.format === "patch" && admits(mod));
    return succeeded(
      run,
      await rebuild(run, store, { admit, keepsMerges: true, takesUpdate: true }, { changes: true }),
    );
  };
  const skipped: string[] = [];
  let built: Rebuilt, texts: ReturnType<typeof textsByFile>, found: string[] = [];
  // One translation may cover all the words of another, which shows only once it is left out.
  do {
    skipped.push(...found);
    built = await build((mod) => !isLeftOut(mod) && !skipped.includes(mod.name));
    texts = textsByFile(built);
    found = translationsAmong(run, built, texts);
  } while (found.length > 0);
  const users = keyUsers(built);
  const files = new Map<string, SourceText[]>();
  const authors = new Set<string | undefined>();
  const seen = new Set<string>();
  for (const [path, { games, modded }] of texts) {
    const fromMods = modded.flatMap((text) => {
      const mod = built.plan.mods.find(({ name }) => name === text.author);
      authors.add(text.author);
      return !mod
        ? []
        : text.original === undefined
        ? text
        : { ...text, context: variantOf(text.context, idOf(mod)) };
    });
    const own = inOrder([...games, ...fromMods]).filter(({ context, text }) =>
      seen.size < seen.add(`${context}\n${text}`).size
    );
    if (own.length > 0) {
      files.set(
        path,
        own.map((text) => ({ context: text.context, text: text.text, hints: hintsFor(text, users) })),
      );
    }
  }
  return { files, mods: built.plan.mods.filter(({ name }) => authors.has(name)), skipped, built };
}

interface AuthoredText extends ModdedText {
  /** The mod that added or reworded it. */
  author?: string;
}

/** For each data file, the game's own texts, and those of the result if mods change it. */
export function textsByFile(
  { plan, files }: Rebuilt,
): Map<string, { games: GameText[]; modded: AuthoredText[]; merge?: FileMerge }> {
  return new Map(
    plan.targets.filter(({ entry }) => holdsRecords(entry) || entry.index === MODULES).map((target) => {
      const { path } = target.entry;
      const { merge, applied = [] } = files.get(foldName(path))?.data ?? {};
      const original = merge ? merge.original : target.original?.read();
      const modded = (merge ? moddedTexts(merge, applied, path) : []).map((text) => {
        const adder = merge?.isFromMod(text.element) ? merge.blame(text.element)?.mod : undefined;
        return { ...text, author: merge?.authorOf(text) ?? adder };
      });
      return [path, { games: original ? textsOfDocument(original, path) : [], modded, merge }];
    }),
  );
}

/** Each adventure as a player meets it, with what mods add to a node after the game's own there. */
function inOrder<T extends GameText>(texts: readonly T[]): T[] {
  const nodeOfText = ({ element, attribute }: GameText): XmlElement =>
    attribute ? element.parent as XmlElement : element;
  return [...Map.groupBy(texts, ({ context }) => groupsOf(withoutVariant(context)).adventure).values()]
    .flatMap((group) => {
      if (scopeOf(group[0].context)?.kind !== "story") return group;
      const ranks = new Map(
        inReadingOrder(nodeOfText(group[group.length - 1]).parent as XmlElement).map((
          node,
          rank,
        ) => [numberOf(node), rank]),
      );
      const rankOf = (text: T): number =>
        (ranks.get(numberOf(nodeOfText(text))) ?? ranks.size) * 2 + Number(!!text.attribute);
      return group.toSorted((a, b) => rankOf(a) - rankOf(b));
    });
}

/** By key, the records that name it, as in "Name of SUBRACE-ORC". */
function keyUsers({ plan, files }: Rebuilt): Map<string, string[]> {
  const users = new Map<string, string[]>();
  const visit = (element: XmlElement, record: string): void => {
    for (const attribute of element.attributes) {
      const key = keyUsedIn(plan.game.schema, element, attribute);
      if (key) {
        getOrCreate(users, key, () => []).push(
          `${attribute.name === VALUE ? element.name : attribute.name} of ${record}`,
        );
      }
    }
    for (const child of element.children) visit(child, record);
  };
  for (const { entry, original } of plan.targets.filter(({ entry }) => holdsRecords(entry))) {
    const document = files.get(foldName(entry.path))?.data?.merge.document ?? original?.read();
    for (const record of document?.root.children ?? []) if (!isLibrary(record)) visit(record, record.name);
  }
  return users;
}

function hintsFor(
  { context, element, attribute, original, author }: AuthoredText,
  users: ReadonlyMap<string, string[]>,
): string[] {
  const { kind, id } = scopeOf(context) as Scope;
  const node = attribute ? element.parent as XmlElement : element;
  const end = (text: string): string =>
    text.length > HINT_LENGTH ? `…${text.slice(-HINT_LENGTH).toWellFormed()}` : text;
  const hints = kind === "key"
    ? [listSome([...new Set(users.get(id))], 3)]
    : kind === "name"
    ? [`A name for a character or a place (${element.name} of ${id})`]
    : [storyTitleOf(node.parent as XmlElement), attribute && `A choice, after: ${end(node.text.trim())}`];
  return [...hints, author && `${original === undefined ? "Added" : "Reworded"} by ${author}`].filter((
    hint,
  ) => !!hint) as string[];
}

/** The names of the loaded mods that are translations themselves. */
function translationsAmong(run: Run, { plan }: Rebuilt, texts: ReturnType<typeof textsByFile>): string[] {
  const all = [...texts.values()].flatMap(({ modded }) => modded);
  const reworded = Map.groupBy(all.filter(({ original }) => original !== undefined), ({ author }) => author);
  return plan.mods.filter((mod) => {
    const amount = reworded.get(mod.name)?.length ?? 0;
    const isTranslation = amount >= Math.min(LEAST_OF_TRANSLATION, all.length / 2) && amount > 1;
    return isTranslation || rulesFor(run.options, mod).defaultAction === "text" ||
      (mod.translations.length > 0 && mod.data.length === 0);
  }).map(({ name }) => name);
}
