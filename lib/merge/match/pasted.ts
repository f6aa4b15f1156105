import { missingProperties, type Schema } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { attributeSet, dataOf, pairText } from "./identity.ts";
import { PASTED } from "./thresholds.ts";

function propertyNames(element: XmlElement): Set<string> {
  return new Set([...dataOf(element), ...element.children].map(({ name }) => name));
}

function countAll(element: XmlElement): number {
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

/**
 * Whether a record is plainly all of what `existing` should be, and not a patch of it: it has all that is
 * required, and about as much as the other. In doubt it is a patch, which loses nothing.
 * `expectsPatch` is for a mod that has asked for its list items to be added.
 */
export function isRedefinition(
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
  const isComplete = (element: XmlElement, other: XmlElement | undefined): boolean =>
    missingProperties(schema, element).length <= (other ? missingProperties(schema, other).length : 0);
  const byName = Map.groupBy(existing.children, ({ name }) => name);
  if (!record.children.every((child) => isComplete(child, byName.get(child.name)?.[0]))) return false;
  if (lacking.length === 0 && theirs.size >= PASTED.manyProperties) return true;

  const [given, values] = [new Set(valuesOf(record)), valuesOf(existing)];
  const repeatsHalf =
    values.filter((value) => given.has(value)).length >= Math.max(1, values.length) * PASTED.repeatedShare;
  if (repeatsHalf && owner && own.size > 1 && [...own].some(isNeeded)) return true;
  const isAsLarge = lacking.length / (theirs.size || 1) <= PASTED.mostLacking &&
    countAll(record) >= countAll(existing) * PASTED.leastSize;
  return isAsLarge && (repeatsHalf || (own.size >= PASTED.manyProperties - 1 && !expectsPatch));
}
