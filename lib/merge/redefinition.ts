import { missingProperties, type Schema } from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import { dataOf } from "./_identity.ts";

/** So many properties, all given, are no accident of a small patch. */
const MANY_PROPERTIES = 4;

function propertyNames(element: XmlElement): Set<string> {
  return new Set([...dataOf(element), ...element.children].map(({ name }) => name));
}

function countAll(element: XmlElement): number {
  return element.children.reduce((sum, child) => sum + countAll(child), dataOf(element).length);
}

/**
 * Whether a record is plainly all of what `existing` should be, and not a patch of it: it has all that is
 * required, and about as much as the other. In doubt it is a patch, which loses nothing.
 */
export function isRedefinition(record: XmlElement, existing: XmlElement, schema: Schema): boolean {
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
  if (lacking.length === 0 && theirs.size >= MANY_PROPERTIES) return true;
  return lacking.length * 3 <= theirs.size && countAll(record) * 4 >= countAll(existing) * 3;
}
