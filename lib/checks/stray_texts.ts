import { shorten } from "../common/mod.ts";
import { diagnose } from "../diagnostics/mod.ts";
import { ENTRY, keyOfEntry, VALUE } from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import type { Check } from "./check.ts";

/** A value written between two tags. The game's database has all of its values in attributes. */
export const strayTexts: Check = {
  name: "stray-texts",
  patch({ root, hasText }, { isDatabase }, report) {
    if (!isDatabase || !hasText) return;
    const visit = (element: XmlElement): void => {
      if (element.text) {
        const text = shorten(element.text.trim(), 40);
        const attribute = keyOfEntry(element) === undefined ? VALUE : ENTRY.text;
        const message = `<${element.name}> has "${text}" between its tags, where the game reads no value. ` +
          `Write it as ${attribute}="${text}", or remove it.`;
        report(diagnose("stray-text", message, element.place));
      }
      for (const child of element.eachChild()) visit(child);
    };
    // Only a record has a "-" in its name. What else a file holds is not known.
    for (const child of root.eachChildOnce()) if (child.name.includes("-")) visit(child);
  },
};
