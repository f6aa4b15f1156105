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
import { type ChangeLog, POSITION, TEXT } from "./_change_log.ts";
import type { Provenance } from "./_provenance.ts";
import { type Decision, quoteValue, type Tally } from "./changes.ts";
import { Params } from "./params.ts";
import type { Patch, Rules } from "./patch.ts";

/** What one file's patches share. */
export interface FileState {
  provenance: Provenance;
  log: ChangeLog;
  report: Report;
  /** Whether the log takes every value. Without it: removals, moves and the `watched` attributes. */
  detailed: boolean;
  watched: readonly string[];
  decisions?: Decision[];
}

/** Applies an action to a game element. Several of the patch's elements may have that one match. */
export type Apply = (context: PatchContext, target: XmlElement, sources: readonly XmlElement[]) => void;

/** One patch on its way into one file. Actions decide; every change that they make is logged here. */
export class PatchContext {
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

  constructor(readonly patch: Patch, readonly state: FileState, readonly apply: Apply) {
    this.rules = patch.rules;
    this.params = new Params(patch, state.report);
  }

  /** Logs a step, if steps are wanted. */
  decide(source: XmlElement, what: string, about: XmlElement = source, detail = ""): void {
    const { decisions, log } = this.state;
    if (!decisions) return;
    const { mod = "", file = "" } = source.document.place;
    decisions.push({
      mod,
      file,
      line: source.document.lineOf(source.start),
      message: `${what} ${log.pathOf(about)}${detail}`,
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
      const watched = this.state.watched.includes(name);
      if (!this.#logValue(target, `@${name}`, target.get(name), attribute?.value, source, watched)) continue;
      changes.set(name, attribute);
      this.restructured ||= watched;
    }
    if (changes.size > 0) this.edits.push(editTag(target, changes));
  }

  /** Logs the text of `source` for `target`, and returns whether that is a change. */
  takeText(target: XmlElement, source: XmlElement): boolean {
    return this.#logValue(target, TEXT, target.text || undefined, source.text || undefined, source, false);
  }

  #logValue(
    target: XmlElement,
    slot: string,
    before: string | undefined,
    after: string | undefined,
    source: XmlElement,
    watched: boolean,
  ): boolean {
    const { log, detailed, decisions } = this.state;
    if (before === after) {
      this.coverage.repeated++;
      if (detailed) log.agree(target, slot, after ?? null, source);
      return false;
    }
    this.tally.changed++;
    if (detailed || watched) log.set(target, slot, before ?? null, after ?? null, source);
    if (decisions) {
      const values = [before, after].map((value) => quoteValue(value ?? null, "(none)")).join(" -> ");
      this.decide(source, "set", target, `/${slot}: ${values}`);
    }
    return true;
  }

  /**
   * Logs `source` as a new child of `parent`, and returns it for an editor to insert. `revives`
   * is the original's element that it brings back, or true where it may be one.
   */
  add(parent: XmlElement, source: XmlElement, why: string, revives?: XmlElement | true): NewChild {
    const { log, detailed } = this.state;
    if (detailed && revives) log.addOrRevive(parent, source, revives === true ? undefined : revives);
    else if (detailed) log.add(parent, source);
    this.tally.added++;
    this.restructured = true;
    if (!parent.parent) this.newRecords.push(source);
    this.decide(source, "add", source, ` (${why})`);
    return (layout) => copyElement(source, layout, this.params.omissions);
  }

  remove(editor: ContentEditor, target: XmlElement, source: XmlElement): void {
    editor.remove(target);
    this.state.log.remove(target, source);
    this.tally.removed++;
    this.restructured = true;
    this.decide(source, "remove", target);
  }

  /** Logs a move. `before` and `after` say what the element follows. */
  move(target: XmlElement, source: XmlElement, before: string, after: string): void {
    this.state.log.set(target, POSITION, before, after, source);
    this.tally.moved++;
    this.decide(source, "move", target, ` (now ${after})`);
  }
}
