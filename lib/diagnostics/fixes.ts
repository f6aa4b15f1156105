// What can be done about a diagnostic, as data. The command line's wording is here, as it is part of every
// `message`. The menu and the page have their own.

/** A mod chooses its folder's name, and a shell acts on some characters even in double quotes. */
function quoteArgument(text: string): string {
  return /["$`%!]/.test(text) ? "with that folder" : `"${text}"`;
}

const ADVICE = {
  "compile": "To play with your mods, run: thea2mc compile",
  "restore": "Run thea2mc restore before you play with it.",
  "diff": 'The list is in the report, and in "thea2mc diff".',
  "adopt": "If the game was updated, run again with --adopt to take its files as the new originals.",
  "discard": "To drop the change, run again with --discard.",
  "back-up-anew": "Then run again with --adopt to back them up anew.",
  "undo-update": 'To take it back, run "thea2mc restore --undo-update".',
  "capture": 'If you edited it, "thea2mc capture MyEdits" makes that a mod.',
  "capture-update": 'If you edited it, "thea2mc capture MyEdits --undo-update" makes that a mod.',
  "install": 'Or let "thea2mc add" install it, or "Install" in the menu.',
  "replace": "To replace it all the same, run again with --replace.",
  "choose-mods": "Run again with --mods and the names of those that you want.",
  "put-back": (path: string) => `To undo this, run: thea2mc add ${quoteArgument(path)} --replace`,
  "reset-options": 'Set it anew with "thea2mc set", or to "default".',
  "translate":
    '"thea2mc diff" lists them, and its translator can bring it up to date with "thea2mc translate".',
  "combine": 'To combine mods into one, choose Combine in the menu, or use "thea2mc export".',
  "combine-again": 'Combine again: choose Combine in the menu, or run the same "thea2mc export".',
  "use-as-copies": 'Use DIFF: put MOD_PARAM="DIFF" on its root, or give this mod the default action diff.',
  "use-as-text": "To take only its words, give this mod the default action text.",
  "switch-on": 'In thea2mc.json, "disabled" and "mods" say which mods are on.',
  "switch-off": 'Or list it under "disabled".',
  "name-game": 'Or name that folder: thea2mc compile "…/Thea 2 The Shattering".',
  "name-mods": "Name them with --mods A,B; thea2mc status lists them.",
  "allow-warnings": "Fix them, or run without --fail-on-warnings.",
};

export interface Fix {
  do: keyof typeof ADVICE;
  /** The mod to switch or to take for copies, or the path to install. */
  target?: string;
}

/** A fix as someone at a command line would make it. */
export function adviceFor(fix: Fix): string {
  const advice = ADVICE[fix.do];
  return typeof advice === "string" ? advice : advice(fix.target ?? "");
}
