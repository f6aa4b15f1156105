// The game's editor hands out the next free id, so two mods that add to one story take the same.
// This works out which ids collide, and what the later mod's become.

import { getOrCreate, once } from "../../common/mod.ts";
import type { Report } from "../../diagnostics/mod.ts";
import {
  ADVENTURE,
  ADVENTURE_NAME,
  childrenNamed,
  CHOICE,
  isWholeAdventure,
  LAYOUT,
  NEXT_ADVENTURE,
  NODE,
  Profile,
  Schema,
  typeOfNode,
} from "../../schema/mod.ts";
import type { XmlDocument, XmlElement } from "../../xml/mod.ts";
import { sameContent } from "../match/identity.ts";
import { type BuildsOn, modsBuiltOn } from "../patch/builds_on.ts";
import { isWithinCopy, taggedAction } from "../patch/parse.ts";
import type { DefaultAction } from "../patch/patch.ts";
import { type IdOwner, IdSpace, type Meaning, meaningOf, type Numbers, type Taker } from "./id_space.ts";
import { byId, isDrawn, isNewBeside, isWrittenBeside, sharesOnlyId } from "./namesakes.ts";
import {
  describeCalculatedLink,
  describeMove,
  describeMovedNode,
  describeRivals,
  describeVersion,
} from "./numbering_messages.ts";
import {
  blocksIn,
  calculatedLinksIn,
  findAdventure,
  fullestById,
  nodeIdsIn,
  writtenId,
} from "./written_ids.ts";

/** What one mod's ids in one module become. Plain JSON. */
export interface Renumbering {
  adventures: Numbers;
  /** By the key that `blocksIn` gives each adventure. */
  nodes: Record<string, Numbers>;
  /** It has something of its own under an id of the game's, so it was made for an older game. */
  predatesGame?: boolean;
}

/** One mod's version of the module. */
export interface StoryPatch {
  document: XmlDocument;
  /** The game's module as the author had it. */
  base: XmlDocument;
  mod: string;
  buildsOn: BuildsOn;
  defaultAction: DefaultAction;
}

/** The id that `numbers` gives. */
export function numberFor(numbers: Numbers | undefined, id: string): string {
  return numbers && Object.hasOwn(numbers, id) ? numbers[id] : id;
}

/** The attribute by which the children of a node, or of an adventure, lead to another of its kind. */
function linkAttributeOf({ name }: XmlElement): string {
  return name === NODE.element ? CHOICE.target : NEXT_ADVENTURE.attribute;
}

function linksOf(element: XmlElement): string[] {
  return element.children.flatMap((child) => child.get(linkAttributeOf(element)) ?? []);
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

  /** For each id that has been given to more than one adventure, who took it. */
  get takers(): Record<string, Taker[]> {
    const space = this.#adventures;
    return Object.fromEntries(
      space.moved.map((
        { written },
      ) => [written, space.writersOf(written).map(({ mod, final }) => ({ mod, final }))]),
    );
  }

  /** Takes the next mod's version, and reports what moves. */
  add(patch: StoryPatch, report: Report): Renumbering {
    const { root } = patch.document;
    const result: Renumbering = { adventures: {}, nodes: {} };
    result.adventures = this.#assign(this.#adventures, [root], patch.base.root, patch, report, result);
    const bases = byId(patch.base.root, ADVENTURE);
    const finalOf = (block: XmlElement): string | undefined => {
      const id = writtenId(block, ADVENTURE.id);
      return id === undefined ? this.#find(block) : numberFor(result.adventures, id);
    };
    const groups = Map.groupBy(blocksIn(root), ({ block }) => finalOf(block));
    for (const [final, group] of groups) {
      if (final === undefined) continue;
      const space = getOrCreate(this.#nodes, final, () => new IdSpace(NODE, this.#originals.get(final)));
      const blocks = group.map(({ block }) => block);
      const hasMoved = group.some(({ key }) => numberFor(result.adventures, key) !== key);
      const numbers = this.#assign(
        space,
        blocks,
        hasMoved ? undefined : bases.get(final),
        patch,
        report,
        result,
      );
      for (const { key } of Object.keys(numbers).length > 0 ? group : []) result.nodes[key] = numbers;
    }
    for (const { block } of groups.get(undefined) ?? []) this.#warnOfMovedNodes(block, patch, report);
    const hasMoves = Object.keys({ ...result.adventures, ...result.nodes }).length > 0;
    for (const { place } of hasMoves ? calculatedLinksIn(patch.document) : []) {
      report(describeCalculatedLink(place));
    }
    return result;
  }

  /** For a block that may mean several adventures, in which no id can change. */
  #warnOfMovedNodes(block: XmlElement, patch: StoryPatch, report: Report): void {
    const spaces = [...this.#nodes].filter(([, { moved }]) => moved.length > 0);
    for (const { id, element } of nodeIdsIn(block)) {
      for (const [adventure, space] of spaces) {
        const writers = space.writersOf(id);
        const final = writers.length > 0 ? meaningOf(writers, patch).final : id;
        if (final !== id) report(describeMovedNode(id, adventure, final, element.place));
      }
    }
  }

  /** The final id of the adventure that a block names in some other way. */
  #find(block: XmlElement): string | undefined {
    const added = new Map(this.#adventures.added.map(({ final, element }) => [final, element]));
    const found = findAdventure(block, [...this.#originals.values()], [...added.values()], this.#profile);
    return [...this.#originals, ...added].find(([, element]) => element === found)?.[0];
  }

  #assign(
    space: IdSpace,
    parents: readonly XmlElement[],
    base: XmlElement | undefined,
    patch: StoryPatch,
    report: Report,
    result: Renumbering,
  ): Numbers {
    const startedBy = (node: XmlElement): string | undefined => {
      const id = node.get(NEXT_ADVENTURE.attribute);
      return id && numberFor(result.adventures, id);
    };
    const known = byId(base, space.kind);
    const written = fullestById(parents, space.kind);
    const isText = patch.defaultAction === "text";
    const all = once(() => parents.flatMap((parent) => childrenNamed(parent, space.kind.element)));
    const linked = once(() => new Set(all().flatMap(linksOf)));
    const isCopy = parents.every((parent) => isWithinCopy(parent, patch.defaultAction));
    const clashes = (id: string): boolean => {
      const [element, games] = [written.get(id) as XmlElement, known.get(id)];
      if (!games) return false;
      const isPatch = space.kind === NODE && !isDrawn(element) && !isWithinCopy(element, patch.defaultAction);
      return isPatch ? isWrittenBeside(element, games) && linked().has(id) : isNewBeside(element, games);
    };
    const clashing = new Set(
      isText || patch.defaultAction === "overwrite" ? [] : written.keys().filter(clashes),
    );
    const added = [...written].filter(([id]) => !known.has(id) || clashing.has(id));
    const numbers: Numbers = {};
    const unclear = new Map<string, Meaning>();
    for (const id of new Set(space.moved.map(({ written }) => written))) {
      // A whole copy of the game's names the game's.
      if (known.has(id) && !clashing.has(id) && isCopy) continue;
      const meaning = meaningOf(space.writersOf(id), patch);
      if (meaning.final !== id) numbers[id] = meaning.final;
      if (meaning.rivals) unclear.set(id, meaning);
    }
    space.reserve(added.map(([id]) => id));

    const [{ requires, overrides }, builtOn] = [patch.buildsOn, modsBuiltOn(patch.buildsOn)];
    const own = new Map<string, XmlElement>();
    /** For each id that is taken, the owners that may be the same thing. */
    const taken = new Map<string, IdOwner[]>();
    for (const [id, element] of added) {
      const owners = space.ownersOf(id);
      const writers = space.writersOf(id);
      const isTheirs = ({ mod = "", element: theirs }: IdOwner): boolean =>
        requires.includes(mod) ||
        (builtOn.includes(mod) && !sharesOnlyId(element, theirs, overrides.includes(mod)));
      if (isText || taggedAction(element) === "remove") continue;
      const theirs = writers.find(isTheirs);
      if (theirs && isDoubtfulVersion(element, theirs, patch)) report(describeVersion(element, theirs));
      if (theirs) continue;
      const isPatch = owners.length > 0 && !clashing.has(id) && !predates(element, owners[0]) &&
        !isWhole(element, owners[0].element, linked().has(id), patch.defaultAction);
      if (isPatch) continue;
      result.predatesGame ||= clashing.has(id);
      unclear.delete(id);
      delete numbers[id];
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
      if (final !== id && !twin) {
        const owners = space.ownersOf(id);
        const version = clashing.has(id)
          ? undefined
          : owners.find((owner) => mayBeVersion(element, owner, patch));
        const earlier = version ?? owners[0];
        const isGuess = clashing.has(id) || predates(element, earlier) || version !== undefined;
        report(describeMove(space.kind, element, earlier, final, isGuess));
      }
      space.add({ mod: patch.mod, element, written: id, final, numbers, starts: startedBy(element) });
    }
    for (const element of unclear.size > 0 ? all() : []) {
      const named = [
        [element, space.kind.id] as const,
        ...element.children.map((child) => [child, linkAttributeOf(element)] as const),
      ];
      for (const [one, attribute] of named) {
        const id = writtenId(one, attribute) ?? "";
        const meaning = unclear.get(id);
        if (meaning) report(describeRivals(space.kind, id, meaning, one.place));
      }
    }
    return numbers;
  }
}

/** Whether an OVERWRITE would destroy something else, which the game got after the mod was first seen. */
function predates(element: XmlElement, { mod, element: games }: IdOwner): boolean {
  const isComplete = element.name === NODE.element
    ? typeOfNode(element) !== undefined
    : isWholeAdventure(element);
  return !mod && taggedAction(element) === "overwrite" && isComplete && sharesOnlyId(element, games, false);
}

/** Whether a node that is tagged as new was taken for another mod's only because both lead to one place. */
function isDoubtfulVersion(
  node: XmlElement,
  { mod = "", element }: IdOwner,
  { buildsOn: { requires } }: StoryPatch,
): boolean {
  return node.name === NODE.element && taggedAction(node) === "add" && node.text !== "" &&
    !requires.includes(mod) &&
    sharesOnlyId(node, element, false);
}

/** Whether an untagged node that was taken as new may be a rewording of that of a mod that it builds on. */
function mayBeVersion(node: XmlElement, { mod = "", element }: IdOwner, { buildsOn }: StoryPatch): boolean {
  return node.name === NODE.element && !taggedAction(node) && node.text !== "" && !isDrawn(node) &&
    modsBuiltOn(buildsOn).includes(mod) && !sharesOnlyId(node, element, true);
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
    const isNamedAnew = ![undefined, earlier.get(ADVENTURE_NAME)].includes(element.get(ADVENTURE_NAME));
    const [start, earlierStart] = [nodes[0], childrenNamed(earlier, NODE.element)[0]];
    const startsAnew = start !== undefined && start.get(NODE.id) === earlierStart?.get(NODE.id) &&
      element.get(NODE.counter) !== undefined && isWhole(start, earlierStart, false, defaultAction);
    return isWholeAdventure(element) || startsAnew ||
      (isNamedAnew && nodes.length > 0 && !isWholeAdventure(earlier));
  }
  const isTyped = typeOfNode(element) !== undefined;
  const hasLayout = element.attributes.some(({ name }) => LAYOUT.has(name));
  return isLinked ? isTyped || typeOfNode(earlier) === undefined : isTyped && (hasLayout || tag === "add");
}
