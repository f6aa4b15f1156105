// Makes a mod from edited files, and proves that it gives them back.

import type { Store } from "../../backup/mod.ts";
import { type ByteSource, foldName, memorySource, readRange } from "../../common/mod.ts";
import { fail, isError, Problem, quiet } from "../../diagnostics/mod.ts";
import { type Entry, holdsRecords, INDICES, withEntries } from "../../game/mod.ts";
import { profileOf, sameResult, writePatch } from "../../merge/mod.ts";
import { emptyMod, formatModInfo, type Mod, MOD_JSON, type ModInfo } from "../../mods/mod.ts";
import {
  type Built,
  type GameOptions,
  rebuild,
  type Rebuilt,
  type Result,
  type Run,
  type View,
} from "../../pipeline/mod.ts";
import type { Schema } from "../../schema/mod.ts";
import { readXml, tryReadXml, type XmlDocument } from "../../xml/mod.ts";

export type Admit = NonNullable<View["admit"]>;

/** One edited file. With no `before`, it is new. With no `entry`, it is a script. */
export interface EditedFile {
  path: string;
  entry?: Entry;
  before?: ByteSource;
  after: ByteSource;
  /** Where `before` holds other mods' work: how they made it. */
  modded?: Built;
}

const RULES = { default: "merge", inferProto: false } as const;

/** A mod that is not on disk yet. */
export class CapturedMod {
  /** By their path in the mod. */
  readonly files = new Map<string, ByteSource>();
  readonly #captured: EditedFile[] = [];

  constructor(readonly name: string, private readonly schema: Schema, private readonly run: Run) {}

  /** Returns whether there was anything to capture. */
  add(edited: EditedFile): boolean {
    const { path, entry, before, after, modded } = edited;
    const { report, options: { keys } } = this.run;
    let content: ByteSource | undefined = after;
    if (entry && before) {
      const schema = holdsRecords(entry) ? this.schema : undefined;
      const read = (source: ByteSource): XmlDocument => readXml(source, { place: { file: path }, report });
      const merge = modded?.data?.merge;
      const text = writePatch(merge?.document ?? read(before), read(after), { schema, keys, modded: merge });
      content = text === undefined ? undefined : memorySource(text);
    }
    if (!content) return false;
    this.files.set(path, content);
    this.#captured.push(edited);
    return true;
  }

  /** Adds the `mod.json`, and an index wherever the order or the place of a file needs one. */
  finish(info: ModInfo): void {
    this.files.set(MOD_JSON, memorySource(formatModInfo({ ...info, ...RULES })));
    for (const index of INDICES) {
      const own = this.#captured.filter(({ entry }) => entry?.index === index);
      if (own.every(({ before, path }) => before && /^(DataBase|Modules|Terrain Sources)\//i.test(path))) {
        continue;
      }
      const empty = readXml(memorySource("<INDEX>\r\n</INDEX>\r\n"), { place: {}, report: quiet });
      this.files.set(index.file, withEntries(empty, own.map(({ entry }) => ({ entry: entry as Entry }))));
    }
  }

  /** Builds the game with this mod last, and stops unless that gives the edited files. `admit` picks the mods that were in them. */
  async prove(store: Store, admit: Admit): Promise<void> {
    const data = this.#captured.filter(({ entry }) => entry);
    for (const [isModded, group] of Map.groupBy(data, ({ modded }) => modded !== undefined)) {
      const own = this.asMod({}, group);
      const view: View = { admit: async (...all) => [...isModded ? await admit(...all) : [], own] };
      const built = await rebuild(this.run, store, view, isModded ? {} : NO_MODS);
      const fault = "files" in built ? undefined : built.diagnostics.find(isError);
      if (fault?.code === "io") throw new Problem(fault);
      const reason = fault ? ` (${fault.message})` : "";
      for (const { path, after } of group) {
        if ("files" in built && haveSameResult(textIn(built, path), after)) continue;
        const message =
          `No patch gives exactly this file${reason}, so nothing was changed. Look for a record or a text ` +
          "that now stands in two places, or put a copy of the file into a mod by hand.";
        fail("cannot-capture", message, { file: path });
      }
    }
  }

  /** Its data files, or some of them, as a mod that can be built. */
  asMod(info: ModInfo, edited: readonly EditedFile[] = this.#captured): Mod {
    const { name } = this;
    const data = edited.filter(({ entry }) => entry).map(({ path, entry }) => {
      const source = this.files.get(path) as ByteSource;
      const read = (): ByteSource => memorySource(readRange(source).slice());
      return {
        entry: entry as Entry,
        file: { path, place: { mod: name, file: `${name}/${path}` }, size: source.size, read },
      };
    });
    const folder = { name, path: name, shownAs: name, format: "patch" as const, info: { ...info, ...RULES } };
    return { ...emptyMod(folder), data };
  }
}

/** A data file as a build leaves it, changed or not. */
export function textIn({ files, originals }: Rebuilt, path: string): ByteSource | undefined {
  return files.get(foldName(path))?.text ??
    (originals.includes(path) && originals.has(path) ? originals.read(path) : undefined);
}

export function haveSameResult(one: ByteSource | undefined, other: ByteSource | undefined): boolean {
  const [a, b] = [one, other].map((source) => tryReadXml(source)?.root);
  return a !== undefined && b !== undefined && sameResult(a, b, profileOf(b, {}));
}

/** Options that load no mod, so that none can get in the way. */
export const NO_MODS: GameOptions = { mods: [], modsFrom: undefined, disabled: [] };

/** The build, or else the end of the run, with its errors. */
export function succeeded(run: Run, built: Rebuilt | Result): Rebuilt {
  if ("files" in built) return built;
  built.diagnostics.filter(isError).forEach(run.report);
  // No mod is at fault there, and each error says what to do.
  if (built.diagnostics.some(({ code }) => code === "changed-outside")) run.stopIfFailed();
  fail("cannot-capture", "Nothing was changed. Fix what is wrong, or switch that mod off, and try again.");
}
