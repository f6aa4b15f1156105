/** The loaded mods that one file of a mod builds on, by the reason. A mod may stand under several. */
export interface BuildsOn {
  /** Those that its mod requires, and those that they require in turn. */
  requires: readonly string[];
  overrides: readonly string[];
  after: readonly string[];
  /** Those that a `MOD_IF` in this file asks for. `MOD_IF="!@Other"` asks for none. */
  conditions: readonly string[];
  /** Those that only the mod's other files ask for, and those that any of the mods here build on. */
  indirect: readonly string[];
}

export const ON_NOTHING: BuildsOn = { requires: [], overrides: [], after: [], conditions: [], indirect: [] };

/** The mods whose work the file changes on purpose. `after` and `MOD_IF` only say that its author knew a mod. */
export function modsReplaced({ requires, overrides }: BuildsOn): string[] {
  return [...requires, ...overrides];
}

export function modsNamed(buildsOn: BuildsOn): string[] {
  return [...modsReplaced(buildsOn), ...buildsOn.after, ...buildsOn.conditions];
}

export function modsBuiltOn(buildsOn: BuildsOn): string[] {
  return [...modsNamed(buildsOn), ...buildsOn.indirect];
}
