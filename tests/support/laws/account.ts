// The law that each value which a mod states is in the written file, or has another outcome that is true.

import { assertEquals } from "@std/assert";
import { codes } from "../files.ts";
import { expected } from "./oracle.ts";
import { statementsOf } from "./statements.ts";
import { isPatch, isWordingOnly } from "./styles.ts";
import { nextId, same } from "./values.ts";

const WORDS = /(@#text|@Val|outputs\[[^/]*\/@name|Character(Male|Female)\[.*@Value)$/;
const COUNTERS = /@(lastEventIndex|nodeIdMax)$/;

/** The tests' own reading of a file does not tell a line break in an attribute from a space. */
const flat = (value) => value?.replace(/\r/g, "").replace(/[\t\n]/g, " ") ?? null;
const isSame = (a, b) => same(flat(a), flat(b));
const valueIn = (world, { thing, place }) => world.get(thing)?.get(place) ?? null;
const elementOf = ({ place }) => place.replace(/@[^/]*$/, "");

/** Whether one statement bears on another's value: it sets that, removes it, or undoes its removal. */
const bearsOn = (one, other) =>
  one.place === other.place || (one.value === null && other.place.startsWith(one.place)) ||
  (other.value === null && one.place.startsWith(other.place));

/** Whether a statement is of an item that may take the place of the other's, as that was its list's only one. */
const displaces = (one, other, { before }) =>
  one.slot === "@Tag" && one.place.split("[")[0] === other.place.split("[")[0] &&
  !before(one.mod).get(one.thing)?.has(elementOf(one));

const isWritten = (stated, _entry, { written }) => isSame(valueIn(written, stated), stated.value);
const wasMissing = (stated, { before }) => !before(stated.mod).get(stated.thing)?.has(stated.place);

function isChanged(stated, { by }, facts) {
  const theirs = facts.statementsAbout(stated.thing).filter(({ mod, isSkipped }) => mod === by && !isSkipped);
  if (theirs.length === 0 || facts.rankOf(by) <= facts.rankOf(stated.mod)) return false;
  // A copy that brings back what was removed puts its own version of all of it there.
  const isGone = wasMissing({ ...stated, mod: by, ...stated.value === null && { place: "/" } }, facts);
  if (isGone && facts.modOf(by).format === "copy") return true;
  return !isWritten(stated, {}, facts) &&
    theirs.some((one) => bearsOn(one, stated) || displaces(one, stated, facts));
}

/** Whether each rule that leaves a value out really holds for it. */
const RULES = {
  condition: ({ isSkipped }) => isSkipped,
  finds: ({ onlyFinds }) => onlyFinds,
  pattern: (stated, facts) => stated.isOfPattern && wasMissing(stated, facts),
  text: (stated, facts) =>
    isWordingOnly(facts.modOf(stated.mod)) && (!WORDS.test(stated.place) || wasMissing(stated, facts)),
  update: (stated, { play }) => !play.version.world.get(stated.thing)?.has(elementOf(stated)),
  bookkeeping: ({ place }) => COUNTERS.test(place),
};

/** Whether each outcome is borne out by the files and the oracle. */
const OUTCOMES = {
  "applied": isWritten,
  "already-so": isWritten,
  "changed": isChanged,
  "overruled": (stated, { by }, facts) =>
    facts.play.choices.some(({ thing, winner }) => thing === stated.thing && winner === by),
  "reported": (stated, { code }, facts) =>
    facts.diagnostics.some((one) =>
      one.code === code && one.file === stated.file && stated.lines.includes(one.line)
    ) &&
    (code !== "no-match" || wasMissing(stated, facts)),
  "left-out": (stated, { rule }, facts) => RULES[rule](stated, facts),
};

/** All that is known of a compile without its account. */
function factsOf(play, { result: { diagnostics }, world: written }) {
  const { loaded, version, options, choices } = play;
  const { stages, ids } = expected(version.world, play.mods, options, choices, { keepsStages: true });
  const rankOf = (name) => loaded.findIndex((mod) => mod.name === name);
  const before = (name) => stages[rankOf(name)];
  const statements = loaded.flatMap((mod) => {
    const exists = (name) => name[0] === "@" ? rankOf(name) >= 0 : before(mod.name).has(name);
    const madeFor = isPatch(mod) ? version : play.game;
    return statementsOf(mod, play, {
      games: version.world,
      before: before(mod.name),
      holds: (condition) =>
        condition.split(", ").every((term) => exists(term.replace("!", "")) !== (term[0] === "!")),
      ids: ids.filter((one) => one.mod === mod.name)
        .map((one) => ({ ...one, written: one.writtenId ?? nextId(madeFor.world, one.idIn) })),
    });
  }).map((one) => one.isSum ? { ...one, result: valueIn(stages[rankOf(one.mod) + 1], one) } : one);
  const byThing = Map.groupBy(statements, ({ thing }) => thing);
  const [modOf, statementsAbout] = [(name) => loaded[rankOf(name)], (thing) => byThing.get(thing)];
  return { play, diagnostics, written, statements, statementsAbout, modOf, rankOf, before };
}

/** What is wrong with the entries for one statement, if anything. */
function faultIn(stated, entries, facts) {
  if (entries.length !== 1) return `has ${entries.length} entries`;
  const [entry] = entries;
  const isWorkedOut = stated.isSum && entry.value !== null;
  const value = isWorkedOut ? stated.result : stated.value ?? null;
  if (!isSame(entry.value, value)) {
    return `is given as ${entry.value}, not ${value}`;
  }
  const told = [entry.outcome, entry.code ?? entry.rule ?? []].flat().join(" ");
  if (!OUTCOMES[entry.outcome]({ ...stated, value }, entry, facts)) return `is not ${told} ${entry.by ?? ""}`;
  facts.play.met(told);
  const kind = stated.isOfPattern ? "pattern" : stated.isSum ? "sum" : value === null ? "removal" : "value";
  facts.play.met(`${kind} of a ${facts.modOf(stated.mod).format} accounted for`);
}

async function assertAccounted(play) {
  const compiled = await play.compile({ verbose: true });
  const { account } = compiled.result;
  assertEquals(codes(compiled.result).filter((code) => code === "lost-value"), [], "A value is lost");
  const facts = factsOf(play, compiled);
  const keyOf = (file, line, slot) => `${file}:${line} ${slot}`;
  const byPlace = Map.groupBy(account, ({ file, line, slot }) => keyOf(file, line, slot));
  // Of a record or a text that the game has twice, the oracle does not know which one is meant.
  const isJudged = ({ thing }) => !play.version.skipped?.has(thing) && !play.game.world.has(`${thing}#2`);
  const faults = facts.statements.filter(isJudged).flatMap((stated) => {
    const { file, lines: [line], slot, thing, place, isOfPattern } = stated;
    const all = byPlace.get(keyOf(file, line, slot)) ?? [];
    // A pattern has a line for each record, and a copy's root one for each record that it removes.
    const isOneOfMany = isOfPattern || (place === "/" && !slot);
    const entries = isOneOfMany ? all.filter(({ path }) => path.split("/")[0] === thing) : all;
    const fault = faultIn(stated, entries, facts);
    return fault ? `${keyOf(file, line, slot)} (${thing}${place}) ${fault}: ${JSON.stringify(entries)}` : [];
  });
  assertEquals(faults.slice(0, 5), [], "The account is wrong");
}

async function accountsForAll(play, random, { run }) {
  await assertAccounted(play);
  if (run % 3 === 0) play.update();
  else if ((await play.preferLoser(random)).length === 0) return;
  await assertAccounted(play);
}

export const ACCOUNTING = {
  title: "each value that a mod states is in the written file, or has another outcome that is true",
  holds: accountsForAll,
  scenario: () => ({ options: { strict: false }, often: ["value", "record removal", "item pattern"] }),
  cases: ["applied", "already-so", "changed", "left-out condition"],
};
