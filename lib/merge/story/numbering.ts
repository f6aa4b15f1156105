// The game's editor hands out the next free id, so two mods that add to one story take the same.
// This works out which ids collide, and what the later mod's become.

import { getOrCreate, listSome, once } from "../../common/mod.ts";
import { diagnose, type Diagnostic, type Place, type Report } from "../../diagnostics/mod.ts";
import {
  ADVENTURE,
  ADVENTURE_NAME,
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
import { byId, isDrawn, isNewBeside, isWrittenBeside, sharesOnlyId } from "./namesakes.ts";
import {
  blocksIn,
  calculatedLinksIn,
  findAdventure,
  fullestById,
  nodeIdsIn,
  writtenId,
} from "./written_ids.ts";

/** From the id that the author wrote to the one that it gets. Only those that change. */
export type Numbers = Record<string, string>;

/** What one mod's ids in one module become. Plain JSON. */
export interface Renumbering {
  adventures: Numbers;
  /** By the key that `blocksIn` gives each adventure. */
  nodes: Record<string, Numbers>;
  /** It has something of its own under an id of the game's, so it was made for an older game. */
  predatesGame?: boolean;
}

/** One that added something under an id, and what that id became. With no `mod`, the game. */
export interface Taker {
  mod?: string;
  final: string;
}

/** What an id means in a mod. `rivals` are those that it could mean, if there are several. */
export interface Meaning {
  final: string;
  rivals?: string[];
}

/** An id means what it does in the mod itself, or else in those that it builds on, or else in the game. */
export function meaningOf(
  takers: readonly Taker[],
  { mod, buildsOn }: Pick<StoryPatch, "mod" | "buildsOn">,
): Meaning {
  const groups = [[mod], buildsOn, [undefined]].map((names: readonly (string | undefined)[]) =>
    takers.filter((one) => names.includes(one.mod))
  );
  const meant = groups.find((group) => group.length > 0);
  const { final } = meant?.at(-1) ?? takers[0];
  const candidates = meant ?? takers;
  return candidates.every((one) => one.final === final)
    ? { final }
    : { final, rivals: candidates.map((one) => one.mod ?? "the game") };
}

export function describeRivals(
  { noun }: Numbered,
  id: string,
  { final, rivals = [] }: Meaning,
  place: Place,
): Diagnostic {
  const message =
    `${
      listSome(rivals, 4)
    } each add ${noun} ${id}, and this was taken to mean the one that is now ${noun} ${final}. ` +
    'To say which is meant, name only that mod under "requires" or "after" in mod.json.';
  return diagnose("ambiguous", message, place);
}

/** One mod's version of the module. */
export interface StoryPatch {
  document: XmlDocument;
  /** The game's module as the author had it. */
  base: XmlDocument;
  mod: string;
  /** The mods that it requires, overrides, loads after or names in a condition. */
  buildsOn: readonly string[];
  requires: readonly string[];
  overrides: readonly string[];
  defaultAction: DefaultAction;
}

/** An element that was added under an id. */
interface IdOwner extends Taker {
  element: XmlElement;
  written: string;
  /** What the ids that it links to became. */
  numbers: Numbers;
  /** For a node: what the adventure that it starts became. */
  starts?: string;
}

/** The ids among the children of one adventure, or of the module. */
class IdSpace {
  readonly #owners = new Map<string, IdOwner[]>();
  readonly #game: Map<string, XmlElement>;
  readonly added: IdOwner[] = [];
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

  /** Those that wrote the id. */
  writersOf(id: string): IdOwner[] {
    return this.ownersOf(id).filter(({ written }) => written === id);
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
    this.added.push(owner);
    if (owner.written !== owner.final) this.moved.push(owner);
  }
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
      const message =
        "Parts of this story got new numbers, and a link that a sum sets does not follow. Give it as a plain value.";
      report(diagnose("renumbered-elsewhere", message, place));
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
        const message =
          `Node ${id} of adventure ${adventure} is now node ${final}, and this does not follow, as it does not say ` +
          `which adventure it is in. If it means that node, give its <${ADVENTURE.element}> a ${ADVENTURE.id}.`;
        if (final !== id) report(diagnose("renumbered-elsewhere", message, element.place));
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

    const own = new Map<string, XmlElement>();
    /** For each id that is taken, the owners that may be the same thing. */
    const taken = new Map<string, IdOwner[]>();
    for (const [id, element] of added) {
      const owners = space.ownersOf(id);
      const writers = space.writersOf(id);
      const isTheirs = ({ mod = "", element: theirs }: IdOwner): boolean =>
        patch.requires.includes(mod) ||
        (patch.buildsOn.includes(mod) && !sharesOnlyId(element, theirs, patch.overrides.includes(mod)));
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
        const [earlier] = space.ownersOf(id);
        report(
          describeMove(space.kind, element, earlier, final, clashing.has(id) || predates(element, earlier)),
        );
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
  { requires }: StoryPatch,
): boolean {
  return node.name === NODE.element && taggedAction(node) === "add" && node.text !== "" &&
    !requires.includes(mod) &&
    sharesOnlyId(node, element, false);
}

function describeVersion(node: XmlElement, { mod }: IdOwner): Diagnostic {
  const message =
    `${mod} has a new node ${
      node.get(NODE.id)
    } too, which leads to the same place, so this was taken as a version of it, ` +
    'and its words replace that one\'s. If that is right, tag this MOD_PARAM="MERGE". To keep both, give this one a free id.';
  return diagnose("ambiguous", message, node.place);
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

function describeMove(
  { noun, id }: Numbered,
  element: XmlElement,
  earlier: IdOwner,
  final: string,
  isGuess: boolean,
): Diagnostic {
  const where = element.parent?.get(ADVENTURE.id) ? ` in ${storyTitleOf(element.parent)}` : "";
  const owner = isGuess ? "The game has a different" : `${earlier.mod ?? "A game update"} already has a new`;
  const message = `${owner} ${noun} ${element.get(id)}${where}, ` +
    `so this one is now ${noun} ${final}. The mod's links to it were changed to match.`;
  if (!isGuess) return diagnose("renumbered", message, element.place);
  const tag = element.name === NODE.element && !isDrawn(element) ? "MERGE" : "DIFF";
  const advice =
    `To change the game's instead, tag this MOD_PARAM="${tag}". To keep both, give this one a free id.`;
  return diagnose("renumbered", `${message} ${advice}`, element.place, "warning");
}
