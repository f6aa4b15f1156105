// Versions, and the names that sites, browsers and file managers give to downloads and copies.

import { compareNames, getOrCreate } from "../common/mod.ts";

const COPY_SUFFIX = /(\s*\(\d+\)|\s+-\s+(copy|kopie|kopia|copia|cópia|copie|копия))+$/i;
/** What GitHub adds to the download of a branch or a commit. A short hash has both digits and letters, unlike a word or a date. */
export const BRANCH_SUFFIX = /-(main|master|develop|dev|trunk|[\da-f]{40}|(?=.*\d)(?=.*[a-f])[\da-f]{7})$/;
const PREVIEW = "dev|snapshot|test|wip|alpha|beta|preview|pre|rc";
const LATER = "hotfix|bugfix|fix|hf|patch|post|update|rev|final";
const DOTTED = String.raw`\d+(?:\.\d+)+(?:[\s._-]?(?:${PREVIEW}|${LATER})[\s._-]?\d*|[a-z]\d*)?`;

/** Nexus Mods until June 2026: the mod's number, its version with dashes, and the time. */
const NEXUS_NUMBERED = /-(\d+)-v?(\d[\da-z]*(?:-[\da-z]+)*)-\d{10}$/i;
/** Nexus Mods since: the version and a random tag. An author's own `_1.0_Lite` has the same form. */
const NEXUS_TAGGED = new RegExp(String.raw`_v?(${DOTTED}|\d+)_([\da-z]{4,12})$`, "i");
const WORDS = /^(?=.*[aeiouy])(?:[A-Z]?[a-z]{2,}(?:[A-Z][a-z]{2,})*)\d*$|^[A-Z]+\d*$/;
const VERSION_SUFFIX = new RegExp(String.raw`[\s_-]+v?(${DOTTED})$`, "i");
const WHOLE_NUMBER_SUFFIX = /[\s_-]+v(\d+)$/i;

/** What the name of a folder or a download says. */
export interface ParsedName {
  /** Less its `@`, its version, and what marks it as a copy or a download. */
  plain: string;
  version?: string;
  /** Whether that can only be a version. "Pack v2" may also be the second of a series. */
  isFirm: boolean;
  /** Its mod's number at Nexus Mods. */
  siteNumber?: string;
}

const parsed = new Map<string, ParsedName>();

export function parseName(name: string): ParsedName {
  return getOrCreate(parsed, name, () => {
    let plain = name.replace(/^@/, "").replace(COPY_SUFFIX, "").replace(BRANCH_SUFFIX, "");
    const take = (pattern: RegExp): (string | undefined)[] => {
      const found = pattern.exec(plain);
      if (!found?.index) return [];
      plain = plain.slice(0, found.index);
      return found.slice(1);
    };
    const [siteNumber, dashed] = take(NEXUS_NUMBERED);
    const [dotted] = take(VERSION_SUFFIX);
    const [tagged, tag = ""] = dotted ? [] : take(NEXUS_TAGGED);
    // A site repeats the version that the author put in the name.
    if (tagged) take(VERSION_SUFFIX);
    const firm = dashed?.replaceAll("-", ".") ?? dotted ?? tagged;
    const [whole] = take(WHOLE_NUMBER_SUFFIX);
    if (WORDS.test(tag)) plain += `_${tag}`;
    return { plain, version: firm ?? whole, isFirm: firm !== undefined, siteNumber };
  });
}

/** Orders text as Explorer does: numbers by their value. */
export function compareNaturally(a: string, b: string): number {
  const padded = (text: string): string => text.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  return compareNames(padded(a), padded(b));
}

const IS_PREVIEW = new RegExp(String.raw`^[\s._(]*(${PREVIEW}|[ab]\d)|^-(?!${LATER})`);

/** Its numbers, whether it comes before (-1), at or after (1) the release of those, and the rest. */
function partsOf(version: string): [numbers: string, stage: number, rest: string] {
  const text = version.trim().toLowerCase().replace(/^v(er(sion)?)?[\s.]*(?=\d)|\+.*/g, "");
  const [, numbers, rest] = /^((?:\d+(?:\.\d+)*)?)([^]*)/.exec(text) ?? [];
  const stage = rest === "" ? 0 : IS_PREVIEW.test(rest) ? -1 : 1;
  return [numbers.replace(/(\.0+)+$/, ""), stage, rest.replace(/(?<!\d)[\s._()-]+|[\s_()-]+/g, "")];
}

/** Below zero if `a` is older. No version is older than any; then come 1.0 beta, 1.0, 1.0-hotfix or 1.0a, and 1.0.1. */
export function compareVersions(a: string | undefined, b: string | undefined): number {
  if (a === undefined || b === undefined) return Number(a !== undefined) - Number(b !== undefined);
  const [[x, xStage, xRest], [y, yStage, yRest]] = [a, b].map(partsOf);
  return compareNaturally(x, y) || xStage - yStage || compareNaturally(xRest, yRest);
}
