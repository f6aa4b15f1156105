// The texts of a file as the mods so far leave it, with contexts that do not depend on how stories were renumbered.

import { FileMerge, type Numbers } from "../../merge/mod.ts";
import { idOf, stemOf } from "../../mods/mod.ts";
import {
  type GameText,
  isStory,
  markOf,
  numberOf,
  textOf,
  textsInRecords,
  textsInStory,
} from "../../schema/mod.ts";
import { XmlDocument, XmlElement } from "../../xml/mod.ts";
import type { AppliedStep } from "./step.ts";

export interface ModdedText extends GameText {
  /** What the game itself has there, if a mod has reworded that. */
  original?: string;
}

function writtenAs(numbers: Numbers | undefined, final: string): string {
  return Object.entries(numbers ?? {}).find(([, one]) => one === final)?.[0] ?? final;
}

export function textsOfDocument({ root }: XmlDocument, path: string): GameText[] {
  return isStory(root) ? textsInStory(root, stemOf(path)) : textsInRecords(root);
}

export function moddedTexts(merge: FileMerge, applied: AppliedStep[], path: string): ModdedText[] {
  const { document } = merge;
  if (document === merge.original) return textsOfDocument(document, path);
  const ownerOf = (element: XmlElement): AppliedStep | undefined => {
    const name = merge.isFromMod(element) ? merge.blame(element)?.mod : undefined;
    return name === undefined ? undefined : applied.find(({ mod }) => mod.name === name);
  };
  const idFor = (element: XmlElement): string => {
    const [owner, final] = [ownerOf(element), numberOf(element)];
    if (!owner) return final;
    const { renumbering, mod } = owner;
    const adventure = element.parent?.parent ? element.parent : undefined;
    const numbers = adventure
      ? renumbering?.nodes[writtenAs(renumbering.adventures, numberOf(adventure))]
      : renumbering?.adventures;
    return writtenAs(numbers, final) +
      (adventure && ownerOf(adventure)?.mod === mod ? "" : `@${markOf(idOf(mod))}`);
  };
  const texts: ModdedText[] = merge.profile.isStory
    ? textsInStory(document.root, stemOf(path), idFor)
    : textsInRecords(document.root);
  for (const text of texts) {
    const element = merge.baseOf(text.element);
    const original = element && textOf({ element, attribute: text.attribute });
    if (original && original !== text.text) text.original = original;
  }
  return texts;
}
