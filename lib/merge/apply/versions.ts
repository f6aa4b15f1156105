import type { XmlElement } from "../../xml/mod.ts";
import { PatchContext } from "./context.ts";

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

/**
 * The element whose values `theirs` states again where the two agree, for the account's details. A replacement states
 * all that it has. A copy states nothing where it agrees with its base, and gives `undefined`.
 */
export function repeatedBy(
  { ledger, isReplacing, state }: PatchContext,
  { base, ours, onlyWording }: Versions,
): XmlElement | undefined {
  return ledger.ticks && base === ours && !onlyWording && (isReplacing || state.provenance.isFromMod(ours))
    ? ours
    : undefined;
}
