// Writes a mod's edits as files, in its format.

import { basename } from "@std/path";
import { childrenOf } from "../judge.ts";
import { treeOf } from "./games.ts";
import { poFiles } from "./po_files.ts";
import { isPatch } from "./styles.ts";
import { textOf } from "./sums.ts";
import { isLibrary, isNumber, label, nextId, stepTo, tellingAmount, TEXT } from "./values.ts";

const XSI = { "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance" };
const escape = (text, unsafe) => text.replace(unsafe, (one) => `&#${one.charCodeAt(0)};`);

export function xml({ name, attributes, content }, indent = "") {
  const start = name +
    Object.entries(attributes).map(([name, value]) => ` ${name}="${escape(value, /[&<"\t\r\n]/g)}"`).join("");
  const inner = content.map((item) =>
    typeof item === "string" ? escape(item, /[&<>\r]/g) : `\n${indent}\t${xml(item, `${indent}\t`)}`
  ).join("");
  const end = typeof content.at(-1) === "string" ? "" : `\n${indent}`;
  return inner ? `<${start}>${inner}${end}</${name}>` : `<${start}/>`;
}

/** The child that a step names. One that is missing is made, after the last. */
function reach(parent, { name, attributes, skips }) {
  const found = childrenOf(parent).filter((child) =>
    skips === undefined
      ? child.name === name &&
        Object.entries(attributes).every(([key, value]) => child.attributes[key] === value)
      : label(stepTo(child)) === label({ name, attributes })
  )[skips ?? 0];
  if (found) return found;
  const made = { name, attributes: { ...attributes }, content: [] };
  parent.content.splice(parent.content.findLastIndex((item) => typeof item !== "string") + 1, 0, made);
  return made;
}

/** `spell` gives the text for a value. */
function apply(root, change, when, isWhole, spell) {
  const { head, at = [], set = {}, sum, remove, paste, copy, each, picksEach, amount, action } = change;
  const chain = [root];
  for (const step of [...head, ...at]) chain.push(reach(chain.at(-1), step));
  const [parent, element] = chain.slice(-2);
  const { [TEXT]: text, ...attributes } = set;
  if (paste) Object.assign(element, structuredClone(paste), { name: element.name });
  if (text) element.content = [...childrenOf(element), spell(text)];
  for (const name in attributes) element.attributes[name] = spell(attributes[name]);
  if (isWhole) return remove && parent.content.splice(parent.content.indexOf(element), 1);
  if (remove || action) element.attributes.MOD_PARAM = action ?? "REMOVE";
  if (sum) element.attributes.MOD_MATH = textOf(sum, spell);
  if (copy) element.attributes.MOD_COPY = copy;
  if (each) chain[head.length].attributes.MOD_EACH = `${change.thing}*`;
  if (picksEach) element.attributes.MOD_EACH = "*";
  if (amount) {
    element.attributes.MOD_FIND = `Amount=${amount}`;
    delete element.attributes.Tag;
  }
  if (when.length) chain[head.length].attributes.MOD_IF = when.join(", ");
}

/** Other ways for a patch to name an adventure of the game's, which mean the same. */
const ADVENTURE_FORMS = {
  "by address": ({ attributes: { uniqueID, ...rest }, ...block }) => ({
    ...block,
    attributes: { MOD_FIND: `uniqueID=${uniqueID}`, ...rest },
  }),
  "in blocks": (block) => block.content.toReversed().map((node) => ({ ...block, content: [node] })),
};

/** Declares an option that has this value, and gives its name as a patch writes it. */
function asOption(options, value) {
  const name = `value${Object.keys(options).length}`;
  options[name] = isNumber(value)
    ? { type: "number", default: Number(value) }
    : { type: "choice", default: value, choices: ["Other", value] };
  return `$${name}`;
}

/** The files that hold the edits, as made for that version of the game. `options` gets those that they use. */
export function editedFiles(mod, { files, world }, options = {}) {
  if (mod.format === "po") return poFiles(mod, { files });
  const roots = {};
  const scripts = {};
  for (const { changes, idIn, writtenId, when } of mod.edits) {
    const id = writtenId ?? (idIn && nextId(world, idIn));
    for (let change of changes(id)) {
      const { file, thing, head } = change;
      if (file.endsWith(".cs")) {
        scripts[file] = change.set[TEXT];
        continue;
      }
      const isStory = !file.startsWith("DataBase/");
      const isOwn = mod.format === "own file" && !isStory && !thing.startsWith("class ");
      const isOwnCopy = mod.hasOwnLibrary && isLibrary(head[0]);
      const own = isOwnCopy ? head[0].name + mod.name.slice(1) : change.ownFile ?? mod.name.slice(1);
      const path = isOwn || isOwnCopy ? `DataBase/Own${own}.xml` : file;
      const isWhole = mod.format === "copy" || (mod.format === "native" && isStory);
      const root = roots[path] ??= isWhole ? treeOf(files[file]) : {
        name: isOwn ? "PATCH" : files[file].replace(/<!--[^]*?-->/g, "").match(/<([A-Z][\w-]*)/i)[1],
        attributes: isStory ? { ...XSI } : {},
        content: [],
      };
      if (isOwn && isLibrary(head[0])) {
        change = { ...change, head: [{ name: `LOC_LIBRARY-${mod.name.slice(1)}`, attributes: {} }, head[1]] };
      }
      if (isOwnCopy) {
        root.content = childrenOf(root).filter(({ name }) => name === head[0].name || name === own);
        root.content[0].name = own;
        change = { ...change, head: [{ name: own, attributes: {} }, head[1]] };
      }
      // One item has the tag, so "each" of those is that one.
      if (change.at && mod.picksEach?.some((kind) => change[kind])) {
        change = { ...change, picksEach: true };
      } else if (mod.findsItems) change = { ...change, amount: tellingAmount(world, change) };
      if (mod.format === "native" && change.element && !change.paste) {
        root.content.push(structuredClone(change.element));
      }
      // A new node's values include ids, which are renumbered as they are written.
      const spell = mod.hasOptions && !id ? (value) => asOption(options, value) : String;
      apply(root, change, when, !isPatch(mod), spell);
      if (isWhole && id) {
        const [{ attributes }, counter] = idIn === thing
          ? [reach(root, head[0]), "nodeIdMax"]
          : [root, "lastEventIndex"];
        if (counter in attributes) attributes[counter] = id;
      }
      if (mod.asksFor) root.attributes.MOD_IF = mod.asksFor;
      if (mod.isTagged) root.attributes.MOD_PARAM = "DIFF";
    }
  }
  for (const root of mod.namesAdventures ? Object.values(roots) : []) {
    const isGames = ({ name, attributes }) => name === "Adventure" && !attributes.name;
    root.content = root.content.flatMap((one) =>
      isGames(one) ? ADVENTURE_FORMS[mod.namesAdventures](one) : one
    );
  }
  return {
    ...scripts,
    ...Object.fromEntries(Object.entries(roots).map(([path, root]) => [path, xml(root)])),
  };
}

export const folderOf = ({ name, format }) => format === "native" ? `Mods/${name}` : name;

/** All that is in the mod's folder. One that a law writes itself has `files` in place of edits. */
export function render(mod, version) {
  const options = {};
  const files = mod.folder ? {} : mod.files ?? editedFiles(mod, version, options);
  // Named, as two identical mods would load once.
  if (mod.format !== "native") {
    return {
      "mod.json": JSON.stringify({ name: mod.name, ...mod.info, ...mod.hasOptions && { options } }),
      ...files,
    };
  }
  const tags = { DataBase: "DB", Modules: "STORY_MODULE", Scripts: "SCRIPT" };
  const lines = Object.keys(files).map((path) => {
    const tag = tags[path.split("/")[0]];
    return `<${tag}>${tag === "SCRIPT" ? path : basename(path)}</${tag}>`;
  });
  return {
    "info.txt": `<ModInfo Name="${mod.name}">${lines.join("")}</ModInfo>`,
    ...Object.fromEntries(
      Object.entries(files).map(([path, text]) => [path.endsWith(".cs") ? path : basename(path), text]),
    ),
  };
}
