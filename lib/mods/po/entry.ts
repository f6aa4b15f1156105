// Gettext's PO format. The libraries for it that we tried pass over faulty lines in silence, or give no line numbers.

export interface PoEntry {
  context: string;
  /** The original. */
  text: string;
  /** Empty where there is none yet. */
  translation: string;
  /** `#`: the translator's own. */
  comments: readonly string[];
  /** `#.`: ours. */
  hints: readonly string[];
  /** `#,` */
  flags: readonly string[];
  /** `#|`: the original that a fuzzy translation was made for. */
  previous?: string;
  /** `#~` */
  isObsolete?: boolean;
  /** Of its `msgstr`, from 1. */
  line: number;
}

export interface PoFile {
  header?: PoEntry;
  entries: PoEntry[];
}

export const FUZZY = "fuzzy";

/** Shared, as a whole game has 36,000 entries. */
const NONE: readonly string[] = [];

export function blankEntry(context = "", text = ""): PoEntry {
  return { context, text, translation: "", comments: NONE, hints: NONE, flags: NONE, line: 0 };
}

/** Whether its translation goes into the game. */
export function isTranslated({ translation, flags, isObsolete }: PoEntry): boolean {
  return !isObsolete && /\S/.test(translation) && !flags.includes(FUZZY);
}

export function headerField({ header }: PoFile, name: string): string | undefined {
  return new RegExp(`^${name}: *(.*)`, "im").exec(header?.translation ?? "")?.[1].trim();
}
