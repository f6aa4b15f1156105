import type { Report } from "../common/mod.ts";
import {
  type Attribute,
  ContentEditor,
  copyElement,
  type Edit,
  editTag,
  type NewChild,
  type XmlElement,
} from "../xml/mod.ts";
import { type Ledger, POSITION, TEXT } from "./_ledger.ts";
import type { Lineage } from "./_lineage.ts";
import { type Decision, quoteValue, type Tally } from "./changes.ts";
import { Params } from "./params.ts";
import type { Patch, Rules } from "./patch.ts";

/** What one file's patches share. */
export interface Books {
  lineage: Lineage;
  ledger: Ledger;
  report: Report;
  /** Whether the ledger takes every value. Without it: removals, moves and the `watched` attributes. */
  detailed: boolean;
  watched: readonly string[];
  decisions?: Decision[];
}

/** Applies an action to a game element. Several of the patch's elements may have that one match. */
export type Apply = (job: Job, target: XmlElement, sources: readonly XmlElement[]) => void;

/** One patch on its way into one file. Actions decide; every change that they make is booked here. */
export class Job {
  readonly params: Params;
  readonly rules: Rules;
  readonly edits: Edit[] = [];
  readonly tally: Tally = { changed: 0, added: 0, removed: 0, moved: 0 };
  /** The children that the root gains. */
  readonly newRecords: XmlElement[] = [];
  /** Whether an element came or went, or a watched attribute changed. */
  restructured = false;
  /** Signs of a whole copy: how many values it repeats, and how many bytes of elements it leaves out. */
  readonly coverage = { repeated: 0, leftOut: 0 };

  constructor(readonly patch: Patch, readonly books: Books, readonly apply: Apply) {
    this.rules = patch.rules;
    this.params = new Params(patch, books.report);
  }

  /** Logs a step, if steps are wanted. */
  decide(source: XmlElement, what: string, about: XmlElement = source, detail = ""): void {
    const { decisions, ledger } = this.books;
    if (!decisions) return;
    const { mod = "", file = "" } = source.document.place;
    decisions.push({
      mod,
      file,
      line: source.document.lineOf(source.start),
      message: `${what} ${ledger.pathOf(about)}${detail}`,
    });
  }

  editorOf(target: XmlElement): ContentEditor {
    return new ContentEditor(target, this.edits);
  }

  /** Gives `target` these attributes, each from its source. A missing attribute is removed. */
  setAttributes(target: XmlElement, wanted: Iterable<[string, XmlElement]>): void {
    const changes = new Map<string, Attribute | undefined>();
    for (const [name, source] of wanted) {
      const attribute = source.attribute(name);
      const watched = this.books.watched.includes(name);
      if (!this.#book(target, `@${name}`, target.get(name), attribute?.value, source, watched)) continue;
      changes.set(name, attribute);
      this.restructured ||= watched;
    }
    if (changes.size > 0) this.edits.push(editTag(target, changes));
  }

  /** Books the text of `source` for `target`, and returns whether that is a change. */
  takeText(target: XmlElement, source: XmlElement): boolean {
    return this.#book(target, TEXT, target.text || undefined, source.text || undefined, source, false);
  }

  #book(
    target: XmlElement,
    slot: string,
    before: string | undefined,
    after: string | undefined,
    source: XmlElement,
    watched: boolean,
  ): boolean {
    const { ledger, detailed, decisions } = this.books;
    if (before === after) {
      this.coverage.repeated++;
      if (detailed) ledger.agree(target, slot, after ?? null, source);
      return false;
    }
    this.tally.changed++;
    if (detailed || watched) ledger.set(target, slot, before ?? null, after ?? null, source);
    if (decisions) {
      const values = [before, after].map((value) => quoteValue(value ?? null, "(none)")).join(" -> ");
      this.decide(source, "set", target, `/${slot}: ${values}`);
    }
    return true;
  }

  /**
   * Books `source` as a new child of `parent`, and returns it for an editor to insert. `revives`
   * is the original's element that it brings back, or true where it may be one.
   */
  add(parent: XmlElement, source: XmlElement, why: string, revives?: XmlElement | true): NewChild {
    const { ledger, detailed } = this.books;
    if (detailed && revives) ledger.addOrRevive(parent, source, revives === true ? undefined : revives);
    else if (detailed) ledger.add(parent, source);
    this.tally.added++;
    this.restructured = true;
    if (!parent.parent) this.newRecords.push(source);
    this.decide(source, "add", source, ` (${why})`);
    return (layout) => copyElement(source, layout, this.params.omissions);
  }

  remove(editor: ContentEditor, target: XmlElement, source: XmlElement): void {
    editor.remove(target);
    this.books.ledger.remove(target, source);
    this.tally.removed++;
    this.restructured = true;
    this.decide(source, "remove", target);
  }

  /** Books a move. `before` and `after` say what the element follows. */
  move(target: XmlElement, source: XmlElement, before: string, after: string): void {
    this.books.ledger.set(target, POSITION, before, after, source);
    this.tally.moved++;
    this.decide(source, "move", target, ` (now ${after})`);
  }
}
