import { didYouMeanIfNear, isTypo, listSome, quoteValue, shorten } from "../common/mod.ts";
import { diagnose } from "../diagnostics/mod.ts";
import { isParam } from "../merge/mod.ts";
import {
  type StoryAttribute,
  type StoryElement,
  storyElementOf,
  type StorySchema,
  typeOfNode,
} from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import { numberFault } from "./_values.ts";
import type { Check, Sink, Visited } from "./check.ts";

const MAY_NOT_LOAD = "The game may fail to load this story.";

/** An element, an attribute, a value or a kind of node that the game's own stories speak against. */
export const storyContents: Check = {
  name: "story-contents",
  file(sink) {
    const { merge } = sink.file;
    if (!merge.restructured || !merge.profile.isStory) return;
    const element = merge.isLarge ? undefined : merge.document.root;
    if (element) inspect({ element, isNew: false, blame: (name) => merge.blame(element, name) }, sink);
  },
  element(visited, sink) {
    if (sink.file.merge.profile.isStory) inspect(visited, sink);
  },
};

function inspect(
  { element, isNew, blame }: Omit<Visited, "record">,
  { file: { schema, precedents }, report }: Sink<never>,
): void {
  const attributes = element.attributes.filter((one) =>
    (isNew || blame(one.name)) && !precedents?.hasAttribute(element, one)
  );
  // Learning reads every story, so it waits until a mod has written something that this one does not have.
  if (attributes.length === 0 && (!isNew || precedents?.hasElement(element))) return;
  const stories = schema.stories();
  const known = storyElementOf(stories, element.name);
  const misfit = isNew && misfitOf(stories, element);
  if (misfit) return report(diagnose("unknown-property", misfit, blame()));
  if (!known) return;
  for (const { name, value } of attributes) {
    if (isParam({ name }) || (name.includes(":") && name !== "xsi:type")) continue;
    const attribute = known.attributes.find((one) => one.name === name);
    const stranger = name === "xsi:type" ? undefined : strangerOf(stories, known, element, name, attribute);
    const fault = name === "xsi:type"
      ? kindFault(stories, known, value)
      : attribute && valueFault(attribute, value);
    if (stranger) report(diagnose("unknown-property", stranger, blame(name)));
    else if (fault) {
      const message = `${name} is ${quoteValue(value, "")}, but ${fault} ${MAY_NOT_LOAD}`;
      report(diagnose("bad-value", message, blame(name)));
    }
  }
}

/**
 * A few stories show only some of the right names, so there only a slip of one of them is wrong. One letter
 * for another is none: fromX stands beside fromY.
 */
function isWrong({ isBroad }: StorySchema, name: string, names: readonly string[]): boolean {
  const isSlipOf = (right: string): boolean =>
    isTypo(name, right) && (name.length !== right.length || name.toLowerCase() === right.toLowerCase());
  return !names.includes(name) && (isBroad || names.some(isSlipOf));
}

/** What to say of an element that does not belong in its parent. */
function misfitOf(stories: StorySchema, { name, parent }: XmlElement): string | undefined {
  const outer = parent && storyElementOf(stories, parent.name);
  if (!outer || !isWrong(stories, name, outer.children)) return undefined;
  const homes = stories.elements.filter(({ children }) => children.includes(name));
  const advice = homes.length > 0
    ? ` Move it into ${homes.map((home) => `<${home.name}>`).join(" or ")}.`
    : didYouMeanIfNear(name, outer.children) || " Remove it.";
  return `The game's stories never have <${shorten(name, 40)}> in <${outer.name}>, ` +
    `so the game is likely to skip it.${advice}`;
}

/** What to say of an attribute that does not belong on its element. */
function strangerOf(
  stories: StorySchema,
  known: StoryElement,
  element: XmlElement,
  name: string,
  attribute: StoryAttribute | undefined,
): string | undefined {
  if (attribute) {
    const { onlyOn } = attribute;
    const kind = onlyOn && stories.isBroad ? typeOfNode(element) : undefined;
    if (!kind || kind === onlyOn || !known.kinds.includes(kind)) return undefined;
    return `In the game's stories only a ${onlyOn} has ${name}, and this is a ${kind}, ` +
      "so the game is likely to skip it. Remove it, or move it to the right node.";
  }
  const names = known.attributes.map((one) => one.name);
  if (!isWrong(stories, name, names)) return undefined;
  return `The game's stories never have ${shorten(name, 40)} on <${known.name}>, ` +
    `so the game is likely to skip it.${didYouMeanIfNear(name, names) || " Remove it."}`;
}

function kindFault(stories: StorySchema, { name, kinds }: StoryElement, value: string): string | undefined {
  if (!isWrong(stories, value.trim(), kinds)) return undefined;
  return kinds.length > 0 ? onlyThese(value, kinds) : `<${name}> never has one. Remove it.`;
}

/** By the rules of .NET's XmlSerializer, which are stricter than the database's. */
function valueFault({ name, type, values = [] }: StoryAttribute, value: string): string | undefined {
  if (type === "string") return undefined;
  if (type === "bool") {
    return /^\s*(true|false|0|1)\s*$/.test(value) ? undefined : "must be true or false, in small letters.";
  }
  if (type !== "enum") return numberFault(type, name, value);
  // G5 beside G1 and G2 carries on a series.
  const stem = (word: string): string => word.replace(/\d+$/, "0");
  return values.some((known) => stem(known) === stem(value)) ? undefined : onlyThese(value, values);
}

function onlyThese(value: string, values: readonly string[]): string {
  return `the game's stories only have ${listSome(values, 8)}.${
    didYouMeanIfNear(value, values) || " Use one of those."
  }`;
}
