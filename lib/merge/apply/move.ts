// INSERT with MOD_FIND: the element is there already, and takes the place where a new one would go.

import { applyEdits, type ContentEditor, type XmlElement } from "../../xml/mod.ts";
import { labelOf } from "../match/identity.ts";
import type { PatchContext } from "./context.ts";

/** Merges `source` into `target`, and puts that after `previous`, or else first. */
export function moveAfter(
  context: PatchContext,
  editor: ContentEditor,
  target: XmlElement,
  source: XmlElement,
  previous: XmlElement | undefined,
): void {
  const neighbour = target.parent?.children.findLast(({ start }) => start < target.start);
  const [from, to] = [neighbour, previous].map((one) =>
    one ? `after ${labelOf(one, context.profile.keys)}` : "first"
  );
  const firstEdit = context.edits.length;
  context.apply(context, target, [source]);
  if (!context.move(target, source, from, to)) return;
  const parts = applyEdits(target, context.edits.splice(firstEdit));
  editor.remove(target);
  editor.insert(previous, () => parts);
}
