import { dirname, fromFileUrl, resolve } from "@std/path";
import { replaceFile } from "../backup/mod.ts";
import { fail, Folder, memorySource, type Place, statOf } from "../common/mod.ts";
import { foldersAround } from "../game/mod.ts";
import { decodeText } from "../xml/mod.ts";
import { isCalled, type ModSelection, nameOfChoice } from "./choose_mods.ts";
import { BACKSLASHES, type Settings, validateSettings } from "./settings.ts";

export const SIDECAR = "thea2mc.json";
const MAX_SIZE = 1024 * 1024;

/** A settings file, read. */
export interface Sidecar {
  path: string;
  settings: Settings;
}

/** The folder of the executable, or of the script that stands in for it. */
export function programFolder(): string {
  const isScript = !Deno.build.standalone && Deno.mainModule.startsWith("file:");
  return dirname(isScript ? fromFileUrl(Deno.mainModule) : Deno.execPath());
}

/** The first sidecar in the root, `Thea2_Data`, the game folder, the folder that holds that, or beside the program. */
export function findSidecar(root: string | undefined): string | undefined {
  const around = root === undefined ? [] : foldersAround(root);
  const folders = [root ?? [], around, around.slice(1).map(dirname), programFolder()].flat();
  return folders.values().map((folder) => {
    try {
      return new Folder(folder).locate(SIDECAR);
    } catch {
      // A folder above the game need not be ours to read.
      return undefined;
    }
  }).find(Boolean);
}

function readText(file: string): string {
  const info = statOf(file);
  if (!info?.isFile) fail("sidecar", "There is no such settings file. Check the path.", { file });
  const text = info.size > MAX_SIZE ? undefined : decodeText(Deno.readFileSync(file));
  return text ??
    fail("sidecar", "This is no settings file, or a damaged one. Delete it, or save it again as UTF-8.", {
      file,
    });
}

function placeIn(file: string, text: string, offset: number): Place {
  if (offset < 0) return { file };
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { file, line: lines.length, column: lines[lines.length - 1].length + 1 };
}

async function parse(file: string, text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    // Comments, trailing commas or a fault: only these are worth loading a parser for.
  }
  // The parser recurses, and settings nest three deep at most.
  if (text.split(/[\]}]/).some((part) => part.split(/[[{]/).length > 50)) {
    fail("sidecar", "This is nested too deep to be settings. Delete the file, or mend it.", { file });
  }
  const { parse, printParseErrorCode } = await import("jsonc-parser");
  const faults: Parameters<typeof parse>[1] = [];
  const data: unknown = parse(text, faults, { allowTrailingComma: true, allowEmptyContent: true });
  // It may be a save that failed, and taking it for "no settings" would load the mods that were off.
  if (data === undefined && faults.length === 0) {
    fail("sidecar", "This settings file is empty. Delete it, or write {} in it.", { file });
  }
  if (faults.length === 0) return data;
  const [{ error, offset, length }] = faults;
  const kind = printParseErrorCode(error);
  const message = text.slice(offset, offset + length).includes("\\")
    ? BACKSLASHES
    : `This is not valid JSON: ${kind.replace(/\B[A-Z]/g, " $&").toLowerCase()}. ` +
      'Check the commas and brackets here, and that names stand in straight "double quotes".';
  fail("sidecar", message, placeIn(file, text, offset));
}

/** Reads a settings file as people save them. Throws a `Problem` that says what is wrong, and where. */
export async function readSidecar(file: string): Promise<Sidecar> {
  const text = readText(file);
  const data = await parse(file, text);
  const complaint = validateSettings(data);
  if (complaint) {
    fail("sidecar", complaint.message, placeIn(file, text, text.indexOf(JSON.stringify(complaint.word))));
  }
  const { $schema: _, ...settings } = data as Settings & { $schema?: string };
  return { path: resolve(file), settings };
}

/** The sidecar that `config` names, or else the one for `root`, if there is one. */
export async function loadSidecar(
  config: string | undefined,
  root: string | undefined,
): Promise<Sidecar | undefined> {
  const path = config ?? findSidecar(root);
  return path === undefined ? undefined : await readSidecar(path);
}

/** `options` over the sidecar's settings. Mods that `options` names load even if disabled, with the sidecar's action for each. */
export function applySidecar<T extends Settings & ModSelection & { game?: string }>(
  options: T,
  sidecar: Sidecar | undefined,
): T {
  if (!sidecar) return options;
  const { settings, path } = sidecar;
  if (!options.mods) return { ...settings, modsFrom: settings.mods && path, ...options };
  const mods = options.mods.map((choice) => {
    if (typeof choice !== "string") return choice;
    const own = settings.mods?.find((listed) =>
      isCalled({ name: `@${nameOfChoice(listed).replace(/^@/, "")}` }, choice)
    );
    return typeof own === "object" ? { ...own, name: choice } : choice;
  });
  return { ...settings, disabled: undefined, ...options, mods };
}

/** Sets some settings, and keeps the rest of the file, comments too. */
export async function saveSettings(file: string, changes: Settings): Promise<void> {
  const { applyEdits, modify } = await import("jsonc-parser");
  let text = statOf(file) ? readText(file) : "{}\n";
  const indent = /^[ \t]+(?=\S)/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: indent[0] === " ", tabSize: indent.length };
  for (const [key, value] of Object.entries(changes)) {
    text = applyEdits(
      text,
      modify(text, [key], value, { formattingOptions }),
    );
  }
  await replaceFile(file, memorySource(text));
}
