// What is known of the game, worked out anew only when the disk has changed.

import {
  GameIndex,
  keptMods,
  loadIndex,
  type ModRow,
  type Overview,
  overview,
  savedOptions,
  type SettingsOptions,
  stampOfHome,
} from "../commands/mod.ts";
import { type Conflict, diagnose, orUndefined, Problem } from "../diagnostics/mod.ts";
import type { ModFolder } from "../mods/mod.ts";
import type { GameOptions } from "../pipeline/mod.ts";

export type OnProgress = NonNullable<GameOptions["onProgress"]>;

export class GameState {
  shown?: Overview;
  data?: { index: GameIndex; isModded: boolean };
  kept: ModFolder[] = [];
  /** The stamps of the disk when the list of mods, what comes of them, and the index were worked out. */
  readonly #stamps: Partial<Record<"list" | "shown" | "data", string>> = {};
  #changes = 0;

  constructor(readonly where: SettingsOptions & { game: string }) {}

  /** For where the files' own stamps cannot tell. */
  noteChange(): void {
    this.#changes++;
  }

  stamp(): string {
    return orUndefined(() => stampOfHome(this.where.game, this.where.config)) ?? `change ${this.#changes}`;
  }

  options(): GameOptions {
    return { ...savedOptions(this.where), failOnWarnings: false };
  }

  isUpToDate(stamp: string, needsData: boolean): boolean {
    return this.#stamps.shown === stamp && (!needsData || this.#stamps.data === stamp);
  }

  /** Reads the mods and the settings, which takes no merge. */
  async list(stamp: string): Promise<Overview> {
    if (this.#stamps.list !== stamp) {
      this.shown = await overview(this.where, this.shown ?? {});
      this.kept = keptMods(this.where.game);
      this.#stamps.list = stamp;
      this.#stamps.shown = undefined;
    }
    return this.shown as Overview;
  }

  async assess(onProgress?: OnProgress, stamp: string = this.stamp()): Promise<Overview> {
    const listed = await this.list(stamp);
    if (this.#stamps.shown === stamp) return listed;
    const shown = await overview({ ...this.where, onProgress });
    const busy = shown.result.diagnostics.find(({ code }) => code === "busy");
    if (busy) throw new Problem(busy);
    this.#stamps.shown = stamp;
    return this.shown = shown;
  }

  async index(onProgress?: OnProgress, stamp: string = this.stamp()): Promise<GameIndex> {
    if (this.#stamps.data !== stamp || !this.data) {
      this.data = await loadIndex({ ...this.options(), onProgress });
      this.#stamps.data = stamp;
    }
    return this.data.index;
  }

  get rows(): ModRow[] {
    return [...this.shown?.mods ?? [], ...this.shown?.nativeMods ?? []];
  }

  /** Shows a choice at once, before it has been merged. With no `winner`, the conflicts are open again. */
  markSettled(chosen: readonly Conflict[], winner: string | undefined): void {
    if (!this.shown) return;
    const { result } = this.shown;
    const places = new Set(chosen.map(({ claims }) => claims));
    const diagnostics = result.diagnostics.filter(({ conflict }) =>
      !conflict || !places.has(conflict.claims)
    );
    const settled = result.settled?.filter(({ claims }) => !places.has(claims)) ?? [];
    for (const conflict of chosen) {
      const last = conflict.claims[conflict.claims.length - 1].mod;
      if (winner) settled.push({ ...conflict, winner });
      else diagnostics.push(diagnose("conflict", "", { conflict: { ...conflict, winner: last } }));
    }
    this.shown = { ...this.shown, result: { ...result, diagnostics, settled } };
  }
}
