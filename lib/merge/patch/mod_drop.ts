// MOD_DROP="Weight, Sound": removes those attributes.

import type { PatchAttribute } from "./node.ts";
import { splitList } from "./patch.ts";

export const MOD_DROP: PatchAttribute = {
  name: "MOD_DROP",
  parse(value, { element }) {
    const names = splitList(value);
    if (!names.every((name) => /^[^\s=;*]+$/.test(name))) {
      return 'must list attributes, as in "Weight, Sound"';
    }
    const set = names.find((name) => element.attribute(name));
    if (set) return `removes ${set}, which the same element sets. Take out one of the two`;
    return { edits: names.map((name) => ({ name, noun: "drop" })) };
  },
};
