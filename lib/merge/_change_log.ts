import { type Claim, getOrCreate, type Place, shorten } from "../common/mod.ts";
import type { Origin, XmlElement } from "../xml/mod.ts";
import { distinguishingLabel, labelOf, ordinalOf, sameContent } from "./_identity.ts";
import type { Provenance } from "./_provenance.ts";
import type { Change } from "./changes.ts";

/** `@name` for an attribute, or one of these. */
export const TEXT = "text()";
export const POSITION = "position()";
const ELEMENT = "";

const KINDS: Record<string, Change["kind"]> = {
  [TEXT]: "text",
  [POSITION]: "position",
  [ELEMENT]: "element",
};

/** An element that a mod has touched, or that holds one. */
interface Entry {
  id: number;
  path: string;
  record: string;
  values: Map<string, Change>;
  inner: Entry[];
  /** The children that were removed, by what a later patch would call them. */
  removed?: Map<string, Entry>;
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
function outline({ document, start, end }: XmlElement): string {
  const text = document.slice(start, Math.min(end, start + 4000)).replace(/\s+/g, " ");
  return shorten(text.replace(/ MOD_PARAM ?= ?(["']).*?\1/gi, ""), 600);
}

/** Who set what in one file: the source of both the list of changes and the conflicts. */
export class ChangeLog {
  readonly #entries = new Map<number, Entry>();
  readonly #changes = new Set<Change>();
  /** The mod whose element is being replaced whole. That is one conflict, not one for each value. */
  #superseded?: string;

  constructor(
    private readonly file: string,
    private readonly provenance: Provenance,
    private readonly keys: readonly string[],
  ) {}

  get changes(): Change[] {
    return [...this.#changes];
  }

  /** Whether a mod has changed the element or anything in it. */
  isTouched(target: XmlElement): boolean {
    return this.#known(target) !== undefined;
  }

  /** From the record down. The root's is its name. */
  pathOf(element: XmlElement): string {
    const label = labelOf(element, this.keys);
    return element.parent?.parent ? `${this.pathOf(element.parent)}/${label}` : label;
  }

  /** `source` changes one value of `target`. */
  set(
    target: XmlElement,
    slot: string,
    before: string | null,
    after: string | null,
    source: XmlElement,
  ): void {
    this.#claim(this.#changeOf(target, slot, before), claimBy(source, after));
  }

  /** `source` repeats a value. That matters only where another mod has set it. */
  agree(target: XmlElement, slot: string, value: string | null, source: XmlElement): void {
    const change = this.#known(target)?.values.get(slot);
    if (change) this.#claim(change, claimBy(source, value));
  }

  /** `source` becomes a child of `parent`. */
  add(parent: XmlElement, source: XmlElement): void {
    this.#claim(this.#open(this.#entry(source, parent), ELEMENT, null), claimBy(source, outline(source)));
  }

  /**
   * As `add`, but `source` may be an element that an earlier mod removed: `base`, if that is known,
   * or else one that goes by the same name.
   */
  addOrRevive(parent: XmlElement, source: XmlElement, base?: XmlElement): void {
    const entry = base ? this.#known(base) : this.#removedLike(parent, source);
    const change = entry?.values.get(ELEMENT);
    if (!entry || change?.new !== null) return this.add(parent, source);
    this.#claim(change, claimBy(source, outline(source)));
    this.#changes.add(change);
    this.provenance.revive(source, entry.id);
  }

  /** The names of the lists from which `parent` has lost an item. */
  removedNames(parent: XmlElement): string[] {
    const removed = this.#known(parent)?.removed;
    return [...removed?.keys() ?? []].map((label) => label.split("[")[0]).filter((name) =>
      !removed?.has(name)
    );
  }

  /** Whether an earlier mod has removed what `source` would. If so, that is logged. */
  agreeOnRemoval(parent: XmlElement, source: XmlElement): boolean {
    const change = this.#removedLike(parent, source)?.values.get(ELEMENT);
    if (change?.new !== null) return false;
    this.#claim(change, claimBy(source, null));
    return true;
  }

  remove(target: XmlElement, source: XmlElement): void {
    const original = this.isTouched(target) ? this.provenance.baseOf(target, this.keys) : undefined;
    const own = this.#changeOf(target, ELEMENT, outline(original ?? target));
    const claim = claimBy(source, null);
    const sweep = (entry: Entry): void => {
      for (const change of entry.values.values()) {
        if (change === own) continue;
        if (change.new !== null && change.kind !== "position") this.#claim(change, claim);
        if (!change.conflict) this.#changes.delete(change);
      }
      entry.inner.forEach(sweep);
    };
    const entry = this.#entry(target);
    sweep(entry);
    this.#claim(own, claim);
    const siblings = this.#entry(target.parent as XmlElement).removed ??= new Map();
    for (const name of this.#namesOf(target)) siblings.set(name, entry);
  }

  /** `source` and an earlier mod's `target` are two versions of one new element; `replace` puts `source` in. */
  supersede(target: XmlElement, source: XmlElement, replace: () => void): void {
    const change = this.#changeOf(target, ELEMENT, outline(target));
    const claim = claimBy(source, outline(source));
    const differs = !sameContent(target, source);
    this.#superseded = change.mod;
    replace();
    this.#superseded = undefined;
    this.#claim(change, claim, differs);
  }

  /** The place in a mod that last set the attribute, or else added the element. */
  blame(element: XmlElement, attribute: string): Place | undefined {
    const change = this.#known(element)?.values.get(`@${attribute}`);
    if (change) return placeOf(change);
    const { document, offset } = this.provenance.originOf(element);
    return this.provenance.isFromMod(element) ? document.placeOf(offset) : undefined;
  }

  /** The place in a mod that removed the child of `parent` with this label. */
  blameRemoval(parent: XmlElement, label: string): Place | undefined {
    const change = this.#known(parent)?.removed?.get(label)?.values.get(ELEMENT);
    return change && placeOf(change);
  }

  #known(element: XmlElement): Entry | undefined {
    return this.#entries.size > 0 ? this.#entries.get(this.provenance.idOf(element)) : undefined;
  }

  #removedLike(parent: XmlElement, source: XmlElement): Entry | undefined {
    const removed = this.#known(parent)?.removed;
    return removed && this.#namesOf(source).map((name) => removed.get(name)).find(Boolean);
  }

  #namesOf(element: XmlElement): string[] {
    const lone = !this.keys.some((key) => element.attribute(key)) && ordinalOf(element) === 0;
    return [distinguishingLabel(element, this.keys) ?? [], lone ? element.name : []].flat();
  }

  #entry(element: XmlElement, parent: XmlElement | undefined = element.parent): Entry {
    const id = this.provenance.idOf(element);
    return getOrCreate(this.#entries, id, () => {
      const label = labelOf(element, this.keys);
      const outer = parent && this.#entry(parent);
      const inRecord = outer && parent.parent;
      const entry: Entry = {
        id,
        path: inRecord ? `${outer.path}/${label}` : label,
        record: inRecord ? outer.record : label,
        values: new Map(),
        inner: [],
      };
      outer?.inner.push(entry);
      return entry;
    });
  }

  #open(entry: Entry, slot: string, old: string | null): Change {
    const path = slot === ELEMENT ? entry.path : `${entry.path}/${slot}`;
    const { file } = this;
    const kind = KINDS[slot] ?? "attribute";
    const change = {
      file,
      record: entry.record,
      path,
      kind,
      old,
      new: old,
      mod: "",
      claims: [],
      conflict: false,
    };
    entry.values.set(slot, change);
    this.#changes.add(change);
    return change;
  }

  /** A value inside what a mod added was set by that mod, though nothing has said so yet. */
  #changeOf(target: XmlElement, slot: string, before: string | null): Change {
    const entry = this.#entry(target);
    const known = entry.values.get(slot);
    if (known) {
      this.#changes.add(known);
      return known;
    }
    if (before === null || slot === POSITION || !this.provenance.isFromMod(target)) {
      return this.#open(entry, slot, before);
    }
    const change = this.#open(entry, slot, null);
    this.#claim(change, claimAt(this.provenance.originOf(target), before));
    return change;
  }

  #claim(change: Change, claim: Claim, differs: boolean = change.new !== claim.value): void {
    const isRival = ({ mod }: Claim): boolean => mod !== claim.mod && mod !== this.#superseded;
    if (differs && change.claims.some(isRival)) change.conflict = true;
    if (change.mod === claim.mod) change.claims.pop();
    change.claims.push(claim);
    change.mod = claim.mod;
    change.new = claim.value;
  }
}

function placeOf({ claims }: Change): Place {
  const { mod, file, line } = claims[claims.length - 1];
  return { mod, file, line };
}
