import {
  type ByteSource,
  note,
  type Place,
  release,
  type Report,
  sameRange,
  warning,
} from "../common/mod.ts";
import { type Declaration, declareUtf8, type XmlDocument, type XmlElement } from "../xml/mod.ts";
import { apply } from "./_apply.ts";
import { type FileState, PatchContext } from "./_context.ts";
import { ChangeLog } from "./_change_log.ts";
import { Provenance } from "./_provenance.ts";
import type { Change, Decision, Tally } from "./changes.ts";
import type { Patch } from "./patch.ts";

export interface FileMergeOptions {
  /** What changes and conflicts call the file. */
  file: string;
  keys: readonly string[];
  report: Report;
  /** Keep every value's history. Needed for `changes`, and for conflicts between several patches. */
  detailed: boolean;
  /** Attributes whose changing counts as `restructured`, and can be blamed. */
  watched?: readonly string[];
  /** Receives every step. */
  decisions?: Decision[];
}

/** What one patch did. */
export interface Applied {
  tally: Tally;
  /** The patch's elements that became children of the root. */
  newRecords: readonly XmlElement[];
}

/** One file, and the patches applied to it in order. */
export class FileMerge {
  /** Whether an element came or went, or a watched attribute changed. */
  restructured = false;
  #state?: FileState;
  readonly #inputs: ByteSource[] = [];
  #declaration?: Declaration;

  /** With no `original`, the first patch is the file. */
  constructor(readonly original: XmlDocument | undefined, private readonly options: FileMergeOptions) {
    if (original) this.#open(original);
  }

  #open(first: XmlDocument): FileState {
    const { file, keys, report, detailed, watched = [], decisions } = this.options;
    const provenance = new Provenance(first, this.original);
    this.#declaration = first.prolog.declaration;
    return this.#state = {
      provenance,
      log: new ChangeLog(file, provenance, keys),
      report,
      detailed,
      watched,
      decisions,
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

  get rootName(): string {
    return this.#opened.provenance.first.root.name;
  }

  get changes(): Change[] {
    return this.#opened.log.changes;
  }

  apply(patch: Patch): Applied {
    const isFirst = !this.#state;
    const context = new PatchContext(patch, this.#state ?? this.#open(patch.document), apply);
    // A patch of some records is part of a file that other merges use too.
    if (!patch.records) this.#inputs.push(patch.document.source);
    if (isFirst) this.#adopt(context);
    else this.#merge(context);
    context.params.audit(true);
    const { provenance } = context.state;
    provenance.revision = provenance.revision.edited(context.edits);
    this.restructured ||= context.restructured;
    return { tally: context.tally, newRecords: context.newRecords };
  }

  #adopt(context: PatchContext): void {
    const { root } = context.patch.document;
    if (context.params.tagOf(root) !== "merge") context.params.markUsed(root);
    for (const child of root.children) {
      if (context.params.tagOf(child) !== "remove") context.add(root, child, "new file");
    }
    for (const edit of context.params.stripped()) context.edits.push(edit);
  }

  #merge(context: PatchContext): void {
    const { document: { root, prolog: { declaration } }, records } = context.patch;
    const target = this.document.root;
    if (!records && target.name !== root.name) {
      const message = `The root is <${root.name}> here and <${target.name}> in the game. ` +
        "They were merged all the same. Check that this is the right file.";
      this.options.report(warning("root-mismatch", message, root.place));
    }
    apply(context, target, [root]);
    if (records) return;
    if (declaration && this.#declaration) {
      this.#declaration = {
        ...declaration,
        text: declaration.text.replaceAll("'", '"').replace(/\s+/g, " "),
      };
    }
    if (this.original && isWholeCopy(context, this.original.root)) {
      const message =
        "This file is a whole copy of the game's. As a MERGE it cannot remove or reorder, and it resets " +
        'what earlier mods change. Use DIFF: put MOD_PARAM="DIFF" on its root, or give this mod the default action diff.';
      this.options.report(note("whole-copy", message, root.place));
    }
  }

  /** The place in a mod that last set the attribute of an element of `document`, or else added it. */
  blame(element: XmlElement, attribute: string): Place | undefined {
    return this.#opened.log.blame(element, attribute);
  }

  /** The place in a mod that removed a child of `parent`, given as in `nodes[ID=3]`. */
  blameRemoval(parent: XmlElement, label: string): Place | undefined {
    return this.#opened.log.blameRemoval(parent, label);
  }

  /** Frees the original and the patches. A result that is in memory stays good; nothing else does. */
  release(): void {
    [this.original?.source, ...this.#inputs].forEach(release);
  }

  /** The finished file, or `undefined` if it is as the original was. */
  result(
    { bare = false }: { /** Leave a new file's declaration out. */ bare?: boolean } = {},
  ): ByteSource | undefined {
    const { revision, first } = this.#opened.provenance;
    const { end, markLength, declaration: old } = first.prolog;
    const declaration = this.#declaration;
    const sameDeclaration = old?.version === declaration?.version &&
      old?.standalone === declaration?.standalone;
    if (this.original && sameDeclaration && revision.size === first.source.size) {
      if (sameRange(revision.source, 0, first.source, 0, revision.size)) return undefined;
    }
    const start = this.original ? markLength : 0;
    if (!declaration || !bare || this.original) {
      return revision.edited([{ start, end, parts: declaration ? [declareUtf8(declaration)] : [] }]).source;
    }
    const blank = /^\s*/.exec(first.slice(end, first.root.start))?.[0].length ?? 0;
    return revision.edited([{ start, end: end + blank, parts: [] }]).source;
  }
}

function isWholeCopy({ params, patch, coverage }: PatchContext, original: XmlElement): boolean {
  const { root, flagged } = patch.document;
  const untagged = flagged.every((offset) => offset === root.start);
  return untagged && params.actionOf(root) === "merge" && patch.rules.defaultAction === "merge" &&
    coverage.repeated >= 10 && coverage.leftOut < original.size / 10;
}
