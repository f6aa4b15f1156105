import { count, Pool, warning } from "../common/mod.ts";
import { CONTAINERS } from "../schema/mod.ts";
import { applyEdits, type ContentEditor, type XmlElement } from "../xml/mod.ts";
import { align } from "./_align.ts";
import { keyOf, labelOf, ordinalOf, sameContent, signature } from "./_identity.ts";
import type { PatchContext } from "./_context.ts";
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
  followsTags: boolean;
}

type Compare = (context: PatchContext, versions: Versions) => void;

/** One child of the mod's element, and what answers to it on the other sides. */
interface Row {
  source: XmlElement;
  base?: XmlElement;
  /** The base's previous sibling. */
  basePrevious?: XmlElement;
  current?: XmlElement;
}

/** Brings the mod's additions, removals and moves to `current`, and descends into what stays. */
export function diffChildren(
  context: PatchContext,
  versions: Versions,
  editor: ContentEditor,
  placesText: boolean,
  compare: Compare,
): void {
  const { base, current, source, followsTags } = versions;
  const { params, rules: { keys } } = context;
  if (!placesText && diffLinedUp(context, versions, compare)) return;
  const tagOf = (child: XmlElement): string | undefined => followsTags ? params.tagOf(child) : undefined;
  const originals = base?.children ?? [];
  const counterparts = base && base !== current
    ? context.state.provenance.counterparts(base, current, keys)
    : undefined;
  const counterpartOf = (original: XmlElement): XmlElement | undefined =>
    counterparts ? counterparts.get(original) : original;

  const rows: Row[] = source.children.filter((child) => params.tagOf(child) !== "remove").map((source) => ({
    source,
  }));
  const copies = rows.filter(({ source }) => tagOf(source) !== "add" || source.children.length > 0);
  const origins = align(originals, copies.map((row) => row.source), keys);
  copies.forEach((row, index) => {
    row.base = originals[origins[index]];
    row.basePrevious = originals[origins[index] - 1];
    row.current = row.base && counterpartOf(row.base);
  });
  const moved = new Set([...findMoves(origins)].map((index) => copies[index]));

  const removals = source.children.filter((child) => tagOf(child) === "remove");
  const removed = removeMatches(context, current, editor, current.children, removals);
  const kept = new Set(origins);
  const dropped = originals.flatMap((original, index) =>
    kept.has(index) ? [] : counterpartOf(original) ?? []
  );
  for (const child of dropped) if (!removed.has(child)) context.remove(editor, child, source);
  if (
    (followsTags || context.rules.defaultAction === "overwrite") &&
    dropped.length > Math.max(20, originals.length / 2)
  ) {
    warnOfMassRemoval(context, source, dropped.length);
  }

  const additions = new Set(base === current ? [] : current.children);
  for (const counterpart of counterparts?.values() ?? []) additions.delete(counterpart);
  if (additions.size > 0) pairWithAdditions(copies, additions, keys);

  const descend = (row: Row, current: XmlElement): void => {
    const isContainer = !row.base && CONTAINERS.includes(current.name) && !sameContent(current, row.source);
    if (tagOf(row.source)) context.apply(context, current, [row.source]);
    else if (row.base || isContainer) {
      compare(context, { base: row.base, current, source: row.source, followsTags });
    } else {
      const replace = (): void =>
        compare(context, { base: current, current, source: row.source, followsTags });
      context.state.log.supersede(current, row.source, replace);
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
      if (followsTags && params.tagOf(row.source) !== "merge") params.markUsed(row.source);
      if (row.base && sameContent(row.base, row.source)) return;
      const why = row.base ? "an earlier mod removed it" : "not in the original";
      editor.insert(cursor.anchor, context.add(current, row.source, why, row.base));
    } else if (removed.has(child)) return;
    else if (moved.has(row)) {
      context.move(
        child,
        row.source,
        position(row.basePrevious, keys),
        position(rows[index - 1]?.source, keys),
      );
      const firstEdit = context.edits.length;
      descend(row, child);
      const parts = applyEdits(child, context.edits.splice(firstEdit));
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
function diffLinedUp(
  context: PatchContext,
  { base, current, source, followsTags }: Versions,
  compare: Compare,
): boolean {
  if (base !== current || source.children.some((child) => context.params.tagOf(child))) return false;
  const descend = (child: XmlElement, edited: XmlElement): void =>
    compare(context, { base: child, current: child, source: edited, followsTags });
  return visitLinedUp(current, source, context.rules.keys, descend) !== undefined;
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

function warnOfMassRemoval(context: PatchContext, source: XmlElement, amount: number): void {
  const message =
    `Taken as a whole copy, <${source.name}> removes the ${count(amount, "element")} that it leaves out. ` +
    "If this file is a small patch, give it the action MERGE.";
  context.state.report(warning("mass-removal", message, source.place));
}
