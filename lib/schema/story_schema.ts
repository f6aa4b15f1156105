// Stories have no prototypes, so what they may hold is learnt from the game's own modules.

import * as v from "valibot";
import { getOrCreate } from "../common/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import {
  ADVENTURE,
  CHOICE,
  isStory,
  LAYOUT,
  NEXT_ADVENTURE,
  NODE,
  STORY_REFERENCES,
  typeOfNode,
} from "./story.ts";
import { isNumber } from "./values.ts";

const Names = v.array(v.string());

const StoryAttribute = v.object({
  name: v.string(),
  type: v.picklist(["bool", "int", "float", "enum", "string"]),
  /** An enum's. */
  values: v.optional(Names),
  /** The one `xsi:type` that has it. What two kinds share may come from a class that all share. */
  onlyOn: v.optional(v.string()),
});
export type StoryAttribute = v.InferOutput<typeof StoryAttribute>;

/** `kinds` are the values of its `xsi:type`. */
const StoryElement = v.object({
  name: v.string(),
  kinds: Names,
  attributes: v.array(StoryAttribute),
  children: Names,
});
export type StoryElement = v.InferOutput<typeof StoryElement>;

/** Plain JSON. `isBroad`: it was learnt from so much that a name which it lacks is probably wrong. */
export const StorySchema = v.object({ isBroad: v.boolean(), elements: v.array(StoryElement) });
export type StorySchema = v.InferOutput<typeof StorySchema>;

export const NO_STORIES: StorySchema = { isBroad: false, elements: [] };

/** How many examples it takes to believe something. */
const EVIDENCE = {
  /** A quarter of the real game. Its largest module has far fewer, and one module can lack a kind of node. */
  nodesForNames: 5_000,
  /** A text may be all digits now and then, as the names of some lists are, but not ten times in ten. */
  usesForNumber: 10,
  /** An enum has a few values, each used over and over. Pictures and scripts have dozens. */
  mostEnumValues: 8,
  usesPerEnumValue: 100,
  /** Five times the real game. Reading on would only cost time. */
  mostNodes: 100_000,
};

/** These hold numbers however few there are to see. */
const NUMBERS: ReadonlySet<string> = new Set([
  ...[ADVENTURE, NODE].flatMap(({ id, counter }) => [id, counter]),
  CHOICE.owner,
  CHOICE.target,
  NEXT_ADVENTURE.attribute,
  ...LAYOUT,
]);

interface SeenAttribute {
  uses: number;
  values: Set<string>;
  kinds: Set<string | undefined>;
}

interface SeenElement {
  kinds: Set<string>;
  attributes: Map<string, SeenAttribute>;
  children: Set<string>;
}

/** What the modules with these roots hold. */
export function learnStories(roots: Iterable<XmlElement | undefined>): StorySchema {
  const seen = new Map<string, SeenElement>();
  let nodes = 0;
  const learn = (element: XmlElement): void => {
    const { kinds, attributes, children } = getOrCreate(
      seen,
      element.name,
      (): SeenElement => ({ kinds: new Set(), attributes: new Map(), children: new Set() }),
    );
    const all = element.attributes;
    const kind = typeOfNode(element);
    if (kind !== undefined) kinds.add(kind);
    if (element.name === NODE.element) nodes++;
    for (const { name, value } of all) {
      const attribute = getOrCreate(
        attributes,
        name,
        (): SeenAttribute => ({ uses: 0, values: new Set(), kinds: new Set() }),
      );
      attribute.uses++;
      attribute.kinds.add(kind);
      if (!isFreeText(name)) attribute.values.add(value);
    }
    for (const child of element.eachChildOnce()) {
      if (nodes >= EVIDENCE.mostNodes) break;
      children.add(child.name);
      learn(child);
    }
  };
  for (const root of roots) if (root && isStory(root)) learn(root);
  const elements = [...seen].map(([name, { kinds, attributes, children }]) => ({
    name,
    kinds: [...kinds],
    attributes: [...attributes].filter(([name]) => !name.includes(":")).map(([name, attribute]) => ({
      name,
      ...typeOf(name, attribute),
      onlyOn: attribute.kinds.size === 1 && !LAYOUT.has(name) ? [...attribute.kinds][0] : undefined,
    })),
    children: [...children],
  }));
  return { isBroad: nodes >= EVIDENCE.nodesForNames, elements };
}

/** Titles, wording, ids of records and the parameters of scripts may look like anything. */
export function isFreeText(attribute: string): boolean {
  return attribute === CHOICE.text || STORY_REFERENCES.has(attribute);
}

function typeOf(name: string, seen: SeenAttribute): Pick<StoryAttribute, "type" | "values"> {
  if (isFreeText(name)) return { type: "string" };
  const values = [...seen.values];
  if (values.every((value) => value === "true" || value === "false")) return { type: "bool" };
  if (values.every(isNumber) && (NUMBERS.has(name) || seen.uses >= EVIDENCE.usesForNumber)) {
    return { type: !LAYOUT.has(name) && values.every((value) => /^-?\d+$/.test(value)) ? "int" : "float" };
  }
  const isEnum = values.length <= EVIDENCE.mostEnumValues &&
    seen.uses >= values.length * EVIDENCE.usesPerEnumValue &&
    values.every((value) => /^[A-Z][A-Za-z\d]*$/.test(value));
  return isEnum ? { type: "enum", values } : { type: "string" };
}

/** What is known of the elements of this name. */
export function storyElementOf({ elements }: StorySchema, name: string): StoryElement | undefined {
  return elements.find((element) => element.name === name);
}

export function storyAttributeOf(
  stories: StorySchema,
  element: XmlElement,
  name: string,
): StoryAttribute | undefined {
  return storyElementOf(stories, element.name)?.attributes.find((attribute) => attribute.name === name);
}
