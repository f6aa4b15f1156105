import { concludeChecks, type Findings, findKnownGaps, type KnownGaps } from "../../checks/mod.ts";
import { type ByteSource, compareNames, count, once, sha256 } from "../../common/mod.ts";
import { diagnose } from "../../diagnostics/mod.ts";
import type { FileMerge, ReviewItem, Statement } from "../../merge/mod.ts";
import type { Mod } from "../../mods/mod.ts";
import type { FileCache } from "../cache/file_cache.ts";
import { keyOfStories } from "../plan/load_schema.ts";
import type { Plan } from "../plan/plan.ts";
import type { Run } from "../run.ts";
import type { ModdedFile } from "../state/modded_file.ts";
import type { AppliedStep } from "../state/step.ts";
import { type FileOutcome, finishFile, type Merged, recordOutcome } from "./outcome.ts";

/** A file that differs from the original. A data file also has its target and its merge. */
export interface Built {
  path: string;
  source: ByteSource;
  data?: { target: ModdedFile; merge: FileMerge; applied: AppliedStep[] };
}

/** A file's outcome in the cache, with the hash of the result: `null` where that is the original. */
interface CachedFile extends FileOutcome {
  hash: string | null;
}

/** Where the merged files go. */
export interface Destination {
  /** Takes a file, and gives its hash. The next file is merged while it works. */
  put?(built: Built): Promise<string> | void;
  /** Takes a file by its hash alone, if it can. */
  reuse?(path: string, hash: string): boolean;
  cache?: FileCache;
  keepsMerges?: boolean;
  /** Leaves out what has been dealt with. */
  sortReview?(items: ReviewItem[]): ReviewItem[];
}

/** Merges each data file that mods change, or takes it from the cache, and then runs the checks across them. */
export async function buildData(
  run: Run,
  plan: Plan,
  destination: Destination = {},
  knownGaps?: KnownGaps,
): Promise<void> {
  const { options, result } = run;
  const { game, mods } = plan;
  const { cache } = destination;
  const canReuse = !result.changes && !result.decisions && destination.reuse;
  const schema = game.schema.unmodded;
  const shared = await sha256(JSON.stringify([game.schema.data, schema.data, [...plan.copies]]));
  const stories = keyOfStories(game.catalog);

  const findings: Findings[] = [];
  const modded = plan.targets.filter(({ steps }) => steps.length > 0);
  run.extend("review", plan.review);
  let putting: Promise<unknown> | undefined;
  try {
    for (const [done, target] of modded.entries()) {
      const { path, index } = target.entry;
      const key = `file ${shared} ${index.kind === "module" && stories} ${target.key}`;
      const cached = canReuse ? cache?.get<CachedFile>(key) : undefined;
      const isReused = cached && (cached.hash === null || destination.reuse?.(path, cached.hash));
      if (!isReused) options.onProgress?.(done, modded.length, path);
      const { outcome, merge, applied = [], free }: Merged = isReused
        ? { outcome: cached }
        : finishFile(run, plan, target);
      recordOutcome(run, target, outcome);
      findings.push(outcome.findings);
      target.reset();
      if (!merge || run.failed) continue;
      // The game is reported to fail on a database file with a declaration.
      const source = merge.result({ bare: index.kind === "database" });
      await putting;
      const hash = source && destination.put?.({ path, source, data: { target, merge, applied } });
      putting = Promise.resolve(hash).then((known) => cache?.set(key, { ...outcome, hash: known ?? null }));
      if (!destination.keepsMerges && (!source || source.bytes)) free?.();
    }
  } finally {
    await putting;
  }
  if (result.account) result.account = completeAccount(result.account, plan);
  const { isSchemaWhole, catalog, kind } = game;
  if (kind === "file") return;
  const checked = { mods, schema, isSchemaWhole, catalog, isOutline: kind === "outline" };
  concludeChecks(
    findings,
    { ...checked, knownGaps: once(() => knownGaps ?? findKnownGaps(catalog, schema)) },
    run.report,
  );
  const keyOf = ({ mod, file, label }: ReviewItem): string => `${mod}\n${file}\n${label}`;
  const listed = new Set(plan.patchReview.length > 0 ? result.review?.map(keyOf) : []);
  run.extend("review", plan.patchReview.filter((item) => !listed.has(keyOf(item))));
  if (destination.sortReview && result.review) result.review = destination.sortReview(result.review);
  noteReview(run, mods);
}

/** Adds the PO entries that found no place, and puts the account in the order of the mods and their lines. */
function completeAccount(account: readonly Statement[], { mods, entries }: Plan): Statement[] {
  const placed = new Set(entries.length > 0 ? account.map(({ file, line }) => `${file}:${line}`) : []);
  const positions = new Map(mods.map(({ name }, index) => [name, index]));
  const positionOf = ({ mod }: Statement): number => positions.get(mod) ?? 0;
  return account.concat(entries.filter(({ file, line }) => !placed.has(`${file}:${line}`))).sort((a, b) =>
    positionOf(a) - positionOf(b) || (a.file === b.file ? a.line - b.line : compareNames(a.file, b.file))
  );
}

/** Says, once for each mod, that a game update has left its author something to look at. */
function noteReview({ result, report }: Run, mods: readonly Mod[]): void {
  for (const [mod, items] of Map.groupBy(result.review ?? [], ({ mod }) => mod)) {
    if (
      mods.some(({ name, translations, data }) =>
        name === mod && translations.length > 0 && data.length === 0
      )
    ) {
      const unused = items.filter(({ kind }) => kind === "removed").length;
      const message = `The game has changed ${count(items.length, "text")} since ${mod} translated them. ` +
        `The translation is still used for ${items.length - unused}${
          unused > 0 ? `, and not for ${unused} whose place is not certain` : ""
        }.`;
      report(diagnose("translation-outdated", message, { mod, fixes: [{ do: "translate" }] }));
      continue;
    }
    const untranslated = items.filter(({ kind }) => kind === "untranslated").length;
    const parts = [
      items.length > untranslated && `${count(items.length - untranslated, "place")} that both changed`,
      untranslated > 0 && `${count(untranslated, "new text")} that the mod does not have yet`,
    ];
    const message =
      `The game has been updated since ${mod} was made, and the changes of both are kept. Its author may ` +
      `want to look at ${parts.filter(Boolean).join(", and ")}.`;
    report(diagnose("made-before-update", message, { mod, fixes: [{ do: "diff" }] }));
  }
}
