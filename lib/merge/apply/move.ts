// INSERT with MOD_FIND: the element is there already, and takes the place where a new one would go.

import { applyEdits, type ContentEditor, type Edit, type Part, type XmlElement } from "../../xml/mod.ts";
import { labelOf } from "../match/identity.ts";
import type { PatchContext } from "./context.ts";

/**
 * Puts `target` after `previous`, or else first. Returns what takes the edits within it, which must go along; or
 * `undefined` if the player has chosen that it stays.
 */
export function moveAfter(
  context: PatchContext,
  editor: ContentEditor,
  target: XmlElement,
  source: XmlElement,
  previous: XmlElement | undefined,
): ((edits: readonly Edit[]) => void) | undefined {
  const neighbour = target.parent?.children.findLast(({ start }) => start < target.start);
  const [from, to] = [neighbour, previous].map((one) =>
    one ? `after ${labelOf(one, context.profile.keys)}` : "first"
  );
  if (!context.move(target, source, from, to)) return undefined;
  let parts: Part[] = [];
  editor.remove(target);
  editor.insert(previous, () => parts);
  return (edits) => void (parts = applyEdits(target, edits));
}
