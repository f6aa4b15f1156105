import { digestOf, shorten } from "../../common/mod.ts";
import { orUndefined, type Place } from "../../diagnostics/mod.ts";
import type { Profile } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { ELEMENT, POSITION, slotOf, TEXT } from "../match/address.ts";
import { distinguishingLabel, ordinalOf, sameContent } from "../match/identity.ts";
import type { Change } from "./changes.ts";
import { Claims, type NewClaim, type Subject } from "./claims.ts";
import { isGone, LogEntries, type LogEntry } from "./log_entries.ts";
import type { Provenance } from "./provenance.ts";
import { Winners } from "./winners.ts";

const KINDS: Record<string, Change["kind"]> = {
  [TEXT]: "text",
  [POSITION]: "position",
  [ELEMENT]: "element",
};
const OUTLINE_LENGTH = 600;
/** Claims share these, as a mod may make a hundred thousand. */
const WAYS = [false, true].map((isSum) => [false, true].map((isPattern) => ({ isSum, isPattern })));

/** An element on one line, to show what was added or removed. */
export function outline({ document, start, end }: XmlElement): string {
  const text = document.slice(start, Math.min(end, start + 4000)).replace(/\s+/g, " ");
  return shorten(text.replace(/ MOD_\w+ ?= ?(["']).*?\1/gi, ""), OUTLINE_LENGTH);
}

/** Who set what in one file: the source of both the list of changes and the conflicts. */
export class ChangeLog {
  /** The mods that the patch at hand overrides, and those that it requires. */
  overrides: readonly string[] = [];
  requires: readonly string[] = [];
  /** The patch at hand translates the words that stand. Like a sum, it leaves a conflict over those as it is. */
  translates = false;
  /** The mod that the player prefers, where a method has just said that a claim is overruled. */
  overruledBy = "";
  readonly #listed = new Set<Claims>();
  /** Elements that one mod's copy does not tell apart. */
  readonly #unclear: { ids: number[]; claim: NewClaim }[] = [];

  constructor(
    private readonly file: string,
    private readonly provenance: Provenance,
    private readonly profile: Profile,
    private readonly winners: Winners,
    private readonly entries: LogEntries = new LogEntries(provenance, profile),
  ) {}

  /** A log that knows all that this one does, and leaves it as it is. Its `changes` are only its own. */
  fork(provenance: Provenance): ChangeLog {
    return new ChangeLog(
      this.file,
      provenance,
      this.profile,
      this.winners,
      new LogEntries(provenance, this.profile, this.entries),
    );
  }

  get changes(): Change[] {
    for (const { ids, claim } of this.#unclear.splice(0)) {
      for (const [slot, claims] of ids.flatMap((id) => [...this.entries.byId(id)?.values ?? []])) {
        if (slot !== POSITION) claims.doubt(claim);
      }
    }
    return [...this.#listed].flatMap((claims) => claims.toChange() ?? []);
  }

  /** Whether a mod has changed the element or anything in it. */
  isTouched(target: XmlElement): boolean {
    return this.entries.find(target) !== undefined;
  }

  touch(target: XmlElement): void {
    this.entries.open(target);
  }

  /**
   * `source` gives one value of `target`, by `sum` if it calculates. Returns the value that is to stand.
   * Repeating a value counts only where another mod has set it.
   */
  set(
    target: XmlElement,
    slot: string,
    before: string | null,
    after: string | null,
    source: XmlElement,
    sum?: (present: string) => string,
    isPattern = false,
  ): string | null {
    const claims = before === after && slot !== POSITION
      ? this.entries.find(target)?.values.get(slot)
      : this.#claimsOn(target, slot, before);
    if (!claims) return after;
    const claim = this.#claim(source, after, WAYS[Number(sum !== undefined)][Number(isPattern)]);
    const earlier = claims.last?.value;
    if (this.translates && claims.isConflict) {
      Object.assign(claim, { sum: true, result: after, overrides: [], requires: [] });
    }
    if (sum) {
      Object.assign(claim, {
        sum: true,
        result: after,
        value: (earlier && orUndefined(() => sum(earlier))) ?? after,
      });
    }
    // An element that was brought back has values that no claim gave, and an overruled claim leaves those.
    const isClaimed = claims.value === before;
    if (!this.#stands(claims, claim) && !isClaimed) claims.value = before;
    return claims.value;
  }

  /** `source` becomes a child of `parent`, in the place of `revives` if that was removed. False if it is overruled. */
  add(parent: XmlElement, source: XmlElement, revives?: XmlElement): boolean {
    const entry = revives && this.#removedEntry(parent, revives);
    const gone = entry && isGone(entry) ? entry.values.get(ELEMENT) : undefined;
    if (!entry || !gone) {
      return this.#stands(
        this.#open(this.entries.open(source, parent), ELEMENT, null),
        this.#claimToAdd(source),
      );
    }
    this.#listed.add(gone);
    if (!this.#stands(gone, this.#claimToAdd(source))) return false;
    this.provenance.revive(source, entry.id);
    return true;
  }

  /** A removed child of `parent` as it last stood, unless the mod of `source` has removed it itself. */
  lastVersionOf(parent: XmlElement, gone: XmlElement, source: XmlElement): XmlElement | undefined {
    const entry = this.#removedEntry(parent, gone);
    return isGone(entry) && entry?.removal?.mod !== source.document.place.mod
      ? entry?.removal?.element
      : undefined;
  }

  /** Undoes the removal of `element`, which `lastVersionOf` gave, as `source` patches it. False if that is overruled. */
  restore(element: XmlElement, source: XmlElement): boolean {
    const entry = this.entries.open(element);
    const own = entry.values.get(ELEMENT) as Claims;
    this.#listed.add(own);
    if (!this.#stands(own, this.#claimToAdd(source))) return false;
    for (const { id, slot, claims, isListed } of entry.removal?.inside ?? []) {
      const present = this.entries.byId(id)?.values.get(slot) as Claims;
      present.restore(claims);
      if (isListed) this.#listed.add(present);
    }
    return true;
  }

  /** The children that mods have removed from `parent`, and not brought back. */
  removedFrom(parent: XmlElement): XmlElement[] {
    const removed = this.entries.find(parent)?.removed;
    return removed
      ? [...removed].filter(([, id]) => isGone(this.entries.byId(id))).map(([element]) => element)
      : [];
  }

  /** The removed child of `parent` that goes by the same name as `source`. */
  removedLike(parent: XmlElement, source: XmlElement): XmlElement | undefined {
    const { removed, removedByName } = this.entries.find(parent) ?? {};
    const id = removedByName && this.#namesOf(source).map((name) => removedByName.get(name)).find(Boolean);
    return id && isGone(this.entries.byId(id))
      ? removed?.entries().find(([, one]) => one === id)?.[0]
      : undefined;
  }

  /** `source` would remove what an earlier mod has. */
  agreeOnRemoval(parent: XmlElement, gone: XmlElement, source: XmlElement): void {
    this.#removedEntry(parent, gone)?.values.get(ELEMENT)?.add(this.#claim(source, null));
  }

  /** A removal also claims all that mods have set inside the element. False if one of those claims is overruled. */
  remove(target: XmlElement, source: XmlElement): boolean {
    const original = this.isTouched(target) ? this.provenance.baseOf(target) : undefined;
    const own = this.#claimsOn(target, ELEMENT, outline(original ?? target));
    const claim = this.#claim(source, null);
    const entry = this.entries.open(target);
    const slots = this.entries.within(entry).flatMap(({ id, values }) =>
      [...values].map(([slot, claims]) => ({ id, slot, claims }))
    );
    const all = slots.map(({ claims }) => claims);
    const inside = slots.filter(({ claims }) => claims !== own)
      .map((one) => ({ ...one, claims: one.claims.fork(), isListed: this.#listed.has(one.claims) }));
    const claimed = all.filter(({ value, subject }) => value !== null && subject.kind !== "position");
    const lost = claimed.filter((claims) => claims.overruling(claim));
    for (const claims of lost.length > 0 ? lost : claimed) this.#stands(claims, claim);
    if (lost.length > 0) return false;
    entry.removal = { mod: claim.mod, element: target, inside };
    this.provenance.keepRevision();
    for (const claims of all) if (claims !== own && !claims.isConflict) this.#listed.delete(claims);
    const outer = this.entries.open(target.parent as XmlElement);
    (outer.removed ??= new Map()).set(original ?? target, entry.id);
    for (const name of this.#namesOf(target)) (outer.removedByName ??= new Map()).set(name, entry.id);
    return true;
  }

  /** `source` and an earlier mod's `target` are two versions of one new element; `replace` puts `source` in. False if that is overruled. */
  supersede(target: XmlElement, source: XmlElement, replace: () => void): boolean {
    const claims = this.#claimsOn(target, ELEMENT, outline(target));
    const [{ overrides }, earlier] = [this, claims.standing?.mod ?? ""];
    const differs = claims.standing !== claims.last || !sameContent(target, source, this.profile.isLayout);
    if (!this.#stands(claims, { ...this.#claimToAdd(source), differs })) return false;
    // That is one conflict, and not one for each value.
    this.overrides = [...overrides, earlier];
    replace();
    this.overrides = overrides;
    return true;
  }

  /** Whether the player has chosen another mod's version of a new element over that of the mod of `source`. */
  hasLost(target: XmlElement, { document }: XmlElement): boolean {
    const { last, standing } = this.entries.find(target)?.values.get(ELEMENT) ?? {};
    this.overruledBy = standing?.mod ?? "";
    return last !== standing && last?.mod === document.place.mod && last?.value !== null;
  }

  /** The copy `source` does not show which of these elements it changed. Another mod's change to one is a conflict. */
  markUnclear(elements: readonly XmlElement[], source: XmlElement): void {
    const ids = elements.map((element) => this.provenance.idOf(element));
    this.#unclear.push({ ids, claim: this.#claim(source, "a change to it, or to one like it") });
  }

  /** The place in a mod that last set the attribute, or else added the element. */
  blame(element: XmlElement, attribute?: string): Place | undefined {
    const set = attribute && this.blameValue(element, slotOf(attribute));
    if (set) return set;
    const { document, offset } = this.provenance.originOf(element);
    return this.provenance.isFromMod(element) ? document.placeOf(offset) : undefined;
  }

  /** The place in a mod that last set one value. */
  blameValue(element: XmlElement, slot: string): Place | undefined {
    return placeOf(this.standingClaim(element, slot));
  }

  standingClaim(element: XmlElement, slot: string): NewClaim | undefined {
    return this.entries.find(element)?.values.get(slot)?.standing;
  }

  /** The mod that last set a slot of the last of these elements, or else put in or took out the innermost of them. */
  lastModAt(ids: readonly number[], slot: string): string | undefined {
    const modAt = (id: number, slot: string): string | undefined =>
      this.entries.byId(id)?.values.get(slot)?.standing?.mod;
    return modAt(ids[ids.length - 1], slot) ?? ids.map((id) => modAt(id, ELEMENT)).findLast(Boolean);
  }

  /** The place in a mod that removed a child of `parent`, as `removedFrom` gives it. */
  blameRemoval(parent: XmlElement, gone: XmlElement): Place | undefined {
    return placeOf(this.#removedEntry(parent, gone)?.values.get(ELEMENT)?.standing);
  }

  #stands(claims: Claims, claim: NewClaim): boolean {
    const stands = claims.add(claim);
    if (!stands) this.overruledBy = claims.preferred ?? "";
    return stands;
  }

  #claim(source: XmlElement, value: string | null, way?: NewClaim["way"]): NewClaim {
    const { document, offset } = this.provenance.originOf(source);
    const [mod, file] = [document.place.mod ?? "", document.fileOf(offset) ?? ""];
    return {
      mod,
      file,
      line: document.lineOf(offset),
      value,
      overrides: this.overrides,
      requires: this.requires,
      way,
    };
  }

  #claimToAdd(source: XmlElement): NewClaim {
    const claim = this.#claim(source, outline(source));
    if (source.size > OUTLINE_LENGTH) claim.digest = digestOf(source.document.read(source.start, source.end));
    return claim;
  }

  /** `gone` is from `removedFrom`, or is the original's element. */
  #removedEntry(parent: XmlElement, gone: XmlElement): LogEntry | undefined {
    const id = this.entries.find(parent)?.removed?.get(gone);
    return id === undefined ? this.entries.find(gone) : this.entries.byId(id);
  }

  #namesOf(element: XmlElement): string[] {
    const { keys } = this.profile;
    const lone = !keys.some((key) => element.attribute(key)) && ordinalOf(element) === 0;
    return [distinguishingLabel(element, keys) ?? [], lone ? element.name : []].flat();
  }

  #open(entry: LogEntry, slot: string, old: string | null, isHarmless = false): Claims {
    const address = entry.address.at(slot);
    const subject: Subject = {
      file: this.file,
      record: address.record,
      path: address.path,
      kind: KINDS[slot] ?? "attribute",
      old,
    };
    if (address.hasTitle) subject.label = address.label;
    if (this.profile.isLayout(slot.slice(1))) subject.layout = true;
    const claims = new Claims(subject, this.winners, isHarmless || subject.layout);
    entry.values.set(slot, claims);
    this.#listed.add(claims);
    return claims;
  }

  #claimsOn(target: XmlElement, slot: string, before: string | null): Claims {
    const entry = this.entries.open(target);
    const known = entry.values.get(slot);
    const claims = known ?? this.#open(entry, slot, before, this.profile.isCounter(target, slot.slice(1)));
    this.#listed.add(claims);
    // The mod that added an element has set all that is in it.
    if (!known && before !== null && slot !== POSITION && this.provenance.isFromMod(target)) {
      claims.add({ ...this.#claim(target, before), overrides: [], requires: [] });
      claims.subject.addedBy = claims.last?.mod;
    }
    return claims;
  }
}

function placeOf(claim: NewClaim | undefined): Place | undefined {
  return claim && { mod: claim.mod, file: claim.file, line: claim.line };
}
