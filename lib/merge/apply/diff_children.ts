import { Pool } from "../../common/mod.ts";
import type { Profile } from "../../schema/mod.ts";
import { applyEdits, type ContentEditor, type NewChild, type XmlElement } from "../../xml/mod.ts";
import { leftOut } from "../account/statement.ts";
import { align } from "../match/align.ts";
import { identityAsAddition, labelOf, sameContent } from "../match/identity.ts";
import { visitLinedUp } from "../match/lined_up.ts";
import { findMoves } from "../match/moves.ts";
import type { PatchContext } from "./context.ts";
import { removeDropped } from "./diff_removals.ts";
import { reportPassedOver, reportUnplacedNames } from "./doubts.ts";
import { removeMatches } from "./remove.ts";
import { repeatedBy, type Versions } from "./versions.ts";

type Compare = (context: PatchContext, versions: Versions) => void;

/** How the work on one element stands. */
interface Progress {
  editor: ContentEditor;
  placesText: boolean;
  /** The mod's children that are dealt with. */
  taken: readonly XmlElement[];
  compare: Compare;
}

/** One child of the mod's element, and its counterparts in the base and in the game. */
interface Row {
  theirs: XmlElement;
  base?: XmlElement;
  /** The base's previous sibling. */
  basePrevious?: XmlElement;
  ours?: XmlElement;
}

/** Brings the mod's additions, removals and moves to `ours`, and descends into what stays. */
export function diffChildren(context: PatchContext, versions: Versions, progress: Progress): void {
  const { base, ours, theirs, followsTags, onlyWording } = versions;
  const { editor, placesText, taken, compare } = progress;
  const { params, profile, ledger, state: { log, provenance } } = context;
  if (!placesText && diffLinedUp(context, versions, compare)) return;
  const tagOf = (child: XmlElement): string | undefined =>
    followsTags ? params.ownActionOf(child) : undefined;
  const originals = base?.children ?? [];
  const counterparts = base && base !== ours ? provenance.counterparts(base, ours) : undefined;
  const counterpartOf = (original: XmlElement): XmlElement | undefined =>
    counterparts ? counterparts.get(original) : original;

  const rows: Row[] = theirs.children
    .filter((child) =>
      params.tagOf(child) !== "remove" && params.tagOf(child) !== "where" && !taken.includes(child)
    )
    .map((theirs) => ({ theirs }));
  const copies = rows.filter(({ theirs }) =>
    tagOf(theirs) !== "add" || theirs.children.length > 0 || profile.isSingle(theirs)
  );
  // An author pastes the game's version of an element, so that is what a replacement is compared with.
  const pasted = base === ours && !provenance.isPristine
    ? originals.map((one) => provenance.baseOf(one) ?? one)
    : originals;
  const { origins, rules, unclear } = align(pasted, copies.map((row) => row.theirs), profile);
  copies.forEach((row, index) => {
    context.notePairing(row.theirs, rules[index]);
    row.base = originals[origins[index]];
    row.basePrevious = originals[origins[index] - 1];
    row.ours = row.base && counterpartOf(row.base);
  });
  for (const indices of followsTags && !onlyWording ? unclear : []) {
    log.markUnclear(indices.map((index) => originals[index]), theirs);
  }
  const moved = new Set([...onlyWording ? [] : findMoves(origins)].map((index) => copies[index]));

  const removals = theirs.children.filter((child) => tagOf(child) === "remove");
  const removed = removeMatches(context, ours, editor, ours.children, removals);
  const kept = new Set(origins);
  // A pattern of a mod in the base may have put there a part of another mod's record, which the copy's author never had.
  const isAnotherMods = (child: XmlElement, original: XmlElement): boolean =>
    !ours.parent && child !== original && provenance.idOf(child) !== provenance.idOf(original);
  const dropped = originals.flatMap((original, index) => {
    const child = kept.has(index) ? undefined : counterpartOf(original);
    return child && !removed.has(child) && !isAnotherMods(child, original) ? child : [];
  });
  if (ledger.ticks && !onlyWording) {
    for (const [index, original] of originals.entries()) {
      if (!kept.has(index) && !counterpartOf(original)) ledger.alreadyGone(theirs, original);
    }
  }
  const gone = copies.some((row) => !row.base) ? log.removedFrom(ours) : [];
  if (!onlyWording) {
    removeDropped(
      context,
      versions,
      editor,
      dropped,
      copies.filter((row) => !row.base).length,
    );
  }

  const additions = new Set(base === ours ? [] : ours.children);
  for (const counterpart of counterparts?.values() ?? []) additions.delete(counterpart);
  if (additions.size > 0) {
    pairWithAdditions(
      rows.filter((row) =>
        copies.length === rows.length || tagOf(row.theirs) !== "add" || profile.isItem(row.theirs)
      ),
      additions,
      profile,
    );
  }
  if (onlyWording) reportUnplacedNames(context, ours, rows);
  // A copy may hold what an earlier mod removed, and its base therefore lacks.
  const inBase = new Set(gone.length > 0 ? originals.map((one) => provenance.idOf(one)) : []);
  const revivable = new Pool(
    gone.filter((one) => !inBase.has(provenance.idOf(one))),
    (element) => identityAsAddition(element, profile),
  );

  const descend = (row: Row, ours: XmlElement): void => {
    const { base, theirs } = row;
    if (params.isSkipped(theirs)) return;
    const isContainer = !base && profile.isContainer(ours) && !sameContent(ours, theirs);
    if (tagOf(theirs)) return context.apply(context, ours, [theirs]);
    if (context.state.decisions && !base?.sameBytes(theirs)) context.decide(theirs, "compare", ours);
    if (onlyWording) compare(context, { ...versions, base: base ?? ours, ours, theirs });
    else if (base || isContainer) compare(context, { base, ours, theirs, followsTags });
    else context.supersede(ours, theirs, () => compare(context, { base: ours, ours, theirs, followsTags }));
  };
  const add = ({ base, theirs }: Row): NewChild | undefined => {
    if (params.isSkipped(theirs)) return undefined;
    const isUnedited = base && sameContent(base, theirs, profile.isLayout);
    if (onlyWording && !tagOf(theirs)) {
      return void (isUnedited ? ledger.same(theirs) : ledger.unused(theirs, leftOut("text")));
    }
    if (followsTags && params.needsMatch(theirs)) {
      return void reportPassedOver(context, theirs, base ? "removed" : "absent");
    }
    if (followsTags && params.tagOf(theirs) !== "merge") params.markUsed(theirs);
    if (isUnedited) return void ledger.same(theirs);
    const revives = base ??
      (gone.length > 0 ? revivable.take(identityAsAddition(theirs, profile)) : undefined);
    return context.add(ours, theirs, revives ? "an earlier mod removed it" : "not in the original", revives);
  };

  const cursor = new Cursor(ours, additions);
  const text = placesText ? theirs.runs.toReversed() : [];
  const writeTextBefore = (offset: number): void => {
    while (text.length > 0 && text[text.length - 1].start < offset) editor.insert(cursor.anchor, text.pop()!);
  };
  const positionsOf = ({ base, basePrevious }: Row, index: number): [string, string] => {
    const previous = rows[index - 1];
    const [before, after] = [basePrevious, previous?.theirs].map((one) =>
      one ? `after ${labelOf(one, profile.keys)}` : "first"
    );
    // Two neighbours can have one label.
    return before === after && previous?.base !== basePrevious
      ? [
        `${before}, in place ${originals.indexOf(base as XmlElement) + 1}`,
        `${after}, in place ${index + 1}`,
      ]
      : [before, after];
  };
  rows.forEach((row, index) => {
    writeTextBefore(row.theirs.start);
    const child = row.ours;
    if (!child) {
      const added = add(row);
      if (added) editor.insert(cursor.anchor, added);
    } else if (removed.has(child)) {
      // A copy that edits an element and also tags it REMOVE loses the edit, which the ledger reports.
      if (row.base && sameContent(row.base, row.theirs)) ledger.same(row.theirs);
    } else if (!moved.has(row)) {
      descend(row, child);
      cursor.passTo(child);
      if (base === ours) [child, row.theirs].forEach((one) => one.forget());
    } else if (
      context.move(child, row.theirs, ...positionsOf(row, index))
    ) {
      const firstEdit = context.edits.length;
      descend(row, child);
      const parts = applyEdits(child, context.edits.splice(firstEdit));
      editor.remove(child);
      editor.insert(cursor.anchor, () => parts);
    } else descend(row, child);
  });
  writeTextBefore(theirs.end);
}

/** The usual case, at less cost: nothing was added, removed or moved, by this mod or an earlier one. */
function diffLinedUp(
  context: PatchContext,
  versions: Versions,
  compare: Compare,
): boolean {
  const { base, ours, theirs } = versions;
  const { params, profile } = context;
  if (base !== ours || !context.state.shortcuts) return false;
  if (
    params.anyWithin(theirs) &&
    theirs.children.some((child) => params.ownActionOf(child) || params.isSkipped(child))
  ) {
    return false;
  }
  const descend = (child: XmlElement, edited: XmlElement): void => {
    context.notePairing(edited, "place");
    context.decide(edited, "compare", child);
    compare(context, { ...versions, base: child, ours: child, theirs: edited });
  };
  const repeats = visitLinedUp(ours, theirs, profile, descend);
  const isStated = repeatedBy(context, versions) !== undefined;
  for (const at of repeats ?? []) {
    context.ledger.same(theirs.children[at], isStated ? ours.children[at] : undefined);
  }
  return repeats !== undefined;
}

/** Where the next new child goes: after the last that stayed, and after what earlier mods added there. */
class Cursor {
  #after: XmlElement | undefined;
  /** Each child's next sibling, where an earlier mod added that. */
  readonly #addedNext = new Map<XmlElement | undefined, XmlElement>();

  constructor({ children }: XmlElement, additions: ReadonlySet<XmlElement>) {
    children.forEach((child, index) =>
      additions.has(child) && this.#addedNext.set(children[index - 1], child)
    );
  }

  passTo(child: XmlElement): void {
    this.#after = child;
  }

  get anchor(): XmlElement | undefined {
    for (let next; (next = this.#addedNext.get(this.#after));) this.#after = next;
    return this.#after;
  }
}

/** Finds which of the mod's new children an earlier mod has added too, and takes those out of `additions`. */
function pairWithAdditions(rows: readonly Row[], additions: Set<XmlElement>, profile: Profile): void {
  const pool = new Pool([...additions], (element) => identityAsAddition(element, profile));
  for (const row of rows) {
    if (row.base) continue;
    row.ours = pool.take(identityAsAddition(row.theirs, profile));
    if (row.ours) additions.delete(row.ours);
  }
}
