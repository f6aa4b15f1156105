// Whether an untagged record is a patch of the one with its id, or all of what that should be.

import { isMost } from "../../common/mod.ts";
import { describeItem, isAmount, missingProperties, Profile, type Schema } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { dataOf } from "../patch/patch.ts";
import { align } from "./align.ts";
import { attributeSet, identityOf, pairText, sameContent } from "./identity.ts";
import { PASTED } from "./thresholds.ts";

function propertyNames(element: XmlElement): Set<string> {
  return new Set([...dataOf(element), ...element.children].map(({ name }) => name));
}

export function countAll(element: XmlElement): number {
  return element.children.reduce((sum, child) => sum + countAll(child), dataOf(element).length);
}

/** Each value, with the way to it. */
function valuesOf(element: XmlElement, path = ""): string[] {
  const own = path ? [`${path}${attributeSet(element)}`] : dataOf(element).map(pairText);
  return [
    ...dataOf(element).length > 0 ? own : [],
    ...element.children.flatMap((child) => valuesOf(child, `${path}/${child.name}`)),
  ];
}

/** How many of the values of `existing` a record repeats, less those that it needs to find a changed item. */
function countRepeats(
  record: XmlElement,
  existing: XmlElement,
  profile: Profile,
): { repeated: number; naming: number } {
  const counts = {
    repeated: dataOf(record).filter(({ name, value }) => existing.get(name) === value).length,
    naming: 0,
  };
  align(existing.children, record.children, profile).origins.forEach((origin, index) => {
    const [old, own] = [existing.children[origin], record.children[index]];
    if (!old) return;
    const inner = sameContent(old, own)
      ? { repeated: countAll(old), naming: 0 }
      : countRepeats(own, old, profile);
    const facts = profile.isItem(own) && inner.repeated < countAll(old)
      ? describeItem(profile.schema, own)
      : undefined;
    const naming = Math.min(inner.repeated, facts?.identity.size ?? 0);
    counts.repeated += inner.repeated - naming;
    counts.naming += inner.naming + naming;
  });
  return counts;
}

/**
 * Whether only amounts differ, as in a balance mod, so that a patch and a paste come to the same. That does not
 * hold for items that only their amounts tell apart.
 */
export function differsInAmountsAlone(record: XmlElement, existing: XmlElement, profile: Profile): boolean {
  const isAlike = (own: XmlElement, old: XmlElement): boolean =>
    own.name === old.name && own.children.length === old.children.length &&
    own.attributes.length === old.attributes.length &&
    old.attributes.every(({ name, value }) =>
      value === own.get(name) || (isAmount(name, value) && isAmount(name, own.get(name)))
    );
  return isAlike(record, existing) && record.children.every((own, index) => {
    const old = existing.children[index];
    return own.selfClosing && isAlike(own, old) ? identityOf(own, profile) : own.sameBytes(old);
  });
}

/** `plainly` is enough to replace `existing`. `maybe` is only enough to ask. */
export function isPasted(
  record: XmlElement,
  existing: XmlElement,
  profile: Profile,
): "plainly" | "maybe" | undefined {
  const { repeated, naming } = countRepeats(record, existing, profile);
  const [own, all] = [countAll(record) - naming, countAll(existing) - naming];

  const kinds = propertyNames(record);
  const lacking = [...propertyNames(existing)].filter((name) => !kinds.has(name));
  if (lacking.length === 0 && isMost(repeated, all)) return "plainly";
  if (repeated > 0 && repeated >= all * PASTED.repeatedShare) return "maybe";
  // A small record may be mostly the one item that the paste drops or swaps.
  const isList = (name: string): boolean =>
    profile.schema.classOf(existing)?.properties.get(name)?.isList === true;
  const singles = existing.children.filter(({ name }) => !isList(name)).reduce(
    (sum, one) => sum + countAll(one),
    dataOf(existing).length,
  );
  if (!lacking.every(isList) || repeated < singles * PASTED.repeatedShare) return undefined;
  // An empty record would be a patch that changes nothing.
  return countAll(record) === 0 || (singles > 0 ? isMost(repeated, own) : repeated === own) ||
      (repeated > 0 && own >= all * PASTED.repeatedShare)
    ? "maybe"
    : undefined;
}

/** Whether a record has each of many kinds of property, and nearly as many values. A paste has, however many of those were changed. */
export function hasShapeOf(record: XmlElement, existing: XmlElement): boolean {
  const kinds = propertyNames(existing);
  return kinds.size >= PASTED.manyProperties && kinds.isSubsetOf(propertyNames(record)) &&
    countAll(record) >= countAll(existing) * PASTED.leastSize;
}

/** What `a` has and `b` lacks, in any order and in either form of a property, as people would call it. */
export function lackedBy(b: XmlElement, a: XmlElement, profile: Profile): string[] {
  const names = propertyNames(b);
  const { origins } = align(b.children, a.children, profile);
  return [
    ...dataOf(a).map(({ name }) => name).filter((name) => !names.has(name)),
    ...a.children.flatMap((child, index) => {
      const own = b.children[origins[index]];
      if (own && identityOf(own, profile) === identityOf(child, profile) || own && !profile.isItem(child)) {
        return lackedBy(own, child, profile).map((inner) => `${child.name} ${inner}`);
      }
      return b.get(child.name) === undefined ? profile.titleOf(child) ?? child.name : [];
    }),
  ];
}

/**
 * Whether a record has all that is required, and about as much as `existing`, so that the game could load
 * it in that one's place. `expectsPatch` is for a mod that has asked for its list items to be added.
 */
export function isComplete(
  record: XmlElement,
  existing: XmlElement,
  schema: Schema,
  expectsPatch: boolean,
): boolean {
  const [own, theirs] = [record, existing].map(propertyNames);
  const owner = schema.classOf(existing);
  const isNeeded = (name: string): boolean =>
    owner ? owner.properties.get(name)?.required === true : existing.get(name) !== undefined;
  const lacking = [...theirs].filter((name) => !own.has(name));
  if (lacking.some(isNeeded) || own.size === 0) return false;
  const hasRequired = (element: XmlElement, other: XmlElement | undefined): boolean =>
    missingProperties(schema, element).length <= (other ? missingProperties(schema, other).length : 0);
  const byName = Map.groupBy(existing.children, ({ name }) => name);
  if (!record.children.every((child) => hasRequired(child, byName.get(child.name)?.[0]))) return false;
  if (lacking.length === 0 && theirs.size >= PASTED.manyProperties) return true;

  const [given, values] = [new Set(valuesOf(record)), valuesOf(existing)];
  const repeatsHalf =
    values.filter((value) => given.has(value)).length >= Math.max(1, values.length) * PASTED.repeatedShare;
  if (repeatsHalf && owner && own.size > 1 && [...own].some(isNeeded)) return true;
  const isAsLarge = lacking.length / (theirs.size || 1) <= PASTED.mostLacking &&
    countAll(record) >= countAll(existing) * PASTED.leastSize;
  return isAsLarge && (repeatsHalf || (own.size >= PASTED.manyProperties - 1 && !expectsPatch));
}
