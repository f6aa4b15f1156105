import { type ByteSource, encoder, isMost, sameRange } from "../common/mod.ts";
import { type Place, quiet, type Report } from "../diagnostics/mod.ts";
import { type GameText, isStory, Profile, Schema } from "../schema/mod.ts";
import {
  type Declaration,
  loadableDeclaration,
  Revision,
  type XmlDocument,
  type XmlElement,
} from "../xml/mod.ts";
import { Account, type AccountEntry } from "./account/account.ts";
import type { Statement } from "./account/statement.ts";
import { applyAction } from "./apply/apply.ts";
import { type FileState, PatchContext } from "./apply/context.ts";
import { warnIfLogicChanged, warnIfOutdated } from "./apply/diff_removals.ts";
import { reportDoubledSteps, reportMisses, reportPassedOver } from "./apply/doubts.ts";
import { makeLoadable } from "./apply/loadable.ts";
import { ChangeLog } from "./conflicts/change_log.ts";
import type { Change, Decision, Tally } from "./conflicts/changes.ts";
import { Provenance } from "./conflicts/provenance.ts";
import { Winners } from "./conflicts/winners.ts";
import { slotOf } from "./match/address.ts";
import { WHOLE_COPY } from "./match/thresholds.ts";
import type { Expectation } from "./patch/node.ts";
import { isCopyAction, type Patch } from "./patch/patch.ts";
import { raiseCounters } from "./story/counters.ts";
import { fillOwners } from "./story/owners.ts";

export interface FileMergeOptions {
  /** What changes and conflicts call the file. */
  file: string;
  /** For a file that holds records. */
  schema?: Schema;
  /** More attributes that identify an element. */
  keys?: readonly string[];
  report: Report;
  /** Keep every value's history. Needed for `changes`, and for conflicts between several patches. */
  detailed: boolean;
  /** Warn where a whole copy deletes records or adventures, and keep the texts that it lacks. */
  guardsRemovals?: boolean;
  winners?: Winners;
  /** `false` for the long way, which must give the same. */
  shortcuts?: boolean;
  /** Receives every step. */
  decisions?: Decision[];
  /** Keep the details of the account, which `statements` gives. */
  keepsAccount?: boolean;
}

/** What one patch did. */
export interface Applied {
  tally: Tally;
  /** The patch's elements that the file gained. */
  additions: readonly XmlElement[];
  /** The names of the root's children that it changed. */
  records: ReadonlySet<string>;
  /** The expectations that found their object, or several. */
  met: readonly Expectation[];
  /** Whether most of what it changed is wording. */
  isTranslation: boolean;
  /** Whether a node that was there gained, lost or reordered choices. */
  shiftsChoices: boolean;
  /** Whether it is a whole copy of the original, though its action is MERGE. */
  isWholeCopy: boolean;
}

/** New words for one text of the file as it stands. */
export interface Rewording extends Pick<GameText, "element" | "attribute"> {
  value: string;
  /** The mods whose wording it translates, so that it is in no conflict with them. */
  translates: readonly string[];
}

/** Over ten times the largest real file. */
const LARGE = 16 * 1024 * 1024;

/** The profile for a file with this root. */
export function profileOf(
  root: XmlElement,
  { schema, keys }: Pick<FileMergeOptions, "schema" | "keys">,
): Profile {
  return new Profile(
    schema && !isStory(root) ? schema : new Schema(undefined, schema?.stories),
    isStory(root),
    keys,
  );
}

/** One file, and the patches applied to it in order. */
export class FileMerge {
  /** Whether anything but wording and layout changed. */
  restructured = false;
  #state?: FileState;
  #patches: Patch[] = [];
  #declaration?: Declaration;

  /** With no `original`, the first patch is the file. */
  constructor(readonly original: XmlDocument | undefined, private readonly options: FileMergeOptions) {
    if (original) this.#open(original);
  }

  #open(first: XmlDocument): FileState {
    const {
      file,
      report,
      detailed,
      guardsRemovals = false,
      shortcuts = true,
      decisions,
      winners = new Winners(),
    } = this.options;
    const profile = profileOf(first.root, this.options);
    const provenance = new Provenance(first, this.original, profile);
    const log = new ChangeLog(file, provenance, profile, winners);
    this.#declaration = first.prolog.declaration;
    const account = this.options.keepsAccount ? new Account(profile, provenance, log) : undefined;
    return this.#state = {
      profile,
      provenance,
      log,
      report,
      detailed,
      guardsRemovals,
      shortcuts,
      decisions,
      account,
    };
  }

  get #opened(): FileState {
    if (!this.#state) throw new Error("a new file has no content before its first patch");
    return this.#state;
  }

  /** The file as it stands. */
  get document(): XmlDocument {
    return this.#opened.provenance.revision.document;
  }

  get profile(): Profile {
    return this.#opened.profile;
  }

  get changes(): Change[] {
    return this.#opened.log.changes;
  }

  /** Whether `document` is too large to look through at ease. */
  get isLarge(): boolean {
    return this.#opened.provenance.revision.size > LARGE;
  }

  /** The root as it was first written, which tells of the file without reading the result again. */
  get firstRoot(): XmlElement {
    return this.#opened.provenance.first.root;
  }

  /** A merge that goes on from here with all that this one knows, says nothing, and leaves this one as it is. */
  fork(): FileMerge {
    const silent = { report: quiet, decisions: undefined };
    const fork = new FileMerge(this.original, { ...this.options, ...silent, keepsAccount: false });
    const state = this.#state;
    if (!state) return fork;
    const provenance = state.provenance.fork();
    fork.#state = { ...state, ...silent, account: undefined, provenance, log: state.log.fork(provenance) };
    fork.#patches = [...this.#patches];
    return fork;
  }

  /** The file as it stands, in the form that `apply` takes as a base. */
  get revision(): Revision {
    return this.#opened.provenance.revision;
  }

  /** `base` is what the patch's copies were made from, where that is not the original. */
  apply(patch: Patch, base?: Revision): Applied {
    const isFirst = !this.#state;
    const followsOwnPatch = this.#patches.length > 0 &&
      this.#patches.at(-1)?.document.place.mod === patch.document.place.mod;
    const context = new PatchContext(
      patch,
      this.#state ?? this.#open(patch.document),
      applyAction,
      followsOwnPatch,
    );
    const { provenance } = context.state;
    this.#patches.push(patch);
    provenance.useBase(base);
    if (isFirst) this.#adopt(context);
    else this.#merge(context);
    context.params.audit(true);
    reportMisses(context);
    const isWhole = !isFirst && this.original !== undefined && isWholeCopy(context, this.original.root);
    const isCopy = isWhole || isCopyAction(context.params.actionOf(patch.document.root));
    closeAccount(context, isCopy);
    provenance.useBase(undefined);
    provenance.revision = provenance.revision.edited(context.edits);
    this.restructured ||= context.restructured;
    const { tally, additions, records, met, shiftsChoices, reworded } = context;
    const isTranslation = isMost(reworded, tally.changed + tally.added + tally.removed);
    if (isWhole) reportDoubledSteps(context);
    if (isWhole && context.state.guardsRemovals && context.coverage.unchanged >= WHOLE_COPY.surelyWhole) {
      warnIfOutdated(context, this.firstRoot, patch.document.root);
    }
    if (isCopy && this.original && context.state.guardsRemovals) {
      warnIfLogicChanged(context, patch.document.root);
    }
    return { tally, additions, records, met, shiftsChoices, isTranslation, isWholeCopy: isWhole };
  }

  /** Changes wording alone. `patch` holds nothing but an element for each rewording, at its place in its author's file. */
  reword(patch: Patch, rewordings: readonly Rewording[]): Applied {
    const state = this.#opened;
    const context = new PatchContext(patch, state, applyAction, false);
    const sources = patch.document.root.children;
    rewordings.forEach(({ element, attribute, value, translates }, index) => {
      state.log.overrides = translates.length > 0
        ? [...patch.rules.buildsOn.overrides, ...translates]
        : patch.rules.buildsOn.overrides;
      state.log.translates = translates.length > 0;
      context.setWording(element, attribute, value, sources[index]);
    });
    state.log.translates = false;
    closeAccount(context, false);
    state.provenance.revision = state.provenance.revision.edited(context.edits);
    const { tally, additions, records, met } = context;
    return { tally, additions, records, met, shiftsChoices: false, isTranslation: true, isWholeCopy: false };
  }

  #adopt(context: PatchContext): void {
    const { params, patch: { document: { root } } } = context;
    if (params.tagOf(root) !== "merge") params.markUsed(root);
    for (const child of root.children) {
      if (params.needsMatch(child)) reportPassedOver(context, child, "absent");
      else if (!params.omissions.element(child)) context.add(root, child, "new file");
    }
    context.ledger.sameValues(root);
    context.ledger.end(root);
    for (const edit of params.stripped()) context.edits.push(edit);
  }

  #merge(context: PatchContext): void {
    const { document: { root, prolog: { declaration } }, records } = context.patch;
    const target = this.document.root;
    if (!records && target.name !== root.name) {
      const message = `The root is <${root.name}> here and <${target.name}> in the game. ` +
        "They were merged all the same. Check that this is the right file.";
      context.warn("root-mismatch", message, root);
    }
    applyAction(context, target, [root]);
    if (!records && declaration && this.#declaration) {
      this.#declaration = {
        ...declaration,
        text: declaration.text.replaceAll("'", '"').replace(/\s+/g, " "),
      };
    }
  }

  /** After the last patch: makes the file one that the game can load, or reports why it is not. */
  finish(): void {
    const state = this.#opened;
    const { provenance, log } = state;
    if (this.restructured && state.profile.isStory) {
      provenance.revision = provenance.revision.edited([
        ...raiseCounters(provenance, log),
        ...fillOwners(provenance, log),
      ]);
    }
    const documents = this.#patches.map(({ document }) => document);
    provenance.revision = provenance.revision.edited(makeLoadable(state, documents));
  }

  /** The account's details so far, where they are kept. */
  get accountEntries(): readonly AccountEntry[] {
    return this.#opened.account?.entries ?? [];
  }

  /** After `finish`: what became of each value that the patches state, where the details are kept. */
  statements(): Statement[] {
    const { account, report } = this.#opened;
    return account?.statements(report) ?? [];
  }

  /** Whether a mod has added an element of `document`, or changed more in it than wording and layout. */
  isTouched(element: XmlElement): boolean {
    const { log, provenance } = this.#opened;
    return provenance.isFromMod(element) || log.isTouched(element);
  }

  isFromMod(element: XmlElement): boolean {
    return this.#opened.provenance.isFromMod(element);
  }

  /** The game's own version of an element of `document`, unless a mod added it. */
  baseOf(element: XmlElement): XmlElement | undefined {
    return this.#opened.provenance.baseOf(element);
  }

  /** The place in a mod that last set the attribute of an element of `document`, or else added it. */
  blame(element: XmlElement, attribute?: string): Place | undefined {
    return this.#opened.log.blame(element, attribute);
  }

  /** The mod that gave a text its present words, where the log has every value. */
  authorOf({ element, attribute }: Pick<GameText, "element" | "attribute">): string | undefined {
    return this.#opened.log.blameValue(element, slotOf(attribute))?.mod;
  }

  /** The names of the attributes that mods have taken from an element of `document`. */
  droppedFrom(element: XmlElement): string[] {
    const base = this.isTouched(element) ? this.baseOf(element) : undefined;
    return base?.attributes.map(({ name }) => name).filter((name) => !element.attribute(name)) ?? [];
  }

  /** The children that mods have taken from an element of `document`, each with the place that did so. */
  removedFrom(parent: XmlElement): { element: XmlElement; place: Place }[] {
    const { log } = this.#opened;
    return log.removedFrom(parent).map((element) => ({
      element,
      place: log.blameRemoval(parent, element) ?? {},
    }));
  }

  /** The finished file, or `undefined` if it is as the original was. */
  result(
    { bare = false }: { /** Leave a new file's declaration out. */ bare?: boolean } = {},
  ): ByteSource | undefined {
    const { revision, first } = this.#opened.provenance;
    const { end, markLength, declaration: old } = first.prolog;
    const declaration = this.#declaration;
    if (this.original && old?.standalone === declaration?.standalone && revision.size === first.source.size) {
      if (sameRange(revision.source, 0, first.source, 0, revision.size)) return undefined;
    }
    if (declaration && bare && !this.original) {
      const blank = /^\s*/.exec(first.slice(end, first.root.start))?.[0].length ?? 0;
      return revision.withHead(new Uint8Array(), end + blank);
    }
    const mark = this.original && markLength > 0 ? "\ufeff" : "";
    return revision.withHead(
      encoder.encode(mark + (declaration ? loadableDeclaration(declaration) : "")),
      end,
    );
  }
}

function closeAccount({ ledger, state: { account, report } }: PatchContext, isWholeCopy: boolean): void {
  ledger.close(report);
  account?.add(ledger.ticks ?? [], isWholeCopy);
}

function isWholeCopy({ params, patch, coverage }: PatchContext, original: XmlElement): boolean {
  const { root, flagged } = patch.document;
  const untagged = flagged.every((offset) => offset === root.start);
  return !patch.records && untagged && params.actionOf(root) === "merge" &&
    patch.rules.defaultAction === "merge" &&
    coverage.repeated >= WHOLE_COPY.leastRepeats && coverage.leftOut < original.size * WHOLE_COPY.mostLeftOut;
}
