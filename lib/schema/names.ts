// The names in the game's data that hold with no prototypes to ask.

/** The attributes that always identify an element. */
export const KEYS: readonly string[] = ["Key", "uniqueID", "ID"];

/** Not keys, but what tells siblings apart in the game's files. The order counts. */
export const DISTINGUISHING: readonly string[] = [
  "targetID",
  "fromY",
  "Tag",
  "Level",
  "Identifier",
  "EssenceQuality",
];

export const LABEL = "name";

/** What an element is called by, where nothing distinguishes it. */
export const LABELS: readonly string[] = ["Value", LABEL];

/** These identify an item, so a patch that changes one usually means to add an item. */
export const NAMING: readonly string[] = ["targetID", "Tag", "Identifier"];

/** A story node holds at most one of each. Where two mods add one, it gets the steps of both. */
export const CONTAINERS: readonly string[] = ["logic", "FilterBlock", "ModifierBlock"];
