import { getOrCreate } from "../../common/mod.ts";
import type { Profile } from "../../schema/mod.ts";
import { type Origin, Revision, type XmlDocument, type XmlElement, type XmlText } from "../../xml/mod.ts";
import { align } from "../match/align.ts";

/**
 * Follows elements from one mod's result to the next. An element's id is the place where it was
 * first written, so it holds whatever mods do to its attributes or its position.
 */
export class Provenance {
  revision: Revision;
  #numbers = new Map<XmlText, number>();
  /** For an element that a mod brought back: the id of the one that was removed. */
  #revived = new Map<number, number>();
  #counterparts = new WeakMap<XmlElement, Map<XmlElement, XmlElement>>();
  #ancestors = new WeakMap<XmlElement, XmlElement>();
  #base?: Revision;
  /** The revisions other than the present one whose elements may be asked about, by their documents. */
  #others = new WeakMap<XmlText, Revision>();

  /** `first` is the game's file, or with no `original`, the file that a mod adds. */
  constructor(
    readonly first: XmlDocument,
    readonly original: XmlDocument | undefined,
    private readonly profile: Profile,
  ) {
    this.revision = Revision.of(first);
    // Most ids are of this document, and small integers are far cheaper as keys.
    this.#numbers.set(first, 0);
  }

  /** One that stands where this does, and goes on without changing it. Both give an element the same id. */
  fork(): Provenance {
    const fork = new Provenance(this.first, this.original, this.profile);
    [fork.revision, fork.#numbers, fork.#others] = [this.revision, this.#numbers, this.#others];
    fork.#revived = new Map(this.#revived);
    return fork;
  }

  /** Says what the next patch's copies were made from: the original with some of the same patches, or else the original. */
  useBase(base: Revision | undefined): void {
    if (base) this.#others.set(base.document, base);
    this.#base = base;
    this.#counterparts = new WeakMap();
    this.#ancestors = new WeakMap();
  }

  /** Takes an element of the current revision, of the original or of a patch. */
  originOf({ document, start }: XmlElement): Origin {
    if (this.revision.isReadAs(document)) return this.revision.originOf(start);
    return this.#others.get(document)?.originOf(start) ?? { document, offset: start };
  }

  idOf(element: XmlElement): number {
    const id = this.#placeIdOf(element);
    return this.#revived.get(id) ?? id;
  }

  /** Whether it is a mod's own version of an element that was removed. */
  isRevived(element: XmlElement): boolean {
    return this.#revived.has(this.#placeIdOf(element));
  }

  #placeIdOf(element: XmlElement): number {
    const { document, offset } = this.originOf(element);
    return getOrCreate(this.#numbers, document, () => this.#numbers.size) * 2 ** 31 + offset;
  }

  /** Whether no mod has changed anything yet. */
  get isPristine(): boolean {
    return this.revision.isReadAs(this.first);
  }

  isFromMod(element: XmlElement): boolean {
    return this.originOf(element).document !== this.original;
  }

  /** Remembers the present revision, so that its elements can still be asked about once they are removed. */
  keepRevision(): void {
    this.#others.set(this.revision.document, this.revision);
  }

  /** For an element of the present revision, or of one that was kept. */
  revisionOf({ document }: XmlElement): Revision {
    return this.#others.get(document) ?? this.revision;
  }

  revive(element: XmlElement, id: number): void {
    this.#revived.set(this.idOf(element), id);
  }

  /** For each child of `base` that is still there, what it has become among the children of `current`. */
  counterparts(base: XmlElement, current: XmlElement): Map<XmlElement, XmlElement> {
    return getOrCreate(this.#counterparts, current, () => {
      const { children } = base;
      // An element that was brought back is a mod's copy, whose children have no ids in common with it.
      const copied = this.isFromMod(current)
        ? align(children, current.children, this.profile).origins
        : undefined;
      const byId = new Map(children.map((child) => [this.idOf(child), child]));
      const counterparts = new Map<XmlElement, XmlElement>();
      const pair = (child: XmlElement, ancestor: XmlElement | undefined): void => {
        if (!ancestor) return;
        counterparts.set(ancestor, child);
        this.#ancestors.set(child, ancestor);
      };
      current.children.forEach((child, index) =>
        pair(child, copied ? children[copied[index]] : byId.get(this.idOf(child)))
      );
      // What a mod in the base added may have become one with another mod's addition.
      const added = this.#base
        ? children.filter((child) => !counterparts.has(child) && this.isFromMod(child))
        : [];
      if (added.length > 0) {
        const others = current.children.filter((child) =>
          !this.#ancestors.has(child) && this.isFromMod(child)
        );
        const { origins } = align(added, others, this.profile);
        others.forEach((child, index) => pair(child, added[origins[index]]));
      }
      return counterparts;
    });
  }

  /** As `baseOf`, for an element that mods may have changed. `undefined` for one that is the base's own. */
  earlierVersionOf(element: XmlElement): XmlElement | undefined {
    return this.isPristine || !this.revision.isReadAs(element.document) ? undefined : this.baseOf(element);
  }

  /** The base's version of a current element, unless a mod added it. */
  baseOf(current: XmlElement): XmlElement | undefined {
    if (current.document === this.original) return current;
    const { parent } = current;
    if (!parent) return (this.#base?.document ?? this.original)?.root;
    const base = this.baseOf(parent);
    if (base) this.counterparts(base, parent);
    return base && this.#ancestors.get(parent.descendantAt(current.start));
  }
}
