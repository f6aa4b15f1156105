// A single property may be written as an attribute or as a child.

import { type Profile, VALUE } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";

/** The child that holds a single property of `target`, where it is not an attribute. */
export function holderOf({ schema }: Profile, target: XmlElement, name: string): XmlElement | undefined {
  if (target.get(name) !== undefined || schema.classOf(target)?.properties.get(name)?.isList !== false) {
    return undefined;
  }
  return target.children.find((child) => child.name === name);
}

/** Whether a patch's child gives a single property that `target` has as an attribute. */
export function isAttributeOf(profile: Profile, target: XmlElement, child: XmlElement): boolean {
  return profile.isSingle(child) && child.children.length === 0 && target.get(child.name) !== undefined;
}

/** The present value of a property, in either form. */
export function presentValue(profile: Profile, target: XmlElement, name: string): string | undefined {
  return target.get(name) ?? holderOf(profile, target, name)?.get(VALUE);
}
