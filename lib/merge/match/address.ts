// Where an element or a value is. Paths, labels and the page's positions are all renderings of one `Address`.

import type { Place } from "../../diagnostics/mod.ts";
import type { Profile } from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { dataOf } from "../patch/patch.ts";
import { labelOf } from "./identity.ts";

/** Between the steps of a label. */
export const STEP = " > ";

/** A slot says which part of an element is meant: `@name` for an attribute, or one of these. */
export const ELEMENT = "";
export const TEXT = "text()";
export const POSITION = "position()";

export function slotOf(attribute: string | undefined): string {
  return attribute === undefined ? TEXT : `@${attribute}`;
}

/** `undefined` for a slot that is no attribute. */
export function attributeIn(slot: string): string | undefined {
  return slot.startsWith("@") ? slot.slice(1) : undefined;
}

export function valueAt(element: XmlElement, slot: string): string | null {
  return slot === TEXT ? element.text || null : element.get(slot.slice(1)) ?? null;
}

/** An element, from its record down, or one slot of it. It holds only text, so it outlasts the file's revisions. */
export class Address {
  private constructor(
    /** None for a record, and for the root. */
    private readonly outer: Address | undefined,
    /** The last step of its path, as in `nodes[ID=3]`. */
    private readonly key: string,
    /** What people call that step, where that says more. */
    private readonly title: string | undefined,
    private readonly kind: "root" | "element" | "slot",
    private readonly position?: number,
  ) {}

  static of(element: XmlElement, profile: Profile): Address {
    return element.parent
      ? Address.of(element.parent, profile).child(element, profile)
      : new Address(undefined, labelOf(element, profile.keys), profile.titleOf(element), "root");
  }

  /** `element` may be a patch's, which is about to be put here. */
  child(element: XmlElement, profile: Profile, position?: number): Address {
    const outer = this.kind === "root" ? undefined : this;
    return new Address(outer, labelOf(element, profile.keys), profile.titleOf(element), "element", position);
  }

  /** One slot of the element that this is the address of. */
  at(slot: string): Address {
    return slot === ELEMENT ? this : new Address(this, slot, undefined, "slot");
  }

  get slot(): string {
    return this.kind === "slot" ? this.key : ELEMENT;
  }

  /** The child of the root that holds it. The root's is its own name. */
  get record(): string {
    return this.outer?.record ?? this.key;
  }

  /** As in `Adventure[uniqueID=1]/nodes[ID=3]/@image`. Sidecars store these, so their form cannot change. */
  get path(): string {
    return this.outer ? `${this.outer.path}/${this.key}` : this.key;
  }

  /** By names and the start of texts, as in `Adventure 1 "Wolves" > node 3 > @image`. */
  get label(): string {
    return this.labelBelow();
  }

  /** Whether its label says more than its path. */
  get hasTitle(): boolean {
    return !!this.title || this.outer?.hasTitle === true;
  }

  /** The label less the steps that lead to `top`. */
  labelBelow(top?: Address): string {
    const step = this.title ?? (this.kind === "slot" ? this.key.replace("()", "") : this.key);
    return this.outer && this.outer !== top ? this.outer.labelBelow(top) + STEP + step : step;
  }

  /** The index of each child on the way down. Only `listValues` gives these, as listing a large parent is slow. */
  get positions(): number[] {
    return [...this.outer?.positions ?? [], ...this.position === undefined ? [] : [this.position]];
  }
}

/** One value of an element. `null` for an attribute or a whole element that mods have removed. */
export interface ListedValue {
  address: Address;
  element: XmlElement;
  value: string | null;
  /** For a removed element: the place in a mod that removed it. */
  removedAt?: Place;
}

/** What mods have taken from the elements of a file. */
export interface Losses {
  droppedFrom(element: XmlElement): string[];
  removedFrom(element: XmlElement): { element: XmlElement; place: Place }[];
}

/** Every attribute and text in an element, in the order in which they stand. What is lost follows what stays. */
export function* listValues(
  element: XmlElement,
  profile: Profile,
  losses?: Losses,
  address: Address = Address.of(element, profile),
): Generator<ListedValue> {
  for (const { name, value } of dataOf(element)) yield { address: address.at(slotOf(name)), element, value };
  for (const name of losses?.droppedFrom(element) ?? []) {
    yield { address: address.at(slotOf(name)), element, value: null };
  }
  if (element.text) yield { address: address.at(TEXT), element, value: element.text };
  for (const [position, child] of element.children.entries()) {
    yield* listValues(child, profile, losses, address.child(child, profile, position));
  }
  for (const { element: gone, place } of losses?.removedFrom(element) ?? []) {
    yield { address: address.child(gone, profile), element: gone, value: null, removedAt: place };
  }
}
