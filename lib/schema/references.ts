// Where one record, or a story, names another.

import type { Attribute, XmlElement } from "../xml/mod.ts";
import { isKeyUse, keyOfEntry } from "./localization.ts";
import { type Schema, VALUE } from "./schema.ts";
import { ADVENTURE, CALL, NODE, STORY_REFERENCES } from "./story.ts";

/** A value that names a record. `type` is the class that it must be of, where that is known. */
export interface Reference {
  id: string;
  type?: string;
}

const ID_SHAPED = /^[A-Za-z][A-Za-z0-9_]*-\S+$/;

/** What an attribute of a record or a story refers to, if anything. */
export function referenceIn(
  schema: Schema,
  inStory: boolean,
  element: XmlElement,
  { name, value }: Pick<Attribute, "name" | "value">,
): Reference | undefined {
  const isId = (): boolean => ID_SHAPED.test(value) && schema.classOfId(value) !== undefined;
  if (inStory) {
    if (!STORY_REFERENCES.has(name) || schema.classes.size === 0) return undefined;
    const type = STORY_REFERENCES.get(name);
    // A script's parameter may be anything.
    const counts = name === CALL.parameter ? isId() : ID_SHAPED.test(value);
    return counts ? { id: value, type: type && schema.classes.has(type) ? type : undefined } : undefined;
  }
  const type = schema.propertyOfValue(element, name)?.type;
  if (type === undefined || keyOfEntry(element) !== undefined) return undefined;
  const kind = schema.kindOf(type);
  return kind === "reference" ? { id: value, type } : kind === "string" && isId() ? { id: value } : undefined;
}

/** Whether a value looks like a localization key, wherever it stands. */
export function isKeyShaped(value: string): boolean {
  return /^[A-Z\d]+_\w+$/.test(value);
}

/** The localization key that an attribute of a record names, if it names one. */
export function keyUsedIn(
  schema: Schema,
  element: XmlElement,
  { name, value }: Pick<Attribute, "name" | "value">,
): string | undefined {
  const [owner, property] = name === VALUE && element.parent
    ? [element.parent, element.name]
    : [element, name];
  return isKeyUse(schema.classOf(owner)?.name ?? "", property, value) ? value : undefined;
}

/** The required properties that an object lacks, each as `CLASS.Property`. */
export function missingProperties(schema: Schema, element: XmlElement): string[] {
  const owner = schema.classOf(element);
  if (!owner || schema.plainValueOf(element) !== undefined) return [];
  return [...owner.properties.values()]
    .filter(({ name, required }) =>
      required && element.get(name) === undefined && !element.children.some((child) => child.name === name)
    )
    .map(({ name }) => `${owner.name}.${name}`);
}

/** What holds an element and is replaced as one: its record, or in a story its node. Equal in any version of a file. */
export function unitOf(element: XmlElement, inStory: boolean): string {
  const { parent } = element;
  if (!inStory) return parent?.parent ? unitOf(parent, false) : element.name;
  if (!parent?.parent) return `${element.get(ADVENTURE.id)}`;
  return parent.parent.parent ? unitOf(parent, true) : `${unitOf(parent, true)}/${element.get(NODE.id)}`;
}
