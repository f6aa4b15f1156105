import type { XmlElement } from "../../xml/mod.ts";

/** The three sides of one element. */
export interface Versions {
  /** What the mod's element is a copy of. None where two mods each add it. */
  base: XmlElement | undefined;
  /** The game's, as earlier mods have left it. */
  ours: XmlElement;
  /** The mod's. */
  theirs: XmlElement;
  /** False under OVERWRITE. */
  followsTags: boolean;
  /** Under TEXT: only its wording counts. */
  onlyWording?: boolean;
}
