// One transaction in which mods come, go and replace each other, and the sidecar follows.

import { join } from "@std/path";
import { Store } from "../../backup/mod.ts";
import { listSome } from "../../common/mod.ts";
import {
  diagnose,
  type Diagnostic,
  type Fix,
  orUndefined,
  Problem,
  type Report,
} from "../../diagnostics/mod.ts";
import {
  applySidecar,
  type ArrangedMod,
  chooseMods,
  followTurnover,
  type Identified,
  idInSettings,
  inProfile,
  type Installed,
  type ModFolder,
  modNamesIn,
  readArrangement,
  reportLapsedValues,
  type Sidecar,
  stageSettings,
  titleFor,
  turnoverOf,
  valuesFor,
  versionOf,
} from "../../mods/mod.ts";
import { type Install, Run } from "../../pipeline/mod.ts";
import { openSettings, type SettingsOptions } from "../arrange.ts";
import { reportLapsedWinners } from "../lapsed_winners.ts";
import { warnOfLostNames } from "./lost_names.ts";

/** In a run's folder of displaced things, where mods go. */
export const DISPLACED_MODS = "mods";

/** What the profiles say of the mods, where that decides which one a download replaces. */
export interface SavedUses {
  /** The paths of the mods that are off in the active profile, and on in another. */
  reserved: ReadonlySet<string>;
  named: ReadonlySet<string>;
  /** The removed mods whose choices wait for them. */
  gone: { name: string; id: string; isOn: boolean }[];
}

export class Installation {
  readonly installs: Install[] = [];
  /** Each with what else it has been called. */
  readonly #coming = new Map<ModFolder, readonly Identified[]>();
  readonly #successors = new Map<string, string | undefined>();

  constructor(
    private readonly run: Run,
    private readonly store: Store,
    readonly installed: Installed,
    private readonly options: SettingsOptions,
  ) {}

  /** Where a path from the root is kept once it has lost its place. */
  keptPath(path: string): string {
    return `${this.store.displaced}/${DISPLACED_MODS}/${path}`;
  }

  savedUses(): SavedUses {
    const sidecar = orUndefined(() => openSettings({ ...this.options, profile: undefined }));
    if (!sidecar) return { reserved: new Set(), named: new Set(), gone: [] };
    const { settings, path } = sidecar;
    const rowsOf = (name?: string): ArrangedMod[] =>
      readArrangement(this.installed, inProfile(settings, name), path);
    const pathsOn = (rows: ArrangedMod[]): Set<string> =>
      new Set(rows.flatMap(({ isOn, folder }) => isOn && folder ? folder.path : []));
    const [rows, named] = [rowsOf(), modNamesIn(settings)];
    const elsewhere = Object.keys(settings.profiles ?? {}).flatMap(rowsOf);
    return {
      reserved: pathsOn(elsewhere).difference(pathsOn(rows)),
      named,
      gone: [...named].filter((name) => !this.installed.patch.some((mod) => mod.name === name)).map((
        name,
      ) => ({
        name,
        id: idInSettings(name, settings),
        isOn: rows.some((row) => row.name === name && row.isOn),
      })),
    };
  }

  /** Records that `mod` comes in place of `olds`, and moves aside those of them that are in other folders. With no `mod`, they just go. */
  replace(olds: readonly ModFolder[], mod?: ModFolder, cameAs?: Identified): void {
    for (const { path, shownAs } of olds) {
      if (path !== mod?.path) this.store.writer.moveAside(shownAs, this.keptPath(shownAs));
      this.#successors.set(path, mod?.path);
    }
    if (mod) this.#coming.set(mod, cameAs ? [...olds, cameAs] : olds);
    this.installs.push({
      title: titleFor(mod ?? olds[0]),
      folder: mod?.shownAs,
      version: mod && versionOf(mod),
      old: olds.map((old) => ({
        title: titleFor(old),
        folder: old.shownAs,
        version: versionOf(old),
        keptIn: this.keptPath(old.shownAs),
      })),
    });
  }

  /** Makes all the changes or none, and says what they mean for the other mods. */
  async commit(): Promise<void> {
    const { run, store, installed } = this;
    const turnover = turnoverOf(installed, [...this.#coming.keys()], this.#successors);
    const sidecar = this.#openSidecar();
    const changes = sidecar && followTurnover(installed, turnover, sidecar);
    if (sidecar && changes) await stageSettings(store, sidecar.path, changes, turnover.after.patch);
    const before = this.#faultsOf(installed, sidecar);
    await store.writer.commit();
    run.result.installs = this.installs;
    const kept = this.installs.flatMap(({ old }) => old);
    if (kept.length > 0) {
      const message = `Nothing was thrown away: see ${listSome(kept.map(({ keptIn }) => keptIn), 3)}.`;
      run.report(diagnose("displaced", message));
    }
    // The work is done, so nothing that goes wrong in looking at it is an error.
    if (sidecar && this.installs.length > 0) {
      await this.#review(
        turnover.after,
        { ...sidecar, settings: { ...sidecar.settings, ...changes } },
        before,
      ).catch(() => {});
    }
    run.advise(...kept.map(({ keptIn }): Fix => ({ do: "put-back", target: join(store.root, keptIn) })));
  }

  /** A faulty sidecar stops only a change that the choices in it would have to follow. */
  #openSidecar(): Sidecar | undefined {
    try {
      const sidecar = openSettings({ ...this.options, profile: undefined });
      sidecar.warnings?.forEach(this.run.report);
      return sidecar;
    } catch (cause) {
      if (!(cause instanceof Problem) || this.#successors.entries().some(([from, to]) => from !== to)) {
        throw cause;
      }
      this.run.report({ ...cause.diagnostic, severity: "warning" });
    }
  }

  /** What the mods that are on lack, or cannot stand. */
  #faultsOf(installed: Installed, sidecar: Sidecar | undefined): Diagnostic[] {
    const faults: Diagnostic[] = [];
    for (const profile of [undefined, ...Object.keys(sidecar?.settings.profiles ?? {})]) {
      const collect: Report = (one) =>
        faults.push(
          profile
            ? { ...one, message: `In the profile "${profile}": ${one.message}`, fixes: undefined }
            : one,
        );
      orUndefined(() => chooseMods(installed, applySidecar({ profile }, sidecar), collect));
    }
    return faults.filter(({ code }) => code === "missing-mod" || code === "incompatible-mods");
  }

  async #review(after: Installed, sidecar: Sidecar, before: readonly Diagnostic[]): Promise<void> {
    const { run } = this;
    const { settings, path } = sidecar;
    for (const fault of this.#faultsOf(after, sidecar)) {
      if (!before.some(({ message }) => message === fault.message)) {
        run.report({ ...fault, severity: "warning" });
      }
    }
    const rows = (readArrangement(after, settings, path))
      .filter(({ folder }) => this.#coming.keys().some(({ path }) => path === folder?.path));
    for (const { name } of rows.filter(({ isOn }) => !isOn)) {
      run.advise(`${name} is switched off, as it was before. Switch it on first.`);
    }
    const values = valuesFor(settings, after.patch, after.patch);
    for (const { folder, name } of rows) {
      reportLapsedValues({ ...folder as ModFolder, values: values.get(name) }, run.report);
    }
    for (const [mod, others] of this.#coming) warnOfLostNames(mod, others, after.patch, run.report);
    await reportLapsedWinners(run, after.root, sidecar, rows.map(({ name }) => name));
  }
}
