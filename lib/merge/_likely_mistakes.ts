import { note, warning } from "../common/mod.ts";
import { NAMING } from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import { dataOf } from "./_identity.ts";
import type { PatchContext } from "./_context.ts";
import { quoteValue } from "./changes.ts";

/** Points out what the rules allow a patch to do to its match, but a modder seldom means. */
export function reportLikelyMistakes(
  { state: { report } }: PatchContext,
  target: XmlElement,
  source: XmlElement,
): void {
  for (const { name, value } of dataOf(source)) {
    const old = target.attribute(name)?.value;
    if (old === undefined) {
      const meant = target.attributes.find((own) => own.name.toLowerCase() === name.toLowerCase());
      if (!meant) continue;
      const message =
        `${name} is a new attribute beside ${meant.name}. If you meant that one, mend its letter case.`;
      report(warning("similar-attribute", message, source.place));
    } else if (old !== value && NAMING.includes(name)) {
      const message = `<${source.name}> changes the game's one with ${name}=${quoteValue(old, "")} to ` +
        `${quoteValue(value, "")}. To add it beside that one instead, use MOD_PARAM="ADD".`;
      report(note("replaced-item", message, source.place));
    }
  }
}
