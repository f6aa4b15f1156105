// Carries new numbers through all that a mod has which names the old ones.

import { getOrCreate } from "../../common/mod.ts";
import { diagnose, type Report } from "../../diagnostics/mod.ts";
import {
  ADVENTURE,
  bareEventIdOf,
  childrenNamed,
  CHOICE,
  EVENT_PROPERTIES,
  eventLinkOf,
  isLibrary,
  NEXT_ADVENTURE,
  NODE,
  unitOf,
} from "../../schema/mod.ts";
import { type Edit, editTag, rewrite, type XmlDocument, type XmlElement } from "../../xml/mod.ts";
import { queryIn, withQuery } from "../patch/mod_find.ts";
import { nodeOf } from "../patch/parse.ts";
import type { Meaning } from "./id_space.ts";
import { numberFor, type Renumbering } from "./numbering.ts";
import { describeRivals } from "./numbering_messages.ts";
import { askedValue, blocksIn } from "./written_ids.ts";

/** A mod's story, with its ids and links as `renumbering` has them. */
export function renumberStory(document: XmlDocument, { adventures, nodes }: Renumbering): XmlDocument {
  const edits: Edit[] = [];
  const ofAdventures = Object.keys(adventures).length > 0 ? [ADVENTURE.id, NEXT_ADVENTURE.attribute] : [];
  for (const { key, block } of blocksIn(document.root)) {
    const own = Object.hasOwn(nodes, key) ? nodes[key] : undefined;
    const names = own ? [...ofAdventures, NODE.id, CHOICE.owner, CHOICE.target] : ofAdventures;
    const finalOf = (name: string, id: string): string =>
      names.includes(name) ? numberFor(ofAdventures.includes(name) ? adventures : own, id) : id;
    const change = (element: XmlElement): void => {
      const changes = new Map(changeQuery(element, finalOf));
      for (const name of names) {
        const id = element.get(name);
        if (id !== undefined && finalOf(name, id) !== id) changes.set(name, { raw: finalOf(name, id) });
      }
      if (changes.size > 0) edits.push(editTag(element, changes));
    };
    if (names.length === 0) continue;
    change(block);
    for (const node of childrenNamed(block, NODE.element)) {
      change(node);
      for (const choice of own ? childrenNamed(node, CHOICE.element) : []) change(choice);
    }
  }
  return rewrite(document, edits);
}

/** The change to an element's query, if it has one and `finalOf` changes any of its values. */
function changeQuery(
  element: XmlElement,
  finalOf: (name: string, value: string) => string,
): [string, { raw: string }][] {
  const query = queryIn(nodeOf(element));
  if (!query) return [];
  const values = query.values.map(([name, value]): [string, string] => [name, finalOf(name, value)]);
  const isSame = values.every(([, value], index) => value === query.values[index][1]);
  return isSame ? [] : [withQuery(nodeOf(element), { ...query, values })];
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
  const changes = new Map<XmlElement, Map<string, { raw: string }>>();
  const change = (element: XmlElement, [name, value]: [string, { raw: string }]): void =>
    void getOrCreate(changes, element, () => new Map()).set(name, value);
  const moduleOfRecord = (element: XmlElement, id: string): string | undefined => {
    if (!modules.values().some((meanings) => (meanings.get(id)?.final ?? id) !== id)) return undefined;
    const record = findRecord(unitOf(element, false));
    const [module, ...others] = new Set(record && modulesIn(record));
    if (module !== undefined && others.length === 0) return module;
    const message =
      `This mod's adventure ${id} got a new number, but this does not say which module it means. Name the module here.`;
    report(diagnose("renumbered-elsewhere", message, element.place));
  };
  const finalOf = (holder: XmlElement, id: string, module = moduleOfRecord(holder, id)): string => {
    const meaning = modules.get(module ?? "")?.get(id);
    if (meaning?.rivals) report(describeRivals(ADVENTURE, id, meaning, holder.place));
    return meaning?.final ?? id;
  };
  const walk = (element: XmlElement): void => {
    const link = eventLinkOf(element);
    const asked = EVENT_PROPERTIES.map(([module]) => askedValue(element, module)).find(Boolean);
    const id = link ? link.id : bareEventIdOf(element);
    const raw = id && finalOf(id.holder, id.value, link?.module ?? asked);
    if (id && raw && raw !== id.value) change(id.holder, [id.attribute, { raw }]);
    const finalInQuery = (name: string, value: string): string =>
      EVENT_PROPERTIES.some(([, id]) => id === name) ? finalOf(element, value, asked ?? link?.module) : value;
    for (const one of changeQuery(element, finalInQuery)) change(element, one);
    if (!isLibrary(element)) element.children.forEach(walk);
  };
  if (modules.size > 0) walk(document.root);
  const edits = [...changes].map(([element, attributes]) => editTag(element, attributes));
  return rewrite(document, edits);
}
