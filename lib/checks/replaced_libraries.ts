import { count } from "../common/mod.ts";
import { attempt, diagnose, quiet, type Report } from "../diagnostics/mod.ts";
import { type Catalog, holdsRecords } from "../game/mod.ts";
import { readPatch } from "../merge/mod.ts";
import type { Mod } from "../mods/mod.ts";
import { isLibrary, keysOfLibrary } from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";

/**
 * Warns of a native mod's library that has the id of one of the game's, and lacks some of its texts. This is
 * about the mod as the game would load it. A merge keeps those texts, so it is no check on the result.
 */
export function reportReplacedLibraries(mods: readonly Mod[], catalog: Catalog, report: Report): void {
  for (const mod of mods.filter(({ format }) => format === "native")) {
    const libraries = librariesOf(mod);
    const given = new Set(libraries.flatMap(keysOfLibrary));
    for (const { name, place } of libraries) {
      const games = catalog.record(name);
      const lost = [...new Set(games && keysOfLibrary(games)).difference(given)];
      if (lost.length === 0) continue;
      const message = `The game has a ${name} too, and replaces it whole with this one. ` +
        `That loses ${count(lost.length, "text")}, such as ${lost[0]}. ` +
        "Give this library an id of its own, or add the texts that it lacks.";
      report(diagnose("replaced-library", message, place));
    }
  }
}

/** Of two with one id the game keeps the later. */
function librariesOf({ data }: Mod): XmlElement[] {
  const all = data.filter(({ entry }) => holdsRecords(entry)).flatMap(({ file }) =>
    attempt(quiet, () => readPatch(file.read(), file.place, quiet))?.root.children.filter(isLibrary) ?? []
  );
  return [...new Map(all.map((library) => [library.name, library])).values()];
}
