import { diagnose, type Report } from "../../diagnostics/mod.ts";
import type { Profile } from "../../schema/mod.ts";
import { dropAttribute, type Edit, type Omissions, removeElements, type XmlElement } from "../../xml/mod.ts";
import { MOD_DROP } from "./mod_drop.ts";
import { MOD_EACH } from "./mod_each.ts";
import { MOD_IF } from "./mod_if.ts";
import { MOD_MATH } from "./mod_math.ts";
import {
  type Action,
  flaggedElements,
  isFlagged,
  isParam,
  paramOf,
  type Patch,
  taggedAction,
} from "./patch.ts";

/** A patch's tags: what each element's action is, and which tags came to nothing. */
export class Params {
  /** By the offset of their element, as are the sets below. */
  readonly #tags = new Map<number, Action>();
  readonly #elements: XmlElement[];
  readonly #used = new Set<number>();
  /** Elements whose condition failed. */
  readonly #skipped = new Set<number>();
  /** Elements that themselves work on what is there: by a sum, a drop, a WHERE or MOD_EACH. */
  readonly #relative = new Set<number>();
  /** Those, and the elements that hold them. */
  readonly #needingMatch = new Set<number>();

  /** What never reaches the output. */
  readonly omissions: Omissions = {
    attribute: isParam,
    element: (element) =>
      this.tagOf(element) === "remove" || this.isInert(element) || this.isRelative(element),
  };

  constructor(
    private readonly patch: Patch,
    private readonly profile: Profile,
    private readonly report: Report,
  ) {
    const { document, records } = patch;
    const isTaken = (element: XmlElement): boolean =>
      element.parent === document.root
        ? records?.has(element) === true
        : !!element.parent && isTaken(element.parent);
    let skippedUpTo = 0;
    this.#elements = flaggedElements(document).filter((element) => {
      if (element.start < skippedUpTo || (records && !isTaken(element))) return false;
      if (!paramOf(element, MOD_IF.name)) this.#read(element);
      else {
        this.#skipped.add(element.start);
        skippedUpTo = element.end;
      }
      return true;
    });
  }

  #read(element: XmlElement): void {
    const action = taggedAction(element);
    if (action && (element.parent || action !== "remove")) this.#tags.set(element.start, action);
    const isRelative = [MOD_MATH, MOD_DROP, MOD_EACH].some(({ name }) => paramOf(element, name));
    const relative = action === "where" ? element.parent : isRelative ? element : undefined;
    if (relative) this.#relative.add(relative.start);
    for (let above = relative; above?.parent; above = above.parent) this.#needingMatch.add(above.start);
  }

  tagOf(element: XmlElement): Action | undefined {
    return this.#tags.get(element.start);
  }

  /** Its tag, or the MERGE that a sum and its like imply. */
  ownActionOf(element: XmlElement): Action | undefined {
    return this.tagOf(element) ?? (this.isRelative(element) ? "merge" : undefined);
  }

  actionOf(element: XmlElement): Action {
    const { rules, records } = this.patch;
    if (records && !element.parent) return "merge";
    return this.ownActionOf(element) ?? records?.get(element) ??
      (rules.infers && this.profile.isNamedLikeList(element) ? "add" : rules.defaultAction);
  }

  isSkipped(element: XmlElement): boolean {
    return this.#skipped.has(element.start);
  }

  /** Whether it changes nothing itself: it is skipped, or is a WHERE. */
  isInert(element: XmlElement): boolean {
    return this.isSkipped(element) || this.tagOf(element) === "where";
  }

  isRelative(element: XmlElement): boolean {
    return this.#relative.has(element.start);
  }

  /** Whether it is never added, as it or something in it works on what is there. */
  needsMatch(element: XmlElement): boolean {
    return this.#needingMatch.has(element.start);
  }

  /** Whether it stands for every match, and not for one. */
  matchesEach(element: XmlElement): boolean {
    return this.isRelative(element) && paramOf(element, MOD_EACH.name) !== undefined;
  }

  /** Whether it lies under MOD_EACH, where what is not there is passed over in silence. */
  isUnderPattern({ parent }: XmlElement): boolean {
    return this.patch.fromPattern === true ||
      (!!parent && (this.matchesEach(parent) || this.isUnderPattern(parent)));
  }

  /** Whether the element or anything in it is tagged. */
  anyWithin(element: XmlElement): boolean {
    return isFlagged(element);
  }

  /** Marks the element's tag, if it has one, as dealt with. */
  markUsed(element: XmlElement): void {
    if (this.#tags.has(element.start)) this.#used.add(element.start);
  }

  /** Marks every tag in an element that has been passed over. */
  markUsedWithin(element: XmlElement): void {
    if (!this.anyWithin(element)) return;
    this.markUsed(element);
    for (const child of element.children) this.markUsedWithin(child);
  }

  /** An error under strict, and a warning otherwise. */
  reportNoMatch(element: XmlElement, what: string, laxOutcome: string): void {
    const { strict } = this.patch.rules;
    const message = `<${element.name}> ${what}${strict ? "" : `, so ${laxOutcome}`}. ` +
      "Check its name, and the attributes that identify it, against the game's file.";
    this.report(diagnose("no-match", message, element.place, strict ? "error" : "warning"));
  }

  /** Reports each tag that was not used. Without a game, only those that no game could give an effect. */
  audit(merged: boolean): void {
    for (const element of this.#elements) {
      const tag = this.tagOf(element);
      if (!tag && this.isRelative(element)) this.#auditRelative(element);
      if (!tag || tag === "where" || this.#used.has(element.start)) continue;
      const copied = this.#copiedAncestor(element, tag);
      if (!copied && (!merged || tag === "add" || tag === "insert")) continue;
      if (copied || (tag !== "merge" && tag !== "remove")) {
        const where = copied ? this.#inside(copied) : "on something that is new to the game";
        const message = `MOD_PARAM="${tag.toUpperCase()}" has no effect ${where}. Remove the MOD_PARAM.`;
        this.report(diagnose("unused-param", message, element.place));
      } else {
        const outcome = tag === "merge" ? "it was added" : "it was left out";
        this.reportNoMatch(
          element,
          `is tagged ${tag.toUpperCase()}, but is in something new to the game`,
          outcome,
        );
      }
    }
  }

  #auditRelative(element: XmlElement): void {
    const copied = this.#copiedAncestor(element, "add");
    if (!copied) return;
    const message = `<${element.name}> works on what is there, which it cannot do ${this.#inside(copied)}. ` +
      "Write plain values there.";
    this.report(diagnose("bad-param", message, element.place));
  }

  #inside(copied: XmlElement): string {
    return `inside <${copied.name}>, whose action is ${this.actionOf(copied).toUpperCase()}`;
  }

  /** The outermost ancestor whose content is copied in as it stands. */
  #copiedAncestor(element: XmlElement, tag: Action): XmlElement | undefined {
    const ancestors: XmlElement[] = [];
    for (let above = element.parent; above; above = above.parent) ancestors.unshift(above);
    let withinDiff = false;
    for (const ancestor of ancestors) {
      const action: Action = withinDiff ? this.ownActionOf(ancestor) ?? "diff" : this.actionOf(ancestor);
      const worksUnderAdd = tag === "add" || (tag === "remove" && ancestor === element.parent);
      if (action === "overwrite" || action === "remove" || (action === "add" && !worksUnderAdd)) {
        return ancestor;
      }
      withinDiff = action === "diff";
    }
  }

  /** The edits that clear the tags out of the patch, for when it becomes a file of its own. */
  stripped(): Edit[] {
    const edits: Edit[] = [];
    const omitted: XmlElement[] = [];
    const unmatched = this.patch.document.root.children.filter((record) => this.needsMatch(record));
    for (const element of [...unmatched, ...this.#elements].sort((a, b) => a.start - b.start)) {
      if (element.start < (omitted.at(-1)?.end ?? 0)) continue;
      if (element.parent && (this.needsMatch(element) || this.omissions.element(element))) {
        omitted.push(element);
      } else edits.push(...element.attributes.filter(isParam).map((param) => dropAttribute(element, param)));
    }
    return edits.concat(removeElements(omitted));
  }
}
