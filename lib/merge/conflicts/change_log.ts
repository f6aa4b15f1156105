import { digestOf, getOrCreate, shorten } from "../../common/mod.ts";
import type { Claim, Place } from "../../diagnostics/mod.ts";
import type { Profile } from "../../schema/mod.ts";
import type { Origin, XmlElement } from "../../xml/mod.ts";
import { distinguishingLabel, labelOf, ordinalOf, sameMeaning } from "../match/identity.ts";
import { type Change, STEP } from "./changes.ts";
import type { Provenance } from "./provenance.ts";

/** `@name` for an attribute, or one of these. */
export const TEXT = "text()";
export const POSITION = "position()";
export const ELEMENT = "";

const KINDS: Record<string, Change["kind"]> = {
  [TEXT]: "text",
  [POSITION]: "position",
  [ELEMENT]: "element",
};
const OUTLINE_LENGTH = 600;

/** An element that a mod has touched, or that holds one. */
interface LogEntry {
  id: number;
  outer?: LogEntry;
  path: string;
  label: string;
  record: string;
  values: Map<string, Change>;
  inner?: LogEntry[];
  /** The children that were removed, each as it last stood. */
  removed?: Map<XmlElement, LogEntry>;
  /** The same, by what a later patch would call them. */
  removedByName?: Map<string, LogEntry>;
}

/** For each value, by `slotKey`, the mods whose word on it the player has overruled. */
export type Overruled = Map<string, Set<string>>;

function slotKey(id: number, slot: string): string {
  return `${id} ${slot}`;
}

function claimAt({ document, offset }: Origin, value: string | null): Claim {
  return {
    mod: document.place.mod ?? "",
    file: document.place.file ?? "",
    line: document.lineOf(offset),
    value,
  };
}

function claimBy({ document, start }: XmlElement, value: string | null): Claim {
  return claimAt({ document, offset: start }, value);
}

/** An element on one line, to show what was added or removed. */
export function outline({ document, start, end }: XmlElement): string {
  const text = document.slice(start, Math.min(end, start + 4000)).replace(/\s+/g, " ");
  return shorten(text.replace(/ MOD_\w+ ?= ?(["']).*?\1/gi, ""), OUTLINE_LENGTH);
}

function claimToAdd(source: XmlElement): Claim {
  const claim = claimBy(source, outline(source));
  if (source.size > OUTLINE_LENGTH) claim.digest = digestOf(source.document.read(source.start, source.end));
  return claim;
}

/** Who set what in one file: the source of both the list of changes and the conflicts. */
export class ChangeLog {
  /** The mods that the patch at hand replaces on purpose. */
  overrides: readonly string[] = [];
  readonly #entries = new Map<number, LogEntry>();
  readonly #changes = new Map<Change, LogEntry>();
  /** Values that mods may set differently and not be in conflict. */
  readonly #harmless = new WeakSet<Change>();
  /** Claims that a later mod has replaced on purpose. */
  readonly #overridden = new WeakSet<Claim>();
  /** Elements that one mod's copy does not tell apart. */
  readonly #unclear: { ids: number[]; claim: Claim }[] = [];
  /** The mod whose element is being replaced whole. That is one conflict, not one for each value. */
  #superseded?: string;

  constructor(
    private readonly file: string,
    private readonly provenance: Provenance,
    private readonly profile: Profile,
    private readonly overruled?: Overruled,
  ) {}

  get changes(): Change[] {
    for (const { ids, claim } of this.#unclear.splice(0)) {
      for (const id of ids) this.#doubt(this.#entries.get(id), claim);
    }
    return [...this.#changes.keys()];
  }

  /** Whether a mod has changed the element or anything in it. */
  isTouched(target: XmlElement): boolean {
    return this.#known(target) !== undefined;
  }

  touch(target: XmlElement): void {
    this.#entry(target);
  }

  /** `source` changes one value of `target`. A sum builds on what is there, so it is at odds with nothing. */
  set(
    target: XmlElement,
    slot: string,
    before: string | null,
    after: string | null,
    source: XmlElement,
    isSum = false,
  ): void {
    const change = this.#changeOf(target, slot, before);
    this.#claim(change, claimBy(source, after), !isSum && change.new !== after);
  }

  /** `source` repeats a value. That matters only where another mod has set it. */
  agree(target: XmlElement, slot: string, value: string | null, source: XmlElement): void {
    const change = this.#known(target)?.values.get(slot);
    if (change) this.#claim(change, claimBy(source, value));
  }

  /** `source` becomes a child of `parent`. `revives` is the removed element that it brings back, if any. */
  add(parent: XmlElement, source: XmlElement, revives?: XmlElement): void {
    const entry = revives && this.#removedEntry(parent, revives);
    const change = entry?.values.get(ELEMENT);
    if (!entry || change?.new !== null) {
      return this.#claim(this.#open(this.#entry(source, parent), ELEMENT, null), claimToAdd(source));
    }
    this.#claim(change, claimToAdd(source));
    this.#changes.set(change, entry);
    this.provenance.revive(source, entry.id);
  }

  /** The children that mods have removed from `parent`, and not brought back. */
  removedFrom(parent: XmlElement): XmlElement[] {
    const removed = this.#known(parent)?.removed;
    return removed ? [...removed].filter(([, entry]) => isGone(entry)).map(([element]) => element) : [];
  }

  /** The removed child of `parent` that goes by the same name as `source`. */
  removedLike(parent: XmlElement, source: XmlElement): XmlElement | undefined {
    const { removed, removedByName } = this.#known(parent) ?? {};
    const entry = removedByName && this.#namesOf(source).map((name) => removedByName.get(name)).find(Boolean);
    return entry && isGone(entry) ? removed?.entries().find(([, one]) => one === entry)?.[0] : undefined;
  }

  /** `source` would remove what an earlier mod has. */
  agreeOnRemoval(parent: XmlElement, gone: XmlElement, source: XmlElement): void {
    const change = this.#removedEntry(parent, gone)?.values.get(ELEMENT);
    if (change) this.#claim(change, claimBy(source, null));
  }

  remove(target: XmlElement, source: XmlElement): void {
    const original = this.isTouched(target) ? this.provenance.baseOf(target) : undefined;
    const own = this.#changeOf(target, ELEMENT, outline(original ?? target));
    const claim = claimBy(source, null);
    const sweep = (entry: LogEntry): void => {
      for (const change of entry.values.values()) {
        if (change === own) continue;
        if (change.new !== null && change.kind !== "position") this.#claim(change, claim);
        if (!change.conflict) this.#changes.delete(change);
      }
      entry.inner?.forEach(sweep);
    };
    const entry = this.#entry(target);
    sweep(entry);
    this.#claim(own, claim);
    const outer = this.#entry(target.parent as XmlElement);
    (outer.removed ??= new Map()).set(original ?? target, entry);
    for (const name of this.#namesOf(target)) (outer.removedByName ??= new Map()).set(name, entry);
  }

  /** `source` and an earlier mod's `target` are two versions of one new element; `replace` puts `source` in. */
  supersede(target: XmlElement, source: XmlElement, replace: () => void): void {
    if (this.isOverruled(target, ELEMENT, source)) return;
    const change = this.#changeOf(target, ELEMENT, outline(target));
    const claim = claimToAdd(source);
    const differs = !sameMeaning(target, source, this.profile);
    this.#superseded = change.mod;
    replace();
    this.#superseded = undefined;
    this.#claim(change, claim, differs);
  }

  /** The copy `source` does not show which of these elements it changed. Another mod's change to one is a conflict. */
  markUnclear(elements: readonly XmlElement[], source: XmlElement): void {
    const ids = elements.map((element) => this.provenance.idOf(element));
    this.#unclear.push({ ids, claim: claimBy(source, "a change to it, or to one like it") });
  }

  /** Adds to `overruled` what a second merge must leave out, for `winner` to have the last word on `change`. */
  overrule(change: Change, winner: string, overruled: Overruled): void {
    const entry = this.#changes.get(change) as LogEntry;
    const slot = [...entry.values].find(([, one]) => one === change)?.[0] ?? ELEMENT;
    const position = change.claims.findLastIndex(({ mod }) => mod === winner);
    for (const { mod, value } of change.unclear ? [] : change.claims.slice(position + 1)) {
      getOrCreate(overruled, slotKey(entry.id, slot), () => new Set()).add(mod);
      // The mod may have removed the value by removing anything that holds it.
      for (let holder: LogEntry | undefined = entry; holder && value === null; holder = holder.outer) {
        if (isGone(holder)) getOrCreate(overruled, slotKey(holder.id, ELEMENT), () => new Set()).add(mod);
      }
    }
  }

  isOverruled(target: XmlElement, slot: string, source: XmlElement): boolean {
    return this.overruled !== undefined && this.#overrules(this.provenance.idOf(target), slot, source);
  }

  /** Whether the player has chosen that `gone` stays removed. */
  staysRemoved(parent: XmlElement, gone: XmlElement, source: XmlElement): boolean {
    const entry = this.overruled && this.#removedEntry(parent, gone);
    return entry !== undefined && this.#overrules(entry.id, ELEMENT, source);
  }

  /** The place in a mod that last set the attribute, or else added the element. */
  blame(element: XmlElement, attribute?: string): Place | undefined {
    const change = attribute && this.#known(element)?.values.get(`@${attribute}`);
    if (change) return placeOf(change);
    const { document, offset } = this.provenance.originOf(element);
    return this.provenance.isFromMod(element) ? document.placeOf(offset) : undefined;
  }

  /** The place in a mod that removed a child of `parent`, as `removedFrom` gives it. */
  blameRemoval(parent: XmlElement, gone: XmlElement): Place | undefined {
    const change = this.#removedEntry(parent, gone)?.values.get(ELEMENT);
    return change && placeOf(change);
  }

  #overrules(id: number, slot: string, { document }: XmlElement): boolean {
    return this.overruled?.get(slotKey(id, slot))?.has(document.place.mod ?? "") === true;
  }

  #doubt(entry: LogEntry | undefined, claim: Claim): void {
    for (const change of entry?.values.values() ?? []) {
      if (change.conflict || change.kind === "position" || this.#harmless.has(change)) continue;
      if (change.claims.every(({ mod }) => mod === claim.mod)) continue;
      if (!change.claims.some(({ mod }) => mod === claim.mod)) change.claims.unshift(claim);
      Object.assign(change, { conflict: true, unclear: claim.mod });
    }
  }

  #known(element: XmlElement): LogEntry | undefined {
    return this.#entries.size > 0 ? this.#entries.get(this.provenance.idOf(element)) : undefined;
  }

  /** `gone` is from `removedFrom`, or is the original's element. */
  #removedEntry(parent: XmlElement, gone: XmlElement): LogEntry | undefined {
    return this.#known(parent)?.removed?.get(gone) ?? this.#known(gone);
  }

  #namesOf(element: XmlElement): string[] {
    const { keys } = this.profile;
    const lone = !keys.some((key) => element.attribute(key)) && ordinalOf(element) === 0;
    return [distinguishingLabel(element, keys) ?? [], lone ? element.name : []].flat();
  }

  #entry(element: XmlElement, parent: XmlElement | undefined = element.parent): LogEntry {
    const id = this.provenance.idOf(element);
    return getOrCreate(this.#entries, id, () => {
      const step = labelOf(element, this.profile.keys);
      const title = this.profile.titleOf(element);
      const outer = parent && this.#entry(parent);
      const above = parent?.parent && outer;
      const path = above ? `${above.path}/${step}` : step;
      const entry: LogEntry = {
        id,
        outer,
        path,
        label: title || above?.label
          ? (above ? (above.label || above.path) + STEP : "") + (title ?? step)
          : "",
        record: above ? above.record : step,
        values: new Map(),
      };
      if (outer) (outer.inner ??= []).push(entry);
      return entry;
    });
  }

  #open(entry: LogEntry, slot: string, old: string | null): Change {
    const change: Change = {
      file: this.file,
      record: entry.record,
      path: slot === ELEMENT ? entry.path : `${entry.path}/${slot}`,
      kind: KINDS[slot] ?? "attribute",
      old,
      new: old,
      mod: "",
      claims: [],
      conflict: false,
    };
    if (entry.label) {
      change.label = slot === ELEMENT ? entry.label : entry.label + STEP + (KINDS[slot] ?? slot);
    }
    entry.values.set(slot, change);
    this.#changes.set(change, entry);
    return change;
  }

  /** A value inside what a mod added was set by that mod, though nothing has said so yet. */
  #changeOf(target: XmlElement, slot: string, before: string | null): Change {
    const entry = this.#entry(target);
    const known = entry.values.get(slot);
    if (known) {
      this.#changes.set(known, entry);
      return known;
    }
    const change = this.#open(entry, slot, before);
    if (this.profile.isLayout(slot.slice(1))) change.layout = true;
    if (change.layout || this.profile.isCounter(target, slot.slice(1))) this.#harmless.add(change);
    if (before !== null && slot !== POSITION && this.provenance.isFromMod(target)) {
      this.#claim(change, claimAt(this.provenance.originOf(target), before));
      change.addedBy = change.mod;
    }
    return change;
  }

  #claim(change: Change, claim: Claim, differs: boolean = change.new !== claim.value): void {
    const replaced = change.claims.filter(({ mod }) => this.overrides.includes(mod));
    for (const one of replaced) this.#overridden.add(one);
    const isRival = (one: Claim): boolean =>
      one.mod !== claim.mod && one.mod !== this.#superseded && !this.#overridden.has(one);
    // What the mods that it replaces disagreed on no longer matters.
    if (replaced.length > 0 && !change.claims.some(isRival)) change.conflict = false;
    if (differs && change.claims.some(isRival) && !this.#harmless.has(change)) change.conflict = true;
    // Not by `push`, which leaves room for many more.
    change.claims = change.claims.slice(0, change.mod === claim.mod ? -1 : undefined).concat(claim);
    change.mod = claim.mod;
    change.new = claim.value;
  }
}

function isGone({ values }: LogEntry): boolean {
  return values.get(ELEMENT)?.new === null;
}

function placeOf({ claims }: Change): Place {
  const { mod, file, line } = claims[claims.length - 1];
  return { mod, file, line };
}
