import { diagnose, type Report } from "../../diagnostics/mod.ts";
import type { Profile } from "../../schema/mod.ts";
import { dropAttribute, type Edit, type Omissions, removeElements, type XmlElement } from "../../xml/mod.ts";
import type { PatchNode } from "./node.ts";
import type { OptionStates } from "./options.ts";
import { nodeOf, nodesOf } from "./parse.ts";
import { type Action, isParam, type Patch } from "./patch.ts";

const CHECK_NAME = "Check its name, and the attributes that identify it, against the game's file.";

/** A patch's tags: what each element's action is, and which tags came to nothing. */
export class Params {
  /** The offsets of the tagged elements that had their effect. */
  readonly #used = new Set<number>();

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
  ) {}

  get options(): OptionStates | undefined {
    return this.patch.rules.options;
  }

  tagOf(element: XmlElement): Action | undefined {
    const node = nodeOf(element);
    return node?.isSkipped ? undefined : node?.action;
  }

  /** Its tag, or the MERGE that a sum and its like imply. */
  ownActionOf(element: XmlElement): Action | undefined {
    return this.tagOf(element) ?? (this.isRelative(element) ? "merge" : undefined);
  }

  actionOf(element: XmlElement): Action {
    const { rules, records } = this.patch;
    if (records && !element.parent) return "merge";
    const own = this.ownActionOf(element);
    // A container is never doubled, so to add one is to add what it holds.
    if (this.profile.isOnlyContainer(element) && element.parent && !this.isRelative(element)) {
      if (own === "insert" || (!own && this.actionOf(element.parent) === "add")) return "add";
    }
    return own ?? records?.get(element) ??
      (rules.infers && this.profile.isNamedLikeList(element) ? "add" : rules.defaultAction);
  }

  isSkipped(element: XmlElement): boolean {
    return nodeOf(element)?.isSkipped === true;
  }

  /** Whether it changes nothing itself: it is skipped, or is a WHERE. */
  isInert(element: XmlElement): boolean {
    return this.isSkipped(element) || this.tagOf(element) === "where";
  }

  isRelative(element: XmlElement): boolean {
    return nodeOf(element)?.isRelative === true;
  }

  needsMatch(element: XmlElement): boolean {
    return nodeOf(element)?.needsMatch === true;
  }

  /** Whether it stands for every match, and not for one. */
  matchesEach(element: XmlElement): boolean {
    return nodeOf(element)?.directives.some(({ matchesEach }) => matchesEach) === true;
  }

  /** Whether it lies under MOD_EACH, where what is not there is passed over in silence. */
  isUnderPattern({ parent }: XmlElement): boolean {
    return this.patch.fromPattern === true ||
      (!!parent && (this.matchesEach(parent) || this.isUnderPattern(parent)));
  }

  /** Whether it has MOD_EACH, or lies under one. */
  isInPattern(element: XmlElement): boolean {
    return this.matchesEach(element) || this.isUnderPattern(element);
  }

  /** Whether the element or anything in it is tagged. */
  anyWithin(element: XmlElement): boolean {
    return nodeOf(element) !== undefined;
  }

  /** Marks the element's tag, if it has one, as dealt with. */
  markUsed(element: XmlElement): void {
    if (this.anyWithin(element)) this.#used.add(element.start);
  }

  /** Marks every tag in an element that has been passed over. */
  markUsedWithin(element: XmlElement): void {
    if (!this.anyWithin(element)) return;
    this.markUsed(element);
    for (const child of element.children) this.markUsedWithin(child);
  }

  /** An error under strict, and a warning otherwise. */
  reportNoMatch(element: XmlElement, what: string, laxOutcome: string, advice: string = CHECK_NAME): void {
    const { strict } = this.patch.rules;
    const message = `<${element.name}> ${what}${strict ? "" : `, so ${laxOutcome}`}. ${advice}`;
    this.report(diagnose("no-match", message, element.place, strict ? "error" : "warning"));
  }

  /** Reports each tag that was not used. Without a game, only those that no game could give an effect. */
  audit(merged: boolean): void {
    const { document: { root }, records } = this.patch;
    const within = (node?: PatchNode): XmlElement[] =>
      node ? [node.element, ...node.children.flatMap(within)] : [];
    for (const element of [...records?.keys() ?? [root]].map(nodeOf).flatMap(within)) {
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
      withinDiff = action === "diff" || action === "text";
    }
  }

  /** The edits that clear the tags out of the patch, for when it becomes a file of its own. */
  stripped(): Edit[] {
    const edits: Edit[] = [];
    const omitted: XmlElement[] = [];
    for (const { element } of nodesOf(this.patch.document)) {
      if (element.start < (omitted.at(-1)?.end ?? 0)) continue;
      if (element.parent && (this.needsMatch(element) || this.omissions.element(element))) {
        omitted.push(element);
      } else edits.push(...element.attributes.filter(isParam).map((param) => dropAttribute(element, param)));
    }
    return edits.concat(removeElements(omitted));
  }
}
