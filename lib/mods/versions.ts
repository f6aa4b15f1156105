// Versions, and the names that browsers and file managers give to downloads and copies.

import { compareNames } from "../common/mod.ts";

const COPY_SUFFIX = /(\s*\(\d+\)|\s+-\s+(copy|kopie|kopia|copia|cópia|copie|копия))+$/i;
/** The last form is Nexus Mods': the mod's number, its version with dashes, and the time. */
const VERSION_SUFFIX = /(?:[\s_-]+v?(\d+(?:\.\d+)+[a-z]?)|[\s_-]+v(\d+)|-\d+-(\d+(?:-\d+)*)-\d{10})$/i;

/** A folder's name less its `@`, its version, and what marks it as a copy or a download. */
export function plainNameOf(name: string): string {
  return name.replace(/^@/, "").replace(COPY_SUFFIX, "").replace(/-(main|master)$/, "").replace(
    VERSION_SUFFIX,
    "",
  );
}

/** The version at the end of a folder's name, as in `@Axe-1.10`. */
export function versionInName(name: string): string | undefined {
  const found = VERSION_SUFFIX.exec(name.replace(COPY_SUFFIX, ""));
  return found?.[1] ?? found?.[2] ?? found?.[3].replaceAll("-", ".");
}

/** Orders text as Explorer does: numbers by their value. */
export function compareNaturally(a: string, b: string): number {
  const padded = (text: string): string => text.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  return compareNames(padded(a), padded(b));
}

/** Below zero if `a` is older. No version is older than any, and `1.0-beta` is older than `1.0`. */
export function compareVersions(a: string | undefined, b: string | undefined): number {
  if (a === undefined || b === undefined) return Number(a !== undefined) - Number(b !== undefined);
  const split = (version: string): string[] => {
    const [release, ...preview] = version.trim().toLowerCase().replace(/^v|\+.*/g, "").split("-");
    return [release.replace(/(\.0+)+$/, ""), preview.join("-")];
  };
  const [[x, xPreview], [y, yPreview]] = [a, b].map(split);
  return compareNaturally(x, y) || Number(!xPreview) - Number(!yPreview) ||
    compareNaturally(xPreview, yPreview);
}
