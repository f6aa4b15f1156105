// Brings a translation's PO files up to date, as msgmerge does. Nothing that a translator typed is dropped.

import { foldName, getOrCreate } from "../../common/mod.ts";
import { type EntryMatch, matchEntries, type Placed } from "../../merge/mod.ts";
import { blankEntry, FUZZY, isTranslated, type PoEntry, type PoFile, stemOf } from "../../mods/mod.ts";
import { scopeOf, withoutVariant } from "../../schema/mod.ts";
import type { Found } from "./from_mod.ts";
import type { SourceText, SourceTexts } from "./source_texts.ts";

const FOLDER = "Texts";

function defaultPath(gamePath: string): string {
  return `${FOLDER}/${/^Modules\//i.test(gamePath) ? "Stories/" : ""}${stemOf(gamePath)}.po`;
}

function holdsWork({ translation, comments }: PoEntry): boolean {
  return translation !== "" || comments.length > 0;
}

/** `msgfmt` wants a line end at either end of both texts, or of neither. */
function withEndsOf(original: string, translation: string): string {
  const start = original.startsWith("\n")
    ? translation.replace(/^\n?/, "\n")
    : translation.replace(/^\n+/, "");
  return original.endsWith("\n") ? start.replace(/\n?$/, "\n") : start.replace(/\n+$/, "");
}

/** The entries of each PO file by its path. `old` are the present ones, and `found` fills those that stay empty. */
export function updateEntries(
  sources: SourceTexts["files"],
  old: ReadonlyMap<string, PoFile>,
  found: ReadonlyMap<string, Found>,
): Map<string, PoEntry[]> {
  const homes = new Map(
    [...old].flatMap(([path, { entries }]) => entries.map((entry) => [entry, path] as const)),
  );
  // Of two entries for one text, the one with work in it is tried first.
  const rank = (entry: PoEntry): number => isTranslated(entry) ? 0 : holdsWork(entry) ? 1 : 2;
  const groupOf = ({ context }: Placed): string => {
    const scope = scopeOf(context);
    return scope?.kind === "story" ? foldName(scope.id) : "";
  };
  const earlier = Map.groupBy([...homes.keys()].sort((a, b) => rank(a) - rank(b)), groupOf);
  const matches = new Map<SourceText, EntryMatch<PoEntry>>();
  for (const [group, texts] of Map.groupBy([...sources.values()].flat(), groupOf)) {
    const entries = earlier.get(group) ?? [];
    const places = texts.map(({ context, text }) => ({ context: withoutVariant(context), text }));
    const known = new Set(places.map(({ context, text }) => `${context}\n${text}`));
    // An obsolete entry comes back only for its very text.
    const usable = entries.filter(({ isObsolete, context, text }) =>
      !isObsolete || known.has(`${withoutVariant(context)}\n${text}`)
    );
    const matched = matchEntries(places, usable);
    texts.forEach((text, index) =>
      matched.has(places[index]) && matches.set(text, matched.get(places[index]) as EntryMatch<PoEntry>)
    );
    // A mod has changed its own rewording.
    const taken = new Set([...matched.values()].map(({ entry }) => entry));
    const variants = new Map(
      usable.filter((one) => !taken.has(one) && one.context !== withoutVariant(one.context)).map((
        one,
      ) => [one.context, one]),
    );
    for (const text of texts) {
      const entry = !matches.has(text) && variants.get(text.context);
      if (entry) matches.set(text, { entry, kind: "changed" });
    }
  }
  const files = new Map([...old.keys()].map((path): [string, PoEntry[]] => [path, []]));
  for (const [gamePath, texts] of sources) {
    const usual = defaultPath(gamePath);
    const homeOf = (text: SourceText): string | undefined => homes.get(matches.get(text)?.entry as PoEntry);
    // A translator may have split or renamed the files, so a new text goes where the one before it is.
    let path = texts.values().map(homeOf).find(Boolean) ?? files.keys().find((one) =>
      foldName(one) === foldName(usual)
    ) ?? usual;
    for (const text of texts) {
      path = homeOf(text) ?? path;
      getOrCreate(files, path, () => []).push(entryFor(text, matches.get(text), found));
    }
  }
  const used = new Set([...matches.values()].map(({ entry }) => entry));
  for (const [path, { entries }] of old) {
    const own = files.get(path) as PoEntry[];
    const present = new Map(own.map((entry) => [`${entry.context}\n${entry.text}`, entry]));
    for (const entry of entries.filter((one) => !used.has(one) && holdsWork(one))) {
      const obsolete = { ...entry, hints: [], isObsolete: true };
      const twin = getOrCreate(present, `${entry.context}\n${entry.text}`, () => obsolete);
      const other = entry.translation === twin.translation ? [] : entry.translation.split(/\r\n?|\n/);
      if (twin === obsolete) own.push(obsolete);
      // Gettext allows one entry for a text, obsolete or not.
      else twin.comments = [...twin.comments, ...entry.comments, ...other];
    }
  }
  return files;
}

function entryFor(
  { context, text, hints }: SourceText,
  match: EntryMatch<PoEntry> | undefined,
  found: ReadonlyMap<string, Found>,
): PoEntry {
  const { translation = "", comments = [], flags = [], previous, text: was } = match?.entry ?? {};
  const entry = {
    ...blankEntry(context, text),
    hints,
    comments,
    flags: flags.filter((flag) => flag !== FUZZY),
  };
  const fuzzy = [FUZZY, ...entry.flags];
  if (translation === "") {
    const given = found.get(`${withoutVariant(context)}\n${text}`);
    return given
      ? {
        ...entry,
        previous: given.previous,
        translation: withEndsOf(text, given.translation),
        flags: given.previous || given.isDoubtful ? fuzzy : entry.flags,
      }
      : entry;
  }
  const isFuzzy = flags.includes(FUZZY);
  if (match?.kind === "same") {
    return { ...entry, translation, flags, previous: isFuzzy ? previous : undefined };
  }
  return { ...entry, translation, flags: fuzzy, previous: (isFuzzy && previous) || was };
}
