// Sends the entries of a mod's PO files to the files that hold their texts, by their contexts and not by any file's name.

import { foldName, getOrCreate, once } from "../../common/mod.ts";
import { diagnose, type Diagnostic } from "../../diagnostics/mod.ts";
import { MODULES } from "../../game/mod.ts";
import { leftOut, type Statement, TEXT } from "../../merge/mod.ts";
import { headerField, isTranslated, type PoEntry, readPo, stemOf } from "../../mods/mod.ts";
import { contextOfKey, isLibraryId, type Scope, scopeOf } from "../../schema/mod.ts";
import { applyTranslations } from "../state/apply_translations.ts";
import { keyOfInput } from "../state/step.ts";
import type { TranslationInput } from "./inputs.ts";
import type { Planning } from "./planning.ts";

/** What planning needs of a PO file. Plain JSON. */
interface Outline {
  scopes: Record<Scope["kind"], string[]>;
  language?: string;
  diagnostics: Diagnostic[];
}

interface OpenFile extends TranslationInput, Outline {
  /** By folded story name, or under "" those of the database. */
  entries(): Map<string, PoEntry[]>;
}

function open(input: TranslationInput, { game: { catalog } }: Planning): OpenFile {
  const diagnostics: Diagnostic[] = [];
  const po = once(() => readPo(input.file, (one) => diagnostics.push(one)));
  const scopes = { key: new Set<string>(), name: new Set<string>(), story: new Set<string>() };
  const entries = once(() => {
    const groups = new Map<string, PoEntry[]>();
    let last: { start: string; group: PoEntry[] } | undefined;
    for (const entry of po()?.entries ?? []) {
      if (entry.isObsolete) continue;
      // A story's entries stand together.
      if (last && entry.context.startsWith(last.start)) {
        last.group.push(entry);
        continue;
      }
      const scope = scopeOf(entry.context);
      if (!scope) continue;
      const isStory = scope.kind === "story";
      scopes[scope.kind].add(isStory ? foldName(scope.id) : scope.id);
      const group = getOrCreate(groups, isStory ? foldName(scope.id) : "", () => []);
      group.push(entry);
      last = isStory ? { start: `story:${scope.id}/`, group } : undefined;
    }
    return groups;
  });
  const outline = catalog.remember(
    `po ${input.mod.name} ${input.file.place.file} ${input.hash}`,
    (): Outline => {
      entries();
      const language = headerField(po() ?? { entries: [] }, "Language");
      return {
        scopes: { key: [...scopes.key], name: [...scopes.name], story: [...scopes.story] },
        language,
        diagnostics,
      };
    },
  );
  return { ...input, ...outline, entries };
}

/** Each translated entry, with the outcome that it has unless a file finds a place for it. */
function statementsOf({ file: { place: { mod = "", file = "" } }, entries }: OpenFile): Statement[] {
  return [...entries().values()].flat().filter((entry) =>
    isTranslated(entry) && entry.translation !== entry.text
  )
    .map(({ line, context: path, translation: value }) => ({
      mod,
      file,
      line,
      element: "msgstr",
      slot: TEXT,
      path,
      value,
      ...leftOut("text"),
    }));
}

/** Takes all the PO files of one mod, after its other files. */
export function planTranslations(inputs: readonly TranslationInput[], planning: Planning): void {
  const { game: { catalog, kind }, modded, report } = planning;
  const files = inputs.map((input) => open(input, planning));
  for (const { diagnostics } of files) diagnostics.forEach(report);
  for (const file of planning.account ? files : []) {
    for (const statement of statementsOf(file)) planning.entries.push(statement);
  }
  if (kind !== "game" || files.length === 0) return;
  const [first, other] = Map.groupBy(
    files.filter(({ language }) => language),
    ({ language }) => foldName(language ?? "").replace("-", "_"),
  ).values();
  if (other) {
    const message =
      `This file is in the language ${other[0].language}, and ${first[0].file.path} in ${
        first[0].language
      }. ` +
      "All of a mod's PO files are used, so make one mod for each language.";
    report(diagnose("bad-po", message, other[0].file.place, "warning"));
  }
  const keys = new Set(files.flatMap(({ scopes }) => scopes.key));
  const held = catalog.libraries.map((library) => ({ library, keys: catalog.keysIn(library, keys) }));
  const repeated = new Set<string>();
  held.reduce((seen, { keys }) => {
    for (const key of keys.intersection(seen)) repeated.add(contextOfKey(key));
    return seen.union(keys);
  }, new Set<string>());
  const added = keys.size > 0
    ? [...modded.homesOf([...modded.added.keys()].filter(isLibraryId)).values()]
    : [];
  const namesIn = new Map(files.map((file) => {
    // Looking there first spares reading the others.
    const likely = modded.files.find(({ entry }) =>
      foldName(stemOf(entry.path)) === foldName(stemOf(file.file.path))
    );
    return [file, new Set(modded.homesOf(file.scopes.name, likely).values())];
  }));
  for (const target of modded.files) {
    const isStory = target.entry.index === MODULES;
    const group = isStory ? foldName(stemOf(target.entry.path)) : "";
    const own = held.filter(({ library }) => library.file === target.original);
    const hasModsKeys = added.includes(target) || (own.length > 0 && target.steps.length > 0);
    const hasKey = (key: string): boolean => hasModsKeys || own.some(({ keys }) => keys.has(key));
    const bearing = files.filter((file) =>
      isStory
        ? file.scopes.story.includes(group)
        : namesIn.get(file)?.has(target) || file.scopes.key.some(hasKey)
    );
    if (bearing.length === 0 || (!target.original && target.steps.length === 0)) continue;
    target.add({
      mod: files[0].mod,
      key: JSON.stringify([...bearing.map(keyOfInput), [...repeated]]),
      reword: (merge, applied, report) =>
        applyTranslations(
          merge,
          applied,
          target.entry.path,
          bearing.map((file) => ({ ...file, entries: file.entries().get(group) ?? [] })),
          repeated,
          report,
        ),
    });
  }
}
