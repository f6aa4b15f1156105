import { count, Pool, warning } from "../common/mod.ts";
import { applyEdits, type ContentEditor, type XmlElement } from "../xml/mod.ts";
import { align } from "./_align.ts";
import { keyOf, labelOf, ordinalOf, sameContent, signature } from "./_identity.ts";
import type { Job } from "./_job.ts";
import { visitLinedUp } from "./_lined_up.ts";
import { findMoves } from "./_moves.ts";
import { removeMatches } from "./_remove.ts";

/** The three sides of one element. */
export interface Versions {
  /** What the mod's element is a copy of. None where two mods each add it. */
  base: XmlElement | undefined;
  current: XmlElement;
  source: XmlElement;
  /** False under OVERWRITE. */
  heedsTags: boolean;
}

type Compare = (job: Job, versions: Versions) => void;

/** One child of the mod's element, and what answers to it on the other sides. */
interface Row {
  source: XmlElement;
  base?: XmlElement;
  /** The base's previous sibling. */
  basePrevious?: XmlElement;
  current?: XmlElement;
}

/** A story node holds at most one of each. Where two mods add one, it gets the steps of both. */
const CONTAINERS = ["logic", "FilterBlock", "ModifierBlock"];

/** Brings the mod's additions, removals and moves to `current`, and descends into what stays. */
export function diffChildren(
  job: Job,
  versions: Versions,
  editor: ContentEditor,
  placesText: boolean,
  compare: Compare,
): void {
  const { base, current, source, heedsTags } = versions;
  const { params, rules: { keys } } = job;
  if (!placesText && diffLinedUp(job, versions, compare)) return;
  const tagOf = (child: XmlElement): string | undefined => heedsTags ? params.tagOf(child) : undefined;
  const originals = base?.children ?? [];
  const heirs = base && base !== current ? job.books.lineage.heirs(base, current, keys) : undefined;
  const heirOf = (original: XmlElement): XmlElement | undefined => heirs ? heirs.get(original) : original;

  const rows: Row[] = source.children.filter((child) => params.tagOf(child) !== "remove").map((source) => ({
    source,
  }));
  const copies = rows.filter(({ source }) => tagOf(source) !== "add" || source.children.length > 0);
  const origins = align(originals, copies.map((row) => row.source), keys);
  copies.forEach((row, index) => {
    row.base = originals[origins[index]];
    row.basePrevious = originals[origins[index] - 1];
    row.current = row.base && heirOf(row.base);
  });
  const moved = new Set([...findMoves(origins)].map((index) => copies[index]));

  const removals = source.children.filter((child) => tagOf(child) === "remove");
  const removed = removeMatches(job, current, editor, current.children, removals);
  const kept = new Set(origins);
  const dropped = originals.flatMap((original, index) => kept.has(index) ? [] : heirOf(original) ?? []);
  for (const child of dropped) if (!removed.has(child)) job.remove(editor, child, source);
  if (
    (heedsTags || job.rules.defaultAction === "overwrite") &&
    dropped.length > Math.max(20, originals.length / 2)
  ) {
    warnOfMassRemoval(job, source, dropped.length);
  }

  const additions = new Set(base === current ? [] : current.children);
  for (const heir of heirs?.values() ?? []) additions.delete(heir);
  if (additions.size > 0) pairWithAdditions(copies, additions, keys);

  const descend = (row: Row, current: XmlElement): void => {
    const isContainer = !row.base && CONTAINERS.includes(current.name) && !sameContent(current, row.source);
    if (tagOf(row.source)) job.apply(job, current, [row.source]);
    else if (row.base || isContainer) {
      compare(job, { base: row.base, current, source: row.source, heedsTags });
    } else {
      const replace = (): void => compare(job, { base: current, current, source: row.source, heedsTags });
      job.books.ledger.supersede(current, row.source, replace);
    }
  };

  const cursor = new Cursor(current, additions);
  const text = placesText ? source.runs.toReversed() : [];
  const writeTextBefore = (offset: number): void => {
    while (text.length > 0 && text[text.length - 1].start < offset) {
      editor.insert(cursor.anchor, text.pop()!);
    }
  };
  rows.forEach((row, index) => {
    writeTextBefore(row.source.start);
    const child = row.current;
    if (!child) {
      if (heedsTags && params.tagOf(row.source) !== "merge") params.heed(row.source);
      if (row.base && sameContent(row.base, row.source)) return;
      const why = row.base ? "an earlier mod removed it" : "not in the original";
      editor.insert(cursor.anchor, job.add(current, row.source, why, row.base));
    } else if (removed.has(child)) return;
    else if (moved.has(row)) {
      job.move(child, row.source, position(row.basePrevious, keys), position(rows[index - 1]?.source, keys));
      const firstEdit = job.edits.length;
      descend(row, child);
      const parts = applyEdits(child, job.edits.splice(firstEdit));
      editor.remove(child);
      editor.insert(cursor.anchor, () => parts);
    } else {
      descend(row, child);
      cursor.passTo(child);
    }
  });
  writeTextBefore(source.end);
}

/** The usual case, at less cost: nothing was added, removed or moved, by this mod or an earlier one. */
function diffLinedUp(job: Job, { base, current, source, heedsTags }: Versions, compare: Compare): boolean {
  if (base !== current || source.children.some((child) => job.params.tagOf(child))) return false;
  const descend = (child: XmlElement, edited: XmlElement): void =>
    compare(job, { base: child, current: child, source: edited, heedsTags });
  return visitLinedUp(current, source, job.rules.keys, descend) !== undefined;
}

/** Where the next new child goes: after the last that stayed, and after what earlier mods added there. */
class Cursor {
  #after: XmlElement | undefined;
  /** Each child's next sibling, where an earlier mod added that. */
  readonly #addedNext = new Map<XmlElement | undefined, XmlElement>();

  constructor({ children }: XmlElement, additions: ReadonlySet<XmlElement>) {
    children.forEach((child, index) =>
      additions.has(child) && this.#addedNext.set(children[index - 1], child)
    );
  }

  passTo(child: XmlElement): void {
    this.#after = child;
  }

  get anchor(): XmlElement | undefined {
    for (let next; (next = this.#addedNext.get(this.#after));) this.#after = next;
    return this.#after;
  }
}

/** Finds which of the mod's new children an earlier mod has added too, and takes those out of `additions`. */
function pairWithAdditions(rows: readonly Row[], additions: Set<XmlElement>, keys: readonly string[]): void {
  const identity = (element: XmlElement): string => {
    const goesByName = !element.parent?.parent || CONTAINERS.includes(element.name);
    return keyOf(element, keys) ??
      (goesByName && ordinalOf(element) === 0 ? element.name : signature(element));
  };
  const pool = new Pool([...additions], identity);
  for (const row of rows) {
    if (row.base) continue;
    row.current = pool.take(identity(row.source));
    if (row.current) additions.delete(row.current);
  }
}

function position(previous: XmlElement | undefined, keys: readonly string[]): string {
  return previous ? `after ${labelOf(previous, keys)}` : "first";
}

function warnOfMassRemoval(job: Job, source: XmlElement, amount: number): void {
  const message =
    `Taken as a whole copy, <${source.name}> removes the ${count(amount, "element")} that it leaves out. ` +
    "If this file is a small patch, give it the action MERGE.";
  job.books.report(warning("mass-removal", message, source.place));
}
