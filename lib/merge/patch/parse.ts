// Parses a patch's attributes, once, and finds what is wrong with them without a game.

import { didYouMean, getOrCreate, shorten } from "../../common/mod.ts";
import { type Code, diagnose, type Diagnostic, isError, type Report } from "../../diagnostics/mod.ts";
import { type Attribute, XmlDocument, XmlElement } from "../../xml/mod.ts";
import { MOD_COPY } from "./mod_copy.ts";
import { MOD_DROP } from "./mod_drop.ts";
import { MOD_EACH } from "./mod_each.ts";
import { MOD_FIND } from "./mod_find.ts";
import { MOD_IF } from "./mod_if.ts";
import { MOD_MATH } from "./mod_math.ts";
import type { PatchAttribute, PatchNode } from "./node.ts";
import { faultOfUse } from "./options.ts";
import {
  type Action,
  ACTIONS,
  type DefaultAction,
  isCopyAction,
  isMisspeltParam,
  isParam,
  type Rules,
} from "./patch.ts";

/** Those on one element take effect in this order. */
const ATTRIBUTES: readonly PatchAttribute[] = [MOD_IF, MOD_EACH, MOD_COPY, MOD_FIND, MOD_DROP, MOD_MATH];
const ACTION = "MOD_PARAM";
const NAMES = [ACTION, ...ATTRIBUTES.map(({ name }) => name)];

interface ParsedPatch {
  /** By their element's offset, in order. */
  nodes: Map<number, PatchNode>;
  faults: Diagnostic[];
}

const parsed = new WeakMap<XmlDocument, ParsedPatch>();

function parsePatch(document: XmlDocument): ParsedPatch {
  return getOrCreate(parsed, document, () => {
    const patch: ParsedPatch = { nodes: new Map(), faults: [] };
    const nodeFor = (element: XmlElement): PatchNode =>
      getOrCreate(patch.nodes, element.start, () => {
        const parent = element.parent && nodeFor(element.parent);

        const flags = { isSkipped: parent?.isSkipped ?? false, isRelative: false, needsMatch: false };
        const node = { element, directives: [], children: [], ...flags };
        parent?.children.push(node);
        return node;
      });
    for (const offset of new Set(document.flagged)) {
      const node = nodeFor(document.root.descendantAt(offset));
      const { element, directives } = node;
      parseAttributes(node, (code, message) => patch.faults.push(diagnose(code, message, element.place)));
      node.isSkipped ||= directives.some(({ holds }) => holds);
      if (node.isSkipped) continue;
      const isRelative = directives.some(({ edits, matchesEach, query }) => edits || matchesEach || query);
      const relative = node.action === "where" ? element.parent : isRelative ? element : undefined;
      if (relative) nodeFor(relative).isRelative = true;
      for (let above = relative; above?.parent; above = above.parent) nodeFor(above).needsMatch = true;
    }
    return patch;
  });
}

type Fault = (code: Code, message: string) => void;

function parseAttributes(node: PatchNode, fault: Fault): void {
  const params = new Map<string, Attribute>();
  for (const attribute of node.element.attributes) {
    const { name } = attribute;
    const upper = name.toUpperCase();
    if (!isParam(attribute)) {
      if (isMisspeltParam(name)) fault("unknown-param", `${name} is taken as data. Did you mean ${ACTION}?`);
    } else if (!NAMES.includes(upper)) {
      fault("unknown-param", `${name} is unknown, so it is ignored.${didYouMean(name, NAMES)}`);
    } else if (params.has(upper)) fault("bad-param", `${upper} stands twice in this tag. Join the two.`);
    else params.set(upper, attribute);
  }
  const tag = params.get(ACTION)?.value.trim();
  const action = node.action = tag === undefined ? undefined : parseAction(tag, node.element, fault);
  const isMove = action === "insert" && params.has(MOD_FIND.name);
  for (const { name, code = "bad-param", parse } of ATTRIBUTES) {
    const attribute = params.get(name);
    if (!attribute) continue;
    const directive = parse(attribute.value, node);
    if (typeof directive === "string") fault(code, `${name} ${directive}.`);
    else if (directive.edits && action && action !== "merge" && !isMove) {
      fault(
        code,
        `${name} changes what is there, so it cannot go with ${ACTION}="${action.toUpperCase()}". Remove one of the two.`,
      );
    } else node.directives.push({ ...directive, attribute });
  }
}

function parseAction(value: string, { parent }: XmlElement, fault: Fault): Action | undefined {
  const action = ACTIONS.find((known) => known === value.toLowerCase());
  if (!action) {
    // TEXT is meant for a whole mod, so it is not offered as a tag.
    const names = ACTIONS.filter((known) => known !== "text").map((known) => known.toUpperCase());
    const advice = `${didYouMean(value, names)} Use one of ${names.join(", ")}.`;
    fault("unknown-param", `${ACTION}="${shorten(value, 40)}" is not an action.${advice}`);
  } else if (action === "remove" && !parent) {
    fault("remove-root", "The root element cannot be removed. Tag the records that should go instead.");
  } else if (action === "where" && !parent?.parent) {
    fault(
      "bad-param",
      "WHERE says which record or item its parent means, so it must stand inside one. To depend on a record, use MOD_IF.",
    );
  } else return action;
}

/** Reports each patch attribute that is unknown or cannot be understood. Returns whether all can be followed. */
export function checkSyntax(document: XmlDocument, { strict, options }: Rules, report: Report): boolean {
  const faults = [...parsePatch(document).faults];
  for (const { element, directives } of nodesOf(document)) {
    for (const { attribute, uses = [] } of directives) {
      for (const fault of uses.flatMap((use) => faultOfUse(use, options) ?? [])) {
        faults.push(diagnose("unknown-option", `${attribute.name.toUpperCase()} ${fault}.`, element.place));
      }
    }
  }
  for (const fault of faults) report(strict ? { ...fault, severity: "error" } : fault);
  return !faults.some(isError);
}

/** In the order in which their elements stand. */
export function nodesOf(document: XmlDocument): IteratorObject<PatchNode> {
  return parsePatch(document).nodes.values();
}

/** None for an element with no patch attribute on it or in it. */
export function nodeOf({ document, start }: XmlElement): PatchNode | undefined {
  return document instanceof XmlDocument && document.flagged.length > 0
    ? parsePatch(document).nodes.get(start)
    : undefined;
}

/** The action that an element's `MOD_PARAM` names. */
export function taggedAction(element: XmlElement): Action | undefined {
  return nodeOf(element)?.action;
}

/** Whether the element is part of a whole copy, by its own tag, the nearest above it, or the default action. */
export function isWithinCopy(element: XmlElement, defaultAction: DefaultAction): boolean {
  const action = taggedAction(element);
  if (action && action !== "add") return isCopyAction(action);
  return element.parent
    ? isWithinCopy(element.parent, defaultAction)
    : !action && isCopyAction(defaultAction);
}
