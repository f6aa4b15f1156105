// MOD_COPY="SUBRACE-ORC_CHILD": a new record starts from that one, as it stands at this point.

import { encoder } from "../../common/mod.ts";
import { type Part, renamed, type XmlElement } from "../../xml/mod.ts";
import { MOD_EACH } from "./mod_each.ts";
import { paramOf, type PatchAttribute, taggedAction } from "./patch.ts";

export const MOD_COPY: PatchAttribute = {
  name: "MOD_COPY",
  faultIn(value, element) {
    if (!element.parent || element.parent.parent) return "goes on a new record, directly inside the root";
    if (paramOf(element, MOD_EACH.name)) return "makes one record, so it cannot go with MOD_EACH";
    if ((taggedAction(element) ?? "merge") !== "merge") {
      return "cannot go with that MOD_PARAM. Remove the MOD_PARAM";
    }
    if (value.trim() === element.name) return "names the record itself. Give the copy an id of its own";
    return /^[^\s,*]+$/.test(value.trim()) ? undefined : "must name one record";
  },
};

/** `source` under the id of `record`. All of it counts as written at that line. */
export function cloneAs(record: XmlElement, source: XmlElement): Part[] {
  const origin = { document: record.document, offset: record.start };
  const inner = source.document.slice(
    source.start + 1 + encoder.encode(source.name).length,
    source.closeStart,
  );
  const text = `<${record.name}${inner}${source.selfClosing ? "" : `</${record.name}>`}`;
  return [{ text, origin, isFixed: true }];
}

/** What `record` says beyond being a copy, as a patch of the clone. */
export function changesToClone(record: XmlElement): Part[] {
  return renamed(record, record.name, new Map([[paramOf(record, MOD_COPY.name)?.name ?? "", undefined]]));
}
