// Checks that each value of a patch gets an outcome. The merge ticks off what it deals with, and when it is done with
// an element, what is left there must have a warning, or else gets one. So a gap in the rules is never silent.

import { getOrCreate, listSome } from "../../common/mod.ts";
import { type Code, diagnose, type Diagnostic, type Place, type Report } from "../../diagnostics/mod.ts";
import { XmlDocument, XmlElement } from "../../xml/mod.ts";
import { attributeIn, ELEMENT } from "../match/address.ts";
import { nodeOf } from "../patch/parse.ts";
import { ALREADY_SO, leftOut, type Stated, statedBy, type ValueOutcome } from "./statement.ts";

/** No element is shorter than `<a/>`, so offsets that are divided by its length still tell elements apart. */
const SHORTEST_ELEMENT = 4;

/** What is ticked off of an element: its attributes, or all that is in it. */
const [TAG, ALL] = [1, 2];

/** Where in the game's file a value went, and what stood there. */
export interface Landing {
  target: XmlElement;
  slot: string;
  before: string | null;
}

/** One tick, in the form that is quickest to note. `Account` spells it out. */
export type Tick =
  | { kind: "value"; stated: Stated; outcome: ValueOutcome; landing?: Landing }
  /** All of `source` has the one outcome, and did not reach the game. */
  | { kind: "unused"; source: XmlElement; outcome: ValueOutcome }
  /** `source` is now a child of `target`. */
  | { kind: "added"; source: XmlElement; target: XmlElement }
  /** `target` has all of `source` already; or with "same values", those attributes and the text that the two share. */
  | { kind: "same" | "same values"; source: XmlElement; target: XmlElement };

export class Ledger {
  /** Kept only where the details are wanted. */
  readonly ticks?: Tick[];
  /** By offset. A set of the million elements that a patch may have would take far more memory. */
  readonly #flags: Uint8Array;
  /** The slots that are ticked off, for the elements that are under way. */
  readonly #slots = new Map<number, string[]>();
  /** What has no outcome so far: some slots of an element, or with none, all of it. */
  readonly #open: { source: XmlElement; values?: Stated[] }[] = [];
  readonly #warnings = new Map<string, Code>();

  constructor(patch: XmlDocument, keepsDetails: boolean) {
    this.#flags = new Uint8Array(Math.ceil(patch.source.size / SHORTEST_ELEMENT));
    if (keepsDetails) this.ticks = [];
  }

  /** A warning at an element is the outcome of what is left open there. */
  noteDiagnostic(diagnostic: Diagnostic): void {
    if (diagnostic.severity !== "note") this.#warnings.set(keyOf(diagnostic), diagnostic.code);
  }

  value(stated: Stated, outcome: ValueOutcome, landing?: Landing): void {
    const { source, slot } = stated;
    if (this.#flags[indexOf(source)] === 0) getOrCreate(this.#slots, source.start, () => []).push(slot);
    this.ticks?.push({ kind: "value", stated, outcome, landing });
  }

  unused(source: XmlElement, outcome: ValueOutcome): void {
    this.#flags[indexOf(source)] = ALL;
    this.ticks?.push({ kind: "unused", source, outcome });
  }

  /** The values in a REMOVE only say which element it means. */
  finds(source: XmlElement): void {
    this.#flags[indexOf(source)] = ALL;
    if (!this.ticks) return;
    for (const stated of statedBy(source)) if (stated.slot !== ELEMENT) this.value(stated, leftOut("finds"));
    for (const child of source.children) this.unused(child, leftOut("finds"));
  }

  /** `source` removes `gone`, which an earlier mod has removed. */
  alreadyGone(source: XmlElement, gone: XmlElement): void {
    this.value({ source, slot: ELEMENT, value: null }, ALREADY_SO, {
      target: gone,
      slot: ELEMENT,
      before: null,
    });
  }

  added(source: XmlElement, target: XmlElement): void {
    this.#flags[indexOf(source)] = ALL;
    this.ticks?.push({ kind: "added", source, target });
  }

  /** With no `target`, `source` is a part of a copy that equals its base, and so states nothing. */
  same(source: XmlElement, target?: XmlElement): void {
    this.#flags[indexOf(source)] = ALL;
    if (target) this.ticks?.push({ kind: "same", source, target });
  }

  /** As `same`, for the attributes and the text that are not ticked off one by one. */
  sameValues(source: XmlElement, target?: XmlElement): void {
    this.#flags[indexOf(source)] |= TAG;
    if (target) this.ticks?.push({ kind: "same values", source, target });
  }

  /** Starts on an element anew. Under `MOD_EACH="*"` it is applied once for each match. */
  begin(source: XmlElement): void {
    this.#flags[indexOf(source)] = 0;
  }

  /** The merge is done with `source`, and with those of its children that the patch takes. */
  end(source: XmlElement, children?: Iterable<XmlElement>): void {
    const flags = this.#flags;
    const own = flags[indexOf(source)];
    if (own & ALL) return;
    flags[indexOf(source)] = ALL;
    if (!(own & TAG)) this.#checkValues(source);
    if (source.selfClosing) return;
    for (const child of children ?? source.children) {
      if (!(flags[indexOf(child)] & ALL)) {
        const rule = ruleOfInert(child);
        if (rule) this.unused(child, rule);
        else this.#open.push({ source: child });
      }
      flags[indexOf(child)] = 0;
    }
  }

  #checkValues(source: XmlElement): void {
    const slots = this.#slots.get(source.start);
    this.#slots.delete(source.start);
    const values = statedBy(source).filter(({ slot }) => slot !== ELEMENT && !slots?.includes(slot));
    if (values.length > 0) this.#open.push({ source, values });
  }

  /** After the whole patch: warns of all that has neither an outcome nor a warning. */
  close(report: Report): void {
    for (const { source, values } of this.#open.splice(0)) {
      if (!this.#warnings.has(keyOf(source.place))) {
        const names = values?.map(({ slot }) => attributeIn(slot) ?? "the text");
        const lost = describeLoss(
          names ? `${listSome(names, 4)} of <${source.name}>` : `<${source.name}>`,
          source.place,
        );
        this.noteDiagnostic(lost);
        report(lost);
      }
      const outcome = { outcome: "reported" as const, code: this.#warnings.get(keyOf(source.place)) as Code };
      if (!values) this.ticks?.push({ kind: "unused", source, outcome });
      for (const stated of values ?? []) this.ticks?.push({ kind: "value", stated, outcome });
    }
  }
}

/** The outcome of an element that changes nothing itself, if it is one. */
export function ruleOfInert(element: XmlElement): ValueOutcome | undefined {
  const node = nodeOf(element);
  return node?.isSkipped ? leftOut("condition") : node?.action === "where" ? leftOut("finds") : undefined;
}

export function describeLoss(what: string, place: Place): Diagnostic {
  const message = `This does not reach the game: ${what}. No rule of merging has a use for it here. ` +
    'Check the names against what "thea2mc show" gives, and whether the same file says something else of it.';
  return diagnose("lost-value", message, place);
}

function indexOf({ start }: XmlElement): number {
  return Math.floor(start / SHORTEST_ELEMENT);
}

function keyOf({ line, column }: Place): string {
  return `${line}:${column}`;
}
