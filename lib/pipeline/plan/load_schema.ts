import { reportChangedClasses } from "../../checks/mod.ts";
import { digestOf, once } from "../../common/mod.ts";
import { attempt, type Diagnostic, quiet, type Report } from "../../diagnostics/mod.ts";
import type { Catalog, GameFile } from "../../game/mod.ts";
import { readPatch } from "../../merge/mod.ts";
import {
  brokenPrototype,
  learnStories,
  NO_STORIES,
  readSchema,
  Schema,
  type SchemaData,
  type StorySchema,
} from "../../schema/mod.ts";
import { FileCache } from "../cache/file_cache.ts";
import type { ModdedFile } from "../state/modded_file.ts";
import type { GameView } from "../state/modded_game.ts";
import type { ModInput } from "../state/step.ts";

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

type LoadedSchema = Pick<GameView, "schema" | "isSchemaWhole">;

/** What the facts say of a game whose files are not at hand. */
export interface KnownSchema {
  schema: SchemaData;
  stories?: StorySchema;
}

/** Changes with any of the game's stories, and so with what is learnt from them. */
export function keyOfStories({ storyFiles }: Catalog): string {
  return digestOf(storyFiles.map(({ hash }) => hash).join());
}

/** The unmodded game's schema. Its stories are read only once something asks what they hold. */
export async function loadSchema(
  catalog: Catalog,
  report: Report,
  cache?: FileCache,
  known?: KnownSchema,
): Promise<LoadedSchema> {
  const prototypes = catalog.files.filter(({ entry }) => entry.isPrototype);
  const { data, isSchemaWhole } = await readPrototypes(prototypes, report, cache, known?.schema);
  const learn = (): StorySchema => learnStories(catalog.storyFiles.values().map((file) => file.read()?.root));
  const stories = once(() =>
    known ? known.stories ?? NO_STORIES : catalog.remember(`stories ${keyOfStories(catalog)}`, learn)
  );
  return { schema: new Schema(data, stories), isSchemaWhole };
}

/** The schema as the mods leave the prototypes. Warns of what they say that the game's own do not. */
export async function loadModdedSchema(
  prototypes: readonly ModdedFile[],
  game: LoadedSchema & { catalog: Catalog },
  report: Report,
  cache?: FileCache,
  known?: KnownSchema,
): Promise<LoadedSchema> {
  const merged = prototypes.map((file) =>
    file.steps.length === 0 && file.original
      ? file.original
      : { hash: file.key, read: () => file.progress.merge?.document }
  );
  const { data, isSchemaWhole } = await readPrototypes(merged, report, cache, known?.schema);
  const schema = new Schema(data, game.schema.stories, game.schema);
  const changed = prototypes.flatMap((file) => file.steps.length > 0 && file.progress.merge || []);
  if (game.isSchemaWhole) reportChangedClasses(changed, schema, game.catalog, report);
  return { schema, isSchemaWhole: isSchemaWhole && game.isSchemaWhole };
}

async function readPrototypes(
  prototypes: readonly Pick<GameFile, "hash" | "read">[],
  report: Report,
  cache?: FileCache,
  known?: SchemaData,
): Promise<{ data: SchemaData; isSchemaWhole: boolean }> {
  const key = `schema ${prototypes.map(({ hash }) => hash)}`;
  const cached = cache?.get<SchemaData>(key);
  const faults: Diagnostic[] = [];
  const keep: Report = (diagnostic) => faults.push(diagnostic);
  const data = cached ??
    await readSchema(prototypes.flatMap((file) => file.read(asWarnings(keep)) ?? []), keep, known);
  if (faults.length === 0) cache?.set(key, data);
  faults.forEach(report);
  return { data, isSchemaWhole: faults.length === 0 };
}
