import { taggedAction } from "../merge/mod.ts";
import { ADVENTURE, isLibrary, unitOf } from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import type { MergedFile, Visited } from "./check.ts";

/** Visits every element of each record, and of each story node, in which a mod has changed more than wording. */
export function visitTouched(file: MergedFile, visit: (visited: Visited) => void): void {
  const { merge, isDatabase, copies } = file;
  const { isStory } = merge.profile;
  if (!merge.restructured || (!isDatabase && !isStory)) return;
  if (merge.isLarge) return visitAdditions(file, visit);
  const walk = (element: XmlElement, record: Visited["record"]): void => {
    visit({
      element,
      isNew: merge.isFromMod(element),
      record,
      blame: (attribute) => merge.blame(element, attribute),
    });
    // Adventures and libraries are large, so only their changed children are visited.
    const isLarge = isStory ? element.name === ADVENTURE.element : isLibrary(element);
    for (const child of element.children) if (!isLarge || merge.isTouched(child)) walk(child, record);
    element.forget();
  };
  for (const element of merge.document.root.children) {
    if (!merge.isTouched(element)) continue;
    walk(element, { id: element.name, isNew: merge.isFromMod(element), isCopy: copies.has(element.name) });
  }
}

/** A file too large to read again is judged by what the patches added to it. */
function visitAdditions({ patches, copies }: MergedFile, visit: (visited: Visited) => void): void {
  const walk = (element: XmlElement, record: Visited["record"]): void => {
    if (taggedAction(element) === "remove") return;
    visit({ element, isNew: true, record, blame: () => element.place });
    for (const child of element.children) walk(child, record);
    element.forget();
  };
  for (const added of patches.flatMap(({ additions }) => additions)) {
    const id = unitOf(added, false);
    walk(added, { id, isNew: !added.parent?.parent, isCopy: copies.has(id) });
  }
}
