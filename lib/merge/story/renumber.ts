// Carries new numbers through all that a mod has which names the old ones.

import { diagnose, type Report } from "../../diagnostics/mod.ts";
import {
  ADVENTURE,
  bareEventIdOf,
  childrenNamed,
  CHOICE,
  type EventLink,
  eventLinkOf,
  isLibrary,
  NEXT_ADVENTURE,
  NODE,
  unitOf,
} from "../../schema/mod.ts";
import { type Edit, editTag, rewrite, type XmlDocument, type XmlElement } from "../../xml/mod.ts";
import { describeRivals, type Meaning, numberFor, type Numbers, type Renumbering } from "./numbering.ts";

/** A mod's story, with its ids and links as `renumbering` has them. */
export function renumberStory(document: XmlDocument, { adventures, nodes }: Renumbering): XmlDocument {
  const edits: Edit[] = [];
  const change = (element: XmlElement, attributes: [name: string, numbers: Numbers | undefined][]): void => {
    const changes = new Map<string, { raw: string }>();
    for (const [name, numbers] of attributes) {
      const id = element.get(name);
      if (id !== undefined && numberFor(numbers, id) !== id) {
        changes.set(name, { raw: numberFor(numbers, id) });
      }
    }
    if (changes.size > 0) edits.push(editTag(element, changes));
  };
  for (const adventure of childrenNamed(document.root, ADVENTURE.element)) {
    const id = adventure.get(ADVENTURE.id) ?? "";
    const own = Object.hasOwn(nodes, id) ? nodes[id] : undefined;
    change(adventure, [[ADVENTURE.id, adventures]]);
    for (const node of childrenNamed(adventure, NODE.element)) {
      change(node, [[NODE.id, own], [NEXT_ADVENTURE.attribute, adventures]]);
      for (const choice of own ? childrenNamed(node, CHOICE.element) : []) {
        change(choice, [[CHOICE.owner, own], [CHOICE.target, own]]);
      }
    }
  }
  return rewrite(document, edits);
}

/** The modules that the links in an element name. */
export function modulesIn(element: XmlElement): string[] {
  return [eventLinkOf(element)?.module ?? [], element.children.flatMap(modulesIn)].flat();
}

/**
 * A mod's database file, with its links to adventures as `modules` has them by each module's name. A link that
 * names no module is taken to mean that of the record it patches, which `findRecord` gives.
 */
export function renumberEvents(
  document: XmlDocument,
  modules: ReadonlyMap<string, ReadonlyMap<string, Meaning>>,
  findRecord: (id: string) => XmlElement | undefined,
  report: Report,
): XmlDocument {
  const edits: Edit[] = [];
  const linkOf = (element: XmlElement): Partial<EventLink> => {
    const id = bareEventIdOf(element);
    if (
      !id || !modules.values().some((meanings) => (meanings.get(id.value)?.final ?? id.value) !== id.value)
    ) {
      return eventLinkOf(element) ?? {};
    }
    const record = findRecord(unitOf(element, false));
    const [module, ...others] = new Set(record && modulesIn(record));
    if (module !== undefined && others.length === 0) return { module, id };
    const message =
      `This mod's adventure ${id.value} got a new number, but this does not say which module it means. Name the module here.`;
    report(diagnose("renumbered-elsewhere", message, element.place));
    return {};
  };
  const walk = (element: XmlElement): void => {
    const { module = "", id } = linkOf(element);
    const meaning = id && modules.get(module)?.get(id.value);
    const raw = meaning?.final;
    if (id && meaning?.rivals) report(describeRivals(ADVENTURE, id.value, meaning, id.holder.place));
    if (id && raw && raw !== id.value) edits.push(editTag(id.holder, new Map([[id.attribute, { raw }]])));
    if (!isLibrary(element)) element.children.forEach(walk);
  };
  if (modules.size > 0) walk(document.root);
  return rewrite(document, edits);
}
