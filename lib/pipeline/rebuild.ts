import { describeBadAdoption, type Originals, Store } from "../backup/mod.ts";
import { type ByteSource, decoder, foldName, isMost, memorySource, readRange } from "../common/mod.ts";
import { countValues, profileOf, type Values, valuesBeyond, valuesIn } from "../merge/mod.ts";
import { ADVENTURE_NAME } from "../schema/mod.ts";
import { tryReadXml, XmlElement } from "../xml/mod.ts";
import type { Built } from "./build/build.ts";
import type { GameOptions } from "./options.ts";
import { planAndBuild, type Planned, type View } from "./pipeline.ts";
import type { Result } from "./result.ts";
import { Run } from "./run.ts";

/** What some mods make of the game as it was before any change from outside. */
export interface Rebuilt extends Planned {
  result: Result;
  /** By folded path. */
  files: Map<string, Built & { text: ByteSource }>;
}

/** Builds on the side, within a run that holds the game's lock. Nothing is written, and nothing is reported to that run.
 With `takesUpdate`, a waiting update counts, as it would in a compile. */
export async function rebuild(
  { options }: Run,
  store: Store,
  { takesUpdate, ...view }: Pick<View, "admit" | "keepsMerges"> & { takesUpdate?: boolean },
  more: GameOptions = {},
): Promise<Rebuilt | Result> {
  const quietly = {
    changes: false,
    verbose: false,
    failOnWarnings: false,
    ...!takesUpdate && { outside: "discard" as const },
  };
  const run = new Run("check", { ...options, ...quietly, ...more });
  const files: Rebuilt["files"] = new Map();
  const take = (built: Built): void =>
    void files.set(foldName(built.path), { ...built, text: memorySource(readRange(built.source).slice()) });
  let planned: Planned | undefined;
  const within = new Store(store.root, "within");
  await run.attempt(async () =>
    void (planned = await planAndBuild(run, within, { ...view, take, keepsOriginals: !takesUpdate }))
  );
  return planned && !run.failed ? { ...planned, result: run.result, files } : run.result;
}

/** Warns of each adopted file in which most of what mods had put there still stands. */
export async function warnOfAdoptedWork(run: Run, store: Store, originals: Originals): Promise<void> {
  const adopted = originals.changed.filter(({ verdict, entry }) =>
    verdict === "adopted" && entry.written !== null
  );
  const before = adopted.length > 0 ? await rebuild(run, store, {}, { onProgress: undefined }) : undefined;
  if (!before || !("files" in before)) return;
  for (const { entry: { path, original } } of adopted) {
    const [modded, live] = [before.files.get(foldName(path))?.text, originals.disk.read(path)];
    if (!modded || !live) continue;
    const versions = [original === null ? undefined : before.originals.read(path), modded, live];
    // An update and a mod may add the same story ids, so a story is judged by its wording, if it has any.
    if (!(holdsWork(path, versions, true) ?? holdsWork(path, versions, false))) continue;
    const message =
      "This file still holds the work of a mod, which becomes part of the original: restore will not take " +
      "it out, and the mod may be applied twice.";
    run.report(describeBadAdoption("adopted-modded", message, path));
  }
}

/** Whether most of what mods changed stands in the live file too. `undefined` if they changed nothing that counts. */
function holdsWork(
  path: string,
  versions: (ByteSource | undefined)[],
  onlyWording: boolean,
): boolean | undefined {
  const [old, written, now] = versions.map((source) => contentOf(path, source, onlyWording));
  const gained = valuesBeyond(written, old);
  const [work, found] = gained.size > 0
    ? [gained, valuesBeyond(now, old)]
    : [valuesBeyond(old, written), valuesBeyond(old, now)];
  return work.size === 0 ? undefined : !isMost(countValues(valuesBeyond(work, found)), countValues(work));
}

/** The values of an XML file, or the lines of any other. */
function contentOf(path: string, source: ByteSource | undefined, onlyWording: boolean): Values {
  if (!source) return new Map();
  const root = /\.xml$/i.test(path) ? tryReadXml(source)?.root : undefined;
  if (!root) return new Map(decoder.decode(readRange(source)).split(/\r?\n/).map((line) => [line, 1]));
  const profile = profileOf(root, {});
  if (!profile.isStory) return valuesIn(root.children, profile.keys);
  const counts = (element: XmlElement, name?: string): boolean =>
    onlyWording ? profile.isWording(element, name) : !profile.isCounter(element, name ?? "");
  // Two adventures with one id are told apart by their names.
  return new Map(root.children.flatMap((adventure) => {
    const values = valuesIn([adventure], profile.keys, counts);
    return [...values].map(([value, times]) => [adventure.get(ADVENTURE_NAME) + value, times]);
  }));
}

/** What `check` would find, from within a run that holds the game's lock. It has a plan unless it stopped early. */
export async function lookWithin(
  root: string,
  options: GameOptions,
  view?: View,
): Promise<Pick<Run, "result" | "options"> & { planned?: Planned }> {
  const run = new Run("check", { ...options, game: root });
  let planned: Planned | undefined;
  await run.attempt(async () => void (planned = await planAndBuild(run, new Store(root, "within"), view)));
  return { result: run.result, options: run.options, planned };
}
