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

/** One element on the way down. */
interface Step {
  /** By its key, as in `nodes[ID=3]`. Sidecars store paths that are made of these, so they cannot change. */
  key: string;
  /** What people call it, where that says more. */
  title?: string;
  /** Its index among its parent's children. Only `listValues` gives this, as listing a large parent is slow. */
  position?: number;
}

/** An element, from its record down, or one slot of it. It holds only text, so it outlasts the file's revisions. */
export class Address {
  private constructor(
    private readonly steps: readonly Step[],
    private readonly isRoot: boolean,
    readonly slot: string = ELEMENT,
  ) {}

  static of(element: XmlElement, profile: Profile): Address {
    return element.parent?.parent
      ? Address.of(element.parent, profile).child(element, profile)
      : new Address([stepTo(element, profile)], !element.parent);
  }

  /** `element` may be a patch's, which is about to be put here. */
  child(element: XmlElement, profile: Profile, position?: number): Address {
    return new Address([...this.isRoot ? [] : this.steps, stepTo(element, profile, position)], false);
  }

  at(slot: string): Address {
    return slot === this.slot ? this : new Address(this.steps, this.isRoot, slot);
  }

  /** The child of the root that holds it. The root's is its own name. */
  get record(): string {
    return this.steps[0].key;
  }

  /** As in `Adventure[uniqueID=1]/nodes[ID=3]/@image`. */
  get path(): string {
    return [...this.steps.map(({ key }) => key), this.slot || []].flat().join("/");
  }

  /** By names and the start of texts, as in `Adventure 1 "Wolves" > node 3 > @image`. */
  get label(): string {
    return this.labelBelow();
  }

  /** Whether its label says more than its path. */
  get hasTitle(): boolean {
    return this.steps.some(({ title }) => title);
  }

  /** The label less the steps that lead to `top`. */
  labelBelow(top?: Address): string {
    const steps = this.steps.slice(top?.steps.length).map(({ key, title }) => title ?? key);
    return [...steps, this.slot.replace("()", "") || []].flat().join(STEP);
  }

  /** The position of each child on the way down from where `listValues` began. */
  get positions(): number[] {
    return this.steps.flatMap(({ position }) => position ?? []);
  }
}

function stepTo(element: XmlElement, profile: Profile, position?: number): Step {
  return { key: labelOf(element, profile.keys), title: profile.titleOf(element), position };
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
