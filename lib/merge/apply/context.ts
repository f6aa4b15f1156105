import { once, quoteValue } from "../../common/mod.ts";
import { type Code, diagnose, type Report } from "../../diagnostics/mod.ts";
import { isNumber, type Profile, unitOf } from "../../schema/mod.ts";
import {
  type Attribute,
  ContentEditor,
  copyElement,
  type Edit,
  editTag,
  escapeXml,
  findRewording,
  type NewChild,
  type XmlElement,
} from "../../xml/mod.ts";
import { Account } from "../account/account.ts";
import { Ledger } from "../account/ledger.ts";
import { ALREADY_SO, APPLIED, leftOut, type Stated, type ValueOutcome } from "../account/statement.ts";
import type { ChangeLog } from "../conflicts/change_log.ts";
import type { Decision, Tally } from "../conflicts/changes.ts";
import type { Provenance } from "../conflicts/provenance.ts";
import { Address, attributeIn, ELEMENT, POSITION, slotOf, TEXT } from "../match/address.ts";
import type { Rule } from "../match/matching.ts";
import type { Expectation } from "../patch/node.ts";
import { Params } from "../patch/params.ts";
import type { Patch, Rules } from "../patch/patch.ts";
import { hasLowerCounter, isMostlyReworded } from "../update/age.ts";
import { warnIfUndoesOwnValue, warnIfUndoneByWhole } from "./own_work.ts";

/** Only so many changed records are named, which is ten times what the game has. */
const MOST_RECORDS = 50_000;

/** What one file's patches share. */
export interface FileState {
  profile: Profile;
  provenance: Provenance;
  log: ChangeLog;
  report: Report;
  /** Whether the log takes every value. Without it, it leaves out additions, wording and layout. */
  detailed: boolean;
  /** Whether a copy may be older than the game, so that what it lacks need not be meant. */
  guardsRemovals: boolean;
  /** Whether work may be skipped where its result is plain. */
  shortcuts: boolean;
  decisions?: Decision[];
  /** Only where its details are wanted. */
  account?: Account;
}

/** Applies an action to a game element. Several of the patch's elements may have that one match. */
export type Apply = (context: PatchContext, target: XmlElement, sources: readonly XmlElement[]) => void;

/** An attribute's new value, or with none, its removal. */
export interface Assignment {
  value?: Pick<Attribute, "value" | "raw">;
  source: XmlElement;
  /** The slot of `source` that gives it, where that is not the attribute of the same name. */
  slot?: string;
  /** Earlier lines of the same patch that give the same value. */
  repeats?: readonly Stated[];
  /** If the value comes from sums alone: what they make of any present value. */
  sum?: (present: string) => string;
}

/** One patch on its way into one file. Actions decide; every change that they make is logged here. */
export class PatchContext {
  readonly state: FileState;
  readonly ledger: Ledger;
  readonly params: Params;
  readonly rules: Rules;
  readonly profile: Profile;
  readonly edits: Edit[] = [];
  readonly tally: Tally = { changed: 0, added: 0, removed: 0, moved: 0 };
  /** The patch's elements that the file gains. */
  readonly additions: XmlElement[] = [];
  /** The steps and choices of a story that were added for want of a match, by the element that they went into. */
  readonly unmatchedSteps = new Map<XmlElement, XmlElement[]>();
  /** The names of the root's children that it changes. */
  readonly records = new Set<string>();
  /** The expectations that found their object, or several. */
  readonly met: Expectation[] = [];
  /** How many of the changed values are wording. */
  reworded = 0;
  /** How many are layout or counters. */
  redrawn = 0;
  /** Whether anything but wording and layout changed. */
  restructured = false;
  /** Whether a node that was there gained, lost or reordered choices. */
  shiftsChoices = false;
  /** Signs of a whole copy: how many values it repeats, how many of those in elements that change nothing, and how many bytes of elements it leaves out. */
  readonly coverage = { repeated: 0, unchanged: 0, leftOut: 0 };

  /** By the offset of the patch's element. Kept only where decisions are wanted. */
  readonly #rules = new Map<number, Rule>();

  /** Whether the element at hand is being replaced whole. */
  isReplacing = false;

  /** `followsOwnPatch` says that the same mod has sent this file a patch before. */
  constructor(
    readonly patch: Patch,
    state: FileState,
    readonly apply: Apply,
    private readonly followsOwnPatch: boolean,
  ) {
    this.rules = patch.rules;
    this.profile = state.profile;
    this.ledger = new Ledger(patch.document, state.account !== undefined);
    const report: Report = (diagnostic) => {
      this.ledger.noteDiagnostic(diagnostic);
      state.report(diagnostic);
    };
    this.state = { ...state, report };
    this.params = new Params(patch, state.profile, report);
    state.log.overrides = patch.rules.buildsOn.overrides;
    state.log.requires = patch.rules.buildsOn.requires;
  }

  readonly isTranslation = once(() => {
    const { original } = this.state.provenance;
    return original !== undefined && isMostlyReworded(original.root, this.patch.document.root, this.profile);
  });

  /** Whether anything suggests that the patch was made for an older game. */
  readonly mayBeOld = once(() => {
    const { original } = this.state.provenance;
    const { isOld, document: { root } } = this.patch;
    return isOld ??
      (original !== undefined && (hasLowerCounter(original.root, root) || this.isTranslation()));
  });

  /** Logs a step, if steps are wanted. */
  decide(source: XmlElement, what: string, about: XmlElement = source, detail = ""): void {
    const { decisions } = this.state;
    if (!decisions) return;
    const { mod = "", file = "", line = 1 } = source.place;
    const rule = detail ? undefined : this.#rules.get(source.start);
    const message = `${what} ${Address.of(about, this.profile).path}${
      rule ? ` (paired by ${rule})` : detail
    }`;
    decisions.push({ mod, file, line, message, ...rule && { rule } });
  }

  notePairing(source: XmlElement, rule: Rule | undefined): void {
    if (rule && this.state.decisions) this.#rules.set(source.start, rule);
  }

  warn(code: Code, message: string, source: XmlElement): void {
    this.state.report(diagnose(code, message, source.place));
  }

  /** The outcome of what the log has just refused. */
  get overruled(): ValueOutcome {
    return { outcome: "overruled", by: this.state.log.overruledBy };
  }

  /** The outcome of a value that a later line of the same patch gives again. */
  get changedByOwnMod(): ValueOutcome {
    return { outcome: "changed", by: this.patch.document.place.mod ?? "" };
  }

  /** Logs `source` as another version of an earlier mod's new `target`, and has `replace` put it in, unless that is overruled. */
  supersede(target: XmlElement, source: XmlElement, replace: () => void): void {
    if (!this.state.log.supersede(target, source, replace)) this.ledger.unused(source, this.overruled);
  }

  editorOf(target: XmlElement): ContentEditor {
    return new ContentEditor(target, this.edits);
  }

  setAttributes(target: XmlElement, assignments: Iterable<[string, Assignment]>): void {
    const { profile } = this;
    const changes = new Map<string, { raw: string } | undefined>();
    for (const [name, { value, source, slot = slotOf(name), sum, repeats }] of assignments) {
      const stated = { source, slot, value: value?.value ?? null };
      // What other mods add may need the namespace.
      const dropsNamespace = !value?.value && name.startsWith("xmlns:");
      if (
        dropsNamespace || (profile.isCounter(target, name) && this.#lowersCounter(target, name, value?.value))
      ) {
        for (const one of [stated, ...repeats ?? []]) this.ledger.value(one, leftOut("bookkeeping"));
        continue;
      }
      // Layout that is no number stops the story from loading.
      const isLayout = profile.isLayout(name) && isNumber(value?.value ?? "0");
      const matters = !isLayout && !profile.isWording(target, name);
      const before = target.get(name) ?? null;
      if (this.followsOwnPatch && !sum && before !== stated.value) {
        warnIfUndoesOwnValue(this, target, name, source);
      }
      const after = this.#logValue(target, slotOf(name), before, stated, matters, sum);
      repeats?.forEach((repeat) =>
        this.ledger.value(repeat, after === stated.value ? ALREADY_SO : this.overruled, {
          target,
          slot: slotOf(name),
          before,
        })
      );
      if (after === before) continue;
      changes.set(
        name,
        after === null ? undefined : after === value?.value ? value : { raw: escapeXml(after) },
      );
      this.restructured ||= matters;
      if (profile.isLayout(name) || profile.isCounter(target, name)) this.redrawn++;
    }
    if (changes.size > 0) this.edits.push(editTag(target, changes));
  }

  /** A counter that another mod has raised stays up. */
  #lowersCounter(target: XmlElement, name: string, value: string | undefined): boolean {
    const present = target.get(name);
    return Number(value ?? 0) < Number(present) &&
      this.state.provenance.baseOf(target)?.get(name) !== present;
  }

  /** Logs the text of `source` for `target`, and returns whether that is a change. */
  takeText(target: XmlElement, source: XmlElement): boolean {
    const [before, after] = [target.text || null, source.text || null];
    return this.#logValue(target, TEXT, before, { source, slot: TEXT, value: after }, false) === after &&
      after !== before;
  }

  /**
   * Takes the words of a copy of a node or an entry, if nothing else differs and the log does not want them. Returns
   * whether it did. It is only a shortcut, for the thousands of those in a translation.
   */
  takeWords(target: XmlElement, source: XmlElement): boolean {
    const { shortcuts, detailed, decisions, account } = this.state;
    if (
      !shortcuts || detailed || decisions || account || this.followsOwnPatch || this.params.anyWithin(source)
    ) {
      return false;
    }
    const words = this.profile.wordsIn(target);
    const edits = words && findRewording(target, source, words.element, words.text);
    if (!edits) return false;
    this.ledger.same(source);
    if (edits.length > 0) this.#noteRecord(target);
    for (const edit of edits) this.edits.push(edit);
    this.tally.changed += edits.length;
    this.reworded += edits.length;
    return true;
  }

  /** Gives a text, which is an attribute or else the element's own, words that no patch holds as XML. */
  setWording(target: XmlElement, attribute: string | undefined, value: string, source: XmlElement): void {
    // XML itself would turn these into other white space.
    const raw = escapeXml(value).replace(
      attribute ? /[\t\n\r]/g : /\r/g,
      (space) => `&#${space.charCodeAt(0)};`,
    );
    if (attribute) {
      return this.setAttributes(target, [[attribute, { value: { value, raw }, source, slot: TEXT }]]);
    }
    if (
      this.#logValue(target, TEXT, target.text, { source, slot: TEXT, value }, false) !== value ||
      target.text === value
    ) {
      return;
    }
    const editor = this.editorOf(target);
    editor.setText([{ start: 0, end: 0, slot: 0, raw, value }]);
    editor.finish();
  }

  /** Returns the value that is to stand, which is not the stated one if the player has chosen another. */
  #logValue(
    target: XmlElement,
    slot: string,
    before: string | null,
    stated: Stated,
    matters: boolean,
    sum?: Assignment["sum"],
  ): string | null {
    const { log, detailed, decisions } = this.state;
    const { source, value: wanted } = stated;
    if (before === wanted) this.coverage.repeated++;
    const after = detailed || matters
      ? log.set(target, slot, before, wanted, source, sum, this.params.isInPattern(source))
      : wanted;
    const outcome = after !== wanted ? this.overruled : before === after ? ALREADY_SO : APPLIED;
    this.ledger.value(stated, outcome, this.ledger.ticks && { target, slot, before });
    if (before === after) return after;
    this.tally.changed++;
    this.#noteRecord(target);
    if (this.profile.isWording(target, attributeIn(slot))) this.reworded++;
    if (decisions) {
      this.decide(
        source,
        "set",
        target,
        `/${slot}: ${quoteValue(before, "(none)")} -> ${quoteValue(after, "(none)")}`,
      );
    }
    return after;
  }

  /**
   * Logs `source` as a new child of `parent`, and returns it for an editor to insert, unless the player
   * has chosen otherwise. `revives` is the removed element that it brings back.
   */
  add(parent: XmlElement, source: XmlElement, why: string, revives?: XmlElement): NewChild | undefined {
    const { log, detailed } = this.state;
    if (revives && this.isReplacing) warnIfUndoneByWhole(this, log.blameRemoval(parent, revives), source);
    if (!detailed && !revives) log.touch(parent);
    else if (!log.add(parent, source, revives)) return void this.ledger.unused(source, this.overruled);
    this.ledger.added(source, parent);
    this.#count("added", source);
    this.additions.push(source);
    this.decide(source, "add", source, ` (${why})`);
    return (layout) => {
      const copy = copyElement(source, layout, this.params.omissions);
      if (!this.params.anyWithin(source)) source.forget();
      return [copy];
    };
  }

  /** Logs that a removed element comes back, as `source` patches it. Returns whether it does: the player may have chosen otherwise. */
  restore(element: XmlElement, source: XmlElement): boolean {
    if (!this.state.log.restore(element, source)) {
      this.ledger.unused(source, this.overruled);
      return false;
    }
    this.#count("added", element);
    this.decide(source, "add", element, " (an earlier mod removed it)");
    return true;
  }

  /** Returns whether it goes: the player may have chosen that it stays. `slot` is the part of `source` that asks for it. */
  remove(editor: ContentEditor, target: XmlElement, source: XmlElement, slot: string = ELEMENT): boolean {
    if (this.isReplacing && this.followsOwnPatch) {
      warnIfUndoneByWhole(this, this.state.log.blame(target), source);
    }
    const goes = this.state.log.remove(target, source);
    this.ledger.value({ source, slot, value: null }, goes ? APPLIED : this.overruled, {
      target,
      slot: ELEMENT,
      before: "",
    });
    if (!goes) return false;
    editor.remove(target);
    this.#count("removed", target);
    this.decide(source, "remove", target, source.name === target.name ? "" : " (the copy lacks it)");
    return true;
  }

  /** Logs a move, and returns whether it is to be made. `before` and `after` say what the element follows. */
  move(target: XmlElement, source: XmlElement, before: string, after: string): boolean {
    if (this.state.log.set(target, POSITION, before, after, source) !== after) return false;
    this.#count("moved", target);
    this.decide(source, "move", target, ` (now ${after})`);
    return true;
  }

  #count(kind: keyof Tally, element: XmlElement): void {
    this.tally[kind]++;
    this.restructured = true;
    this.shiftsChoices ||= this.profile.isChoice(element);
    this.#noteRecord(element);
  }

  #noteRecord(element: XmlElement): void {
    if (element.parent && !this.profile.isStory && this.records.size < MOST_RECORDS) {
      this.records.add(unitOf(element, false));
    }
  }
}
