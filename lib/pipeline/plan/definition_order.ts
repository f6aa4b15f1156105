// The game is reported to want a record loaded before what refers to it. A patch lands where the game
// keeps its record, so a mod's new records may have to load earlier than they would.

import { digestOf, getOrCreate } from "../../common/mod.ts";
import { diagnose } from "../../diagnostics/mod.ts";
import { dataOf, taggedAction } from "../../merge/mod.ts";
import { isLibrary, isLibraryId } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import type { ModdedFile } from "../state/modded_file.ts";
import type { RecordPlanner } from "./plan_records.ts";
import type { Planning } from "./planning.ts";
import type { Routed } from "./route.ts";

/** A mod's record that names another. */
interface Use {
  user: string;
  from: ModdedFile;
  id: string;
  element: XmlElement;
}

/** The ids that may be named in a record, each with the element that names it. */
export function* namesIn(element: XmlElement): Generator<[id: string, element: XmlElement]> {
  if (isLibrary(element) || taggedAction(element) === "remove") return;
  for (const { value } of dataOf(element)) if (/^\w+-/.test(value)) yield [value, element];
  for (const child of element.children) yield* namesIn(child);
  element.forget();
}

/**
 * Puts each new file before the first file that uses a record of it, where nothing that it needs loads
 * later, and tells each patch which of its new records are used. Returns the targets in load order.
 */
export function orderDefinitions(
  { modded, report }: Planning,
  { routed, copies }: Pick<RecordPlanner, "routed" | "copies">,
): ModdedFile[] {
  if (modded.added.keys().every(isLibraryId)) return modded.files;
  const uses: Use[] = [];
  for (const { target: from, patch } of routed) {
    for (const record of patch().records?.keys() ?? patch().document.root.children) {
      const source = copies.get(record.name);
      if (source) uses.push({ user: record.name, from, id: source, element: record });
      for (const [id, element] of namesIn(record)) {
        if (id !== record.name && (modded.added.has(id) || !from.inGame)) {
          uses.push({ user: record.name, from, id, element });
        }
      }
    }
  }
  const ofNew = uses.filter(({ id }) => modded.added.has(id));
  tellPatches(ofNew.filter(({ id, from }) => modded.added.get(id)?.home === from), routed);

  const order = [...modded.files];
  const byFile = Map.groupBy(uses, ({ from }) => from);
  const across = ofNew.filter(({ id, from }) => modded.added.get(id)?.home !== from);
  /** Moves `file`, and the new files that it needs, to just before `user`. False if something holds it back. */
  const moveBefore = (
    file: ModdedFile,
    user: ModdedFile,
    moving: ModdedFile[],
    seen: Set<ModdedFile>,
  ): boolean => {
    if (order.indexOf(file) < order.indexOf(user) || seen.has(file)) return true;
    if (file.inGame || file === user) return false;
    seen.add(file);
    const needed = new Set(modded.homesOf((byFile.get(file) ?? []).map(({ id }) => id)).values());
    return [...needed].every((other) => moveBefore(other, user, moving, seen)) && moving.push(file) > 0;
  };
  for (const [from, group] of Map.groupBy(across, ({ from }) => from)) {
    const byHome = Map.groupBy(group, ({ id }) => modded.added.get(id)?.home as ModdedFile);
    for (const [file, [{ user, id, element }]] of byHome) {
      const moving: ModdedFile[] = [];
      if (!moveBefore(file, from, moving, new Set())) {
        const message =
          `${user} names ${id}, which loads after it, in ${file.entry.path}. The game does that too in places. ` +
          `If it does not start, move ${id} into a file that loads earlier.`;
        report(diagnose("late-definition", message, element.place));
        continue;
      }
      for (const moved of moving) {
        order.splice(order.indexOf(moved), 1);
        order.splice(order.indexOf(from), 0, moved);
      }
    }
  }
  return order;
}

/** For uses within one file: a new record goes before the first record that needs it, directly or by way of other new ones. */
function tellPatches(uses: readonly Use[], routed: readonly Routed[]): void {
  for (const [target, group] of Map.groupBy(uses, ({ from }) => from)) {
    const byUser = Map.groupBy(group, ({ user }) => user);
    const isNew = new Set(group.map(({ id }) => id));
    const usedBy = new Map<string, string[]>();
    for (const user of target.inGame || target.steps.length > 1 ? byUser.keys() : []) {
      const reached = new Set([user]);
      for (const from of isNew.has(user) ? [] : reached) {
        for (const { id } of byUser.get(from) ?? []) reached.add(id);
      }
      for (const id of reached) if (id !== user) getOrCreate(usedBy, id, () => []).push(user);
    }
    const digest = digestOf(JSON.stringify([...usedBy]));
    for (const { step, patch } of routed.filter((one) => one.target === target)) {
      patch().usedBy = usedBy;
      step.key += digest;
    }
    if (usedBy.size > 0) target.reset();
  }
}
