// Turns the records whose patch attributes expand into plain patches, each at its place in the load order.

import { diagnose, type Diagnostic } from "../../diagnostics/mod.ts";
import {
  type Action,
  type Directive,
  type Expectation,
  isWithinCopy,
  nodeOf,
  type Records,
  type Rules,
} from "../../merge/mod.ts";
import {
  type Part,
  removeElements,
  rewrite,
  withChildren,
  type XmlDocument,
  type XmlElement,
} from "../../xml/mod.ts";
import type { ModdedFile } from "../state/modded_file.ts";
import type { Planning } from "./planning.ts";
import type { Router } from "./route.ts";

/** Records that wait to be routed together, since each patch costs a pass over its file. */
interface Batch {
  records: Part[][];
  /** What the copies among them change in their clones. */
  changes: Part[][];
  ids: Set<string>;
  fromPattern: boolean;
  overrides: Map<string, { target: ModdedFile; action: Action }>;
}

function emptyBatch(fromPattern: boolean): Batch {
  return { records: [], changes: [], ids: new Set(), fromPattern, overrides: new Map() };
}

/** Routes one file of records. */
export class Expander implements Records {
  #batch = emptyBatch(false);
  /** The plain records so far, by id. */
  readonly #plain = new Map<string, XmlElement>();

  /** `copies` receives the id of each copy, with that of its source. */
  constructor(
    private readonly planning: Planning,
    private readonly router: Router,
    private readonly document: XmlDocument,
    private readonly rules: Rules,
    private readonly copies: Map<string, string>,
  ) {}

  run(): void {
    const { document, router } = this;
    const expanding = new Map<XmlElement, Directive>();
    for (const { element, isSkipped, directives } of nodeOf(document.root)?.children ?? []) {
      const directive = directives.find(({ expand }) => expand);
      if (directive && !isSkipped) expanding.set(element, directive);
    }
    if (expanding.size === 0) return router.route(document, { isOwn: true });
    // A whole copy cannot be taken in parts, as each part would delete the rest.
    const isCopy = !this.#isPlainFile;
    if (isCopy && expanding.size < document.root.children.length) {
      router.route(rewrite(document, removeElements([...expanding.keys()])), { isOwn: true });
    }
    for (const record of isCopy ? expanding.keys() : document.root.children) {
      const directive = expanding.get(record);
      if (directive) directive.expand?.(this);
      else {
        this.#queue(record.name, [{ start: record.start, end: record.end }], false);
        this.#plain.set(record.name, record);
      }
    }
    this.#flush();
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

  ids(): string[] {
    return [...new Set([...this.planning.modded.ids(), ...this.#batch.ids])];
  }

  find(ids: string[]): Map<string, XmlElement | undefined> {
    if (ids.some((id) => this.#batch.ids.has(id))) this.#flush();
    return new Map([...this.planning.modded.homesOf(ids)].map(([id, home]) => [id, home.record(id)]));
  }

  isGames(id: string): boolean {
    return this.planning.game.catalog.locate([id]).size > 0;
  }

  tryOut(patches: Map<string, Part[]>): Expectation[] {
    const rules = { ...this.rules, defaultAction: "merge" as const };
    return [...Map.groupBy(this.planning.modded.homesOf([...patches.keys()]), ([, home]) => home)].flatMap(
      ([home, group]) => {
        const document = withChildren(this.document, group.map(([id]) => patches.get(id) ?? []));
        const records = new Map(document.root.children.map((record) => [record, "merge" as const]));
        return home.tryOut({ document, records, rules, fromPattern: true }).met;
      },
    );
  }

  patch(id: string, parts: Part[]): void {
    this.#queue(id, parts, true);
  }

  create(id: string, source: string, parts: Part[], changes: Part[]): void {
    const lost = this.#plain.get(id)?.place;
    const message = `This is lost, as ${id} is made further down. Move this below that record.`;
    if (lost) this.report(diagnose("superseded", message, lost));
    this.#queue(id, parts, false);
    const homes = this.planning.modded.homesOf([source, id]);
    const [home, own, { forNew }] = [homes.get(source) as ModdedFile, homes.get(id), this.router];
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
