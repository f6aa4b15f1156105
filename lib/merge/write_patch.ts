// The other way round: from a file and an edited copy of it, the small patch that makes one of the other.

import { memorySource } from "../common/mod.ts";
import type { Report } from "../diagnostics/mod.ts";
import { childrenNamed, CHOICE, describeItem, DISTINGUISHING, type Profile } from "../schema/mod.ts";
import { type Attribute, withLineEnds, type XmlDocument, type XmlElement } from "../xml/mod.ts";
import { FileMerge, type FileMergeOptions, profileOf } from "./file_merge.ts";
import { align } from "./match/align.ts";
import { attributeSet, dataOf, identityOf, keyOf } from "./match/identity.ts";
import { findMoves } from "./match/moves.ts";
import { PLAIN_RULES, readPatch } from "./patch/patch.ts";
import { isImpliedOwner } from "./story/owners.ts";

export interface PatchOptions extends Pick<FileMergeOptions, "schema" | "keys"> {
  /** The action for an element whose changes cannot be said piece by piece, so that it is given whole. */
  wholeAction: "DIFF" | "OVERWRITE";
}

/** As `sameContent`, less what a patch cannot set: counters, owners, namespaces, and where text stands among children. */
export function sameResult(a: XmlElement, b: XmlElement, profile: Profile): boolean {
  if (a.sameBytes(b)) return true;
  const ignores = (name: string, element: XmlElement): boolean =>
    profile.isCounter(element, name) || isImpliedOwner(element, name) || name.startsWith("xmlns:");
  return attributeSet(a, ignores) === attributeSet(b, ignores) && a.text === b.text &&
    a.children.length === b.children.length &&
    a.children.every((child, index) =>
      child.name === b.children[index].name && sameResult(child, b.children[index], profile)
    );
}

/** The patch's text, or `undefined` if the two mean the same. Each part is tried out before it is kept. */
export function writePatch(
  before: XmlDocument,
  after: XmlDocument,
  options: PatchOptions,
): string | undefined {
  const profile = profileOf(before.root, options);
  if (sameResult(before.root, after.root, profile)) return undefined;
  return withLineEnds(`${new PatchWriter(profile, options).tried(before.root, after.root, false)}\n`, "\r\n");
}

type Describe = (before: XmlElement, after: XmlElement, hasTwins: boolean) => string;

/** An element being written: its attributes as they stand in a tag, its children's lines, and its text. */
interface Draft {
  attributes: Map<string, string>;
  children: string[];
  text: string;
}

function depthOf({ parent }: XmlElement): number {
  return parent ? depthOf(parent) + 1 : 0;
}

function render(element: XmlElement, { attributes, children, text }: Draft): string {
  const tag = element.name +
    [...attributes].map(([name, raw]) => ` ${name}="${raw.replaceAll('"', "&quot;")}"`).join("");
  if (children.length === 0 && !text) return `<${tag}/>`;
  const indent = "\n" + "\t".repeat(depthOf(element));
  const lines = children.map((child) => `${indent}\t${child}`).join("");
  return `<${tag}>${lines}${text || indent}</${element.name}>`;
}

/** An element as it is written, with an action. */
function whole(element: XmlElement, action?: string): string {
  const text = element.document.slice(element.start, element.end);
  const at = element.attributes.at(-1)?.end ?? element.name.length + 1;
  return action ? `${text.slice(0, at)} MOD_PARAM="${action}"${text.slice(at)}` : text;
}

class PatchWriter {
  constructor(private readonly profile: Profile, private readonly options: PatchOptions) {}

  /** The smallest patch that works: said plainly, or with its faulty parts given whole, or else all whole. */
  readonly tried: Describe = (before, after, hasTwins) => {
    for (const describe of [this.#plain, this.tried]) {
      const text = this.#compose(before, after, hasTwins, describe);
      if (this.#works(before, after, text)) return text;
    }
    return whole(after, this.options.wholeAction);
  };

  readonly #plain: Describe = (before, after, hasTwins) =>
    this.#compose(before, after, hasTwins, this.#plain);

  #compose(before: XmlElement, after: XmlElement, hasTwins: boolean, describe: Describe): string {
    const draft = this.#stub(before, hasTwins);
    for (const { name, value, raw } of dataOf(after)) {
      if (before.get(name) !== value) draft.attributes.set(name, raw);
    }
    const dropped = dataOf(before).map(({ name }) => name).filter((name) =>
      !after.attribute(name) && !name.startsWith("xmlns:")
    );
    for (const name of dropped) draft.attributes.delete(name);
    if (dropped.length > 0) draft.attributes.set("MOD_DROP", dropped.join(", "));
    // With MERGE, the patch warns if an update has removed the choice.
    const isOneOfSeveral = (): boolean => childrenNamed(before.parent as XmlElement, before.name).length > 1;
    const isRewired = before.get(CHOICE.target) !== after.get(CHOICE.target);
    if (this.profile.isChoice(before) && (isRewired || isOneOfSeveral())) {
      draft.attributes.set("MOD_PARAM", "MERGE");
    }
    if (before.text !== after.text) draft.text = after.runs.map(({ raw }) => raw).join("");
    return render(before, { ...draft, children: this.#children(before, after, describe, hasTwins) });
  }

  #children(before: XmlElement, after: XmlElement, describe: Describe, hasTwins: boolean): string[] {
    const { profile } = this;
    // An item whose identity changed is written as a removal and an addition.
    const isOther = (old: XmlElement | undefined, child: XmlElement): boolean =>
      old !== undefined && profile.isItem(old) &&
      identityOf(old, profile) !== identityOf(child, profile);
    const origins = align(before.children, after.children, profile).origins
      .map((origin, index) => isOther(before.children[origin], after.children[index]) ? -1 : origin);
    const moved = findMoves(origins);
    const stays = new Set(origins.filter((_, index) => !moved.has(index)));
    const kindOf = (child: XmlElement): string =>
      (profile.isChoice(child) ? keyOf(child, [CHOICE.target]) : identityOf(child, profile)) ?? child.name;
    const kinds = Map.groupBy(before.children, kindOf);
    const isTwin = (child: XmlElement): boolean => (kinds.get(kindOf(child))?.length ?? 0) > 1;
    const isChanged = after.children.map((child, index) =>
      origins[index] >= 0 && !moved.has(index) && !sameResult(before.children[origins[index]], child, profile)
    );
    // Twins are told apart by their order, so if one is named, all are.
    const changedKinds = new Set(
      origins.filter((_, index) => isChanged[index]).map((origin) => kindOf(before.children[origin])),
    );
    const naming = new Set(this.#namingChildren(before, hasTwins));
    const lines = before.children.filter((_, index) => !stays.has(index)).map((child) => {
      const draft = this.#stub(child, isTwin(child));
      return render(child, { ...draft, attributes: draft.attributes.set("MOD_PARAM", "REMOVE") });
    });
    const isNew = (index: number): boolean =>
      index < origins.length && (origins[index] < 0 || moved.has(index));
    after.children.forEach((child, index) => {
      if (isNew(index)) return lines.push(whole(child, "INSERT"));
      const old = before.children[origins[index]];
      if (isChanged[index]) lines.push(describe(old, child, isTwin(old)));
      else if (isTwin(old) && changedKinds.has(kindOf(old)) && !profile.isChoice(old)) lines.push(whole(old));
      else if (isNew(index + 1) || naming.has(old)) lines.push(render(old, this.#stub(old, isTwin(old))));
    });
    return lines;
  }

  /** No more of an element than finds it. */
  #stub(element: XmlElement, hasTwins: boolean): Draft {
    const { profile } = this;
    const values = this.#identityOf(element);
    const names = profile.isChoice(element)
      ? [CHOICE.text, CHOICE.target, ...hasTwins ? [CHOICE.row] : []]
      : profile.keys;
    const isKnown = profile.isChoice(element) || profile.isSingle(element) || profile.isRecord(element) ||
      !element.parent;
    const isNamed = isKnown || values.size > 0 || keyOf(element, names) !== undefined;
    const finds = ({ name, value }: Attribute): boolean =>
      (names.includes(name) && !profile.isSingle(element)) || values.has(value) ||
      (!isNamed && DISTINGUISHING.includes(name)) ||
      (hasTwins && !profile.isChoice(element) && keyOf(element, names) === undefined);
    return {
      attributes: new Map(dataOf(element).filter(finds).map(({ name, raw }) => [name, raw])),
      children: this.#namingChildren(element, hasTwins).map((child) =>
        render(child, this.#stub(child, hasTwins))
      ),
      text: "",
    };
  }

  /** The values by which the list item is known that the element is, or is a single part of. */
  #identityOf(element: XmlElement): ReadonlySet<string> {
    if (element.parent && this.profile.isSingle(element)) return this.#identityOf(element.parent);
    return new Set(
      this.profile.isItem(element) ? describeItem(this.profile.schema, element).identity.values() : [],
    );
  }

  /** The children by which a list item is known. */
  #namingChildren(element: XmlElement, hasTwins: boolean): readonly XmlElement[] {
    const identity = this.#identityOf(element);
    if (identity.size === 0) return hasTwins && this.profile.isItem(element) ? element.children : [];
    const holds = (child: XmlElement): boolean =>
      this.profile.isSingle(child) &&
      (child.attributes.some(({ value }) => identity.has(value)) || child.children.some(holds));
    return element.children.filter(holds);
  }

  /** Merges the patch into `before` alone, within bare copies of the elements that hold it. */
  #works(before: XmlElement, after: XmlElement, patch: string): boolean {
    let [game, mod] = [whole(before), patch];
    for (let above = before.parent; above; above = above.parent) {
      const { attributes } = this.#stub(above, false);
      [game, mod] = [game, mod].map((inner) => render(above, { attributes, children: [inner], text: "" }));
    }
    let isClean = true;
    const report: Report = ({ severity }) => isClean &&= severity === "note";
    const open = (text: string): XmlDocument => readPatch(memorySource(text), {}, report);
    const merge = new FileMerge(open(game), { ...this.options, file: "", report, detailed: false });

    merge.apply({ document: open(mod), rules: PLAIN_RULES });
    let result: XmlElement | undefined = merge.document.root;
    for (let depth = depthOf(before); depth > 0; depth--) {
      result = result?.children.length === 1 ? result.children[0] : undefined;
    }
    return isClean && result !== undefined && sameResult(result, after, this.profile);
  }
}
