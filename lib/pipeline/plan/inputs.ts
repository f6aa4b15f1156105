// Looks at each of the mods' files once before planning: its hash, and the mods that it builds on.

import { hashOnce } from "../../backup/mod.ts";
import { inParallel, readRange, release, sha256 } from "../../common/mod.ts";
import { attempt } from "../../diagnostics/mod.ts";
import { type Entry, holdsRecords } from "../../game/mod.ts";
import type { Rules } from "../../merge/mod.ts";
import { Dependencies, type Mod, type ModFile, modsAskedForIn } from "../../mods/mod.ts";
import { sniffUtf16 } from "../../xml/mod.ts";
import { FileCache } from "../cache/file_cache.ts";
import { rulesFor } from "../options.ts";
import { Run } from "../run.ts";
import type { ModInput } from "../state/step.ts";

/** One PO file of one mod. It is parsed only if a file that it bears on is merged. */
export interface TranslationInput {
  mod: Mod;
  file: ModFile;
  rules: Rules;
  hash: string;
}

/** The mods' files in load order, hashed. */
export interface Inputs {
  files: readonly ModInput[];
  translations: readonly TranslationInput[];
  dependencies: Dependencies;
}

/** What a file's bytes tell. Plain JSON. */
interface Scan extends Pick<ModInput, "hash" | "mayHaveParams"> {
  /** The mods that its conditions ask for. */
  mods: string[];
}

const UNREAD: Scan = { hash: "", mayHaveParams: false, mods: [] };

export async function inputsOf(run: Run, mods: readonly Mod[], cache?: FileCache): Promise<Inputs> {
  const data = mods.flatMap((mod) => mod.data.map(({ entry, file }) => ({ mod, entry, file })));
  const scans = new Map<ModFile, Scan>();
  await inParallel(4, data, async ({ entry, file }) => {
    const key = file.stamp && `input ${file.place.file} ${file.stamp} ${holdsRecords(entry)}`;
    const scan = (key && cache?.get<Scan>(key)) || await scanFile(file, entry, run);
    // A later read may succeed, but nothing may be stored for a file that has no hash.
    if (key && scan !== UNREAD) cache?.set(key, scan);
    scans.set(file, scan);
  });
  const scanOf = (file: ModFile): Scan => scans.get(file) ?? UNREAD;
  const dependencies = new Dependencies(mods, (file) => scanOf(file).mods);
  const inputFor = (mod: Mod, file: ModFile): TranslationInput => ({
    mod,
    file,
    rules: rulesFor(run.options, mod, dependencies.of(mod, file)),
    hash: scanOf(file).hash,
  });
  const translations = mods.flatMap((mod) => mod.translations.map((file) => inputFor(mod, file)));
  await inParallel(4, translations, async (input) => {
    const key = input.file.stamp && `input ${input.file.place.file} ${input.file.stamp}`;
    input.hash = (key && cache?.get<string>(key)) || await hashOnce(input.file.read()) as string;
    if (key) cache?.set(key, input.hash);
  });
  const files = data.map(({ mod, entry, file }) => ({
    ...inputFor(mod, file),
    entry,
    mayHaveParams: scanOf(file).mayHaveParams,
  }));
  return { files, translations, dependencies };
}

async function scanFile(file: ModFile, entry: Entry, { report }: Run): Promise<Scan> {
  const source = attempt(report, () => file.read());
  if (!source) return UNREAD;
  const bytes = readRange(source);
  // A file of records is read in planning anyway, and is slow to search for its many "_".
  const hasParams = !holdsRecords(entry) && mayHaveParams(bytes);
  const mayNameMods = holdsRecords(entry)
    ? bytes.includes(AT_SIGN) && mayHaveParams(bytes)
    : hasParams && bytes.includes(AT_SIGN);
  const hash = sha256(source);
  release(source);
  return { mayHaveParams: hasParams, mods: mayNameMods ? modsAskedForIn(file) : [], hash: await hash };
}

const AT_SIGN = "@".charCodeAt(0);

/** Whether the bytes may hold an attribute that starts with `MOD_` and is no `MOD_PARAM`, which needs no planning. */
function mayHaveParams(bytes: Uint8Array): boolean {
  const spells = (at: number, word: string): boolean =>
    [...word].every((letter, i) => (bytes[at + i] | 0x20) === letter.charCodeAt(0));
  for (let at = bytes.indexOf(0x5f); at >= 0; at = bytes.indexOf(0x5f, at + 1)) {
    if ((bytes[at - 1] | 0x20) === 0x64 && spells(at - 3, "mo") && !spells(at + 1, "param")) return true;
  }
  return sniffUtf16(bytes) !== undefined;
}
