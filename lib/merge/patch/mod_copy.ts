// MOD_COPY="SUBRACE-ORC_CHILD": a new record starts from that one, as it stands at this point.

import { didYouMeanIfNear, encoder } from "../../common/mod.ts";
import { diagnose } from "../../diagnostics/mod.ts";
import { type PatchAttribute, type PatchNode, type Records, without } from "./node.ts";

export const MOD_COPY: PatchAttribute = {
  name: "MOD_COPY",
  parse(value, node) {
    const { element: { parent, name }, action = "merge", directives } = node;
    const source = value.trim();
    if (!parent || parent.parent) return "goes on a new record, directly inside the root";
    const other = directives.find(({ expand }) => expand)?.attribute.name.toUpperCase();
    if (other) return `makes one record, so it cannot go with ${other}`;
    if (action !== "merge") return "cannot go with that MOD_PARAM. Remove the MOD_PARAM";
    if (source === name) return "names the record itself. Give the copy an id of its own";
    return /^[^\s,*]+$/.test(source)
      ? { expand: (records) => copy(node, source, records) }
      : "must name one record";
  },
};

function copy(node: PatchNode, id: string, records: Records): void {
  const { name, document, start, place } = node.element;
  const found = records.find([id]);
  const source = found.get(id);
  if (!source) {
    const advice = found.has(id)
      ? " An earlier mod removes it."
      : records.wantsSuggestion()
      ? didYouMeanIfNear(id, records.ids())
      : "";
    const message =
      `There is no record ${id} to copy.${advice} If it comes from another mod, load that one first.`;
    return records.report(diagnose("missing-source", message, place));
  }
  if (records.isGames(name)) {
    const message =
      `The game has a ${name} already, and this copy replaces it. Give the copy an id of its own.`;
    records.report(diagnose("duplicate-id", message, place));
  }
  const inner = source.document.slice(source.start + 1 + encoder.encode(id).length, source.closeStart);
  const text = `<${name}${inner}${source.selfClosing ? "" : `</${name}>`}`;
  // All of the clone counts as written at the copy's line.
  const clone = { text, origin: { document, offset: start }, isFixed: true };
  records.create(name, id, [clone], without(MOD_COPY.name, node, name));
}
