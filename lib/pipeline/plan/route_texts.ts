// A key is looked up across all libraries, so an entry goes to the library that has its key.

import { count, isMost } from "../../common/mod.ts";
import { diagnose, type Report } from "../../diagnostics/mod.ts";
import { taggedAction } from "../../merge/mod.ts";
import { isLibrary, keyOfEntry, languageOf } from "../../schema/mod.ts";
import {
  type Edit,
  removeElements,
  renameEdits,
  rewrite,
  withChildren,
  type XmlDocument,
  type XmlElement,
} from "../../xml/mod.ts";
import type { ModdedFile } from "../state/modded_file.ts";
import type { Planning } from "./planning.ts";

/** A patch with its entries sorted out. */
export interface SortedTexts {
  /** Less the entries that belong elsewhere. */
  document: XmlDocument;
  /** Patches of one library each, with the mod's library that they come from. */
  others: { patch: XmlDocument; library: XmlElement }[];
}

export function sortTexts(
  document: XmlDocument,
  contentKey: string,
  named: ModdedFile | undefined,
  { modded, texts }: Planning,
  report: Report,
): SortedTexts {
  const libraries = document.root.children.filter((one) =>
    isLibrary(one) && !one.selfClosing && taggedAction(one) !== "remove"
  );
  if (libraries.length === 0) return { document, others: [] };
  const homes = modded.homesOf(libraries.map(({ name }) => name), named);
  const present = new Set(libraries.map(({ name }) => name));
  const seen = new Set<string>();
  const edits: Edit[] = [];
  const leaving: XmlElement[] = [];
  const others: SortedTexts["others"] = [];
  const patchOf = (id: string, entries: readonly XmlElement[]): XmlDocument => {
    const { start } = entries[0].parent as XmlElement;
    const opening = { text: `<${id}>`, origin: { document, offset: start }, isFixed: true };
    const lines = entries.flatMap(({ start, end }) => [`${document.lineEnd}\t\t`, { start, end }]);
    return withChildren(document, [[opening, ...lines, `${document.lineEnd}\t</${id}>`]]);
  };
  for (const library of libraries) {
    const id = library.name;
    const home = { id, language: languageOf(library) };
    const elsewhere = texts.keysElsewhere(home, homes.get(id), library, contentKey);
    const isRepeat = seen.has(id);
    seen.add(id);
    if (elsewhere.size === 0 && !isRepeat) continue;
    const { children } = library;
    const groups = Map.groupBy(children, (entry) => elsewhere.get(keyOfEntry(entry) ?? "")?.id ?? id);
    // The ids of libraries have changed between builds of the game.
    const [formerly] = homes.has(id)
      ? []
      : [...groups].find(([other, entries]) =>
        isMost(entries.length, children.length) && !present.has(other) && named &&
        modded.homesOf([other], named).get(other) === named
      ) ?? [];
    const own = [...groups.get(id) ?? [], ...groups.get(formerly ?? "") ?? []];
    for (const [other, entries] of groups) {
      if (other === id) continue;
      if (other !== formerly) others.push({ patch: patchOf(other, entries), library });
      const keys = count(entries.length, "key");
      const message = `${other} already has ${keys} of these, so the new words are put there.`;
      report(diagnose("other-file", message, entries[0].place));
    }
    home.id = formerly ?? id;
    if (isRepeat && own.length > 0) others.push({ patch: patchOf(formerly ?? id, own), library });
    if (isRepeat || (own.length === 0 && groups.size > 0 && !homes.has(id))) {
      leaving.push(library);
      continue;
    }
    if (own.length < children.length) {
      for (const entry of new Set(children).difference(new Set(own))) leaving.push(entry);
    }
    if (formerly) edits.push(...renameEdits(library, formerly));
  }
  return { document: rewrite(document, edits.concat(removeElements(leaving))), others };
}
