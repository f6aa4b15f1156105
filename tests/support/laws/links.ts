// Makes the links of a chain: mods that each change the game as the links before them leave it.

import { overlap, touched } from "./generate.ts";
import { isPatch, STYLES } from "./styles.ts";
import { placeOf } from "./values.ts";

const CHANGING = ["value", "item value", "text", "reworded story", "reworded choice", "story step"];
const ADDING = ["new item", "new text", "new record", "new step", "new choice", "new adventure"];
const REMOVING = ["item removal", "record removal"];
/** What a later link can take back. A copy that lacks a text does not delete it. */
export const UNDONE = [...CHANGING, "new item", "new record", "item removal"];
export const LINK_STYLES = [...CHANGING, ...ADDING, ...REMOVING];

/** The edit that gives the game's own state again, where an earlier link has made this one. */
function undoing({ style, changes }, { world }) {
  const [{ set, paste: _, remove, action, ...target }] = changes();
  const games = (name) => world.get(target.thing).get(placeOf(target.at ?? [], name));
  if (ADDING.includes(style)) return { style: "removal", change: { ...target, remove: true } };
  if (remove) return { style: "new item", change: { ...target, set: { Amount: games("Amount") } } };
  const [name] = Object.keys(set);
  return { style, change: { ...target, action, set: { [name]: games(name) } } };
}

/** Whether it finds what it changes or removes, does not find what it adds, and so does something. */
function fits(style, [{ thing, at = [], set = {} }], { world }) {
  const values = world.get(thing);
  if (["new text", "new record", "new adventure"].includes(style)) return !values;
  if (style === "new choice") return true;
  if (!values || values.has(placeOf(at)) === ADDING.includes(style)) return false;
  return Object.keys(set).every((name) => values.get(placeOf(at, name)) !== set[name]);
}

export class Links {
  /** The edits of the links so far that none has taken back. */
  #standing = [];
  #touched = [];
  #serial = 0;

  constructor(private readonly play, private readonly random) {}

  /** A mod that is made from this `version` of the game, with about `fresh` edits of its own and `undone` set back. */
  next(name, format, version, { fresh, undone, isThorough }) {
    const mod = { name, format, info: { default: format === "copy" ? "diff" : "merge" }, madeFrom: version };
    const edits = [];
    const used = [];
    const take = (edit) => {
      const list = edit.changes("new");
      // A patch could not say in which order its edits of one thing apply.
      const places = isPatch(mod) ? [list[0].thing] : list.flatMap(touched);
      if (edit.idIn) places.push(`new in ${edit.idIn}`);
      if (!fits(edit.style, list, version) || places.some((a) => used.some((b) => overlap(a, b)))) {
        return false;
      }
      used.push(...places);
      return edits.push({ when: [], ...edit });
    };
    for (let count = 0; count < undone; count++) {
      const old = this.#takeStanding(isThorough);
      if (!old) break;
      const { style, change } = undoing(old, this.play.game);
      // What a patch adds from a file of its own may stay in that file.
      const isElsewhere = !version.files[change.file].includes(change.thing);
      if (style === "removal" && isElsewhere) continue;
      take({ style, undoes: old.style, changes: () => [change] });
    }
    for (let tries = 0, count = 0; count < fresh && tries < 50; tries++) {
      const edit = this.#someEdit();
      const places = edit ? edit.changes("new").flatMap(touched) : [];
      // To change an earlier link's work is not to hold it, so that must stay rare.
      const isAgain = places.some((a) => this.#touched.some((b) => overlap(a, b)));
      if (!edit || (isAgain && !isThorough && this.random(5) > 0) || !take(edit)) continue;
      this.#touched.push(...places);
      count++;
      if (UNDONE.includes(edit.style)) this.#standing.push(edit);
    }
    return { ...mod, edits };
  }

  /** Unless a link `isThorough`, it undoes an edit only where its copy still holds most of the others. */
  #takeStanding(isThorough) {
    const files = Map.groupBy(this.#standing, ({ changes }) => changes()[0].file);
    const old = this.random([...files.values()].filter(({ length }) => isThorough || length > 2).flat());
    this.#standing = this.#standing.filter((one) => one !== old);
    return old;
  }

  #someEdit() {
    const { play: { game, subjects: { records, texts, nodes } }, random } = this;
    const serial = 500 + this.#serial++;
    const style = random([...LINK_STYLES, "value", "item value", "item removal"]);
    const context = {
      game,
      random,
      serial,
      // Few records, so that a file has enough of the chain's work for a copy to hold most of it.
      record: random(records.slice(0, 3)),
      text: random(texts),
      node: random(nodes),
      number: String(serial * 100),
      words: `Link ${serial} & <mörę>`,
    };
    const made = (context.node || !/story|choice|step|adventure/.test(style)) && STYLES[style].make(context);
    const changes = typeof made === "function" ? made : () => made;
    return made && { style, changes, idIn: STYLES[style].idIn?.(context) };
  }
}
