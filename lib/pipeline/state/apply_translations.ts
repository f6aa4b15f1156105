import { once } from "../../common/mod.ts";
import { diagnose, type Place, type Report } from "../../diagnostics/mod.ts";
import {
  Address,
  EntryIndex,
  type EntryMatch,
  FileMerge,
  matchEntries,
  type ReviewItem,
  type Rewording,
  type Rules,
} from "../../merge/mod.ts";
import { isTranslated, type Mod, type ModFile, type PoEntry } from "../../mods/mod.ts";
import { withoutVariant } from "../../schema/mod.ts";
import { PlaceList } from "../../xml/mod.ts";
import { type ModdedText, moddedTexts } from "./modded_texts.ts";
import type { AppliedStep } from "./step.ts";

/** The entries of one PO file that may bear on one game file. */
export interface TranslationPart {
  mod: Mod;
  file: ModFile;
  rules: Rules;
  entries: readonly PoEntry[];
}

/** Rewords a file as one mod's entries ask. `repeated` are the contexts of keys that several of the game's libraries have. */
export function applyTranslations(
  merge: FileMerge,
  applied: AppliedStep[],
  path: string,
  parts: readonly TranslationPart[],
  repeated: ReadonlySet<string>,
  report: Report,
): AppliedStep[] {
  const { mod } = parts[0];
  const texts = moddedTexts(merge, applied, path);
  const entries = parts.length === 1 ? parts[0].entries : withoutRepeats(parts, report);
  const matches = matchTexts(texts, entries);
  const earlier = [...new Set(applied.map((step) => step.mod.name))];
  const review: ReviewItem[] = [];
  const rewordings: Rewording[] = [];
  const used: PoEntry[] = [];
  for (const [text, { entry, kind }] of matches) {
    if (!isTranslated(entry)) continue;
    const isUsed = kind === "same" || (kind === "changed" && !repeated.has(text.context));
    if (kind !== "same" && (isUsed || !repeated.has(text.context))) {
      const { label } = Address.of(text.element, merge.profile);
      const values = { base: entry.text, game: text.original ?? text.text, copy: entry.translation };
      review.push({ mod: mod.name, file: path, label, kind: isUsed ? "both" : "removed", ...values });
    }
    if (!isUsed || entry.translation === entry.text) continue;
    used.push(entry);
    rewordings.push({
      element: text.element,
      attribute: text.attribute,
      value: entry.translation,
      translates: entry.text === text.text ? earlier : [],
    });
  }
  const files = once(() =>
    new Map(parts.flatMap(({ file, entries }) => entries.map((entry) => [entry, file])))
  );
  const placeOf = (index: number): Place => ({
    ...(parts.length > 1 && files().get(used[index]) || parts[0].file).place,
    line: used[index].line,
  });
  const document = new PlaceList(used.length, placeOf, parts[0].file.place);
  const patch = { document, rules: parts[0].rules };
  return [{ ...merge.reword(patch, rewordings), patch, mod, review, isPo: true }];
}

/** A text that an earlier mod has reworded takes an entry for those words, or else one for the game's. */
function matchTexts(
  texts: readonly ModdedText[],
  entries: readonly PoEntry[],
): Map<ModdedText, EntryMatch<PoEntry>> {
  const matches = matchEntries(texts, entries);
  const isOpen = (text: ModdedText): boolean =>
    text.original !== undefined && matches.get(text)?.kind !== "same";
  if (!texts.some(isOpen)) return matches;
  const asInGame = texts.map((text) => ({
    context: text.context,
    text: isOpen(text) ? text.original as string : text.text,
  }));
  const again = matchEntries(asInGame, entries);
  // An entry that has followed its text elsewhere is not meant for what a mod put in its old place.
  const moved = new Set(
    [...matches].flatMap(([text, { entry, kind }]) =>
      kind === "same" && withoutVariant(entry.context) !== text.context ? entry : []
    ),
  );
  texts.forEach((text, index) => {
    if (!isOpen(text)) return;
    const match = again.get(asInGame[index]);
    if (match && !moved.has(match.entry)) matches.set(text, match);
    else matches.delete(text);
  });
  return matches;
}

/** Of two files' entries for one text, the first that is translated counts. */
function withoutRepeats(parts: readonly TranslationPart[], report: Report): PoEntry[] {
  const firsts = new EntryIndex<PoEntry>();
  const all = parts.flatMap(({ entries }) => entries);
  const fileOf = (entry: PoEntry): ModFile =>
    (parts.find(({ entries }) => entries.includes(entry)) as TranslationPart).file;
  return [...all.filter(isTranslated), ...all.filter((entry) => !isTranslated(entry))].filter((entry) => {
    const first = firsts.add(entry);
    if (first && isTranslated(entry) && entry.translation !== first.translation) {
      const message = `This is not used, as line ${first.line} of ${
        fileOf(first).path
      } translates the same text. Remove one of the two.`;
      report(diagnose("superseded", message, { ...fileOf(entry).place, line: entry.line }));
    }
    return !first;
  });
}
