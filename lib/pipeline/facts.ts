// What the checks need of a game, to check a mod where the game is not: classes, ids and keys, and no
// text or value. From it comes an outline of the game, with every record empty, which mods are merged into.

import * as v from "valibot";
import { findKnownGaps, inspectFile, reportReplacedLibraries } from "../checks/mod.ts";
import { digestOf, isRecord, memorySource, parseJson, statOf } from "../common/mod.ts";
import { type Diagnostic, fail, quiet } from "../diagnostics/mod.ts";
import { Catalog, DATABASE, GameFile, holdsRecords, type Index, INDICES } from "../game/mod.ts";
import { FileMerge, PLAIN_RULES } from "../merge/mod.ts";
import type { Mod } from "../mods/mod.ts";
import {
  ADVENTURE,
  childrenNamed,
  ENTRY,
  isLibrary,
  isStory,
  keysOfLibrary,
  moduleNameOf,
  NODE,
  Schema,
  SchemaData,
  StorySchema,
} from "../schema/mod.ts";
import { decodeText, escapeXml, LIMITS, requireSize, XmlElement } from "../xml/mod.ts";
import { buildData } from "./build/build.ts";
import { inputsOf } from "./plan/inputs.ts";
import { makePlan } from "./plan/plan.ts";
import type { Run } from "./run.ts";

const FORMAT = 1;

const Texts = v.array(v.string());

/** One file: each record with its keys, or each adventure with its nodes. */
const OutlinedFile = v.object({
  path: v.string(),
  index: v.picklist(INDICES.map(({ kind }) => kind)),
  root: v.string(),
  module: v.optional(v.string()),
  children: v.array(v.tuple([v.string(), Texts])),
});
type OutlinedFile = v.InferOutput<typeof OutlinedFile>;

/** Described in docs/checks.md. */
const Facts = v.object({
  format: v.literal(FORMAT),
  schema: SchemaData,
  // Release 1.1.0 saved none.
  stories: v.optional(StorySchema),
  files: v.array(OutlinedFile),
  leeway: v.object({ omitted: Texts, missing: Texts }),
  faults: Texts,
});
export type Facts = v.InferOutput<typeof Facts>;

/** Format 1 stores this of each warning that the game's own files get, so those messages must not be reworded. */
function faultKey({ code, message }: Diagnostic): string {
  return digestOf(`${code} ${message}`);
}

/** The facts of the unmodded game, as the text of their file. */
export function formatFacts(catalog: Catalog, schema: Schema): string {
  const faults = new Set<string>();
  const files = catalog.files.filter(({ entry }) => !entry.isPrototype).flatMap((file): OutlinedFile | [] => {
    const { entry } = file;
    const document = file.read();
    if (!document) return [];
    const { root } = document;
    const isDatabase = holdsRecords(entry);
    const merge = new FileMerge(undefined, { file: entry.path, schema, report: quiet, detailed: false });

    const patch = { document, rules: PLAIN_RULES };
    const patches = [{ ...merge.apply(patch), document, patch }];
    inspectFile(
      { path: entry.path, merge, schema, isDatabase, patches, copies: new Set() },
      (one) => faults.add(faultKey(one)),
    );

    const outline = (one: XmlElement): [string, string[]] =>
      isDatabase ? [one.name, isLibrary(one) ? keysOfLibrary(one) : []] : [
        one.get(ADVENTURE.id) ?? "",
        childrenNamed(one, NODE.element).map((node) => node.get(NODE.id) ?? ""),
      ];
    const children = (isDatabase ? root.children : childrenNamed(root, ADVENTURE.element)).map(outline);
    const module = isStory(root) ? moduleNameOf(root) : undefined;
    return { path: entry.path, index: entry.index.kind, root: root.name, module, children };
  });
  const leeway = findKnownGaps(catalog, schema, true);
  const facts: Facts = {
    format: FORMAT,
    schema: schema.data,
    stories: schema.stories(),
    files,
    leeway,
    faults: [...faults].sort(),
  };
  return JSON.stringify(facts) + "\n";
}

export function readFacts(file: string): Facts {
  const place = { file };
  const info = statOf(file);
  if (!info?.isFile) {
    const message =
      'There is no such file. Make it with "thea2mc check --save-facts FILE" where the game is.';
    fail("not-found", message, place);
  }
  requireSize(info.size, LIMITS.modFileSize, place);
  const data = parseJson(decodeText(Deno.readFileSync(file)) ?? "");
  if (isRecord(data) && typeof data.format === "number" && data.format > FORMAT) {
    const message =
      `These facts are from a newer thea2mc (format ${data.format}; this one reads ${FORMAT}). Get the newest release.`;
    fail("bad-facts", message, place);
  }
  return v.is(Facts, data) && data.files.every((file) => outlineOf(file).read()) ? data : fail(
    "bad-facts",
    'This is no file of facts, or a damaged one. Make it again with "thea2mc check --save-facts FILE".',
    place,
  );
}

function outlineOf({ path, index: kind, root, module, children }: OutlinedFile): GameFile {
  const index = INDICES.find((one) => one.kind === kind) as Index;
  const tag = (name: string, attribute: string, value: string, inner = ""): string =>
    `<${name} ${attribute}="${escapeXml(value)}"${inner ? `>${inner}</${name}>` : "/>"}`;
  const lines = children.map(([id, inner]) =>
    index === DATABASE
      ? `<${id}>${inner.map((key) => tag(ENTRY.element, ENTRY.key, key)).join("")}</${id}>`
      : tag(
        ADVENTURE.element,
        ADVENTURE.id,
        id,
        inner.map((node) => tag(NODE.element, NODE.id, node)).join(""),
      )
  );
  const body = `\n${lines.join("\n")}\n`;
  const text = module === undefined ? `<${root}>${body}</${root}>` : tag(root, "name", module, body);
  const entry = { index, name: path.slice(index.folder.length), path, isPrototype: false };
  return new GameFile(entry, path, () => memorySource(text));
}

/** Merges mods into the outline of a game, and checks the result. */
export async function checkAgainstFacts(run: Run, mods: readonly Mod[], facts: Facts): Promise<void> {
  const files = facts.files.map(outlineOf);
  const entries = files.map(({ entry }) => entry);
  const game = { entries, catalog: new Catalog(files), spell: String, kind: "outline" as const };
  const plan = await makePlan(run, game, mods, await inputsOf(run, mods), { known: facts });
  await buildData(run, plan, {}, facts.leeway);
  reportReplacedLibraries(mods, game.catalog, run.report);
  const faults = new Set(facts.faults);
  run.result.diagnostics = run.result.diagnostics.filter((one) =>
    one.severity === "error" || !faults.has(faultKey(one))
  );
}
