// MOD_IF="@Other, !ITEM-AXE": only if that mod is loaded, and that record does not exist.

import type { PatchAttribute, Surroundings } from "./node.ts";
import { splitList } from "./patch.ts";

export const MOD_IF: PatchAttribute = {
  name: "MOD_IF",
  parse(value) {
    const terms = splitList(value);
    if (!terms.every((term) => /^!?\s*(@.*\S|[^\s@!|&*()]+)$/.test(term))) {
      return 'must list mods and records with commas between, as in "@Other, !ITEM-AXE". A mod starts with "@"';
    }
    const names = terms.map((term) => term.replace(/^!\s*/, ""));
    const holds = (world: Surroundings): boolean =>
      names.every((name, index) =>
        (name.startsWith("@") ? world.isLoaded(name.slice(1)) : world.exists(name)) ===
          (name === terms[index])
      );
    return { holds, names };
  },
};
