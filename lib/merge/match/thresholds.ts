// The numbers that decide what a mod is taken to mean.

/** Which element of an edited copy is which. Likeness is the share of values that two have in common. */
export const ALIGNMENT = {
  /** An element that has changed its place too must be more alike than not. */
  leastLikenessIfMoved: 0.5,
  /** Keeping its place counts for a quarter of an element's values, so a much likelier one still wins. */
  bonusInPlace: 0.25,
  /** So small that distance only breaks ties. */
  costPerPlace: 0.001,
};

/** How alike two choices are. A shared `group` adds 1, which only breaks ties. */
export const CHOICE_LIKENESS = {
  /** Far above all others together, so that an unchanged choice is never explained away. */
  unchanged: 1000,
  sameWordsOrTarget: 4,
};

/** When a record in another file is pasted whole, and not a patch. */
export const PASTED = {
  /** So many properties, all given, are no accident of a small patch. */
  manyProperties: 4,
  /** A patch of a small record is as large as a copy, but a copy repeats what it does not change. */
  repeatedShare: 1 / 2,
  /** An edited copy may drop some properties and values, but keeps most. */
  mostLacking: 1 / 3,
  leastSize: 3 / 4,
};

/** When a file whose action is MERGE is a whole copy. */
export const WHOLE_COPY = {
  /** A patch repeats a few values, to find its place. */
  leastRepeats: 10,
  /** Of the game's bytes. A copy may be a little older than the game. */
  mostLeftOut: 1 / 10,
  /** No patch repeats this many values in elements that it does not change. */
  surelyWhole: 200,
  /** About what a value takes in the game's files, to count values without reading them. */
  bytesPerValue: 32,
};

/** A copy that removes more than both of these is more likely a small patch under the wrong action. */
export const MASS_REMOVAL = { elements: 20, share: 1 / 2 };

/** When a whole copy is a translation. */
export const TRANSLATION = {
  /** It rewords most of the file's texts, and at least this many: any edit of a story may reword one or two. */
  leastTexts: 3,
  /** Or it is unfinished, and this share of its changes is rewording. */
  wordingShare: 0.9,
};
