// A mod as another's `mod.json` names it: "Core", or with a least version, "Core >= 2.1".

import { answersTo, type Identified, versionOf } from "./identity.ts";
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

/** Those of the `loaded` mods that a list in a `mod.json` names, in the list's order. */
export function modsMeeting<M extends Identified>(list: readonly string[], loaded: readonly M[]): M[] {
  return list.map(parseRequirement).flatMap((wanted) => loaded.filter((mod) => meets(mod, wanted)));
}
