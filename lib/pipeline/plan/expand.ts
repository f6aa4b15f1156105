// Turns the records whose patch attributes expand into plain patches, each at its place in the load order.

import { diagnose, type Diagnostic } from "../../diagnostics/mod.ts";
import {
  type Action,
  type Directive,
  type Expectation,
  isWithinCopy,
  leftOut,
  nodeOf,
  type Patch,
  type Records,
  type Rules,
} from "../../merge/mod.ts";
import { isLibrary } from "../../schema/mod.ts";
import {
  type Part,
  removeElements,
  renamed,
  rewrite,
  withChildren,
  type XmlDocument,
  type XmlElement,
} from "../../xml/mod.ts";
import type { ModdedFile } from "../state/modded_file.ts";
import { ExpansionBudget } from "./expansion_budget.ts";
import { leaveOut, type Planning } from "./planning.ts";
import { repeatsIn } from "./repeats.ts";
import type { Router } from "./route.ts";

/** Records that wait to be routed together, since each patch costs a pass over its file. */
interface Batch {
  records: Part[][];
  /** What the copies among them change in their clones. */
  changes: Part[][];
  ids: Set<string>;
  fromPattern: boolean;
  overrides: Map<string, { target: ModdedFile; action: Action }>;
  /** The copies whose ids are new, so that nothing but their own line bears on them yet. */
  fresh: Map<string, { parts: Part[]; changes: Part[] }>;
}

/** For one file's misses. */
const MOST_SUGGESTIONS = 50;

function emptyBatch(fromPattern: boolean): Batch {
  return { records: [], changes: [], ids: new Set(), fromPattern, overrides: new Map(), fresh: new Map() };
}

/** Routes one file of records. */
export class Expander implements Records {
  #batch = emptyBatch(false);
  /** The plain records so far, by id. */
  readonly #plain = new Map<string, XmlElement>();

  /** The record at hand. */
  #line!: XmlElement;
  #suggestions = 0;
  #copiedBytes = 0;

  /** `copies` receives the id of each copy, with that of its source. */
  constructor(
    private readonly planning: Planning,
    private readonly router: Router,
    private readonly document: XmlDocument,
    private readonly rules: Rules,
    private readonly copies: Map<string, string>,
    private readonly budget: ExpansionBudget,
  ) {}

  run(): void {
    const { document, router } = this;
    const expanding = new Map<XmlElement, Directive>();
    for (const { element, isSkipped, directives } of nodeOf(document.root)?.children ?? []) {
      const directive = directives.find(({ expand }) => expand);
      if (directive && !isSkipped) expanding.set(element, directive);
    }
    if (expanding.size === 0) return this.#routeInRounds();
    this.#requireRoom(expanding);
    // A whole copy cannot be taken in parts, as each part would delete the rest.
    const isCopy = !this.#isPlainFile;
    if (isCopy && expanding.size < document.root.children.length) {
      router.route(rewrite(document, removeElements([...expanding.keys()])), { isOwn: true });
    }
    for (const record of isCopy ? expanding.keys() : document.root.children) {
      const directive = expanding.get(this.#line = record);
      if (directive) directive.expand?.(this);
      else {
        // Two libraries may set one key.
        if (isLibrary(record)) this.#flush();
        this.#queue(record.name, [{ start: record.start, end: record.end }], false);
        this.#plain.set(record.name, record);
      }
    }
    this.#flush();
  }

  #routeInRounds(): void {
    const { document, router } = this;
    const rounds = router.named && this.rules.defaultAction === "merge"
      ? repeatsIn(document.root, this.planning)
      : [];
    router.route(rewrite(document, removeElements(rounds.flat())), { isOwn: true });
    for (const blocks of rounds) {
      router.route(withChildren(document, blocks.map(({ start, end }) => [{ start, end }])), {
        isOwn: false,
      });
    }
  }

  /** Refuses patterns that come to too much before any work is spent on them. */
  #requireRoom(expanding: ReadonlyMap<XmlElement, Directive>): void {
    const patterns = [...expanding].flatMap(([record, { fits }]) => fits ? { record, fits } : []);
    for (const { record } of patterns) this.budget.spend({ patterns: 1 }, record);
    const ids = patterns.length > 0 ? this.ids() : [];
    const total = { records: 0, bytes: 0 };
    for (const { record, fits } of patterns) {
      const amount = ids.filter(fits).length;
      total.records += amount;
      total.bytes += amount * record.size;
      this.budget.require(total, record);
    }
  }

  #queue(id: string, parts: Part[], fromPattern: boolean): void {
    if (this.#batch.ids.has(id) || fromPattern !== this.#batch.fromPattern) this.#flush(fromPattern);
    this.#batch.ids.add(id);
    this.#batch.records.push(parts);
  }

  /** Routes the waiting records, and starts a batch of the kind given, by default the same. */
  #flush(nextFromPattern: boolean = this.#batch.fromPattern): void {
    const { records, changes, overrides, fromPattern } = this.#batch;
    this.#batch = emptyBatch(nextFromPattern);
    if (records.length === 0) return;
    this.budget.spend({ bytesMergedAgain: this.#copiedBytes }, this.#line);
    this.router.route(
      withChildren(this.document, records),
      fromPattern ? { isOwn: false, action: "merge", fromPattern } : { isOwn: this.#isPlainFile, overrides },
    );
    if (changes.length > 0) {
      this.router.route(withChildren(this.document, changes), { isOwn: false, action: "merge" });
    }
  }

  /** Whether each part may stand for the file itself. */
  get #isPlainFile(): boolean {
    return !isWithinCopy(this.document.root, this.rules.defaultAction);
  }

  get hasValues(): boolean {
    return this.planning.game.kind !== "outline";
  }

  get strict(): boolean {
    return this.rules.strict;
  }

  report(diagnostic: Diagnostic): void {
    this.planning.report(diagnostic);
  }

  wantsSuggestion(): boolean {
    return this.#suggestions++ < MOST_SUGGESTIONS;
  }

  ids(): readonly string[] {
    return this.planning.modded.ids(this.#batch.ids);
  }

  find(ids: string[]): Map<string, XmlElement | undefined> {
    const fresh = this.planning.shortcuts && ids.length === 1 && this.#isCopying
      ? this.#freshCopy(ids[0])
      : undefined;
    if (fresh) return new Map([[ids[0], fresh]]);
    if (ids.some((id) => this.#batch.ids.has(id))) this.#flush();
    return new Map([...this.planning.modded.homesOf(ids)].map(([id, home]) => [id, home.record(id)]));
  }

  get #isCopying(): boolean {
    return !nodeOf(this.#line)?.directives.some(({ fits }) => fits);
  }

  /** A waiting copy with its changes, merged on its own. Merging its whole file for each link of a chain would take quadratic time. */
  #freshCopy(id: string): XmlElement | undefined {
    const { parts, changes } = this.#batch.fresh.get(id) ?? {};
    const home = this.#batch.overrides.get(id)?.target;
    // A new file's first part becomes the file as it is written, and sets the layout for the rest.
    if (!parts || !changes || !home?.steps.length) return undefined;
    const fork = home.fork(withChildren(this.document, [parts]));
    fork.apply(this.#patchOf([changes]));
    return fork.document.root.children[0];
  }

  /** A patch of these records, as the router would make it. */
  #patchOf(records: Part[][]): Patch {
    const document = withChildren(this.document, records);
    return {
      document,
      records: new Map(document.root.children.map((record) => [record, "merge"])),
      rules: { ...this.rules, defaultAction: "merge" },
    };
  }

  isGames(id: string): boolean {
    return this.planning.game.catalog.locate([id]).size > 0;
  }

  tryOut(patches: Map<string, Part[]>): Expectation[] {
    const homes = this.planning.modded.homesOf([...patches.keys()]);
    return [...Map.groupBy(homes, ([, home]) => home)].flatMap(([home, group]) =>
      home.fork().apply({ ...this.#patchOf(group.map(([id]) => patches.get(id) ?? [])), fromPattern: true })
        .met
    );
  }

  passOver(id?: string): void {
    if (!this.planning.account) return;
    const record = id
      ? withChildren(this.document, [renamed(this.#line, id, new Map())]).root.children[0]
      : this.#line;
    leaveOut(this.planning, record, id ? leftOut("pattern") : { outcome: "reported", code: "no-match" });
  }

  patch(id: string, parts: Part[]): void {
    this.budget.spend({ records: 1, bytes: this.#line.size }, this.#line);
    this.#queue(id, parts, true);
  }

  create(id: string, source: string, parts: Part[], changes: Part[]): void {
    const lost = this.#plain.get(id)?.place;
    const message = `This is lost, as ${id} is made further down. Move this below that record.`;
    if (lost) this.report(diagnose("superseded", message, lost));
    const bytes = parts.reduce(
      (sum, part) => sum + (typeof part === "object" && "text" in part ? part.text.length : 0),
      0,
    );
    this.budget.spend({ records: 1, bytes }, this.#line);
    this.#copiedBytes += bytes;
    this.#queue(id, parts, false);
    const homes = this.planning.modded.homesOf([source, id]);
    const home = this.#batch.overrides.get(source)?.target ?? homes.get(source) as ModdedFile;
    const [own, { forNew }] = [homes.get(id), this.router];
    if (!own) this.#batch.fresh.set(id, { parts, changes });
    const { files } = this.planning.modded;
    const target = own ?? (files.indexOf(home) > files.indexOf(forNew) ? home : forNew);
    this.#batch.overrides.set(id, {
      target,
      action: !own ? "merge" : this.isGames(id) ? "overwrite" : "diff",
    });
    this.#batch.changes.push(changes);
    this.copies.set(id, source);
  }
}
