import { shorten } from "../common/mod.ts";
import { diagnose } from "../diagnostics/mod.ts";
import { nodeOf } from "../merge/mod.ts";
import { ADVENTURE, NODE } from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import type { Check } from "./check.ts";

/** The game's own roots can look like ids too, so what decides is that this holds values and no record. */
function isRecordAsRoot(root: XmlElement): boolean {
  if (!/^[A-Z][A-Z\d_]*-/.test(root.name)) return false;
  let hasValues = root.attributes.some(({ name }) => !/^xmlns|:|^MOD_(PARAM|IF)$/i.test(name));
  for (const child of root.eachChild()) {
    if (
      child.name.includes("-") ||
      nodeOf(child)?.directives.some(({ expand, matchesEach }) => expand && !matchesEach)
    ) {
      return false;
    }
    hasValues = true;
  }
  return hasValues;
}

/**
 * A record, an adventure or a node that is its file's root, with nothing around it; or a tag that stands
 * where records do, and is none.
 */
export const misplacedRoots: Check = {
  name: "misplaced-roots",
  patch({ root }, { isDatabase }, report) {
    const around = isDatabase
      ? isRecordAsRoot(root) && "<PATCH> before it and </PATCH> after it"
      : root.name === ADVENTURE.element
      ? "<MODULE> before it and </MODULE> after it"
      : root.name === NODE.element && `it in its <${ADVENTURE.element}>, and that in a <MODULE>`;
    if (!around) return;
    const message = `<${shorten(root.name, 80)}> is the outermost tag of this file, ` +
      `so it is taken for a mere wrapper, and what is in it lands in the wrong place. Put ${around}.`;
    report(diagnose("misplaced-root", message, root.place));
  },
  file({ file: { isDatabase, schema, merge, patches }, report }) {
    const isRecord = ({ name }: XmlElement): boolean =>
      name.includes("-") && schema.classOfId(name) !== undefined;
    const isProperty = ({ name }: XmlElement): boolean =>
      schema.classes.values().some(({ properties }) => properties.has(name));
    for (const { document, additions } of isDatabase ? patches : []) {
      const strays = additions.filter((one) => !one.parent?.parent && !merge.profile.isRecord(one));
      if (strays.length === 0 || isRecordAsRoot(document.root)) continue;
      for (const stray of strays) {
        const advice = stray.children.some(isRecord)
          ? "The game will not see the records in it. Take this tag away, and keep them."
          : isProperty(stray) && "Put its record around it.";
        const message = `<${shorten(stray.name, 80)}> stands where records do, and is none. ${advice}`;
        if (advice) report(diagnose("misplaced-root", message, stray.place));
      }
    }
  },
};
