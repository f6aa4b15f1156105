// Whether two things are the same mod: by its id, else its declared name, else its folder less the version.

import { basename } from "@std/path";
import { foldName } from "../common/mod.ts";
import type { ModFolder } from "./mod_folder.ts";
import { compareVersions, parseName } from "./versions.ts";

/** An installed mod, or one that is about to be. */
export type Identified = Pick<ModFolder, "path" | "format" | "info" | "title">;

/** Equal for two ways to write one id. Download sites turn spaces into underscores. */
export function aliasOf(id: string): string {
  return foldName(id.trim().replace(/^@/, "").replace(/[\s_]+/g, " "));
}

function withoutVersion(name: string): string {
  const { plain, isFirm } = parseName(name);
  return isFirm ? plain : name;
}

function declaredName({ title }: Identified): string | undefined {
  return title ? withoutVersion(title) : undefined;
}

/** What other mods call it. */
export function idOf(mod: Identified): string {
  return mod.info?.id ?? declaredName(mod) ?? parseName(basename(mod.path)).plain;
}

/** What a player knows it as, whatever its version. */
export function titleFor(mod: Identified): string {
  return declaredName(mod) ?? parseName(basename(mod.path)).plain;
}

export function versionOf({ info, path, title = "" }: Identified): string | undefined {
  const named = parseName(title);
  return info?.version ?? parseName(basename(path)).version ?? (named.isFirm ? named.version : undefined);
}

/** All that a rule, a condition or a saved choice may call the mod, each as `aliasOf` gives it. */
export function aliasesOf(mod: Identified): Set<string> {
  const folder = basename(mod.path);
  return new Set([idOf(mod), folder, folder.replace(/ \(\d+\)$/, ""), parseName(folder).plain].map(aliasOf));
}

/** Whether a rule or a condition means this mod. A name that was taken from an earlier version's folder does. */
export function answersTo(mod: Identified, name: string): boolean {
  const aliases = aliasesOf(mod);
  return aliases.has(aliasOf(name)) || (!mod.info?.id && aliases.has(aliasOf(withoutVersion(name))));
}

/** The one of these that loads, where they are one mod. */
export function newestOf<T extends Identified>(mods: readonly T[]): T {
  return mods.reduce((best, mod) => compareVersions(versionOf(mod), versionOf(best)) >= 0 ? mod : best);
}

/** "declared": both say so. "named": their folders do. "doubtful": their folders do, and their own names do not. */
export type Sameness = "declared" | "named" | "doubtful";

function differ(a: string | undefined, b: string | undefined): boolean {
  return !!a && !!b && aliasOf(a) !== aliasOf(b);
}

/** "Ann" and "Ann, Bob" are one mod's authors before and after Bob joined. */
export function haveOtherAuthors(...mods: [Identified, Identified]): boolean {
  const [a, b] = mods.map(({ info }) => new Set(foldName(info?.author ?? "").match(/[\p{L}\d]+/gu)));
  return a.size > 0 && b.size > 0 && !a.isSubsetOf(b) && !b.isSubsetOf(a);
}

/** `undefined` for two mods. `overlap` says whether they change some of the same things, and is asked only where names cannot decide. */
export function samenessOf(a: Identified, b: Identified, overlap: () => boolean): Sameness | undefined {
  if (a.format !== b.format) return undefined;
  if (a.info?.id && b.info?.id) return differ(a.info.id, b.info.id) ? undefined : "declared";
  if (haveOtherAuthors(a, b)) return undefined;
  const [x, y] = [a, b].map((mod) => parseName(basename(mod.path)));
  if (differ(x.siteNumber, y.siteNumber)) return undefined;
  const names = [a, b].map(declaredName);
  const isDeclared = [a, b].every(({ info, title }) => info?.id || title);
  if (isDeclared && (!differ(idOf(a), idOf(b)) || (names.every(Boolean) && !differ(names[0], names[1])))) {
    return "declared";
  }
  if (aliasesOf(a).isDisjointFrom(aliasesOf(b))) return undefined;
  if (names.every(Boolean)) return overlap() ? "doubtful" : undefined;
  const areVersions = (x.isFirm || a.info?.version) && (y.isFirm || b.info?.version) &&
    compareVersions(versionOf(a), versionOf(b)) !== 0;
  return areVersions || overlap() ? "named" : undefined;
}
