// Weight="$power": a value that is nothing but the name of one of the mod's options stands for what that is set to.

import { diagnose, type Diagnostic, type Report } from "../../diagnostics/mod.ts";
import { isStory } from "../../schema/mod.ts";
import { type Edit, editTag, escapeXml, rewrite, XmlDocument, XmlElement } from "../../xml/mod.ts";
import { OPTION_NAME, optionNamed, type OptionState, type OptionStates } from "./options.ts";
import { dataOf } from "./patch.ts";

const MENTION = new RegExp(String.raw`\$(${OPTION_NAME})`, "gu");
const DOLLAR = "$".charCodeAt(0);

/** A value of a patch that names an option. With no `attribute`, it is the element's text. */
export interface OptionMention {
  element: XmlElement;
  attribute?: string;
  name: string;
  option: OptionState;
  /** Whether the value is the name alone, and no longer text. */
  isWhole: boolean;
}

export function optionMentionsIn(document: XmlDocument, options: OptionStates | undefined): OptionMention[] {
  const mentions: OptionMention[] = [];
  const look = (element: XmlElement, value: string, attribute?: string): void => {
    for (const [written, name] of value.includes("$") ? value.matchAll(MENTION) : []) {
      const option = optionNamed(options, name);
      if (option) mentions.push({ element, attribute, name, option, isWhole: value.trim() === written });
    }
  };
  const walk = (element: XmlElement): void => {
    if (!document.read(element.start, element.end).includes(DOLLAR)) return;
    for (const { name, value } of dataOf(element)) look(element, value, name);
    look(element, element.text);
    element.children.forEach(walk);
  };
  if (options) walk(document.root);
  return mentions;
}

/** The patch with its options' values in the place of their names. A name in a longer text stays, with a warning. */
export function fillInOptions(
  document: XmlDocument,
  options: OptionStates | undefined,
  report: Report,
): XmlDocument {
  const edits: Edit[] = [];
  for (
    const [element, mentions] of Map.groupBy(optionMentionsIn(document, options), ({ element }) => element)
  ) {
    const changes = new Map<string, { raw: string }>();
    for (const { attribute, name, option, isWhole } of mentions) {
      const raw = escapeXml(writeOption(option, isStory(document.root)));
      if (!isWhole) report(describeMention(name, element));
      else if (attribute) changes.set(attribute, { raw });
      else {edits.push(
          ...element.runs.map(({ start, end }, index) => ({ start, end, parts: index === 0 ? [raw] : [] })),
        );}
    }
    if (changes.size > 0) edits.push(editTag(element, changes));
  }
  return rewrite(document, edits);
}

/** The database writes a switch as TRUE, on which a story fails to load. Neither has numbers with an exponent. */
function writeOption({ type, value }: OptionState, isInStory: boolean): string {
  if (type === "switch") return isInStory ? String(value) : String(value).toUpperCase();
  const isPlain = type === "choice" || !String(value).includes("e");
  return isPlain
    ? String(value)
    : value.toLocaleString("en-US", { useGrouping: false, maximumFractionDigits: 40 });
}

function describeMention(name: string, { place }: XmlElement): Diagnostic {
  const message =
    `$${name} stands inside a longer text here, so the game gets it as it is written, and not the option's value. ` +
    `Make "$${name}" the whole value, calculate with MOD_MATH, or write one version for each setting, with MOD_IF.`;
  return diagnose("option-in-text", message, place);
}
