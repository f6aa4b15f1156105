// What to say where a patch's element has no sure match.

import { count, getOrCreate, shorten } from "../../common/mod.ts";
import { diagnose } from "../../diagnostics/mod.ts";
import { CALL, childrenNamed, describeItem, identityText, isName, type Profile } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { leftOut } from "../account/statement.ts";
import { outline } from "../conflicts/change_log.ts";
import { ordinalOf } from "../match/identity.ts";
import type { Found, Match } from "../match/matching.ts";
import { describeMiss, expectationsWithin, unmetAmong } from "../patch/expectations.ts";
import { queryIn } from "../patch/mod_find.ts";
import { nodeOf } from "../patch/parse.ts";
import type { PatchContext } from "./context.ts";

const TO_ADD = 'To add it beside that one, tag it MOD_PARAM="ADD".';

/** For a match that is only the likeliest reading. */
export function reportDoubt(context: PatchContext, source: XmlElement, { target, rule, doubt }: Found): void {
  const { params, profile } = context;
  const isOneOfSeveral = (): boolean =>
    !["subject", "address", "pattern"].includes(rule) && profile.isItem(source) &&
    !params.isRelative(source) && ordinalOf(target) > 0;
  if (params.tagOf(source) === "add" && isOneOfSeveral()) {
    const message =
      `<${source.name}> is tagged ADD, so what it holds went into the most similar one of the game's. ` +
      "For a new one, tag it INSERT. To add to one that is there, repeat some of its items, and tag only yours ADD.";
    return context.warn("ambiguous", message, source);
  }
  if (!doubt) return;
  const theirs = profile.titleOf(target) ?? outline(target);
  if (doubt === "lone") {
    if (params.tagOf(source)) return;
    const message = `<${source.name}> replaces the only one in the game's list (${theirs}). ${TO_ADD} ` +
      'If replacing is meant, tag it MOD_PARAM="OVERWRITE".';
    context.warn("replaced-item", message, source);
  } else if (doubt === "calls") {
    const message =
      `<${source.name}> has the name of a step that is there, so that one now has the calls of both. ` +
      "No step of the game's has more than one. Give yours another name.";
    context.warn("ambiguous", message, source);
  } else if (doubt === "doubled") {
    const message = `The game has <${source.name}> more than once here, and this went into the first. ` +
      'To change the second, give this MOD_FIND="2 of 2".';
    context.warn("ambiguous", message, source);
  } else if (doubt === "change") {
    const message = `<${source.name}> was taken as a change to the ${theirs}. ${TO_ADD} ` +
      'If the change is meant, tag it MOD_PARAM="MERGE".';
    context.warn("ambiguous", message, source);
  } else {
    const message =
      `<${source.name}> fits no item for sure, and was taken to mean ${shorten(outline(target), 150)}. ` +
      'To be sure, copy the whole list and tag its parent MOD_PARAM="DIFF". To add an item, tag it INSERT.';
    context.warn("ambiguous", message, source);
  }
}

export function reportSuperseded(context: PatchContext, source: XmlElement, whole: XmlElement): void {
  const message =
    `<${source.name}> has no effect, as line ${whole.place.line} replaces the same element. Join the two.`;
  context.warn("superseded", message, source);
}

/** For an element that is added, having no match. */
export function reportUnmatched(
  context: PatchContext,
  parent: XmlElement,
  source: XmlElement,
  outcome: Exclude<Match, Found>,
): void {
  const { params } = context;
  const tag = params.tagOf(source);
  params.markUsed(source);
  if (tag === "add") return;
  if (tag === "merge" || params.tagOf(source.parent as XmlElement) === "merge") {
    const found = outcome === "ambiguous" ? "more than one element" : "nothing";
    const tagged = tag === "merge" ? "is tagged MERGE" : "is under a MERGE and not tagged ADD";
    params.reportNoMatch(source, `${tagged}, but matches ${found}`, "it was added");
  } else if (outcome === "ambiguous") {
    const message =
      `<${source.name}> cannot be told apart from others of its name, so it was added to them. ` +
      'If that is meant, tag it or its parent MOD_PARAM="ADD". To change one, ' +
      (childrenNamed(source, CALL.element).length > 0
        ? "give its script and tag, and tag it MERGE."
        : "copy the list and tag its parent DIFF.");
    context.warn("ambiguous", message, source);
  } else if (outcome === "similar") {
    const [differs, toChange] = context.profile.isStory
      ? ["its attributes", "give it the same ones"]
      : ["kind", 'tag it MOD_PARAM="MERGE"'];
    const message =
      `<${source.name}> was added beside one that is about the same thing, but differs in ${differs}. ` +
      `If that is meant, tag it MOD_PARAM="ADD". To change that one, ${toChange}.`;
    context.warn("ambiguous", message, source);
  } else if (!tag && context.profile.isStory) {
    if (!context.profile.isNumbered(source)) {
      getOrCreate(context.unmatchedSteps, parent, () => []).push(source);
    }
  } else if (!tag) {
    const meant = inOtherList(context.profile, parent, source);
    if (!meant) return;
    const message = `<${source.name}> was added, though the same thing is there as <${meant.name}>. ` +
      `To change that one, write <${meant.name}>. If adding is meant, tag it MOD_PARAM="ADD".`;
    context.warn("ambiguous", message, source);
  }
}

/** Where a whole copy's list is no longer than the game's, what it adds is a version of what a MERGE keeps as well. */
export function reportDoubledSteps({ unmatchedSteps, state }: PatchContext): void {
  for (const [parent, steps] of unmatchedSteps) {
    for (const [name, added] of Map.groupBy(steps, ({ name }) => name)) {
      const [own, games] = [added[0].parent as XmlElement, parent].map((one) =>
        childrenNamed(one, name).length
      );
      const message =
        `This whole copy has <${name}> in the place of one of the game's. As a MERGE, the story ` +
        "now has both. The copy may be older than the game.";
      for (const { place } of own <= games ? added : []) {
        state.report(
          diagnose("ambiguous", message, { ...place, fixes: [{ do: "use-as-copies", target: place.mod }] }),
        );
      }
    }
  }
}

const itemsByParent = new WeakMap<XmlElement, Map<string, XmlElement[]>>();

/** The item of another list of `parent` whose number `source` may be meant to change. */
function inOtherList(profile: Profile, parent: XmlElement, source: XmlElement): XmlElement | undefined {
  const { schema } = profile;
  const facts = profile.isItem(source) ? describeItem(schema, source) : undefined;
  if (!facts || facts.identity.size === 0 || facts.quantities.size === 0) return undefined;
  const subjectOf = (item: XmlElement, known = describeItem(schema, item)): string =>
    schema.classOf(item)?.name + identityText(known);
  const items = getOrCreate(
    itemsByParent,
    parent,
    () => Map.groupBy(parent.children.filter((one) => profile.isItem(one)), (one) => subjectOf(one)),
  );
  return items.get(subjectOf(source, facts))?.find(({ name }) => name !== source.name);
}

/** For an element that works on what is there, and finds nothing to work on. It is never added. */
export function reportPassedOver(
  { params, met, ledger }: PatchContext,
  source: XmlElement,
  miss: "absent" | "ambiguous" | "removed",
): void {
  const isAmbiguous = miss === "ambiguous";
  params.markUsedWithin(source);
  if (miss === "removed" && !params.isUnderPattern(source)) {
    const advice = "If you want this change, switch that mod off.";
    params.reportNoMatch(
      source,
      "works on what is there, but an earlier mod has removed it",
      "it was left out",
      advice,
    );
  } else if (queryIn(nodeOf(source)) && !params.isUnderPattern(source)) {
    const what = isAmbiguous
      ? "is one of several look-alikes, and the game does not have as many as its MOD_FIND says"
      : "looks for something that the game does not have, or that another mod removes";
    params.reportNoMatch(source, what, "it was left out, and an INSERT after it may stand elsewhere");
  } else if (isAmbiguous) {
    met.push(...expectationsWithin(nodeOf(source)));
    params.reportNoMatch(
      source,
      'matches more than one element (MOD_EACH="*" takes them all)',
      "it was left out",
    );
  } else if (!params.isUnderPattern(source)) {
    params.reportNoMatch(source, "works on what is there, but matches nothing", "it was left out");
  } else ledger.unused(source, leftOut("pattern"));
}

/** For what a list item's MOD_EACH passed over in every item. A pattern of records is judged across files, by its planner. */
export function reportMisses({ patch, params, met, state: { report } }: PatchContext): void {
  if (patch.fromPattern) return;
  const isList = (source: XmlElement): boolean =>
    params.matchesEach(source) && !params.isUnderPattern(source);
  const lists = new Set(met.map(({ source }) => source).filter(isList).map(nodeOf));
  const severity = patch.rules.strict ? "error" : "warning";
  for (const unmet of unmetAmong([...lists].flatMap(expectationsWithin), met)) {
    report(diagnose("no-match", describeMiss(unmet), unmet.source.place, severity));
  }
}

/** A name is known only by its place, so a translated list of another length may fit nowhere. */
export function reportUnplacedNames(
  context: PatchContext,
  parent: XmlElement,
  pairs: readonly { theirs: XmlElement; base?: XmlElement; ours?: XmlElement }[],
): void {
  const unplaced = pairs.filter(({ theirs, base, ours }) =>
    !base && !ours && isName(theirs) && !context.params.anyWithin(theirs)
  );
  if (unplaced.length === 0) return;
  const placed = new Set(pairs.map(({ ours }) => ours));
  for (const [name, group] of Map.groupBy(unplaced, ({ theirs }) => theirs.name)) {
    if (childrenNamed(parent, name).every((one) => placed.has(one))) continue;
    const message =
      `It is not clear which of the game's names ${count(group.length, "name")} in this list of <${name}> ` +
      "should replace, so those stay as they are. Give as many as the unmodded game has, in its order, or translate with: thea2mc translate";
    context.warn("ambiguous", message, group[0].theirs);
  }
}
