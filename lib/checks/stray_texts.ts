import { shorten } from "../common/mod.ts";
import { diagnose } from "../diagnostics/mod.ts";
import { ENTRY, keyOfEntry, VALUE } from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import type { Check } from "./check.ts";

const [OPEN, CLOSE, SPACE] = [..."<> "].map((sign) => sign.charCodeAt(0));

/** A value written between two tags. The game's database has all of its values in attributes. */
export const strayTexts: Check = {
  name: "stray-texts",
  patch({ root, source: { bytes } }, { isDatabase }, report) {
    if (!isDatabase || !bytes || !mayHoldText(bytes)) return;
    const visit = (element: XmlElement): void => {
      if (element.selfClosing) return;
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

/** Far quicker than visiting every element. A comment or a ">" in a value may make it true too. */
function mayHoldText(bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(CLOSE); at >= 0; at = bytes.indexOf(CLOSE, at)) {
    while (bytes[++at] <= SPACE);
    if (at < bytes.length && bytes[at] !== OPEN) return true;
  }
  return false;
}
