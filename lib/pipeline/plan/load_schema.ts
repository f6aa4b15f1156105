import { attempt, type Diagnostic, quiet, type Report } from "../../diagnostics/mod.ts";
import { GameFile } from "../../game/mod.ts";
import { readPatch } from "../../merge/mod.ts";
import { brokenPrototype, readSchema, Schema, SchemaData } from "../../schema/mod.ts";
import { FileCache } from "../cache/file_cache.ts";
import type { ModInput } from "../state/modded_file.ts";
import type { GameView } from "../state/modded_game.ts";

/** Turns the errors in reading a prototype into warnings. */
function asWarnings(report: Report): Report {
  return ({ severity, message, mod, file, line, column }) => {
    const reason = mod
      ? `It is left out. ${message}`
      : `${message} Or verify the game's files in Steam or GOG.`;
    if (severity === "error") report(brokenPrototype(reason, { mod, file, line, column }));
  };
}

export function isReadablePrototype({ file }: ModInput, report: Report): boolean {
  return attempt(asWarnings(report), () => readPatch(file.read(), file.place, quiet)) !== undefined;
}

export async function loadSchema(
  prototypes: readonly Pick<GameFile, "hash" | "read">[],
  report: Report,
  cache?: FileCache,
  known?: SchemaData,
): Promise<Pick<GameView, "schema" | "isSchemaWhole">> {
  const key = `schema ${prototypes.map(({ hash }) => hash)}`;
  const cached = cache?.get<SchemaData>(key);
  const faults: Diagnostic[] = [];
  const keep: Report = (diagnostic) => faults.push(diagnostic);
  const data = cached ??
    await readSchema(prototypes.flatMap((file) => file.read(asWarnings(keep)) ?? []), keep, known);
  if (faults.length === 0) cache?.set(key, data);
  faults.forEach(report);
  return { schema: new Schema(data), isSchemaWhole: faults.length === 0 };
}
