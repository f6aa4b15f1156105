// deno task schemas: writes the JSON Schemas in docs/ from the schemas that the program reads with.

import { join } from "@std/path";
import { toJsonSchema } from "@valibot/to-json-schema";
import { ModInfoFile, SettingsFile } from "../lib/mods/mod.ts";
import { deno, PROJECT } from "./_shared.ts";

const config = { typeMode: "input", ignoreActions: ["readonly"] } satisfies Parameters<
  typeof toJsonSchema
>[1];

export const JSON_SCHEMAS = {
  "docs/mod.schema.json": { title: "mod.json", ...toJsonSchema(ModInfoFile, config) },
  "docs/thea2mc.schema.json": { title: "thea2mc.json", ...toJsonSchema(SettingsFile, config) },
};

if (import.meta.main) {
  for (const [path, schema] of Object.entries(JSON_SCHEMAS)) {
    Deno.writeTextFileSync(join(PROJECT, path), JSON.stringify(schema, null, 2));
  }
  deno(["fmt", ...Object.keys(JSON_SCHEMAS)]);
}
