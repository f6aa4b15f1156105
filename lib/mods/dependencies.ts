// Works out which mods each mod builds on. Bases, story ids, conflicts, `capture` and `translate` all ask here.

import { getOrCreate } from "../common/mod.ts";
import { attempt, quiet } from "../diagnostics/mod.ts";
import { type BuildsOn, conditionsIn, readPatch } from "../merge/mod.ts";
import type { Mod, ModFile, ModFolder } from "./mod_folder.ts";
import { modsMeeting } from "./requirements.ts";

/** The mods that a file's conditions ask for, as its author wrote them. */
export function modsAskedForIn(file: ModFile): string[] {
  const document = attempt(quiet, () => readPatch(file.read(), file.place, quiet));
  return [...new Set(document && conditionsIn(document).flatMap(({ mods }) => mods))];
}

/** The mods that one mod names itself. */
type OwnLinks = Record<Exclude<keyof BuildsOn, "indirect">, ModFolder[]>;

/** What the mods of one load order say of each other. */
export class Dependencies {
  readonly #own = new Map<ModFolder, OwnLinks>();
  readonly #called = new Map<string, ModFolder[]>();
  readonly #all = new Map<ModFolder, ModFolder[]>();

  /** `askedIn` may know a file's answer from an earlier run. A mod that has not been read has no conditions. */
  constructor(
    private readonly mods: readonly (ModFolder | Mod)[],
    private readonly askedIn: (file: ModFile) => readonly string[] = modsAskedForIn,
  ) {}

  /** With no `file`, the conditions of all the mod's files count as its own. */
  of(mod: ModFolder | Mod, file?: ModFile): BuildsOn {
    const own = this.#ownOf(mod);
    const namesOf = (mods: readonly ModFolder[]): string[] => [...new Set(mods.map(({ name }) => name))];
    const direct = {
      requires: namesOf(this.requiredBy(mod)),
      overrides: namesOf(own.overrides),
      after: namesOf(own.after),
      conditions: namesOf(file ? this.#named(mod, this.askedIn(file)) : own.conditions),
    };
    const named = new Set(Object.values(direct).flat());
    return { ...direct, indirect: namesOf(this.builtOnBy(mod)).filter((name) => !named.has(name)) };
  }

  /** The mods that it cannot load without, in load order. */
  requiredBy(mod: ModFolder | Mod): ModFolder[] {
    return this.#reach(mod, (one) => this.#ownOf(one).requires);
  }

  /** The mods that it builds on for any reason, however indirectly, in load order. */
  builtOnBy(mod: ModFolder | Mod): ModFolder[] {
    return getOrCreate(
      this.#all,
      mod,
      () => this.#reach(mod, (one) => Object.values(this.#ownOf(one)).flat()),
    );
  }

  #ownOf(mod: ModFolder | Mod): OwnLinks {
    return getOrCreate(this.#own, mod, () => ({
      requires: this.#named(mod, mod.info?.requires),
      overrides: this.#named(mod, mod.info?.overrides),
      after: this.#named(mod, mod.info?.after),
      conditions: this.#named(mod, "data" in mod ? mod.data.flatMap(({ file }) => this.askedIn(file)) : []),
    }));
  }

  #named(mod: ModFolder, ids: readonly string[] = []): ModFolder[] {
    return ids.flatMap((id) => getOrCreate(this.#called, id, () => modsMeeting([id], this.mods)))
      .filter(({ name }) => name !== mod.name);
  }

  /** Conditions may form a circle, so each mod is followed once. */
  #reach(start: ModFolder, next: (mod: ModFolder) => readonly ModFolder[]): ModFolder[] {
    const reached = new Set(next(start));
    for (const mod of reached) for (const other of next(mod)) reached.add(other);
    return reached.size === 0 ? [] : this.mods.filter((mod) => reached.has(mod) && mod.name !== start.name);
  }
}
