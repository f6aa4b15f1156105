import { Store } from "../backup/mod.ts";
import { count, error, explain, type Report } from "../common/mod.ts";
import { locateRoot } from "../game/mod.ts";
import type { GameOptions } from "./options.ts";
import type { CommandName, ModSummary, Result } from "./result.ts";

/** Ends a run whose errors are already reported. */
class Stopped extends Error {}

/** One command under way: its options, and the result that it is filling in. */
export class Run {
  readonly result: Result;
  failed = false;

  constructor(command: CommandName, readonly options: GameOptions) {
    this.result = { ok: false, command, diagnostics: [], mods: [] };
    if (options.changes) this.result.changes = [];
    if (options.verbose) this.result.decisions = [];
  }

  readonly report: Report = (diagnostic) => {
    this.failed ||= diagnostic.severity === "error";
    this.result.diagnostics.push(diagnostic);
  };

  summaryOf(mod: string | undefined): ModSummary {
    const summary = this.result.mods.find(({ name }) => name === mod);
    if (!summary) throw new Error(`${mod} is not among the run's mods`);
    return summary;
  }

  stopIfFailed(): void {
    if (this.failed) throw new Stopped();
  }

  /** The last gate before anything is written. */
  approve(): void {
    const warnings = this.result.diagnostics.filter(({ severity }) => severity === "warning").length;
    if (this.options.failOnWarnings && warnings > 0 && !this.failed) {
      const message = `Stopped by ${
        count(warnings, "warning")
      }. Mend them, or run without --fail-on-warnings.`;
      this.report(error("warnings", message));
    }
    this.stopIfFailed();
  }

  /** Does `work` with the game found, locked, and whole. */
  async withGame(access: "read" | "write", work: (store: Store) => Promise<void>): Promise<void> {
    const store = new Store(this.result.root = locateRoot(this.options.game), access === "write");
    try {
      await store.recover(this.report);
      await work(store);
    } finally {
      await store.close();
    }
  }
}

/** Runs a command. Whatever goes wrong comes back as a diagnostic; it never throws. */
export async function perform(
  command: CommandName,
  options: GameOptions,
  work: (run: Run) => void | Promise<void>,
): Promise<Result> {
  const run = new Run(command, options);
  try {
    await work(run);
  } catch (cause) {
    if (!(cause instanceof Stopped)) run.report(explain(cause));
  }
  run.result.ok = !run.failed;
  return run.result;
}
