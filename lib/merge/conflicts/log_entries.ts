import { getOrCreate } from "../../common/mod.ts";
import { Profile } from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { Address, ELEMENT } from "../match/address.ts";
import { Claims } from "./claims.ts";
import { Provenance } from "./provenance.ts";

/** An element that a mod has touched, or that holds one. */
export interface LogEntry {
  id: number;
  address: Address;
  values: Map<string, Claims>;
  /** The ids of its children's entries. */
  inner?: number[];
  /** The ids of the children that were removed, by the game's version of each, or else the mod's. */
  removed?: Map<XmlElement, number>;
  /** The same, by what a later patch would call them. */
  removedByName?: Map<string, number>;
  removal?: Removal;
}

/** What it takes to undo the removal of an element. */
interface Removal {
  mod: string;
  /** As it last stood. */
  element: XmlElement;
  /** The claims on all that was in it, as they were. */
  inside: { id: number; slot: string; claims: Claims; isListed: boolean }[];
}

export function isGone(entry: LogEntry | undefined): boolean {
  return entry?.values.get(ELEMENT)?.value === null;
}

/** The entries of a change log. They name each other by id, so that a fork can copy each one as it comes to it. */
export class LogEntries {
  readonly #own = new Map<number, LogEntry>();

  /** For a fork, `origin` has the entries that it starts from. */
  constructor(
    private readonly provenance: Provenance,
    private readonly profile: Profile,
    private readonly origin?: LogEntries,
  ) {}

  find(element: XmlElement): LogEntry | undefined {
    return this.#own.size > 0 || this.origin ? this.byId(this.provenance.idOf(element)) : undefined;
  }

  byId(id: number): LogEntry | undefined {
    const own = this.#own.get(id);
    const inherited = own ? undefined : this.origin?.byId(id);
    if (!inherited) return own;
    const { values, inner, removed, removedByName } = inherited;
    const copy = {
      ...inherited,
      values: new Map([...values].map(([slot, claims]) => [slot, claims.fork()])),
      inner: inner?.slice(),
      removed: removed && new Map(removed),
      removedByName: removedByName && new Map(removedByName),
    };
    this.#own.set(id, copy);
    return copy;
  }

  /** The element's entry, which is made if there is none. For a patch's element, `parent` is what it goes into. */
  open(element: XmlElement, parent: XmlElement | undefined = element.parent): LogEntry {
    const id = this.provenance.idOf(element);
    return this.byId(id) ?? getOrCreate(this.#own, id, () => {
      const outer = parent && this.open(parent);
      const address = outer?.address.child(element, this.profile) ?? Address.of(element, this.profile);
      if (outer) (outer.inner ??= []).push(id);
      return { id, address, values: new Map() };
    });
  }

  /** An entry, and those of all that is in its element. */
  within(entry: LogEntry): LogEntry[] {
    return [entry, ...entry.inner?.flatMap((id) => this.within(this.byId(id) as LogEntry)) ?? []];
  }
}
