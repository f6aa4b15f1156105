import { type Diagnostic, quiet, type Report } from "../../diagnostics/mod.ts";
import { type Entry, type GameFile, holdsRecords } from "../../game/mod.ts";
import {
  type Applied,
  type Decision,
  FileMerge,
  type FileMergeOptions,
  modsBuiltOn,
  type Patch,
  type Renumbering,
  type ReviewItem,
  type Rules,
} from "../../merge/mod.ts";
import type { Mod, ModFile } from "../../mods/mod.ts";
import { Schema } from "../../schema/mod.ts";
import { type XmlDocument, XmlElement } from "../../xml/mod.ts";

/** One file of one mod. */
export interface ModInput {
  mod: Mod;
  entry: Entry;
  file: ModFile;
  rules: Rules;
  /** Of the file's bytes. */
  hash: string;
  /** Whether it may hold a patch attribute. */
  mayHaveParams: boolean;
}

/** A step's patch, read. */
export interface LoadedStep {
  patch: Patch;
  review?: readonly ReviewItem[];
  /** What became of its story ids. */
  renumbering?: Renumbering;
  /** It comes from PO files, so its patch holds no data. */
  isPo?: boolean;
  /** What nothing needs once the file is merged. */
  disposable?: readonly XmlDocument[];
}

/** One mod's file, or some records of it, on its way into one game file. */
export interface Step {
  mod: Mod;
  /** For records: the mod's file. */
  file?: ModFile;
  /** Changes with anything that bears on what the step does, or says. */
  key: string;
  /** `undefined` if the file is faulty, or its condition fails. */
  load?(report: Report): LoadedStep | undefined;
  /** In place of `load`, for a step that goes by the file as it stands. */
  reword?(merge: FileMerge, applied: Progress["applied"], report: Report): Progress["applied"];
}

/** The start of the key of each step that comes from `input`. */
export function keyOfInput({ mod, file, rules, hash }: Omit<ModInput, "entry" | "mayHaveParams">): string {
  return JSON.stringify([
    mod.name,
    mod.format,
    mod.isPlaced,
    mod.info,
    file.place.file,
    rules,
    hash,
  ]);
}

/** How every file of one run is merged. */
export interface MergeSetup extends Pick<FileMergeOptions, "schema" | "keys" | "winners" | "guardsRemovals"> {
  changes?: boolean;
  verbose?: boolean;
}

/** A file with its steps so far merged in. */
export interface Progress {
  /** None if there is nothing that can be read. */
  merge?: FileMerge;
  applied: (Applied & LoadedStep & { mod: Mod })[];
  diagnostics: Diagnostic[];
  decisions?: Decision[];
}

/** One data file of the result. Its steps are merged when it is asked about, each once. */
export class ModdedFile {
  readonly steps: Step[] = [];
  /** The empty file that new records go into, where no mod's file becomes the file itself. */
  seed?: XmlDocument;
  #progress?: Progress;
  #done = 0;
  #hasSeveralSources = false;
  #records?: Map<string, XmlElement>;

  /** Unless it is `inGame`, a mod adds it. The game may list a file and have no `original`. */
  constructor(
    readonly entry: Entry,
    readonly inGame: boolean,
    readonly original: GameFile | undefined,
    private readonly setup: MergeSetup,
  ) {}

  add(step: Step): void {
    // One file alone is merged without the log that conflicts need, and that shows what a mod's later file undoes.
    const [first = step] = this.steps;
    if (!this.#isDetailed && (step.mod !== first.mod || (step.file ?? first.file) !== first.file)) {
      this.#hasSeveralSources = true;
      this.reset();
    }
    this.steps.push(step);
    this.#records = undefined;
  }

  /** Changes with anything that bears on the result, but for the schema. */
  get key(): string {
    const { entry: { path }, setup: { keys, winners } } = this;
    return JSON.stringify([
      path,
      this.original?.hash,
      this.steps.map(({ key }) => key),
      keys,
      winners?.inFile(path),
    ]);
  }

  /** Forgets the merge, so that the next question starts again from the original. */
  reset(): void {
    this.#progress = this.#records = undefined;
    this.#done = 0;
  }

  get progress(): Progress {
    const decisions = this.setup.verbose ? [] : undefined;
    const progress: Progress = this.#progress ??= { applied: [], diagnostics: [], decisions };
    const report: Report = (diagnostic) => progress.diagnostics.push(diagnostic);
    const options = { report, detailed: this.#isDetailed, decisions: progress.decisions };
    const first = progress.merge ? undefined : this.original?.read(report) ?? this.seed;
    if (first) progress.merge = this.#open(first, options);
    for (const { mod, load, reword } of this.steps.slice(this.#done)) {
      if (reword && progress.merge) {
        progress.applied.push(...reword(progress.merge, progress.applied, report));
      }
      const step = load?.(report);
      const merge = progress.merge ??= step && !this.original ? this.#open(undefined, options) : undefined;
      const known = progress.applied.flatMap((one) =>
        step && modsBuiltOn(step.patch.rules.buildsOn).includes(one.mod.name) && !one.isPo ? one.patch : []
      );
      if (step && merge) progress.applied.push({ ...merge.apply(step.patch, known), ...step, mod });
    }
    this.#done = this.steps.length;
    return progress;
  }

  record(id: string): XmlElement | undefined {
    this.#records ??= new Map(this.progress.merge?.document.root.children.map((one) => [one.name, one]));
    return this.#records.get(id);
  }

  /** What a patch would do to the file as it stands. */
  tryOut(patch: Patch): Applied {
    return this.#open(this.progress.merge?.document, { report: quiet, detailed: false }).apply(patch);
  }

  /** What a patch makes of some records, by this file's rules. */
  mergeApart(records: XmlDocument, patch: Patch): XmlDocument {
    const merge = this.#open(records, { report: quiet, detailed: false });
    merge.apply(patch);
    return merge.document;
  }

  get #isDetailed(): boolean {
    return this.setup.changes === true || this.#hasSeveralSources;
  }

  #open(first: XmlDocument | undefined, options: Pick<FileMergeOptions, "report" | "detailed">): FileMerge {
    const { entry, setup } = this;
    const schema = holdsRecords(entry) ? setup.schema : new Schema(undefined, setup.schema?.stories);
    const guardsRemovals = setup.guardsRemovals && !entry.isPrototype;
    return new FileMerge(first, { ...setup, ...options, file: entry.path, schema, guardsRemovals });
  }
}
