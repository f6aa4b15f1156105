import { attempt, type Diagnostic, quiet, type Report } from "../../diagnostics/mod.ts";
import type { GameFile } from "../../game/mod.ts";
import { readPatch } from "../../merge/mod.ts";
import { brokenPrototype, readSchema, Schema, type SchemaData } from "../../schema/mod.ts";
import type { FileCache } from "../cache/file_cache.ts";
import { keyOfInput, type ModInput } from "../state/modded_file.ts";
import type { GameView } from "./planning.ts";

/** The schema, and what is wrong with the prototypes. Plain JSON. */
interface Loaded {
  data: SchemaData;
  diagnostics: Diagnostic[];
}

/**
 * Reads the schema from the game's prototypes and those that mods add. A mod's prototype that cannot be
 * read is taken out of `inputs`.
 */
export async function loadSchema(
  files: readonly GameFile[],
  inputs: ModInput[],
  report: Report,
  cache?: FileCache,
  known?: SchemaData,
): Promise<Pick<GameView, "schema" | "isSchemaWhole">> {
  const games = files.filter(({ entry }) => entry.isPrototype);
  const mods = inputs.filter(({ entry }) => entry.isPrototype);
  const key = `schema ${
    JSON.stringify([games.map(({ entry, hash }) => entry.path + hash), mods.map(keyOfInput)])
  }`;
  const read = async (): Promise<Loaded> => {
    const diagnostics: Diagnostic[] = [];
    const asWarning: Report = ({ severity, message, mod, file, line, column }) => {
      const reason = mod
        ? `It is left out. ${message}`
        : `${message} Or verify the game's files in Steam or GOG.`;
      if (severity === "error") diagnostics.push(brokenPrototype(reason, { mod, file, line, column }));
    };
    const documents = [
      ...games.map((file) => file.read(asWarning)),
      ...mods.map(({ file }) => attempt(asWarning, () => readPatch(file.read(), file.place, quiet))),
    ].filter((document) => document !== undefined);
    return {
      data: await readSchema(documents, (diagnostic) => diagnostics.push(diagnostic), known),
      diagnostics,
    };
  };
  const { data, diagnostics } = cache?.get<Loaded>(key) ?? await read();
  cache?.set(key, { data, diagnostics });
  diagnostics.forEach(report);
  const broken = mods.filter(({ file }) => diagnostics.some((one) => one.file === file.place.file));
  for (const input of broken) inputs.splice(inputs.indexOf(input), 1);
  return { schema: new Schema(data), isSchemaWhole: diagnostics.length === 0 };
}
