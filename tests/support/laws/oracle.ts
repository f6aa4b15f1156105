// What a scenario must give, by the documented rules and on plain values. It shares nothing with lib/.

import { back, Claims, holds, whole } from "./claims.ts";
import { isPatch } from "./styles.ts";
import { resultOf, rounded } from "./sums.ts";
import { nextId, placeOf, script, tellingAmount, TEXT, valuesOf } from "./values.ts";

/**
 * Gives the `world`, its `claims` and `conflicts`, the `misses` that `strict` refuses, and the `cases` that
 * came up. `ids` are those of new nodes and adventures. With `keepsStages`, `stages` has the world before each mod,
 * and after the last.
 */
export function expected(original, mods, options, choices, { keepsStages = false } = {}) {
  mods = mods.filter(({ name }) => !options.disabled.includes(name));
  const state = {
    original,
    mods,
    world: new Map(original),
    claims: new Claims(choices),
    removals: new Map(),
    misses: 0,
    cases: [],
    ids: [],
    stages: [],
  };
  const keepStage = () =>
    keepsStages && state.stages.push(
      new Map(
        [...state.world].map((
          [thing, values],
        ) => [thing, values === original.get(thing) ? values : new Map(values)]),
      ),
    );
  // The schema is that of the prototypes as finally written, so those go first.
  for (const isSchema of [true, false]) {
    for (const mod of mods) {
      if (!isSchema) keepStage();
      for (const edit of mod.edits.filter(({ style }) => isSchema === (style === "prototype"))) {
        applyEdit(state, mod, edit, mods, options);
      }
    }
  }
  keepStage();
  const disputes = state.claims.disputes();
  if (disputes.some(({ isConflict }) => !isConflict)) state.cases.push("override");
  const isChain = ({ thing, claims, isConflict }) =>
    thing.endsWith(".cs") && claims.length > 2 && !isConflict;
  if (disputes.some(isChain)) state.cases.push("chain over a script");
  return { ...state, conflicts: disputes.filter(({ isConflict }) => isConflict) };
}

/** The choices once the player prefers a mod in its present conflicts. */
export function preferring(winner, choices, conflicts) {
  const atOnePlace = (a, b) => a.thing === b.thing && a.place === b.place;
  const isIn = (list, one) => list.some((other) => atOnePlace(one, other) && holds(other, one.claims));
  const won = conflicts.filter((one) => one.claims.some(({ mod }) => mod === winner))
    .map((one) => ({ ...one, winner }));
  const stays = (old) =>
    !won.some((one) => atOnePlace(old, one)) || (isIn(conflicts, old) && !isIn(won, old));
  return { choices: [...choices.filter(stays), ...won], won };
}

function applyEdit(state, mod, { style, when = [], idIn, writtenId, changes }, mods, options) {
  const { world, original, cases } = state;
  const exists = (name) => name[0] === "@" ? mods.some((mod) => mod.name === name) : world.has(name);
  const isTrue = (term) => term[0] === "!" ? !exists(term.slice(1)) : exists(term);
  for (const term of when) {
    cases.push(`${isTrue(term)} condition on a ${term.includes("@") ? "mod" : "record"}`);
  }
  if (!when.every(isTrue)) return;
  cases.push(style, mod.format);
  if (mod.info.default === "text") cases.push("wording only");
  if (mod.way) cases.push(mod.way);
  if (mod.hasOptions) cases.push("option as a value");
  const id = idIn && nextId(world, idIn);
  if (id) state.ids.push({ mod: mod.name, idIn, writtenId, given: id });
  if (id && id !== nextId(original, idIn)) cases.push("colliding id");
  const adds = (mod.info.inferProto ?? options.inferProto) || options.keys.includes("Tag");

  for (const change of changes(id)) {
    const { thing, at = [], sum, copy, paste } = change;
    const sought = mod.findsItems && !mod.picksEach.some((kind) => change[kind]) &&
      tellingAmount(original, change);
    const present = world.get(thing)?.get(placeOf(at, "Amount"));
    if (sought && present && present !== sought) cases.push("changed item found");
    if (style === "new step" && change.action && world.get(thing).has(placeOf(at))) cases.push("equal steps");
    let isFound = true;
    // MOD_FIND brings nothing back.
    if (sought && !present && !(change.remove && world.has(thing))) isFound = false;
    else if (change.place) set(state, mod, change, change.place, change.value);
    else if (change.remove) isFound = remove(state, mod, change);
    else if (sum) isFound = calculate(state, mod, change);
    else if (style === "script" && mod.format === "native") {
      // An export takes the later script, and a native mod's is no side in a conflict.
      world.set(...script(thing, change.set[TEXT]));
    } else if (change.isRival) {
      const values = valuesOf(paste);
      if (claim(state, mod, thing, { place: whole("/"), value: String([...values]) })) {
        world.set(thing, values);
      }
    } else if (paste && original.has(thing)) {
      for (const [place, value] of valuesOf(paste)) {
        if (world.get(thing).get(place) !== value) set(state, mod, change, place, value);
      }
    } else if (copy || paste) {
      world.set(thing, new Map(copy ? world.get(copy) : valuesOf(paste)));
      for (const [place, value] of world.get(thing)) claim(state, mod, thing, { place, value });
    } else {
      if (change.set.Amount && isPatch(mod) && !adds && !replaceLoneItem(state, mod, change)) continue;
      if (style === "new item" || style === "new text") add(state, mod, change);
      else for (const name in change.set) set(state, mod, change, placeOf(at, name), change.set[name]);
    }
    if (!isFound && isPatch(mod) && options.strict) state.misses++;
  }
}

/** The mods that one requires, and those that they require in turn. */
const requiredBy = (mod, mods) =>
  mods.filter(({ name }) => mod.info.requires?.includes(name.slice(1)))
    .flatMap((other) => [other.name, ...requiredBy(other, mods)]);

function claim({ claims, cases, mods }, mod, thing, one) {
  const overrides = [
    mod.replaces,
    ...mod.info.overrides?.map((id) => `@${id}`) ?? [],
    ...requiredBy(mod, mods),
  ];
  const takesPlace = claims.add(thing, { mod: mod.name, overrides, ...one });
  if (!takesPlace) cases.push(one.value === null ? "removal left out" : "value left out");
  return takesPlace;
}

function writable({ world, original }, thing) {
  if (!world.has(thing) || world.get(thing) === original.get(thing)) {
    world.set(thing, new Map(world.get(thing)));
  }
  return world.get(thing);
}

const isClaimed = ({ claims }, thing, place) => claims.of(thing).some((one) => one.place === place);

const wasRemoved = ({ claims }, thing, place) =>
  claims.of(thing).some((one) => one.place === place && one.value === null && !one.isLeftOut);

/** What a mod holds of an element: a patch only its change, and a copy the game's values too. */
function contentOf({ original }, mod, { thing, at = [], set = {}, remove }, element) {
  const values = new Map(isPatch(mod) ? [] : original.get(thing));
  for (const name in set) values.set(placeOf(at, name), set[name]);
  return [...values].filter(([place]) =>
    place.startsWith(element) && !(remove && place.startsWith(placeOf(at)))
  );
}

/** Makes the elements on the way to a change, unless the player prefers the mod that removed one. */
function reach(state, mod, change, at = change.at ?? []) {
  const { thing, head = [] } = change;
  // What comes back comes whole, and is one conflict.
  let isWithinBack = false;
  return [head.at(-1), ...at].every((step, depth) => {
    const element = placeOf(at.slice(0, depth));
    if (state.world.get(thing)?.has(element)) return true;
    const isBack = !isWithinBack && wasRemoved(state, thing, element);
    if (isBack && isPatch(mod)) {
      return restore(state, mod, change, element, state.removals.get(thing + element));
    }
    isWithinBack ||= isBack;
    // To bring it back is to set all that the mod holds of it.
    const content = isBack ? contentOf(state, mod, change, element) : [];
    const comesBack = { place: back(element), value: `${mod.name} ${content}` };
    if (isBack && !claim(state, mod, thing, comesBack)) return false;
    const values = writable(state, thing).set(element, "");
    for (const name in step?.attributes) values.set(`${element}@${name}`, step.attributes[name]);
    for (const [place, value] of content) {
      values.set(place, value);
      // Where earlier mods have claimed a value, it is a side only for the element.
      if (!isClaimed(state, thing, place)) claim(state, mod, thing, { place, value });
    }
    return true;
  });
}

/** A patch undoes another mod's removal, which then disputes only that the element is there. */
function restore(state, mod, change, element, { values, places }) {
  const { thing } = change;
  const value = `${mod.name} ${contentOf(state, mod, change, element)}`;
  if (!claim(state, mod, thing, { place: back(element), value, restores: true })) return false;
  state.claims.takeBack(thing, places, back(element));
  for (const [place, value] of values) writable(state, thing).set(place, value);
  state.cases.push("removal undone by a patch");
  return true;
}

function set(state, mod, change, place, value) {
  const { thing } = change;
  if (!reach(state, mod, change)) return;
  const broughtBack = state.claims.of(thing).some((one) =>
    one.mod === mod.name && one.place.endsWith(back("")) && !one.restores
  );
  if (broughtBack || claim(state, mod, thing, { place, value })) writable(state, thing).set(place, value);
}

/** Adds an item or a text. A patch sets the value of one that is there, and a copy of its place replaces it. */
function add(state, mod, change) {
  const { thing, head, at = [] } = change;
  const [[name, value]] = Object.entries(change.set);
  const [element, place] = [placeOf(at), placeOf(at, name)];
  const isThere = state.world.get(thing)?.has(element);
  const library = mod.format === "own file" ? mod.name : head[0].name;
  const earlier = state.claims.on(thing, whole(element)).findLast(({ isLeftOut }) => !isLeftOut);
  const isMerged = isPatch(mod) ||
    (at.length === 0 && (mod.format === "native" || earlier?.library !== library));
  if (isThere && isMerged) return set(state, mod, change, place, value);
  if (!reach(state, mod, change) || !claim(state, mod, thing, { place: whole(element), value, library })) {
    return;
  }
  // That is one conflict, and not another for the value.
  set(state, { ...mod, replaces: earlier?.mod }, change, place, value);
}

/**
 * Another item takes the place of a list's only one, unless a mod has shortened the list. False where the
 * player prefers the one that is there.
 */
function replaceLoneItem(state, mod, change) {
  const { thing, at: [{ name }] } = change;
  const isItem = (place) => place.startsWith(`/${name}[`) && place.endsWith("/");
  if (!reach(state, mod, change, [])) return false;
  const values = state.world.get(thing);
  const [item, ...others] = [...values.keys()].filter(isItem);
  const isShortened = state.claims.of(thing).some(({ place }) =>
    isItem(place) && wasRemoved(state, thing, place)
  );
  if (!item || others.length > 0 || item === placeOf(change.at) || isShortened) return true;
  remove(state, mod, { ...change, at: [{ name, attributes: { Tag: values.get(`${item}@Tag`) } }] });
  return !state.world.get(thing).has(item);
}

/** Says whether it found anything. A patch that removes what is gone claims that it stay so, and a copy does not. */
function remove(state, mod, change) {
  const { thing, at = [] } = change;
  const place = placeOf(at);
  // To take an item from a record is to edit the record. Where the player prefers it gone, that is no miss.
  if (at.length > 0 && !reach(state, mod, change, [])) return true;
  if (!state.world.get(thing)?.has(place)) {
    if (!wasRemoved(state, thing, place)) return false;
    if (isPatch(mod)) claim(state, mod, thing, { place: back(place), value: null });
    return true;
  }
  const inside = [...state.world.get(thing).keys()].filter((inner) => inner.startsWith(place));
  const places = inside.map((inner) => inner.endsWith("/") ? back(inner) : inner)
    .filter((inner) =>
      inner === back(place) || state.claims.on(thing, inner).findLast((one) => !one.isLeftOut)?.value
    );
  if (!claim(state, mod, thing, { place, places, value: null })) return true;
  state.removals.set(thing + place, {
    places,
    values: inside.map((inner) => [inner, state.world.get(thing).get(inner)]),
  });
  if (at.length === 0) return state.world.delete(thing);
  for (const inner of inside) writable(state, thing).delete(inner);
  return true;
}

/** Says whether it found anything. */
function calculate(state, mod, { thing: id, each, type, at, sum }) {
  const { name } = sum;
  const { world, claims, cases } = state;
  const place = placeOf(at ?? [], name);
  const isInt = !at && world.get(`class ${type.name}`).get(`/${name}[]/@Type`) === "int";
  const fitting = each ? [...world.keys()].filter((thing) => thing.startsWith(id)) : [id];
  const found = fitting.filter((thing) => world.get(thing)?.has(place));
  const resultOn = (input) => String(isInt ? rounded(resultOf(sum, input)) : resultOf(sum, input));
  for (const thing of found) {
    const [present, last] = [world.get(thing).get(place), claims.on(thing, place).at(-1)];
    writable(state, thing).set(place, resultOn(present));
    for (const kind of ["rounded", "min", "max"]) {
      if (resultOf(sum, present) !== resultOf({ ...sum, [kind]: undefined }, present)) {
        cases.push(`${kind} sum`);
      }
    }
    if (last?.isLeftOut) cases.push("sum after a choice");
    // A sum that leaves the game's value as it is, such as 0 * 2, disputes nothing.
    if (!last && Number(resultOn(present)) === Number(present)) continue;
    // As a side in a conflict, it is its result on the claim before it.
    claim(state, mod, thing, { place, value: resultOn(last?.value ?? present), isSum: true });
  }
  return found.length > 0;
}
