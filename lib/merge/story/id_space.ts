// Who has taken each id, and so what an id means in a mod.

import { getOrCreate } from "../../common/mod.ts";
import type { Numbered } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { type BuildsOn, modsNamed } from "../patch/builds_on.ts";
import { byId } from "./namesakes.ts";

/** From the id that the author wrote to the one that it gets. Only those that change. */
export type Numbers = Record<string, string>;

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

/** An id means what it does in the mod itself, or else in the mods that it names, in those that they build on, or in the game. */
export function meaningOf(
  takers: readonly Taker[],
  { mod, buildsOn }: { mod: string; buildsOn: BuildsOn },
): Meaning {
  const groups = [[mod], modsNamed(buildsOn), buildsOn.indirect, [undefined]].map((
    names: readonly (string | undefined)[],
  ) => takers.filter((one) => names.includes(one.mod)));
  const meant = groups.find((group) => group.length > 0);
  const { final } = meant?.at(-1) ?? takers[0];
  const candidates = meant ?? takers;
  return candidates.every((one) => one.final === final)
    ? { final }
    : { final, rivals: candidates.map((one) => one.mod ?? "the game") };
}

/** An element that was added under an id. */
export interface IdOwner extends Taker {
  element: XmlElement;
  written: string;
  /** What the ids that it links to became. */
  numbers: Numbers;
  /** For a node: what the adventure that it starts became. */
  starts?: string;
}

/** The ids among the children of one adventure, or of the module. */
export class IdSpace {
  readonly #owners = new Map<string, IdOwner[]>();
  readonly #game: Map<string, XmlElement>;
  readonly added: IdOwner[] = [];
  highest: number;

  constructor(readonly kind: Numbered, original: XmlElement | undefined) {
    this.#game = byId(original, kind);
    this.highest = Number(original?.get(kind.counter)) || 0;
    this.reserve(this.#game.keys());
  }

  get moved(): IdOwner[] {
    return this.added.filter(({ written, final }) => written !== final);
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
  }
}
