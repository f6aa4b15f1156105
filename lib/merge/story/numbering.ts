// The game's editor hands out the next free id, so two mods that add to one story take the same.
// This works out which ids collide, and what the later mod's become.

import { getOrCreate, listSome } from "../../common/mod.ts";
import { diagnose, type Diagnostic, type Report } from "../../diagnostics/mod.ts";
import {
  ADVENTURE,
  childrenNamed,
  CHOICE,
  isWholeAdventure,
  LAYOUT,
  NEXT_ADVENTURE,
  NODE,
  type Numbered,
  Profile,
  Schema,
  storyTitleOf,
  typeOfNode,
} from "../../schema/mod.ts";
import type { XmlDocument, XmlElement } from "../../xml/mod.ts";
import { sameContent } from "../match/identity.ts";
import { isWithinCopy, taggedAction } from "../patch/parse.ts";
import type { DefaultAction } from "../patch/patch.ts";

/** From the id that the author wrote to the one that it gets. Only those that change. */
export type Numbers = Record<string, string>;

/** What one mod's ids in one module become. Plain JSON. */
export interface Renumbering {
  adventures: Numbers;
  /** By the adventure's id as the author wrote it. */
  nodes: Record<string, Numbers>;
}

/** One mod's version of the module. */
export interface StoryPatch {
  document: XmlDocument;
  /** The game's module as the author had it. */
  base: XmlDocument;
  mod: string;
  requires: readonly string[];
  defaultAction: DefaultAction;
}

/** An element that was added under an id. */
interface IdOwner {
  /** None for a game update. */
  mod?: string;
  element: XmlElement;
  written: string;
  final: string;
  /** What the ids that it links to became. */
  numbers: Numbers;
  /** For a node: what the adventure that it starts became. */
  starts?: string;
}

/** The ids among the children of one adventure, or of the module. */
class IdSpace {
  readonly #owners = new Map<string, IdOwner[]>();
  readonly #game: Map<string, XmlElement>;
  readonly moved: IdOwner[] = [];
  highest: number;

  constructor(readonly kind: Numbered, original: XmlElement | undefined) {
    this.#game = byId(original, kind);
    this.highest = Number(original?.get(kind.counter)) || 0;
    this.reserve(this.#game.keys());
  }

  reserve(ids: Iterable<string>): void {
    for (const id of ids) if (/^\d{1,9}$/.test(id)) this.highest = Math.max(this.highest, Number(id));
  }

  /** Those that wrote the id, or were given it. */
  ownersOf(id: string): IdOwner[] {
    const element = this.#game.get(id);
    return [
      ...element ? [{ element, written: id, final: id, numbers: {} }] : [],
      ...this.#owners.get(id) ?? [],
    ];
  }

  add(owner: IdOwner): void {
    for (const id of new Set([owner.written, owner.final])) {
      getOrCreate(this.#owners, id, () => []).push(owner);
    }
    if (owner.written !== owner.final) this.moved.push(owner);
  }
}

function byId(parent: XmlElement | undefined, { element, id }: Numbered): Map<string, XmlElement> {
  return new Map((parent ? childrenNamed(parent, element) : []).flatMap((child) => {
    const value = child.get(id);
    return value === undefined ? [] : [[value, child]];
  }));
}

/** The id that `numbers` gives. */
export function numberFor(numbers: Numbers | undefined, id: string): string {
  return numbers && Object.hasOwn(numbers, id) ? numbers[id] : id;
}

/** The ids of its own kind that a node or an adventure leads to. */
function linksOf(element: XmlElement): string[] {
  const attribute = element.name === NODE.element ? CHOICE.target : NEXT_ADVENTURE.attribute;
  return element.children.flatMap((child) => child.get(attribute) ?? []);
}

/** The ids of one module, as mod after mod adds to it. */
export class Numbering {
  readonly #adventures: IdSpace;
  readonly #originals: Map<string, XmlElement>;
  /** By the adventure's final id. */
  readonly #nodes = new Map<string, IdSpace>();
  readonly #profile = new Profile(new Schema(), true);

  constructor(readonly original: XmlDocument) {
    this.#adventures = new IdSpace(ADVENTURE, original.root);
    this.#originals = byId(original.root, ADVENTURE);
  }

  /** Takes the next mod's version, and reports what moves. */
  add(patch: StoryPatch, report: Report): Renumbering {
    const { root } = patch.document;
    const result: Renumbering = {
      adventures: this.#assign(this.#adventures, root, patch.base.root, patch, report),
      nodes: {},
    };
    const bases = byId(patch.base.root, ADVENTURE);
    for (const [id, adventure] of byId(root, ADVENTURE)) {
      const final = numberFor(result.adventures, id);
      const space = getOrCreate(this.#nodes, final, () => new IdSpace(NODE, this.#originals.get(final)));
      const numbers = this.#assign(space, adventure, bases.get(id), patch, report, result.adventures);
      if (Object.keys(numbers).length > 0) result.nodes[id] = numbers;
    }
    return result;
  }

  #assign(
    space: IdSpace,
    parent: XmlElement,
    base: XmlElement | undefined,
    patch: StoryPatch,
    report: Report,
    adventures?: Numbers,
  ): Numbers {
    const startedBy = (node: XmlElement): string | undefined => {
      const id = node.get(NEXT_ADVENTURE.attribute);
      return id && numberFor(adventures, id);
    };
    const known = byId(base, space.kind);
    const added = [...byId(parent, space.kind)].filter(([id]) => !known.has(id));
    const isRequired = ({ mod }: IdOwner): boolean => mod !== undefined && patch.requires.includes(mod);
    const numbers: Numbers = {};
    for (const owner of space.moved.filter(isRequired)) {
      if (!known.has(owner.written)) numbers[owner.written] = owner.final;
    }
    space.reserve(added.map(([id]) => id));

    const own = new Map<string, XmlElement>();
    /** For each id that is taken, the owners that may be the same thing. */
    const taken = new Map<string, IdOwner[]>();
    const linked = new Set(added.length > 0 ? parent.children.flatMap(linksOf) : []);
    for (const [id, element] of added) {
      const owners = space.ownersOf(id);
      const writers = owners.filter(({ written }) => written === id);
      if (taggedAction(element) === "remove" || writers.some(isRequired)) continue;
      if (owners.length > 0 && !isWhole(element, owners[0].element, linked.has(id), patch.defaultAction)) {
        if (new Set(writers.map(({ final }) => final)).size > 1) {
          report(describeUnclearPatch(space.kind, element, writers));
        }
        continue;
      }
      own.set(id, element);
      if (owners.length > 0) {
        taken.set(
          id,
          writers.filter((owner) =>
            sameContent(owner.element, element, this.#profile.isLayout) &&
            (!owner.mod || owner.starts === startedBy(element))
          ),
        );
      }
    }

    // Two nodes are one only if the nodes that they lead to are too, so this repeats until nothing changes.
    const finalOf = (id: string): string | undefined =>
      taken.has(id) ? taken.get(id)?.[0]?.final : numberFor(numbers, id);
    for (let changed = true; changed;) {
      changed = false;
      for (const [id, twins] of taken) {
        const leadsAlike = (twin: IdOwner): boolean =>
          linksOf(twin.element).every((link) =>
            link === id || finalOf(link) === numberFor(twin.numbers, link)
          );
        if (twins.length === 0 || leadsAlike(twins[0])) continue;
        twins.shift();
        changed = true;
      }
    }
    for (const [id, element] of own) {
      const twin = taken.get(id)?.[0];
      const final = twin?.final ?? (taken.has(id) ? String(++space.highest) : id);
      if (final !== id) numbers[id] = final;
      if (final !== id && !twin) report(describeMove(space.kind, element, space.ownersOf(id)[0], final));
      space.add({ mod: patch.mod, element, written: id, final, numbers, starts: startedBy(element) });
    }
    return numbers;
  }
}

/** Whether an element is a node or an adventure of its own, and not a small patch of `earlier`. */
function isWhole(
  element: XmlElement,
  earlier: XmlElement,
  isLinked: boolean,
  defaultAction: DefaultAction,
): boolean {
  const tag = taggedAction(element);
  if (tag === "merge" || tag === "overwrite") return false;
  if (tag === "insert" || isWithinCopy(element, defaultAction)) return true;
  if (element.name === ADVENTURE.element) {
    const nodes = childrenNamed(element, NODE.element);
    const isNamedAnew = ![undefined, earlier.get("name")].includes(element.get("name"));
    const [start, earlierStart] = [nodes[0], childrenNamed(earlier, NODE.element)[0]];
    const startsAnew = start !== undefined && start.get(NODE.id) === earlierStart?.get(NODE.id) &&
      element.get(NODE.counter) !== undefined && isWhole(start, earlierStart, false, defaultAction);
    return isWholeAdventure(element) || startsAnew ||
      (isNamedAnew && nodes.length > 0 && !isWholeAdventure(earlier));
  }
  const isTyped = typeOfNode(element) !== undefined;
  const isDrawn = element.attributes.some(({ name }) => LAYOUT.has(name));
  return isLinked ? isTyped || typeOfNode(earlier) === undefined : isTyped && (isDrawn || tag === "add");
}

function describeMove(
  { noun, id }: Numbered,
  element: XmlElement,
  earlier: IdOwner,
  final: string,
): Diagnostic {
  const where = element.parent?.parent ? ` in ${storyTitleOf(element.parent)}` : "";
  const message = `${earlier.mod ?? "A game update"} already has a new ${noun} ${element.get(id)}${where}, ` +
    `so this one is now ${noun} ${final}. The mod's links to it were changed to match.`;
  return diagnose("renumbered", message, element.place);
}

function describeUnclearPatch(
  { noun }: Numbered,
  element: XmlElement,
  writers: readonly IdOwner[],
): Diagnostic {
  const names = writers.map(({ mod }) => mod ?? "a game update");
  const message =
    `${listSome(names, 4)} each add this ${noun}, and the patch was applied to that of ${names[0]}. ` +
    'To say which is meant, name that mod under "requires" in mod.json.';
  return diagnose("ambiguous", message, element.place);
}
