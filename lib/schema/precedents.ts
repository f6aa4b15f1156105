// What one of the game's stories has itself is right. To find that out is far quicker than to learn from all of them.

import type { Attribute, XmlElement } from "../xml/mod.ts";
import { LAYOUT, typeOfNode } from "./story.ts";
import { isFreeText } from "./story_schema.ts";

/** Any such number fits an int. */
const WHOLE_NUMBER = /^-?\d{1,9}$/;
const DECIMAL_NUMBER = /^-?\d{1,9}\.\d+$/;

/** Reads a story only as far as it must to answer. */
export class Precedents {
  readonly #seen = new Set<string>();
  readonly #unread: Iterator<string>;

  constructor(root: XmlElement) {
    this.#unread = usesIn(root);
  }

  /** Whether the story has such an element in such a parent. */
  hasElement(element: XmlElement): boolean {
    return this.#has(useOfElement(element));
  }

  /** Whether the story has the attribute on that kind of element, with this value or one that must be of its type. */
  hasAttribute(element: XmlElement, attribute: Attribute): boolean {
    return this.#has(useOfAttribute(element, attribute));
  }

  #has(use: string): boolean {
    while (!this.#seen.has(use)) {
      const { done, value } = this.#unread.next();
      if (done) return false;
      this.#seen.add(value);
    }
    return true;
  }
}

function* usesIn(element: XmlElement): Generator<string> {
  yield useOfElement(element);
  for (const attribute of element.attributes) yield useOfAttribute(element, attribute);
  for (const child of element.eachChildOnce()) yield* usesIn(child);
}

function useOfElement({ parent, name }: XmlElement): string {
  return `${parent?.name}/${name}`;
}

function useOfAttribute(element: XmlElement, { name, value }: Attribute): string {
  const isPlainNumber = WHOLE_NUMBER.test(value) || (LAYOUT.has(name) && DECIMAL_NUMBER.test(value));
  return `${element.name} ${typeOfNode(element)} ${name}=${
    isFreeText(name) ? "" : isPlainNumber ? "0" : value
  }`;
}
