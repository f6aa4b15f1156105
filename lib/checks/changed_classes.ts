import { diagnose, type Place, type Report } from "../diagnostics/mod.ts";
import type { Catalog } from "../game/mod.ts";
import type { FileMerge } from "../merge/mod.ts";
import { prefixOf, type Schema } from "../schema/mod.ts";

/**
 * Warns where the mods' prototypes say what the game's do not. `schema` is what they all say together, and
 * `prototypes` are the files that mods change.
 */
export function reportChangedClasses(
  prototypes: readonly FileMerge[],
  schema: Schema,
  catalog: Catalog,
  report: Report,
): void {
  const games = schema.unmodded;
  // With no prototypes of its own, the game gives nothing to compare with.
  if (games.classes.size === 0) return;
  const warn = (what: string, place: Place | undefined): void => {
    const message = `This ${what}, but the game's classes are built into its program, ` +
      "and a prototype cannot change them. Remove this, and use only what the game has.";
    if (place) report(diagnose("changed-class", message, place));
  };
  // The game evidently has a class that its own records use, even with no prototype.
  const isUsed = (name: string): boolean =>
    catalog.ids().some((id) => [name, schema.classes.get(name)?.prefix].includes(prefixOf(id)));
  for (const merge of prototypes) {
    for (const element of merge.document.root.children) {
      const { name } = element;
      const [values, own, modded] = [
        games.enums.get(name),
        games.classes.get(name),
        schema.classes.get(name),
      ];
      if (!values && !own && !isUsed(name)) {
        warn(`adds the ${modded ? "class" : "list of values"} ${name}`, merge.blame(element));
      } else if (own && modded && own.prefix !== modded.prefix) {
        warn(`changes the abbreviation of ${name}`, merge.blame(element, "Abbreviation"));
      }
      for (const child of values || own ? element.children : []) {
        const [before, after] = [own, modded].map((one) => one?.properties.get(child.name));
        if (!before && !values?.includes(child.name)) {
          warn(`adds the ${values ? "value" : "property"} ${child.name} to ${name}`, merge.blame(child));
        } else if (
          before && after &&
          (before.type.toLowerCase() !== after.type.toLowerCase() || before.isList !== after.isList)
        ) {
          warn(`changes the type of ${child.name} in ${name}`, merge.blame(child, "Type"));
        }
      }
    }
  }
}
