// Decides whether a mod's record patches the one that has its id, or replaces it. Where the mod says, that
// counts. Where it does not and the two readings differ, the guess is a warning.

import { listSome, memorySource } from "../../common/mod.ts";
import { diagnose, quiet } from "../../diagnostics/mod.ts";
import {
  type Action,
  differsInAmountsAlone,
  hasShapeOf,
  isComplete,
  isCopyAction,
  isPasted,
  isWithinCopy,
  lackedBy,
  modsReplaced,
  nodeOf,
  readPatch,
  type Rules,
  taggedAction,
} from "../../merge/mod.ts";
import { isLibrary, Profile } from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { ModdedFile } from "../state/modded_file.ts";
import type { ModInput } from "../state/step.ts";
import type { Planning } from "./planning.ts";

const ADVICE =
  'To delete that, tag the record MOD_PARAM="DIFF". To keep it, tag the record MOD_PARAM="MERGE".';

/** The record's action. None if it is merged as part of its file, which `isInPlace` allows. */
export function readRecord(
  { game, modded, keys, shortcuts, report }: Planning,
  { mod, rules }: ModInput,
  record: XmlElement,
  home: ModdedFile,
  isInPlace: boolean,
): Action | undefined {
  const root = record.parent as XmlElement;
  const isCopy = isWithinCopy(root, rules.defaultAction);
  const said = taggedAction(root) ?? (rules.isDeclared ? rules.defaultAction : undefined);
  const asPatch = isInPlace ? undefined : rules.defaultAction === "add" ? "add" : "merge";
  if (isLibrary(record) || game.kind === "outline" || (isInPlace && isCopy) || taggedAction(record)) {
    return asPatch;
  }
  const adder = modded.added.get(record.name)?.mod;
  // Two mods that do not know each other have each defined it.
  const isRival = adder !== undefined && adder !== mod.name &&
    !modsReplaced(rules.buildsOn).includes(adder);
  const whole = isCopyAction(said) && !nodeOf(record)?.isRelative ? said : undefined;
  if (!whole && (nodeOf(record) || (said && !isRival) || (isInPlace && adder === mod.name))) return asPatch;
  const existing = adder === undefined
    ? game.catalog.record(record.name, home.original)
    : home.record(record.name);
  if (!existing || (isInPlace && existing.sameBytes(record))) return whole ?? asPatch;

  const profile = new Profile(game.schema, false, keys);
  const isClear = shortcuts && isInPlace && !whole && !isRival &&
    differsInAmountsAlone(record, existing, profile);
  const pasted = isClear ? undefined : isPasted(record, existing, profile);
  // The merge reads both anew, and the views of thousands of records are costly to keep.
  if (!nodeOf(record)) [existing, record].forEach((one) => one.forget());
  const isWhole = (): boolean => isComplete(record, existing, game.schema, rules.infers);
  const warn = (lacked: string[], what: string): void => {
    if (lacked.length === 0) return;
    report(
      diagnose("pasted-record", `${record.name} ${what}: ${listSome(lacked, 5)}. ${ADVICE}`, record.place),
    );
  };
  if (whole) {
    const what =
      `is taken whole, as its action is ${whole.toUpperCase()}, but looks like a patch. That deletes`;
    if (!pasted && !nodeOf(record)) warn(lackedBy(record, existing, profile), what);
    return whole;
  }
  // The conflict between the two says what happens.
  if (isRival && !said && (pasted === "plainly" || isWhole())) return "diff";
  // The 2019 compiler added such a file to the game, which took the record in the place of its own.
  if (!isInPlace && !said && (pasted === "plainly" || (!mod.info && isWhole()))) {
    const lacked = lackedBy(record, existing, profile);
    warn(lacked, `looks like a whole record, so it replaces the one in ${home.entry.path}. That deletes`);
    const message =
      `${record.name} is kept in ${home.entry.path}. It looks like a whole record, so it replaces that one.`;
    if (lacked.length === 0) report(diagnose("other-file", message, record.place));
    return isCopy || adder !== undefined ? "diff" : "overwrite";
  }
  if (pasted || (isRival && isWhole()) || (!isClear && hasShapeOf(record, existing))) {
    const kept = lackedBy(record, patched(home, existing, record, rules), profile);
    warn(kept, "looks like a whole record, but was taken as a patch. That keeps what it leaves out");
  }
  return asPatch;
}

/** `existing` with `record` merged in. The fork holds that record alone, as thousands may be asked about. */
function patched(home: ModdedFile, existing: XmlElement, record: XmlElement, rules: Rules): XmlElement {
  const [original, document] = [existing, record].map(({ document, start, end }) =>
    readPatch(memorySource(`<R>${document.slice(start, end)}</R>`), {}, quiet)
  );
  const merge = home.fork(original);
  merge.apply({ document, rules: { ...rules, defaultAction: "merge" } });
  return merge.document.root.children[0];
}
