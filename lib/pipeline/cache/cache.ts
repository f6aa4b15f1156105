// Skips a compile when nothing that went into the last one has changed.

import type { Store } from "../../backup/mod.ts";
import { buildId, type Seen } from "../../common/mod.ts";
import { hasTrait, orUndefined } from "../../diagnostics/mod.ts";
import { misnamedSidecars, type Settings, SettingsFile, strayMods } from "../../mods/mod.ts";
import type { Result } from "../result.ts";
import type { Run } from "../run.ts";
import { takeSnapshot } from "./snapshot.ts";

/** Fresh files are also compared by content, smallest first, up to this many bytes. */
const FRESH_BYTES = 256 * 1024;

/** Every setting may bear on the result. */
const SETTING_KEYS = Object.keys(SettingsFile.entries) as (keyof Settings)[];

interface CacheEntry extends Pick<Result, "diagnostics" | "mods" | "fingerprint" | "settled" | "review"> {
  fresh: string[];
  touched: [string, string[]][];
  isModded: boolean;
}

export class CompileCache {
  /** The disk as it was before anything was read. */
  readonly before: ReadonlyMap<string, Seen> | undefined;
  readonly #options: unknown;

  constructor(private readonly run: Run, private readonly store: Store) {
    this.before = takeSnapshot(store);
    const { mods, modsFrom = mods && Deno.cwd(), sidecarWarnings, profile, unlistedOff } = run.options;
    this.#options = [
      modsFrom,
      sidecarWarnings,
      profile,
      unlistedOff,
      SETTING_KEYS.map((key) => run.options[key]),
    ];
  }

  /** Fills in the last compile's result, if it still holds, and says whether that left the game modded. */
  reuse(): { isModded: boolean } | undefined {
    const { result } = this.run;
    const { undoUpdate, shortcuts = true } = this.run.options;
    if (!this.before || result.changes || result.decisions || undoUpdate || !shortcuts) return undefined;
    const [seal, text] = this.store.readCache("run").split("\n");
    let entry: CacheEntry;
    try {
      entry = JSON.parse(text);
      if (seal !== this.#seal(this.before, entry.fresh, text)) return undefined;
    } catch {
      return undefined;
    }
    entry.diagnostics.forEach(this.run.report);
    Object.assign(result, { mods: entry.mods, fingerprint: entry.fingerprint });
    this.run.extend("settled", entry.settled ?? []);
    this.run.extend("review", entry.review ?? []);
    for (const [mod, things] of entry.touched) this.run.touched.set(mod, things);
    return entry;
  }

  /** After a commit. Leaves no entry where it could not vouch for one. False if a file has changed during the run. */
  save(isModded: boolean): boolean {
    const { store, run: { result } } = this;
    const after = takeSnapshot(store);
    const isUndisturbed = after !== undefined && this.#onlyWeChanged(after);
    const text = isUndisturbed && result.mods.every(({ folder }) => after.has(folder))
      ? orUndefined(() => this.#entryText(after, isModded)) ?? ""
      : "";
    store.writeCache("run", text);
    return isUndisturbed || !after;
  }

  #entryText(after: Map<string, Seen>, isModded: boolean): string {
    const { diagnostics, mods, fingerprint, settled, review } = this.run.result;
    let budget = FRESH_BYTES;
    // A skipped compile does not use the backups, so their stamps will do.
    const fresh = [...after]
      .filter(([path, { isFresh }]) => isFresh && !path.startsWith(`${this.store.folder}/`))
      .sort(([, a], [, b]) => a.size - b.size)
      .filter(([, { size }]) => (budget -= size) >= 0)
      .map(([path]) => path);
    const entry: CacheEntry = {
      fresh,
      diagnostics: diagnostics.filter((one) => !hasTrait(one, "event")),
      mods,
      fingerprint,
      settled,
      review,
      touched: [...this.run.touched],
      isModded,
    };
    const text = JSON.stringify(entry);
    return `${this.#seal(after, fresh, text)}\n${text}`;
  }

  /** Whether every difference from the first look is the commit's own doing. */
  #onlyWeChanged(after: Map<string, Seen>): boolean {
    const { before } = this;
    if (!before) return false;
    const ours = [this.store.folder, ...this.store.transaction?.paths ?? []];
    const own = new Set(ours);
    return [...new Set([...before.keys(), ...after.keys()])].every((path) =>
      before.get(path)?.stamp === after.get(path)?.stamp || own.has(path) ||
      ours.some((written) => written.startsWith(`${path}/`))
    );
  }

  /** An entry and all that went into it, on one line. To compare that is exact, and quicker than to hash it. */
  #seal(snapshot: ReadonlyMap<string, Seen>, fresh: readonly string[], entryText: string): string {
    const { root } = this.store;
    const stamps = [...snapshot].map(([path, { stamp }]) => `${path} ${stamp}`);
    const contents = fresh.map((path) => Deno.readFileSync(`${root}/${path}`).toBase64());
    const strays = [strayMods(root), misnamedSidecars(root)];
    return JSON.stringify([buildId(), root, this.#options, strays, stamps, contents, entryText]);
  }
}
