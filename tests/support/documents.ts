// Random documents, in the judge's form, and ways to write and merge them.

import * as fc from "fast-check";
import { decoder, readRange } from "../../lib/common/mod.ts";
import { FileMerge, PLAIN_RULES, readPatch } from "../../lib/merge/mod.ts";
import { readXml } from "../../lib/xml/mod.ts";

const value = fc.constantFrom("1", "2", "3", "é", "a&b", "<'\">", "x\ny");
const text = fc.constantFrom("Olá", " two\nlines ", "a<b&c>", "]]", "😀");

/** Few names and values, so that keys collide and look-alikes abound. */
export function element(depth, extra = {}) {
  const child = depth > 0 ? element(depth - 1, extra) : undefined;
  const item = child ? fc.oneof({ arbitrary: child, weight: 6 }, text) : text;
  return fc.record({
    name: fc.constantFrom("a", "b", "logic"),
    attributes: fc.record({ ID: value, Tag: value, v: value, w: value, ...extra }, {
      requiredKeys: [],
      noNullPrototype: true,
    })
      .chain((all) => fc.subarray(Object.entries(all))).map(Object.fromEntries),
    content: fc.array(item, { maxLength: child ? 5 : 1 })
      .map((items) => items.filter((one, i) => typeof one !== "string" || typeof items[i - 1] !== "string")),
  }, { noNullPrototype: true });
}

export const document = (extra) => element(3, extra).map((root) => ({ ...root, name: "r" }));

export const style = fc.record({
  lineEnd: fc.constantFrom("\n", "\r\n"),
  indent: fc.constantFrom("\t", "  ", undefined),
  quote: fc.constantFrom('"', "'"),
  comments: fc.boolean(),
  cdata: fc.boolean(),
  longForm: fc.boolean(),
  prolog: fc.constantFrom(
    "",
    "\ufeff",
    '<?xml version="1.0" encoding="windows-1252"?>\n',
    '\ufeff<?xml version="1.0" encoding="utf-8"?>',
  ),
});

const escape = (raw, pattern) => raw.replace(pattern, (character) => `&#${character.charCodeAt(0)};`);

export function serialize(
  root,
  { lineEnd = "\n", indent, quote = '"', comments, cdata, longForm, prolog = "" } = {},
) {
  const write = ({ name, attributes, content }, depth) => {
    const tag = name +
      Object.entries(attributes).map(([key, raw]) => ` ${key}=${quote}${escape(raw, /[&<'"\n\r]/g)}${quote}`)
        .join("");
    if (content.length === 0) return longForm ? `<${tag}></${name}>` : `<${tag} />`;
    const space = (after, level) =>
      indent === undefined || typeof after === "string" ? "" : "\n" + indent.repeat(level);
    const inner = content.map((item, i) => {
      if (typeof item === "string") {
        return cdata && !item.includes("]") ? `<![CDATA[${item}]]>` : escape(item, /[&<>\r]/g);
      }
      return (comments && i % 2 ? `${space(content[i - 1], depth + 1)}<!-- <c> -->` : "") +
        space(content[i - 1], depth + 1) + write(item, depth + 1);
    });
    return `<${tag}>${inner.join("")}${space(content.at(-1), depth)}</${name}>`;
  };
  return (prolog + write(root, 0) + "\n").replaceAll("\n", lineEnd);
}

/** With `chunkSize`, the game's file can only be read piece by piece, like one on disk. */
export function mergeTexts(game, mods, { defaultAction = "merge", chunkSize, schema } = {}) {
  const diagnostics = [];
  const report = (diagnostic) => diagnostics.push(diagnostic);
  const open = (xml, whole) => {
    const bytes = new TextEncoder().encode(xml);
    const readInto = (target, at) => target.set(bytes.subarray(at, at + target.length));
    return { size: bytes.length, readInto, ...whole ? { bytes } : {} };
  };
  const original = readXml(open(game, !chunkSize), { place: { file: "game" }, report, chunkSize });
  const merge = new FileMerge(original, { file: "game", schema, report, detailed: true });
  mods.forEach((mod, i) => {
    const document = readPatch(open(mod, true), { mod: `mod${i}`, file: `mod${i}` }, report, chunkSize);
    merge.apply({ document, rules: { ...PLAIN_RULES, defaultAction } });
  });
  const result = merge.result();
  return {
    text: result ? decoder.decode(readRange(result)) : game,
    rewritten: result !== undefined,
    diagnostics,
    conflicts: merge.changes.filter(({ conflict }) => conflict),
  };
}
