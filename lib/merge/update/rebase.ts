// Brings a whole copy up to date: what a game update changed since the copy's base is changed in the copy too.

import { Pool } from "../../common/mod.ts";
import { CHOICE, isLibrary, keysOfLibrary, type Profile } from "../../schema/mod.ts";
import {
  applyEdits,
  type Attribute,
  ContentEditor,
  copyElement,
  type Edit,
  editTag,
  type Omissions,
  removeElements,
  type XmlElement,
} from "../../xml/mod.ts";
import { leftOut, type Statement, statementOf, statementsIn } from "../account/statement.ts";
import { outline } from "../conflicts/change_log.ts";
import { Address, attributeIn, ELEMENT, listValues, slotOf } from "../match/address.ts";
import { align } from "../match/align.ts";
import { identityAsAddition, sameContent } from "../match/identity.ts";
import { findMoves } from "../match/moves.ts";
import { queryIn } from "../patch/mod_find.ts";
import { nodeOf, taggedAction } from "../patch/parse.ts";
import { followQuery } from "./follow_query.ts";
import { valuesBeyond, valuesIn } from "./value_counts.ts";

/** A place where a game update and a mod's copy meet, for its author to look at. */
export interface ReviewItem {
  mod: string;
  /** The game file, from the root. */
  file: string;
  label: string;
  /** `both`: the mod's value won. `removed`: the mod's change went with it. `untranslated`: a new text. */
  kind: "both" | "removed" | "untranslated";
  /** Before the update, after it, and in the mod. */
  base: string | null;
  game: string | null;
  copy: string | null;
}

/** One value before the update, after it, and in the mod. */
type Sides = (string | undefined)[];

const NOTHING: Omissions = { attribute: () => false, element: () => false };

function hasQuery(element: XmlElement): boolean {
  return queryIn(nodeOf(element)) !== undefined;
}

/** Collects the edits that a game update means for one mod's file. */
export class Rebase {
  readonly edits: Edit[] = [];
  readonly review: ReviewItem[] = [];
  /** The edits of the copy that go with what the update has removed. */
  readonly leftOut: Statement[] = [];

  /** `findMoved` gives a record that the update has put in another file. */
  constructor(
    private readonly profile: Profile,
    private readonly names: Pick<ReviewItem, "mod" | "file">,
    private readonly findMoved: (id: string) => XmlElement | undefined = () => undefined,
  ) {}

  /** For an element of a small patch, in which only what is tagged DIFF is a copy. */
  patch(base: XmlElement, updated: XmlElement, patch: XmlElement): void {
    if (taggedAction(patch) === "diff") return this.copy(base, updated, patch);
    const within = (parent: XmlElement, child: XmlElement): XmlElement | undefined => {
      const identity = identityAsAddition(child, this.profile);
      return parent.children.find((one) =>
        one.name === child.name && identityAsAddition(one, this.profile) === identity
      );
    };
    const holdsCopy = (element: XmlElement): boolean =>
      taggedAction(element) === "diff" ||
      (taggedAction(element) !== "overwrite" && element.children.some(holdsCopy));
    const needsReview = (child: XmlElement): boolean =>
      holdsCopy(child) || hasQuery(child) ||
      (this.profile.isStory && child.children.length > 0 && (taggedAction(child) ?? "merge") === "merge");
    if (this.profile.isStory && !base.sameBytes(updated)) this.#followChoices(base, updated, patch);
    for (const child of patch.children.filter(needsReview)) {
      const [before, after] = hasQuery(child)
        ? followQuery([base, updated], child, this.profile, this.edits)
        : [within(base, child), within(updated, child)];
      if (before && after) this.patch(before, after, child);
      else if (before && holdsCopy(child)) {
        this.#dropRemoved(before, child, () => this.edits.push(...removeElements([child])));
      }
    }
  }

  /** A patch finds a choice by its target, so where the update has changed that, the patch must name the new one. */
  #followChoices(base: XmlElement, updated: XmlElement, patch: XmlElement): void {
    const choicesOf = (node: XmlElement): XmlElement[] =>
      node.children.filter((child) => this.profile.isChoice(child) && !hasQuery(child));
    const [before, after, own] = [base, updated, patch].map(choicesOf);
    const { origins } = own.length > 0 ? align(before, after, this.profile) : { origins: [] as number[] };
    for (const choice of own.filter((one) => ["merge", "remove"].includes(taggedAction(one) ?? "merge"))) {
      const [text, target] = [choice.get(CHOICE.text), choice.get(CHOICE.target)];
      const [meant, ...others] = before.filter((one) => one.get(CHOICE.target) === target);
      const isRewiring = before.some((one) => one !== meant && one.get(CHOICE.text) === text);
      const now = meant && after[origins.indexOf(before.indexOf(meant))]?.attribute(CHOICE.target);
      if (!now || now.value === target || others.length > 0 || isRewiring) continue;
      this.edits.push(editTag(choice, new Map([[CHOICE.target, now]])));
    }
  }

  /** For a whole copy of `base`; or if it `isPartial`, one that says nothing of the children that it leaves out. */
  copy(base: XmlElement, updated: XmlElement, copy: XmlElement, isPartial = false): void {
    if (base.sameBytes(updated)) return;
    if (!base.sameTagBytes(updated)) this.#attributes(base, updated, copy);
    const editor = new ContentEditor(copy, this.edits);
    const texts = [base, updated, copy].map(({ text }) => text || undefined);
    if (this.#takesUpdate(updated, undefined, texts)) editor.setText(updated.runs);
    this.#children(base, updated, copy, editor, isPartial);
    editor.finish();
  }

  #attributes(base: XmlElement, updated: XmlElement, copy: XmlElement): void {
    const changes = new Map<string, Attribute | undefined>();
    for (const name of new Set([...base.attributes, ...updated.attributes].map(({ name }) => name))) {
      if (this.#takesUpdate(updated, name, [base, updated, copy].map((side) => side.get(name)))) {
        changes.set(name, updated.attribute(name));
        const stated = { source: copy, slot: slotOf(name), value: copy.get(name) ?? null };
        if (stated.value === (base.get(name) ?? null)) continue;
        const rule = this.profile.isCounter(copy, name) ? "bookkeeping" : "update";
        this.leftOut.push(statementOf(stated, Address.of(copy, this.profile).at(stated.slot), leftOut(rule)));
      }
    }
    if (changes.size > 0) this.edits.push(editTag(copy, changes));
  }

  /** Decides one value: an attribute, or with none, the text. */
  #takesUpdate(element: XmlElement, attribute: string | undefined, [base, game, copy]: Sides): boolean {
    const { profile } = this;
    if (base === game || copy === game) return false;
    if (attribute && profile.isCounter(element, attribute)) return !(Number(copy) > Number(game));
    const kind = copy === base ? "untranslated" : game === undefined ? "removed" : "both";
    const needsReview = kind === "untranslated"
      ? game !== undefined && profile.isWording(element, attribute)
      : !profile.isLayout(attribute ?? "");
    if (needsReview) this.#note(kind, element, slotOf(attribute), [base, game, copy]);
    return kind !== "both";
  }

  #children(
    base: XmlElement,
    updated: XmlElement,
    copy: XmlElement,
    editor: ContentEditor,
    isPartial: boolean,
  ): void {
    const { profile } = this;
    const own = copy.children.filter((child) =>
      !["add", "insert", "where"].includes(taggedAction(child) ?? "")
    );
    const [toUpdate, toCopy] = [updated.children, own].map((side) => this.#origins(base.children, side));
    const copies = new Map(own.map((child, index) => [toCopy[index], child]));
    const additions = new Pool(
      own.filter((_, index) => toCopy[index] < 0),
      (child) => identityAsAddition(child, profile),
    );
    const moved = findMoves(toUpdate);
    let anchor: XmlElement | undefined;
    updated.children.forEach((child, index) => {
      const before = base.children[toUpdate[index]];
      const mine = before ? copies.get(toUpdate[index]) : additions.take(identityAsAddition(child, profile));
      if (!mine && isPartial) return;
      if (!before && !mine) {
        this.#noteWording(child);
        const origin = { document: copy.document, offset: copy.start };
        editor.insert(
          anchor,
          (layout) => [{ text: copyElement(child, layout, NOTHING).text, origin, isFixed: true }],
        );
      } else if (!before || !mine) {
        // A copy that has its own words for what the update added has dealt with that.
        const isDealtWith = mine && this.#differsInWordsAlone(mine, child);
        if (!isDealtWith && !sameContent(before ?? mine, child, profile.isLayout)) {
          this.#note("both", child, ELEMENT, [before, child, mine].map((one) => one && outline(one)));
        }
        anchor = mine ?? anchor;
      } else {
        const firstEdit = this.edits.length;
        if ((taggedAction(mine) ?? "diff") === "diff") this.copy(before, child, mine);
        if (!moved.has(index)) return void (anchor = mine);
        const parts = applyEdits(mine, this.edits.splice(firstEdit));
        editor.remove(mine);
        editor.insert(anchor, () => parts);
      }
    });
    const kept = new Set(toUpdate);
    base.children.forEach((before, index) => {
      const mine = kept.has(index) ? undefined : copies.get(index);
      if (mine) this.#dropRemoved(before, mine, () => editor.remove(mine));
    });
  }

  #differsInWordsAlone(a: XmlElement, b: XmlElement): boolean {
    const { profile } = this;
    const counts = (element: XmlElement, name?: string): boolean =>
      !profile.isWording(element, name) && !profile.isLayout(name ?? "");
    const [x, y] = [a, b].map((one) => valuesIn([one], profile.keys, counts));
    return valuesBeyond(x, y).size + valuesBeyond(y, x).size === 0;
  }

  /** A library that has been given another id is still the same library. */
  #origins(before: readonly XmlElement[], after: readonly XmlElement[]): number[] {
    const { origins } = align(before, after, this.profile);
    const renamed = after.findIndex((child, index) => origins[index] < 0 && isLibrary(child));
    const keys = new Set(renamed < 0 ? [] : keysOfLibrary(after[renamed]));
    if (renamed < 0) return origins;
    const isSame = (child: XmlElement, index: number): boolean =>
      isLibrary(child) && !origins.includes(index) && keysOfLibrary(child).some((key) => keys.has(key));
    return origins.with(renamed, before.findIndex(isSame));
  }

  #dropRemoved(before: XmlElement, mine: XmlElement, remove: () => void): void {
    const elsewhere = this.profile.isRecord(before) ? this.findMoved(before.name) : undefined;
    if (elsewhere) return this.copy(before, elsewhere, mine);
    remove();
    if (!sameContent(before, mine, this.profile.isLayout)) {
      this.#note("removed", before, ELEMENT, [outline(before), undefined, outline(mine)]);
      const games = new Set(
        listValues(before, this.profile).map(({ address, value }) => `${address.path}=${value}`),
      );
      for (const statement of statementsIn(mine, this.profile, leftOut("update"))) {
        if (!games.has(`${statement.path}=${statement.value}`)) this.leftOut.push(statement);
      }
    }
  }

  #noteWording(added: XmlElement): void {
    for (const { address, element, value } of listValues(added, this.profile)) {
      if (value && this.profile.isWording(element, attributeIn(address.slot))) {
        this.#note("untranslated", element, address.slot, [undefined, value]);
      }
    }
  }

  #note(kind: ReviewItem["kind"], element: XmlElement, slot: string, sides: Sides): void {
    const [base = null, game = null, copy = null] = sides;
    const { label } = Address.of(element, this.profile).at(slot);
    this.review.push({ ...this.names, label, kind, base, game, copy });
  }
}
