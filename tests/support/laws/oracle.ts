// What a scenario must give, by the documented rules and on plain values. It shares nothing with lib/.

import { back, Claims, holds } from "./claims.ts";
import { isPatch } from "./styles.ts";
import { nextId, placeOf, valuesOf } from "./values.ts";

/**
 * Gives the `world`, its `claims` and `conflicts`, the `misses` that `strict` refuses, and the `cases` that
 * came up.
 */
export function expected(original, mods, options, choices) {
  mods = mods.filter(({ name }) => !options.disabled.includes(name));
  const state = { original, world: new Map(original), claims: new Claims(choices), misses: 0, cases: [] };
  // The schema is that of the prototypes as finally written, so those go first.
  for (const isSchema of [true, false]) {
    for (const mod of mods) {
      for (const edit of mod.edits.filter(({ style }) => isSchema === (style === "prototype"))) {
        applyEdit(state, mod, edit, mods, options);
      }
    }
  }
  const overrides = (later, earlier) =>
    mods.find(({ name }) => name === later)?.info.overrides?.some((id) =>
      `@${id}` === earlier || overrides(`@${id}`, earlier)
    );
  const disputes = state.claims.disputes(overrides);
  if (disputes.some(({ isConflict }) => !isConflict)) state.cases.push("override");
  return { ...state, conflicts: disputes.filter(({ isConflict }) => isConflict) };
}

/** The choices once the player prefers a mod: in its conflicts, and in those that this brings about. */
export function preferring(winner, choices, conflictsUnder) {
  const won = [];
  for (let before = -1; won.length > before;) {
    before = won.length;
    const conflicts = conflictsUnder(choices);
    const atOnePlace = (a, b) => a.thing === b.thing && a.place === b.place;
    const isIn = (list, one) => list.some((other) => atOnePlace(one, other) && holds(other, one.claims));
    const fresh = conflicts.filter((one) => one.claims.some(({ mod }) => mod === winner) && !isIn(won, one));
    won.push(...fresh.map((one) => ({ ...one, winner })));
    const stays = (old) =>
      !won.some((one) => atOnePlace(old, one)) || (isIn(conflicts, old) && !isIn(won, old));
    choices = [...choices.filter(stays), ...won];
  }
  return { choices, won };
}

function applyEdit(state, mod, { style, when = [], idIn, changes }, mods, options) {
  const { world, original, cases } = state;
  const exists = (name) => name[0] === "@" ? mods.some((mod) => mod.name === name) : world.has(name);
  const isTrue = (term) => term[0] === "!" ? !exists(term.slice(1)) : exists(term);
  for (const term of when) {
    cases.push(`${isTrue(term)} condition on a ${term.includes("@") ? "mod" : "record"}`);
  }
  if (!when.every(isTrue)) return;
  cases.push(style, mod.format);
  const id = idIn && nextId(world, idIn);
  if (id && id !== nextId(original, idIn)) cases.push("colliding id");
  const adds = (mod.info.inferProto ?? options.inferProto) || options.keys.includes("Tag");

  for (const change of changes(id)) {
    const { thing, at = [], sum, copy, paste } = change;
    let isFound = true;
    if (change.place) set(state, mod, change, change.place, change.value);
    else if (change.remove) isFound = remove(state, mod, change);
    else if (sum) isFound = calculate(state, mod, change);
    else if (copy || paste) {
      world.set(thing, new Map(copy ? world.get(copy) : valuesOf(paste)));
      for (const [place, value] of world.get(thing)) claim(state, mod, thing, { place, value });
    } else {
      if (change.set.Amount && isPatch(mod) && !adds) replaceLoneItem(state, mod, change);
      for (const name in change.set) set(state, mod, change, placeOf(at, name), change.set[name]);
    }
    if (!isFound && isPatch(mod) && options.strict) state.misses++;
  }
}

function claim({ claims, cases }, mod, thing, one) {
  const takesPlace = claims.add(thing, { mod: mod.name, ...one });
  if (!takesPlace) cases.push(one.value === null ? "removal left out" : "value left out");
  return takesPlace;
}

function writable({ world, original }, thing) {
  if (!world.has(thing) || world.get(thing) === original.get(thing)) {
    world.set(thing, new Map(world.get(thing)));
  }
  return world.get(thing);
}

const wasRemoved = ({ claims }, thing, place) =>
  claims.of(thing).some((one) => one.place === place && one.value === null && !one.isLeftOut);

/** Makes the elements on the way to a change, unless the player prefers the mod that removed one. */
function reach(state, mod, { thing, head = [], at = [] }) {
  return [head.at(-1), ...at].every((step, depth) => {
    const element = placeOf(at.slice(0, depth));
    if (state.world.get(thing)?.has(element)) return true;
    const comesBack = { element, place: back(element), value: mod.name };
    if (wasRemoved(state, thing, element) && !claim(state, mod, thing, comesBack)) return false;
    // A patch makes it from its own content. A copy brings it back whole.
    const values = writable(state, thing).set(element, "");
    for (const name in step?.attributes) values.set(`${element}@${name}`, step.attributes[name]);
    const whole = isPatch(mod) ? [] : state.original.get(thing) ?? [];
    for (const [place, value] of whole) if (place.startsWith(element)) values.set(place, value);
    return true;
  });
}

function set(state, mod, change, place, value) {
  const { thing } = change;
  const steps = [() => reach(state, mod, change), () => claim(state, mod, thing, { place, value })];
  // A value that is left out brings nothing back.
  if (state.claims.of(thing).some((one) => one.place === place)) steps.reverse();
  if (steps.every((takesPlace) => takesPlace())) writable(state, thing).set(place, value);
}

/** Another item takes the place of a list's only one, unless a mod has shortened the list. */
function replaceLoneItem(state, mod, change) {
  const { thing, at: [{ name }] } = change;
  const isItem = (place) => place.startsWith(`/${name}[`) && place.endsWith("/");
  const values = state.world.get(thing) ?? new Map();
  const [item, ...others] = [...values.keys()].filter(isItem);
  const isShortened = state.claims.of(thing).some(({ place }) =>
    isItem(place) && wasRemoved(state, thing, place)
  );
  if (!item || others.length > 0 || item === placeOf(change.at) || isShortened) return;
  remove(state, mod, { ...change, at: [{ name, attributes: { Tag: values.get(`${item}@Tag`) } }] });
}

/** Says whether it found anything. To remove what another mod has removed is a claim that it stay so. */
function remove(state, mod, change) {
  const { thing, at = [] } = change;
  const place = placeOf(at);
  // To take an item from a record is to edit the record.
  if (at.length > 0 && !reach(state, mod, { ...change, at: [] })) return true;
  if (!state.world.get(thing)?.has(place)) {
    if (!wasRemoved(state, thing, place)) return false;
    claim(state, mod, thing, { place: back(place), value: null });
    return true;
  }
  if (!claim(state, mod, thing, { place, value: null })) return true;
  if (at.length === 0) return state.world.delete(thing);
  const values = writable(state, thing);
  for (const inner of values.keys()) if (inner.startsWith(place)) values.delete(inner);
  return true;
}

/** Says whether it found anything. */
function calculate(state, mod, { thing: id, each, type, at, sum: { name, times = 1, plus = 0 } }) {
  const { world, claims, cases } = state;
  const place = placeOf(at ?? [], name);
  const isInt = !at && world.get(`class ${type.name}`).get(`/${name}[]/@Type`) === "int";
  const fitting = each ? [...world.keys()].filter((thing) => thing.startsWith(id)) : [id];
  const found = fitting.filter((thing) => world.get(thing)?.has(place));
  for (const thing of found) {
    const exact = world.get(thing).get(place) * times + plus;
    writable(state, thing).set(place, String(isInt ? Math.sign(exact) * Math.round(Math.abs(exact)) : exact));
    if (claims.on(thing, place).at(-1)?.isLeftOut) cases.push("sum after a choice");
    claim(state, mod, thing, { place, value: `* ${times} + ${plus}`, isSum: true });
  }
  return found.length > 0;
}
