// Sends each record of a mod's file to the file that holds its id.

import { digestOf, getOrCreate, memorySource, readRange } from "../../common/mod.ts";
import { quiet } from "../../diagnostics/mod.ts";
import {
  type Action,
  dataOf,
  isCopyAction,
  leftOut,
  modsBuiltOn,
  nodeOf,
  type Patch,
  taggedAction,
} from "../../merge/mod.ts";
import { holdsEntries, isLibrary, Profile } from "../../schema/mod.ts";
import {
  formatAttributes,
  readXml,
  removeElements,
  rewrite,
  type XmlDocument,
  type XmlElement,
} from "../../xml/mod.ts";
import type { ModdedFile } from "../state/modded_file.ts";
import { keyOfInput, type ModInput, type Step } from "../state/step.ts";
import { leaveOut, type Planning } from "./planning.ts";
import { readRecord } from "./read_record.ts";
import { sortTexts } from "./route_texts.ts";

/** How the records of one patch are to be taken. */
export interface Routing {
  /** Whether the patch is the mod's file itself, and not a part that was made from it. */
  isOwn: boolean;
  /** For a part: the action of its records. */
  action?: Action;
  fromPattern?: boolean;
  /** For texts that go to another library: whether their own library's action is DIFF. */
  isDiff?: boolean;
  /** Where some records must go, and how. */
  overrides?: ReadonlyMap<string, { target: ModdedFile; action: Action }>;
}

/** A patch that has been given to a file. */
export interface Routed {
  target: ModdedFile;
  step: Step;
  /** The first call may read the mod's file. */
  patch(): Patch;
}

/** Routes the patches that come from one file of one mod. */
export class Router {
  /** Whether all that it has routed are records that the game has in the file that the mod names. */
  hasOnlyGamesRecords = true;
  readonly #profile: Profile;
  #forNew?: ModdedFile;

  constructor(
    private readonly planning: Planning,
    private readonly input: ModInput,
    private readonly routed: Routed[],
    private readonly ofFile: Pick<Patch, "conditional" | "changedOptions">,
    /** Brings copied texts up to date, once it is known which of the game's libraries they are from. */
    private readonly rebase: (texts: XmlDocument, isCopy: boolean) => XmlDocument,
  ) {
    this.#profile = new Profile(planning.game.schema, false, planning.keys);
  }

  /** The file that the mod names. A native mod names its files freely. */
  get named(): ModdedFile | undefined {
    return this.input.mod.format === "native" ? undefined : this.planning.modded.namedBy(this.input);
  }

  get #isText(): boolean {
    return this.input.rules.defaultAction === "text";
  }

  /** Where new records go. */
  get forNew(): ModdedFile {
    return this.#forNew ??= this.named ?? this.planning.modded.forNewRecords(this.input.entry);
  }

  route(whole: XmlDocument, routing: Routing): void {
    const isQuiet = !routing.isOwn || this.input.mod.format === "native";
    const report = isQuiet ? quiet : this.planning.report;
    const { document, others } = sortTexts(
      whole,
      this.input.hash + contentKeyOf(whole),
      this.named,
      this.planning,
      report,
    );
    this.#routeRecords(document, routing, others.length > 0);
    for (const { patch, library } of others) {
      const said = routing.action ?? taggedAction(library) ?? taggedAction(whole.root) ??
        this.input.rules.defaultAction;
      const part: Routing = {
        isOwn: false,
        action: this.#isText ? "text" : "merge",
        isDiff: said === "diff",
      };
      const mayBeCopy = isCopyAction(said) || !taggedAction(library);
      this.#routeRecords(mayBeCopy ? this.rebase(patch, isCopyAction(said)) : patch, part, true);
    }
  }

  #routeRecords(document: XmlDocument, routing: Routing, hasLostParts: boolean): void {
    const { planning: { modded }, named } = this;
    const isOwn = routing.isOwn && named !== undefined && !this.#isText;
    const { children } = document.root;
    // Of two records with one id in a native mod the game keeps the later, as this does.
    const records = isOwn
      ? children.filter((child) => this.#profile.isRecord(child) && !nodeOf(child)?.isSkipped)
      : named
      ? children
      : [...new Map(children.map((record) => [record.name, record])).values()];
    for (
      const record of named || records.length === children.length
        ? []
        : new Set(children).difference(new Set(records))
    ) {
      leaveOut(this.planning, record, { outcome: "changed", by: this.input.mod.name });
    }
    const homes = modded.homesOf(records.map(({ name }) => name), named);
    this.hasOnlyGamesRecords &&= children.every(({ name }) =>
      homes.has(name) && homes.get(name) === named && !modded.added.has(name)
    );
    const moving = new Map<ModdedFile, Map<XmlElement, Action>>();
    for (const record of records) {
      const home = homes.get(record.name);
      // Words have no place in a record that is not there.
      if (this.#isText && !home && !nodeOf(record)) {
        leaveOut(this.planning, record, leftOut("text"));
        continue;
      }
      const override = routing.overrides?.get(record.name);
      const target = override?.target ?? home ?? this.forNew;
      if (!home && taggedAction(record) !== "remove") {
        modded.added.set(record.name, { home: target, mod: this.input.mod.name });
      }
      const isInPlace = isOwn && target === named;
      const action = override?.action ?? routing.action ?? this.#actionFor(record, home, isOwn);
      if (!action || (isInPlace && override?.action === "merge")) continue;
      getOrCreate(moving, target, () => new Map()).set(record, action);
    }
    const moved = [...moving.values()].flatMap((group) => [...group.keys()]);
    const hasMovedParts = moved.length > 0 || hasLostParts;
    const isEmptied = moved.length === children.length && hasMovedParts;
    if (isOwn && !(isEmptied && !named.inGame)) {
      this.#addStep(named, { document: rewrite(document, removeElements(moved)), hasMovedParts }, routing);
    }
    for (const [target, records] of moving) {
      if (!target.inGame && target.steps.length === 0) target.seed ??= emptyLike(document);
      this.#addStep(target, { document, records }, routing);
    }
  }

  /** None for a record that is merged as part of its file. */
  #actionFor(record: XmlElement, home: ModdedFile | undefined, isOwn: boolean): Action | undefined {
    const { input, named, planning } = this;
    // A library is merged entry by entry, so that entries left out stay.
    if (input.mod.format === "native") return isLibrary(record) || holdsEntries(record) ? "merge" : "diff";
    if (!isOwn) return input.rules.defaultAction;
    return home && readRecord(planning, input, record, home, home === named);
  }

  #addStep(
    target: ModdedFile,
    part: Pick<Patch, "document" | "records" | "hasMovedParts">,
    { action, fromPattern, isDiff }: Routing,
  ): void {
    const { input } = this;
    const { document, records } = part;
    // Under a whole copy's action, a patch's children would each be taken for a copy too.
    const isPatch = action === "merge" || action === "text" ||
      (input.mod.format === "patch" && records && isCopyAction(input.rules.defaultAction));
    const rules = isPatch ? { ...input.rules, defaultAction: "merge" as const } : input.rules;
    // An add-on's copy may have been made from another mod's texts, and mean to set one back.
    const hasCopiedTexts = records && input.mod.format === "patch" &&
      modsBuiltOn(rules.buildsOn).length === 0 &&
      (action ? isDiff : (taggedAction(document.root) ?? input.rules.defaultAction) === "diff");
    const patch = { ...part, rules, fromPattern, hasCopiedTexts, ...this.ofFile };
    const taken = records && [...records].map(([{ start }, action]) => `${start}${action}`).join();
    const key = [keyOfInput(input), contentKeyOf(document), digestOf(taken ?? ""), fromPattern].join(" ");
    const step = { mod: input.mod, input, key, load: () => ({ patch }) };
    target.add(step);
    this.routed.push({ target, step, patch: () => patch });
  }
}

const contentKeys = new WeakMap<XmlDocument, string>();

/** For a patch that was made from the mod's file, and so depends on more than that. */
function contentKeyOf(document: XmlDocument): string {
  return getOrCreate(
    contentKeys,
    document,
    () => document.isRewritten ? `${document.source.size}:${digestOf(readRange(document.source))}` : "",
  );
}

/** A file with the same root, and nothing in it. */
function emptyLike({ root, lineEnd }: XmlDocument): XmlDocument {
  const attributes = formatAttributes(dataOf(root));
  const text = `<${root.name}${attributes}>${lineEnd || "\n"}</${root.name}>`;
  return readXml(memorySource(text), { place: {}, report: quiet });
}
