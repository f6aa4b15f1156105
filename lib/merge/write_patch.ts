// The other way round: from a file and an edited copy of it, the small patch that makes one of the other.
// It sets only what was edited. All else that it names stands in a key or a MOD_FIND.

import { fileName, once } from "../common/mod.ts";
import { keyOfEntry, type Profile } from "../schema/mod.ts";
import { escapeXml, rewrite, withLineEnds, type XmlDocument, type XmlElement } from "../xml/mod.ts";
import { type FileMerge, type FileMergeOptions, profileOf } from "./file_merge.ts";
import { goesByName, namesakesIn, queryFor } from "./match/query.ts";
import { alignEdits } from "./match/align_edits.ts";
import { attributeSet, identityOf, keyOf } from "./match/identity.ts";
import { findMoves } from "./match/moves.ts";
import { holderOf, isAttributeOf } from "./match/property_forms.ts";
import { formatQuery, MOD_FIND } from "./patch/mod_find.ts";
import { dataOf } from "./patch/patch.ts";
import { isImpliedOwner } from "./story/owners.ts";
import { Rebase } from "./update/rebase.ts";

export interface PatchOptions extends Pick<FileMergeOptions, "schema" | "keys"> {
  /** Where mods had changed the file before it was edited: the merge whose document `before` is. */
  modded?: Pick<FileMerge, "baseOf" | "blame">;
}

/** Where a node's last choice is deleted by hand, its indentation stays, and joins the node's text. */
function sameText(a: XmlElement, b: XmlElement, { isStory }: Profile): boolean {
  return isStory ? a.text.trim() === b.text.trim() : a.text === b.text;
}

/** As `sameContent`, less what a patch cannot set: counters, owners, namespaces, and where text stands among children. */
export function sameResult(a: XmlElement, b: XmlElement, profile: Profile): boolean {
  if (a.sameBytes(b)) return true;
  const ignores = (name: string, element: XmlElement): boolean =>
    profile.isCounter(element, name) || isImpliedOwner(element, name) || name.startsWith("xmlns:");
  return attributeSet(a, ignores) === attributeSet(b, ignores) && sameText(a, b, profile) &&
    a.children.length === b.children.length &&
    a.children.every((child, index) =>
      child.name === b.children[index].name && sameResult(child, b.children[index], profile)
    );
}

/** The patch's text, or `undefined` if the two mean the same. */
export function writePatch(
  before: XmlDocument,
  after: XmlDocument,
  options: PatchOptions = {},
): string | undefined {
  const profile = profileOf(before.root, options);
  if (sameResult(before.root, after.root, profile)) return undefined;
  const text = new PatchWriter(profile, options.modded).describe(before.root, after.root, new Map());
  return withLineEnds(`${text}\n`, "\r\n");
}

/** Attributes by name, each as it stands in a tag. */
type Attributes = Map<string, string>;

/** The attributes that find a child. With `needsQuery`, in such a way that it is never added. */
type Finder = (child: XmlElement, needsQuery: boolean) => Attributes;

const ACTION = "MOD_PARAM";

function depthOf({ parent }: XmlElement): number {
  return parent ? depthOf(parent) + 1 : 0;
}

function format(attributes: Iterable<[string, string]>): string {
  return [...attributes].map(([name, raw]) => ` ${name}="${raw.replaceAll('"', "&quot;")}"`).join("");
}

function render(element: XmlElement, attributes: Attributes, children: string[] = [], text = ""): string {
  const tag = element.name + format(attributes);
  if (children.length === 0 && !text) return `<${tag}/>`;
  const indent = "\n" + "\t".repeat(depthOf(element));
  const lines = children.map((child) => `${indent}\t${child}`).join("");
  return `<${tag}>${lines}${text || indent}</${element.name}>`;
}

/** An element as it is written, with those of the attributes that it lacks. */
function whole(element: XmlElement, attributes: Attributes): string {
  const text = element.document.slice(element.start, element.end);
  const at = element.attributes.at(-1)?.end ?? element.name.length + 1;
  return text.slice(0, at) + format([...attributes].filter(([name]) => !element.attribute(name))) +
    text.slice(at);
}

class PatchWriter {
  constructor(private readonly profile: Profile, private readonly modded: PatchOptions["modded"]) {}

  readonly #baseOf = (element: XmlElement): XmlElement | undefined =>
    this.modded ? this.modded.baseOf(element) : element;

  /** `attributes` has what finds the element, and gains what changes in it. */
  describe(before: XmlElement, after: XmlElement, attributes: Attributes): string {
    const origins = alignEdits(before.children, after.children, this.profile);
    if (this.#needsCopy(before, after, origins)) return this.#copy(before, after, attributes);
    for (const { name, value, raw } of dataOf(after)) {
      if (before.get(name) !== value) attributes.set(name, raw);
    }
    const dropped = dataOf(before).map(({ name }) => name).filter((name) =>
      !after.attribute(name) && !name.startsWith("xmlns:")
    );
    if (dropped.length > 0) attributes.set("MOD_DROP", dropped.join(", "));
    const text = sameText(before, after, this.profile) ? "" : after.runs.map(({ raw }) => raw).join("");
    return render(before, attributes, this.#children(before, after, origins), text);
  }

  /** MERGE cannot take text away, double what is unique, or turn an attribute into a child or back. */
  #needsCopy(before: XmlElement, after: XmlElement, origins: readonly number[]): boolean {
    const { profile } = this;
    const isDoubled = (child: XmlElement): boolean =>
      (profile.isSingle(child) || keyOfEntry(child) !== undefined) &&
      origins.some((origin) =>
        origin >= 0 && identityOf(before.children[origin], profile) === identityOf(child, profile)
      );
    return (before.text !== "" && after.text === "") ||
      dataOf(after).some(({ name }) => holderOf(profile, before, name)) ||
      after.children.some((child, index) =>
        origins[index] < 0 && (isAttributeOf(profile, before, child) || isDoubled(child))
      );
  }

  /** The game's own element with the edit made in it, as a DIFF, which sets nothing but that edit. */
  #copy(before: XmlElement, after: XmlElement, attributes: Attributes): string {
    const base = this.#baseOf(before);
    if (!base) return whole(after, attributes.set(ACTION, "OVERWRITE"));
    const rebase = new Rebase(this.profile, { mod: "", file: "" });
    rebase.copy(before, base, after);
    const { root } = rewrite(after.document as XmlDocument, rebase.edits);
    return whole(root.descendantAt(after.start), attributes.set(ACTION, "DIFF"));
  }

  #children(before: XmlElement, after: XmlElement, origins: readonly number[]): string[] {
    const [olds, finder] = [before.children, this.#finderIn(before)];
    const kept = new Set(origins);
    const lines = olds.filter((_, index) => !kept.has(index))
      .map((old) => render(old, finder(old, false).set(ACTION, "REMOVE")));
    const moved = findMoves(origins);
    const isPlaced = (index: number): boolean => origins[index] < 0 || moved.has(index);
    const addedBy = (old: XmlElement): string | undefined =>
      this.#baseOf(before) && !this.#baseOf(old) ? this.modded?.blame(old)?.mod : undefined;
    // What is placed follows its neighbour, or where another mod added that, the game's nearest too.
    const anchors = new Set<number>();
    for (const index of origins.keys().filter((index) => index > 0 && isPlaced(index))) {
      let nearest = index - 1;
      while (nearest > 0 && !isPlaced(nearest) && addedBy(olds[origins[nearest]])) nearest--;
      anchors.add(index - 1).add(nearest);
    }
    after.children.forEach((child, index) => {
      const old = olds[origins[index]];
      if (!old) lines.push(whole(child, new Map([[ACTION, "INSERT"]])));
      else if (moved.has(index)) lines.push(...this.#move(old, child, finder));
      else if (!sameResult(old, child, this.profile)) {
        // A container with no key would be looked for by the very attributes that change.
        const needsQuery = this.profile.isContainer(old) && attributeSet(old) !== attributeSet(child);
        lines.push(this.describe(old, child, finder(old, needsQuery)));
      } else if (anchors.has(index)) {
        const [attributes, mod] = [finder(old, true), addedBy(old)];
        lines.push(render(old, mod ? attributes.set("MOD_IF", escapeXml(fileName(mod))) : attributes));
      }
    });
    return lines;
  }

  /** An element has one action, so one that must be given whole is removed and added. */
  #move(old: XmlElement, child: XmlElement, finder: Finder): string[] {
    const attributes = finder(old, true);
    return this.#needsCopy(old, child, alignEdits(old.children, child.children, this.profile))
      ? [render(old, attributes.set(ACTION, "REMOVE")), whole(child, new Map([[ACTION, "INSERT"]]))]
      : [this.describe(old, child, attributes.set(ACTION, "INSERT"))];
  }

  #finderIn(parent: XmlElement): Finder {
    const { profile } = this;
    const namesakes = once(() => namesakesIn(parent, this.#baseOf));
    const kindOf = (child: XmlElement): string =>
      profile.isSingle(child) || profile.isContainer(child)
        ? child.name
        : keyOf(child, profile.keys) ?? child.name;
    const kinds = once(() => Map.groupBy(parent.children, kindOf));
    return (child, needsQuery) => {
      const base = this.#baseOf(child);
      const keys = profile.isSingle(child)
        ? []
        : dataOf(child).filter(({ name }) => profile.keys.includes(name));
      const attributes = new Map(keys.map(({ name, raw }) => [name, raw]));
      // Another mod's element has a query, so that it is not added where that mod is gone.
      const isPlain = !needsQuery && base && goesByName(child, profile) &&
        kinds().get(kindOf(child))?.length === 1;
      if (isPlain) return attributes;
      const query = queryFor(base ?? child, namesakes()(child.name), profile);
      return attributes.set(MOD_FIND.name, escapeXml(formatQuery(query)));
    };
  }
}
