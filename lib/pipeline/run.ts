import { Store } from "../backup/mod.ts";
import { count } from "../common/mod.ts";
import { adviceFor, diagnose, explain, type Fix, orUndefined, type Report } from "../diagnostics/mod.ts";
import { locateRoot } from "../game/mod.ts";
import { describeProfiles } from "../mods/mod.ts";
import type { GameOptions } from "./options.ts";
import type { ModSummary, Result } from "./result.ts";

/** Ends a run whose errors are already reported. */
class Stopped extends Error {}

/** One command under way: its options, and the result that it is filling in. */
export class Run {
  readonly result: Result;
  failed = false;
  /** For each mod, the records, stories and positions in stories that it changes. */
  readonly touched = new Map<string, string[]>();
  readonly #reported = new Set<string>();
  #summaries?: { of: readonly ModSummary[]; byName: Map<string, ModSummary> };

  constructor(command: string, public options: GameOptions) {
    this.result = { ok: false, command, diagnostics: [], mods: [] };
    if (options.changes) this.result.changes = [];
    if (options.verbose) Object.assign(this.result, { decisions: [], account: [] });
    options.sidecarWarnings?.forEach(this.report);
    if (options.profiles || command === "status") Object.assign(this.result, describeProfiles(options));
  }

  readonly report: Report = (diagnostic) => {
    // A pattern applies one line to many records, which would repeat its diagnostics.
    const { file, line, column, message, conflict } = diagnostic;
    const key = `${file}:${line}:${column} ${message}`;
    if (!conflict && this.#reported.size === this.#reported.add(key).size) return;
    this.failed ||= diagnostic.severity === "error";
    this.result.diagnostics.push(diagnostic);
  };

  summaryOf(mod: string | undefined): ModSummary {
    const { mods } = this.result;
    if (this.#summaries?.of !== mods) {
      this.#summaries = { of: mods, byName: new Map(mods.map((one) => [one.name, one])) };
    }
    const summary = this.#summaries.byName.get(mod ?? "");
    if (!summary) throw new Error(`${mod} is not among the run's mods`);
    return summary;
  }

  /** Adds to a list of the result that is there only when it has something. */
  extend<K extends "settled" | "review">(list: K, items: readonly NonNullable<Result[K]>[number][]): void {
    if (items.length > 0) Object.assign(this.result, { [list]: [...this.result[list] ?? [], ...items] });
  }

  /** Says what the player should do now. */
  advise(...steps: (string | Fix | false)[]): void {
    const advice = this.result.advice = [
      ...this.result.advice ?? [],
      ...steps.filter((step) => !!step) as (string | Fix)[],
    ];
    this.result.nextSteps = advice.map((step) => typeof step === "string" ? step : adviceFor(step));
  }

  /** Whatever goes wrong in `work` becomes a diagnostic. */
  async attempt(work: () => void | Promise<void>): Promise<void> {
    try {
      await work();
    } catch (cause) {
      if (!(cause instanceof Stopped)) this.report(explain(cause));
    }
    this.result.ok = !this.failed;
  }

  stopIfFailed(): void {
    if (this.failed) throw new Stopped();
  }

  /** The last gate before anything is written. */
  approve(): void {
    const warnings = this.result.diagnostics.filter(({ severity }) => severity === "warning").length;
    if (this.options.failOnWarnings && warnings > 0 && !this.failed) {
      const message = `Stopped by ${count(warnings, "warning")}.`;
      this.report(diagnose("warnings", message, { fixes: [{ do: "allow-warnings" }] }));
    }
    this.stopIfFailed();
  }

  /** Does `work` with the game found, locked, and whole. */
  async withGame(access: "read" | "write", work: (store: Store) => Promise<unknown>): Promise<void> {
    const store = await Store.open(this.result.root = locateRoot(this.options.game), access);
    try {
      await store.recover(this.report);
      await work(store);
    } catch (cause) {
      if (access === "write" && orUndefined(() => store.isHalfWritten)) this.result.state = "interrupted";
      throw cause;
    } finally {
      await store.close();
    }
  }
}

/** Runs a command. Whatever goes wrong comes back as a diagnostic; it never throws. */
export async function perform(
  command: string,
  options: GameOptions,
  work: (run: Run) => void | Promise<void>,
): Promise<Result> {
  const run = new Run(command, options);
  await run.attempt(() => work(run));
  return run.result;
}
