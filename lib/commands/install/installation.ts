// One transaction in which mods come, go and replace each other, and the sidecar follows.

import { join } from "@std/path";
import { Store } from "../../backup/mod.ts";
import { foldName, listSome } from "../../common/mod.ts";
import { diagnose, type Diagnostic, type Fix, Problem } from "../../diagnostics/mod.ts";
import {
  applySidecar,
  chooseMods,
  followTurnover,
  inProfile,
  type Installed,
  type ModFolder,
  readArrangement,
  reportLapsedValues,
  type Sidecar,
  stageSettings,
  titleFor,
  turnoverOf,
  valuesFor,
  versionOf,
} from "../../mods/mod.ts";
import { type GameOptions, type Install, lookWithin, Run } from "../../pipeline/mod.ts";
import { openSettings, type SettingsOptions } from "../arrange.ts";

/** In a run's folder of displaced things, where mods go. */
export const DISPLACED_MODS = "mods";

export class Installation {
  readonly installs: Install[] = [];
  readonly #coming: ModFolder[] = [];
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

  /** The paths of the mods that are off in the active profile, and on in another. */
  async reservedByOtherProfiles(): Promise<Set<string>> {
    const sidecar = await openSettings({ ...this.options, profile: undefined }).catch(() => undefined);
    if (!sidecar?.settings.profiles) return new Set();
    const pathsOn = async (name?: string): Promise<string[]> =>
      (await readArrangement(this.installed, inProfile(sidecar.settings, name), sidecar.path))
        .flatMap(({ isOn, folder }) => isOn && folder ? folder.path : []);
    const elsewhere = await Promise.all(Object.keys(sidecar.settings.profiles).map(pathsOn));
    return new Set(elsewhere.flat()).difference(new Set(await pathsOn()));
  }

  /** Records that `mod` comes in place of `olds`, and moves aside those of them that are in other folders. With no `mod`, they just go. */
  replace(olds: readonly ModFolder[], mod?: ModFolder): void {
    for (const { path, shownAs } of olds) {
      if (path !== mod?.path) this.store.writer.moveAside(shownAs, this.keptPath(shownAs));
      this.#successors.set(path, mod?.path);
    }
    if (mod) this.#coming.push(mod);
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
    const turnover = turnoverOf(installed, this.#coming, this.#successors);
    const sidecar = await this.#openSidecar();
    const changes = sidecar && await followTurnover(installed, turnover, sidecar);
    if (sidecar && changes) await stageSettings(store, sidecar.path, changes, turnover.after.patch);
    const before = await this.#faultsOf(installed, sidecar);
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
  async #openSidecar(): Promise<Sidecar | undefined> {
    try {
      const sidecar = await openSettings({ ...this.options, profile: undefined });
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
  async #faultsOf(installed: Installed, sidecar: Sidecar | undefined): Promise<Diagnostic[]> {
    const faults: Diagnostic[] = [];
    await chooseMods(installed, applySidecar({}, sidecar), (one) => faults.push(one)).catch(() => {});
    return faults.filter(({ code }) => code === "missing-mod" || code === "incompatible-mods");
  }

  async #review(after: Installed, sidecar: Sidecar, before: readonly Diagnostic[]): Promise<void> {
    const { run } = this;
    const { settings, path } = sidecar;
    for (const fault of await this.#faultsOf(after, sidecar)) {
      if (!before.some(({ message }) => message === fault.message)) {
        run.report({ ...fault, severity: "warning" });
      }
    }
    const rows = (await readArrangement(after, settings, path))
      .filter(({ folder }) => this.#coming.some(({ path }) => path === folder?.path));
    for (const { name } of rows.filter(({ isOn }) => !isOn)) {
      run.advise(`${name} is switched off, as it was before. Switch it on first.`);
    }
    const values = valuesFor(settings, after.patch, after.patch);
    for (const { folder, name } of rows) {
      reportLapsedValues({ ...folder as ModFolder, values: values.get(name) }, run.report);
    }
    if (!settings.winners?.length || rows.length === 0) return;
    const { result, options } = await lookWithin(
      after.root,
      applySidecar<GameOptions>({ outside: "discard" }, sidecar),
    );
    const places = new Set(options.winners?.map(({ file, path }) => `${foldName(file)} ${path}`));
    const lapsed = result.diagnostics.flatMap(({ conflict }) => conflict ?? []).filter((
      { file, path, claims },
    ) =>
      places.has(`${foldName(file)} ${path}`) &&
      claims.some(({ mod }) => rows.some(({ name }) => name === mod))
    );
    if (lapsed.length > 0) run.result.lapsed = lapsed;
    for (const { file, path, label = path, winner } of lapsed) {
      const message =
        `You had settled the conflict at ${label}, but the mods now ask for something else there. ` +
        `${winner} wins until you choose again.`;
      run.report(diagnose("lapsed-choice", message, { file }));
    }
  }
}
