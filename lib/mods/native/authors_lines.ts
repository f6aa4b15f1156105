// The lines that an author has added to an export's `info.txt`.

import { foldName, tidyPath } from "../../common/mod.ts";
import { formatAttributes, type XmlElement } from "../../xml/mod.ts";
import type { ExportRecord } from "./export_record.ts";
import { namesFile } from "./native_mod.ts";

/** The elements whose text names a file. */
const LISTINGS = ["DB", "STORY_MODULE", "SCRIPT", "LOCALIZATION"];
/** What looks like a comment within CDATA is text. */
const COMMENT = /<!\[CDATA\[[^]*?\]\]>|(<!--[^]*?-->)/g;

export interface AuthorsLines {
  /** As they were written: before `<ModInfo>`, within it, and after it. */
  before: string[];
  within: string[];
  after: string[];
  /** The `<IMAGE>` elements among them. */
  images: XmlElement[];
}

export function imageLine(attributes: readonly { name: string; value: string }[]): string {
  return `<IMAGE${formatAttributes(attributes)}/>`;
}

export function filesOfImage({ attributes }: XmlElement): string[] {
  return attributes.filter(namesFile).map(({ value }) => tidyPath(value));
}

/** All in `present` that the `earlier` export did not put there. `written` are the new export's files. */
export function authorsLines(
  present: XmlElement | undefined,
  earlier: ExportRecord | undefined,
  written: readonly string[],
): AuthorsLines {
  if (!present || !earlier) return { before: [], within: [], after: [], images: [] };
  const exported = new Set([...earlier.files, ...written].map(foldName));
  const isExported = (path: string): boolean => exported.has(foldName(path));
  const isAuthors = (element: XmlElement): boolean => {
    if (LISTINGS.includes(element.name)) return !isExported(tidyPath(element.text));
    if (element.name !== "IMAGE") return true;
    return !(earlier.images?.includes(imageLine(element.attributes)) ??
      filesOfImage(element).every(isExported));
  };
  const { document, children } = present;
  const comments = (start: number, end: number): string[] =>
    [...document.slice(start, end).matchAll(COMMENT)].flatMap(([, comment]) => comment ?? []);
  return {
    before: comments(0, present.start),
    within: [
      ...children.flatMap((child) => [
        ...comments(child.gapStart, child.start),
        ...isAuthors(child) ? [document.slice(child.start, child.end)] : comments(child.tagEnd, child.end),
      ]),
      ...comments(children.at(-1)?.end ?? present.tagEnd, present.closeStart),
    ],
    after: comments(present.end, document.source.size),
    images: children.filter((child) => child.name === "IMAGE" && isAuthors(child)),
  };
}
