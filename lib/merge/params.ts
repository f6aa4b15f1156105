import { didYouMean, error, firstIndex, getOrCreate, type Report, shorten, warning } from "../common/mod.ts";
import {
  type Attribute,
  ContentEditor,
  dropAttribute,
  type Edit,
  type Omissions,
  type XmlElement,
} from "../xml/mod.ts";
import { type Action, DEFAULT_ACTIONS, PARAM, PARAM_LIKE, type Patch } from "./patch.ts";

const ACTIONS: readonly Action[] = [...DEFAULT_ACTIONS, "remove"];

export function isParam({ name }: Attribute): boolean {
  return name.length === PARAM.length && name.toLowerCase() === PARAM;
}

/** A patch's `MOD_PARAM`s: what each element's action is, and which tags came to nothing. */
export class Params {
  /** The known tags, by the offset of their element. */
  readonly #tags = new Map<number, Action>();
  readonly #elements: XmlElement[];
  readonly #used = new Set<number>();

  /** What never reaches the output. */
  readonly omissions: Omissions = {
    attribute: isParam,
    element: (element) => this.tagOf(element) === "remove",
  };

  constructor(private readonly patch: Patch, private readonly report: Report) {
    const { root, flagged } = patch.document;
    const isTaken = (element: XmlElement): boolean =>
      element.parent === root
        ? patch.records?.has(element) === true
        : !!element.parent && isTaken(element.parent);
    this.#elements = [...new Set(flagged)].map((offset) => root.descendantAt(offset))
      .filter((element) => !patch.records || isTaken(element));
    for (const element of this.#elements) this.#read(element);
  }

  #read(element: XmlElement): void {
    const severity = this.patch.rules.strict ? error : warning;
    const param = element.attributes.find(isParam);
    if (!param) {
      const typed = element.attributes.find(({ name }) => PARAM_LIKE.pattern.test(name))?.name;
      return this.report(
        severity("unknown-param", `${typed} is taken as data. Did you mean MOD_PARAM?`, element.place),
      );
    }
    const value = param.value.trim();
    const action = ACTIONS.find((known) => known === value.toLowerCase());
    if (action === "remove" && !element.parent) {
      const message = "The root element cannot be removed. Tag the records that should go instead.";
      this.report(error("remove-root", message, element.place));
    } else if (action) this.#tags.set(element.start, action);
    else {
      const names = ACTIONS.map((known) => known.toUpperCase());
      const message = `MOD_PARAM="${shorten(value, 40)}" is not an action.${didYouMean(value, names)} ` +
        `Use one of ${names.join(", ")}.`;
      this.report(severity("unknown-param", message, element.place));
    }
  }

  tagOf(element: XmlElement): Action | undefined {
    return this.#tags.get(element.start);
  }

  actionOf(element: XmlElement): Action {
    const { rules, records } = this.patch;
    if (records && !element.parent) return "merge";
    return this.tagOf(element) ?? records?.get(element) ??
      (rules.lists.size > 0 && rules.lists.has(element.name) ? "add" : rules.defaultAction);
  }

  /** Whether the element or anything in it is tagged. */
  anyWithin({ start, end }: XmlElement): boolean {
    const { flagged } = this.patch.document;
    return flagged.length > 0 &&
      flagged[firstIndex(flagged.length, (index) => flagged[index] >= start)] < end;
  }

  /** Marks the element's tag, if it has one, as dealt with. */
  markUsed(element: XmlElement): void {
    if (this.#tags.has(element.start)) this.#used.add(element.start);
  }

  /** An error under strict, and a warning otherwise. */
  reportNoMatch(element: XmlElement, what: string, laxOutcome: string): void {
    const { strict } = this.patch.rules;
    const message = `<${element.name}> ${what}${strict ? "" : `, so ${laxOutcome}`}. ` +
      "Check its name, and the attributes that identify it, against the game's file.";
    this.report((strict ? error : warning)("no-match", message, element.place));
  }

  /** Reports each tag that was not used. Without a game, only those that no game could give an effect. */
  audit(merged: boolean): void {
    for (const element of this.#elements) {
      const tag = this.tagOf(element);
      if (!tag || this.#used.has(element.start)) continue;
      const copied = this.#copiedAncestor(element, tag);
      if (!copied && (!merged || tag === "add")) continue;
      if (copied || (tag !== "merge" && tag !== "remove")) {
        const where = copied
          ? `inside <${copied.name}>, whose action is ${this.actionOf(copied).toUpperCase()}`
          : "on something that is new to the game";
        const message = `MOD_PARAM="${tag.toUpperCase()}" has no effect ${where}. Remove the MOD_PARAM.`;
        this.report(warning("unused-param", message, element.place));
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

  /** The outermost ancestor whose content is copied in as it stands. */
  #copiedAncestor(element: XmlElement, tag: Action): XmlElement | undefined {
    const ancestors: XmlElement[] = [];
    for (let above = element.parent; above; above = above.parent) ancestors.unshift(above);
    let withinDiff = false;
    for (const ancestor of ancestors) {
      const action: Action = withinDiff ? this.tagOf(ancestor) ?? "diff" : this.actionOf(ancestor);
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
    const editors = new Map<XmlElement, ContentEditor>();
    let removedUpTo = 0;
    for (const element of this.#elements) {
      const { parent, start, end, attributes } = element;
      if (start < removedUpTo) continue;
      if (parent && this.tagOf(element) === "remove") {
        getOrCreate(editors, parent, () => new ContentEditor(parent, edits)).remove(element);
        removedUpTo = end;
      } else edits.push(...attributes.filter(isParam).map((param) => dropAttribute(element, param)));
    }
    for (const editor of editors.values()) editor.finish();
    return edits;
  }
}
