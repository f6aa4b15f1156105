import { shorten } from "../common/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import { describeItem } from "./items.ts";
import { ENTRY } from "./localization.ts";
import { CONTAINERS, KEYS } from "./names.ts";
import type { Schema } from "./schema.ts";
import { ADVENTURE, CHOICE, LAYOUT, NODE, numberedIn, storyTitleOf } from "./story.ts";

/** All that the merge needs to know of the data in one file. */
export class Profile {
  /** The attributes that always identify an element. */
  readonly keys: readonly string[];

  /** `schema` is empty for a file that holds no records. */
  constructor(readonly schema: Schema, readonly isStory: boolean, moreKeys: readonly string[] = []) {
    this.keys = [...new Set([...KEYS, ...moreKeys])];
  }

  /** A child of the root whose name is its id. */
  isRecord({ parent, name }: XmlElement): boolean {
    return !this.isStory && parent !== undefined && !parent.parent &&
      (name.includes("-") || this.schema.classOfId(name) !== undefined);
  }

  /** Whether its parent can hold only one of its name: a record of a known class, or a single property. */
  isSingle(element: XmlElement): boolean {
    if (this.isRecord(element)) return this.schema.classOf(element) !== undefined;
    return this.schema.propertyOf(element)?.isList === false;
  }

  /** A list item that is known by what it is about, having no key. */
  isItem(element: XmlElement): boolean {
    return this.schema.propertyOf(element)?.isList === true &&
      this.keys.every((key) => element.get(key) === undefined);
  }

  /** For a class that the prototypes lack: whether another class has a list of this name. */
  isNamedLikeList(element: XmlElement): boolean {
    return this.schema.listNames.has(element.name) && !this.schema.propertyOf(element);
  }

  /** An item that is one piece of text, so that another in its place is a rewording. */
  isTextItem(element: XmlElement): boolean {
    const property = this.schema.propertyOf(element);
    return property?.isList === true && this.schema.kindOf(property.type) === "string";
  }

  /** An adventure or a node. */
  isNumbered({ name }: XmlElement): boolean {
    return this.isStory && (name === ADVENTURE.element || name === NODE.element);
  }

  isChoice({ name }: XmlElement): boolean {
    return this.isStory && name === CHOICE.element;
  }

  /** A filter, a result or a modifier in a node's logic. */
  isStep(element: XmlElement): boolean {
    return this.isStory && !!element.parent && this.isContainer(element.parent) && !this.isContainer(element);
  }

  /** Where two mods add one, it gets the children of both. */
  isContainer({ name }: XmlElement): boolean {
    return CONTAINERS.includes(name);
  }

  /** A container of a story, of which not even ADD makes a second. */
  isOnlyContainer(element: XmlElement): boolean {
    return this.isStory && this.isContainer(element);
  }

  readonly isLayout = (attribute: string): boolean => this.isStory && LAYOUT.has(attribute);

  /** Whether only the story editor reads an attribute, so that its value makes no difference in play. */
  isEditorOnly(attribute: string): boolean {
    return this.isLayout(attribute) ||
      (this.isStory && [ADVENTURE.counter, NODE.counter].includes(attribute));
  }

  isCounter(element: XmlElement, attribute: string): boolean {
    return this.isStory && numberedIn(element)?.counter === attribute;
  }

  /** Whether a value is words that a player reads. With no `attribute`, the element's text. */
  isWording(element: XmlElement, attribute?: string): boolean {
    if (attribute === undefined) return this.isStory;
    if (this.isStory) return this.isChoice(element) && attribute === CHOICE.text;
    return attribute === ENTRY.text && element.name === ENTRY.element;
  }

  /** For a node or an empty entry, which hold the most wording: the element and the attribute that have it. */
  wordsIn({ name, selfClosing }: XmlElement): { element: string; text: string } | undefined {
    if (this.isStory) return name === NODE.element ? CHOICE : undefined;
    return name === ENTRY.element && selfClosing ? ENTRY : undefined;
  }

  /** The noun for a record or an adventure. A copy that lacks one may just be older than the game. */
  nounOfMajor(element: XmlElement): string | undefined {
    if (this.isStory) return element.name === ADVENTURE.element ? ADVENTURE.noun : undefined;
    return this.isRecord(element) ? "record" : undefined;
  }

  /** What people call an element, where that says more than its place in a path. */
  titleOf(element: XmlElement): string | undefined {
    if (this.isStory) return storyTitleOf(element);
    if (!this.isItem(element)) return undefined;
    const { identity, members } = describeItem(this.schema, element);
    const about = identity.size > 0
      ? [...identity.values()]
      : [...members].slice(0, 2).map((member) => member.slice(member.lastIndexOf("\x02") + 1, -1));
    return about.length > 0 ? `${element.name} ${shorten(about.join(", "), 80)}` : undefined;
  }
}
