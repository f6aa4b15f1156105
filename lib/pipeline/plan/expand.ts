// Turns the records that have MOD_COPY or MOD_EACH into plain patches, each at its place in the load order.

import { didYouMeanIfNear, shorten } from "../../common/mod.ts";
import { diagnose } from "../../diagnostics/mod.ts";
import {
  type Action,
  changesToClone,
  cloneAs,
  describeMiss,
  expectationsWithin,
  flaggedElements,
  idsFitting,
  isWithinCopy,
  keyOfExpectation,
  meetsConditions,
  MOD_COPY,
  MOD_EACH,
  MOD_IF,
  paramOf,
  repeatFor,
  type Rules,
} from "../../merge/mod.ts";
import { unitOf } from "../../schema/mod.ts";
import {
  type Part,
  removeElements,
  rewrite,
  withChildren,
  type XmlDocument,
  type XmlElement,
} from "../../xml/mod.ts";
import type { Target } from "../state/modded_file.ts";
import type { RecordIndex } from "../state/modded_game.ts";
import type { Planning } from "./planning.ts";
import type { Router } from "./route.ts";

/** Records that wait to be routed together, since each patch costs a pass over its file. */
interface Batch {
  records: Part[][];
  /** What the copies among them change in their clones. */
  changes: Part[][];
  ids: Set<string>;
  fromPattern: boolean;
  overrides: Map<string, { target: Target; action: Action }>;
}

function emptyBatch(fromPattern: boolean): Batch {
  return { records: [], changes: [], ids: new Set(), fromPattern, overrides: new Map() };
}

/** Routes one file of records. */
export class Expander {
  #batch = emptyBatch(false);

  /** `copies` receives the id of each copy, with that of its source. */
  constructor(
    private readonly planning: Planning,
    private readonly index: RecordIndex,
    private readonly router: Router,
    private readonly document: XmlDocument,
    private readonly rules: Rules,
    private readonly copies: Map<string, string>,
  ) {}

  run(): void {
    const { document, router } = this;
    const special = new Set(
      flaggedElements(document).filter((element) =>
        element.parent === document.root && !paramOf(element, MOD_IF.name) &&
        (paramOf(element, MOD_COPY.name) || paramOf(element, MOD_EACH.name))
      ),
    );
    if (special.size === 0) return router.route(document, { isOwn: true });
    // A whole copy cannot be taken in parts, as each part would delete the rest.
    const isCopy = !this.#isPlainFile;
    const isAllSpecial = special.size === document.root.children.length;
    if (isCopy && !isAllSpecial) {
      router.route(rewrite(document, removeElements([...special])), { isOwn: true });
    }
    for (const record of isCopy ? special : document.root.children) {
      const fromPattern = special.has(record) && !paramOf(record, MOD_COPY.name);
      if (fromPattern !== this.#batch.fromPattern) this.#flush(fromPattern);
      if (!special.has(record)) this.#queue(record.name, [{ start: record.start, end: record.end }]);
      else if (paramOf(record, MOD_COPY.name)) this.#copy(record);
      else this.#each(record);
    }
    this.#flush();
  }

  #queue(id: string, parts: Part[]): void {
    if (this.#batch.ids.has(id)) this.#flush();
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

  #copy(record: XmlElement): void {
    const { index, planning: { report, targets } } = this;
    const id = paramOf(record, MOD_COPY.name)?.value.trim() ?? "";
    if (this.#batch.ids.has(id) || this.#batch.ids.has(record.name)) this.#flush();
    const homes = index.homesOf([id, record.name]);
    const [home, ownHome] = [homes.get(id), homes.get(record.name)];
    const source = home && index.current(id, home);
    if (!source) {
      const advice = home ? " An earlier mod removes it." : didYouMeanIfNear(id, index.ids());
      const message =
        `There is no record ${id} to copy.${advice} If it comes from another mod, load that one first.`;
      return report(diagnose("missing-source", message, record.place));
    }
    if (ownHome?.original && !index.added.has(record.name)) {
      const message =
        `The game has a ${record.name} already, and this copy replaces it. Give the copy an id of its own.`;
      report(diagnose("duplicate-id", message, record.place));
    }
    const { forNew } = this.router;
    const target = ownHome ?? (targets.all.indexOf(home) > targets.all.indexOf(forNew) ? home : forNew);
    this.#batch.overrides.set(record.name, { target, action: ownHome ? "overwrite" : "merge" });
    this.#queue(record.name, cloneAs(record, source));
    this.#batch.changes.push(changesToClone(record));
    this.copies.set(record.name, id);
  }

  #each(template: XmlElement): void {
    const { index, planning: { game } } = this;
    const pattern = paramOf(template, MOD_EACH.name)?.value ?? "";
    const homes = index.homesOf(idsFitting(pattern, index.ids()));
    if (homes.keys().some((id) => this.#batch.ids.has(id))) this.#flush();
    const isOutline = game.kind === "outline";
    let ids = [...homes].filter(([id, home]) => {
      const record = index.current(id, home);
      return record && (isOutline || meetsConditions(record, template));
    }).map(([id]) => id);
    if (ids.length === 0) {
      const why = homes.size > 0 ? " that has what its WHERE asks for" : "";
      const meant = homes.size > 0 ? "" : suggestPattern(pattern, index.ids());
      return this.#reportNoMatch(
        `MOD_EACH="${shorten(pattern, 80)}" fits no record${why}.${meant}`,
        template,
      );
    }
    if (!isOutline) ids = this.#withSomethingToWorkOn(template, ids, homes);
    for (const id of ids) this.#queue(id, repeatFor(template, id));
  }

  /** The records in which at least one of the template's sums finds its value. All, if it has none. */
  #withSomethingToWorkOn(template: XmlElement, ids: string[], homes: ReadonlyMap<string, Target>): string[] {
    const expectations = expectationsWithin(template);
    const missed = new Map(expectations.map((expectation) => [keyOfExpectation(expectation), expectation]));
    if (missed.size === 0) return ids;
    const found = new Set<string>();
    for (const [home, group] of Map.groupBy(ids, (id) => homes.get(id) as Target)) {
      const document = withChildren(this.document, group.map((id) => repeatFor(template, id)));
      const records = new Map(document.root.children.map((record) => [record, "merge" as const]));
      const rules = { ...this.rules, defaultAction: "merge" as const };
      for (
        const expectation of this.index.tryOut(home, { document, records, rules, fromPattern: true }).met
      ) {
        if (expectation.kind === "sum") found.add(unitOf(expectation.source, false));
        missed.delete(keyOfExpectation(expectation));
      }
    }
    for (const expectation of missed.values()) {
      this.#reportNoMatch(describeMiss(expectation), expectation.source);
    }
    return expectations.some(({ kind }) => kind === "sum") ? ids.filter((id) => found.has(id)) : ids;
  }

  #reportNoMatch(message: string, { place }: XmlElement): void {
    this.planning.report(diagnose("no-match", message, place, this.rules.strict ? "error" : "warning"));
  }
}

/** The pattern with its start spelt as some ids have it, where the two are close. */
function suggestPattern(pattern: string, ids: readonly string[]): string {
  const [start] = pattern.split("*");
  const rest = pattern.slice(start.length);
  return didYouMeanIfNear(pattern, ids.map((id) => rest ? id.slice(0, start.length) + rest : id));
}
