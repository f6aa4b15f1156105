// A mod as another's `mod.json` names it: "Core", or with a least version, "Core >= 2.1".

import { answersTo, type Identified, versionOf } from "./identity.ts";
import type { ModFolder } from "./mod_folder.ts";
import { compareVersions } from "./versions.ts";

export interface Requirement {
  id: string;
  least?: string;
}

export function parseRequirement(text: string): Requirement {
  const [id, least] = text.split(/>=|≥/, 2).map((part) => part.trim());
  return { id, least: least || undefined };
}

export function meets(mod: Identified, { id, least }: Requirement): boolean {
  return answersTo(mod, id) && compareVersions(versionOf(mod), least) >= 0;
}

export function requires(mod: Identified, other: Identified): boolean {
  return mod.info?.requires?.some((text) => meets(other, parseRequirement(text))) ?? false;
}

/** Those of the `loaded` mods that a list in a `mod.json` names, and those that they require. */
export function modsNamed<M extends ModFolder>(list: readonly string[], loaded: readonly M[]): M[] {
  const named = loaded.filter((mod) => list.some((text) => meets(mod, parseRequirement(text))));
  return loaded.filter((mod) => named.some((one) => one === mod || one.requires?.includes(mod.name)));
}
