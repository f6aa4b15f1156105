import { getOrCreate } from "../common/mod.ts";
import { byteLength } from "./_attributes.ts";
import type { Span } from "./_gaps.ts";
import { joinParts } from "./_join_parts.ts";
import type { TextRun, XmlElement } from "./element.ts";
import { type Layout, layoutOf } from "./layout.ts";
import type { Edit, Part } from "./splice.ts";
import { withLineEnds, withoutCdata } from "./text.ts";

/** An element to put in, written once its layout is known. */
export type NewChild = (layout: Layout) => readonly Part[];

// Most editors get neither, and one is made for every element that differs.
const NO_INSERTS = new Map<XmlElement | undefined, (NewChild | TextRun)[]>();
const NONE_REMOVED = new Set<XmlElement>();

/** Collects changes to one element's children and text, then turns them into edits. */
export class ContentEditor {
  /** By the child that they follow; `undefined` for the front. */
  #inserts = NO_INSERTS;
  #removed = NONE_REMOVED;
  #text?: readonly TextRun[];
  #textIsPlaced = false;

  constructor(private readonly element: XmlElement, private readonly edits: Edit[]) {}

  /** Text can be inserted only after `placeText`. */
  insert(after: XmlElement | undefined, item: NewChild | TextRun): void {
    if (this.#inserts === NO_INSERTS) this.#inserts = new Map();
    getOrCreate(this.#inserts, after, () => []).push(item);
  }

  remove(child: XmlElement): void {
    if (this.#removed === NONE_REMOVED) this.#removed = new Set();
    this.#removed.add(child);
  }

  /** Replaces the text where it stands, or else writes it after the children. */
  setText(runs: readonly TextRun[]): void {
    this.#text = runs;
  }

  /** For text among the children: drops the old, so that `insert` says where each run goes. */
  placeText(): void {
    this.#textIsPlaced = true;
  }

  /** With `collapse`, an element that is left with nothing in it becomes `<a/>`. */
  finish(collapse = false): void {
    const { element } = this;
    if (this.#inserts.size + this.#removed.size === 0 && !this.#text && !this.#textIsPlaced) return;
    if (collapse && this.#isEmptied()) return this.#edit(element.tagEnd - 1, element.end, ["/>"]);
    if (element.selfClosing) {
      this.#edit(
        element.end - (element.tag.length - element.tag.slice(0, -2).trimEnd().length),
        element.end,
        [">"],
      );
    }
    if (this.#textIsPlaced) this.#rewriteGaps();
    else {
      this.#writeRemovals();
      for (const [after, children] of this.#inserts) this.#writeInserts(after, children as NewChild[]);
      if (this.#text) this.#writeText(this.#text);
    }
    if (element.selfClosing) this.#edit(element.end, element.end, [`</${element.name}>`]);
  }

  #edit(start: number, end: number, parts: readonly Part[]): void {
    this.edits.push({ start, end, parts });
  }

  #written(run: TextRun): string {
    return withLineEnds(withoutCdata(run.raw), this.element.document.lineEnd || "\n");
  }

  #layoutAfter(child: XmlElement | undefined): Layout {
    return layoutOf(this.element, child ?? this.element.children[0]);
  }

  #isEmptied(): boolean {
    const { element } = this;
    return !element.selfClosing && this.#inserts.size === 0 &&
      this.#removed.size === element.children.length &&
      (this.#textIsPlaced || (this.#text ?? element.runs).length === 0);
  }

  /** An element goes with the indentation before it. */
  #writeRemovals(): void {
    const { document, closeStart } = this.element;
    let textEnd = -1;
    for (const child of [...this.#removed].sort((a, b) => a.start - b.start)) {
      const before = document.runsIn(child.gapStart, child.start).at(-1) as Span;
      const indented = document.isSpace(before.start, before.end);
      let { end } = child;
      if (!indented || before.start <= textEnd) {
        // Indentation that came to follow text would become part of it.
        const rest = document.slice(end, Math.min(end + 1024, closeStart + 1));
        textEnd = end += /^[ \t\r\n]*(?=<(?!!\[))/.exec(rest)?.[0].length ?? 0;
      }
      // "]]" and ">" must not meet.
      const fence = document.slice(child.start - 1, child.start) === "]" ? ["<!---->"] : [];
      this.#edit(indented ? before.start : child.start, end, fence);
    }
  }

  #writeInserts(after: XmlElement | undefined, children: readonly NewChild[]): void {
    const { document, tagEnd, closeStart } = this.element;
    const layout = this.#layoutAfter(after);
    const parts = joinParts(children.values().flatMap((child) => [layout.separator, ...child(layout)]));
    if (tagEnd === closeStart && !this.#text?.length) parts.push(layout.closer);
    let at = after?.end ?? tagEnd;
    // A comment on the neighbour's line is about the neighbour.
    const rest = document.slice(at, Math.min(at + 1024, closeStart));
    const remark = /^[ \t]*<!--(?:[^-\r\n]|-[^-\r\n])*-->(?=[ \t]*[\r\n])/.exec(rest);
    if (remark && layout.separator) at += byteLength(remark[0]);
    this.#edit(at, at, parts);
  }

  #writeText(runs: readonly TextRun[]): void {
    const { element } = this;
    const old = element.runs;
    if (old.length === runs.length && (old.length > 1 || old[0]?.slot === 0)) {
      old.forEach(({ start, end, value }, index) => {
        if (value !== runs[index].value) this.#edit(start, end, [this.#written(runs[index])]);
      });
      return;
    }
    const last = element.children.at(-1);
    const tailStart = last?.end ?? element.tagEnd;
    const target = old.findLast((run) => run.start >= tailStart) ??
      element.document.runsIn(tailStart, element.closeStart).at(-1) as Span;
    for (const run of old) if (run !== target) this.#edit(run.start, run.end, []);
    const text = runs.map((run) => this.#written(run)).join("").replaceAll("]]>", "]]&gt;");
    this.#edit(target.start, target.end, [text || (last ? this.#layoutAfter(last).closer : "")]);
  }

  /** Writes anew each stretch between two children that stay, where its text or elements change. */
  #rewriteGaps(): void {
    const { element } = this;
    const oldText = Map.groupBy(element.runs, (run) => run.slot);
    let after: XmlElement | undefined;
    let gaps: Span[] = [];
    let items = this.#inserts.get(undefined) ?? [];
    [...element.children, undefined].forEach((child, slot, all) => {
      gaps.push({ start: all[slot - 1]?.end ?? element.tagEnd, end: child?.start ?? element.closeStart });
      const following = (child && this.#inserts.get(child)) ?? [];
      if (child && this.#removed.has(child)) return items = items.concat(following);
      const old = oldText.get(slot) ?? [];
      const unchanged = gaps.length === 1 && old.length === items.length &&
        items.every((item, index) => typeof item !== "function" && item.value === old[index].value);
      if (!unchanged) this.#rewriteStretch(gaps, items, this.#layoutAfter(after), child === undefined);
      [after, gaps, items] = [child, [], following];
    });
  }

  #rewriteStretch(
    gaps: Span[],
    items: readonly (NewChild | TextRun)[],
    layout: Layout,
    isLast: boolean,
  ): void {
    const parts: Part[] = gaps.flatMap(({ start, end }) => {
      const runs = this.element.document.runsIn(start, end);
      return runs.slice(1).map((run, index) => ({ start: runs[index].end, end: run.start }));
    });
    let text = "";
    for (const item of items) {
      if (typeof item !== "function") text = (text + this.#written(item)).replaceAll("]]>", "]]&gt;");
      else {
        for (const part of [text || layout.separator, ...item(layout)]) parts.push(part);
        text = "";
      }
    }
    parts.push(text || (isLast ? layout.closer : layout.separator));
    this.#edit(gaps[0].start, gaps[gaps.length - 1].end, parts);
  }
}
