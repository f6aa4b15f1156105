import type { CommandName } from "../pipeline/mod.ts";

interface Flag {
  /** What follows it, if anything does. */
  value?: string;
  negatable?: boolean;
  help: string;
  /** The commands that take it. By default, all. */
  commands?: readonly CommandName[];
}

interface Command {
  operands: string;
  /** The least and the most operands. */
  range: [number, number];
  help: string;
}

export const COMMANDS: Record<CommandName, Command> = {
  compile: {
    operands: "[GAME] [-- COMMAND…]",
    range: [0, 1],
    help: "merge the mods into the game, then start COMMAND",
  },
  restore: { operands: "[GAME]", range: [0, 1], help: "put the originals back" },
  status: {
    operands: "[GAME]",
    range: [0, 1],
    help: "list the mods, and say whether the game is up to date",
  },
  check: { operands: "[GAME or MOD]", range: [0, 1], help: "look for problems, and write nothing" },
  diff: { operands: "[GAME]", range: [0, 1], help: "list what the mods change, value by value" },
  merge: { operands: "FILE MODFILE…", range: [2, Infinity], help: "merge single files to standard output" },
  new: { operands: "NAME", range: [1, 1], help: "make a small working mod to start from" },
  export: {
    operands: "[GAME] --out DIR",
    range: [0, 1],
    help: "write the result as one mod in the game's own format",
  },
  add: { operands: "PATH [GAME]", range: [1, 2], help: "install the mods in a zip or a folder" },
  prefer: { operands: "MOD [GAME]", range: [1, 2], help: "let that mod win its present conflicts" },
  show: { operands: "ID [GAME]", range: [1, 2], help: "a record or a text, who set it, and what names it" },
  capture: { operands: "NAME [GAME]", range: [1, 2], help: "make a mod from edits of the game's files" },
  ui: { operands: "[GAME]", range: [0, 1], help: "open the manager page in your browser" },
};

const BUILDING: CommandName[] = ["compile", "status", "check", "diff", "export", "show", "prefer"];
const WITH_MODS: CommandName[] = [...BUILDING, "capture"];
const MERGING: CommandName[] = [...WITH_MODS, "merge"];

export const FLAGS: Record<string, Flag> = {
  "mods": { value: "A,B", help: "these mods alone, in this order", commands: WITH_MODS },
  "default": {
    value: "ACTION",
    help: "for untagged elements: merge, add, overwrite or diff",
    commands: MERGING,
  },
  "strict": { negatable: true, help: "fail where a MOD_PARAM cannot be followed", commands: MERGING },
  "infer-proto": { negatable: true, help: "add every list item that the game lacks", commands: MERGING },
  "fail-on-warnings": { negatable: true, help: "treat warnings as errors", commands: MERGING },
  "dry-run": { help: "compile, but write nothing", commands: ["compile"] },
  "out": { value: "DIR", help: "write there, and leave the game alone", commands: ["compile", "export"] },
  "adopt": { help: "files changed from outside are the new originals", commands: [...BUILDING, "restore"] },
  "discard": { help: "replace files changed from outside", commands: [...BUILDING, "restore"] },
  "undo-update": {
    help: "take back what was last taken as an update",
    commands: ["compile", "restore", "capture"],
  },
  "from": { value: "MOD", help: "capture: from this mod's whole copies", commands: ["capture"] },
  "facts": { value: "FILE", help: "check: against these facts, with no game", commands: ["check"] },
  "save-facts": { value: "FILE", help: "check: write the game's facts there", commands: ["check"] },
  "layout": { help: "diff: also where the editor draws things", commands: ["diff"] },
  "open": { negatable: true, help: "ui: start the browser, or only print the address", commands: ["ui"] },
  "mod": { value: "NAME", help: "diff: only this mod's changes", commands: ["diff"] },
  "search": {
    value: "TEXT",
    help: "only the changes or conflicts that hold this text",
    commands: ["diff", "prefer"],
  },
  "report": { value: "FILE", help: "also write an HTML report", commands: MERGING },
  "config": { value: "FILE", help: "take settings from here, not from thea2mc.json" },
  "json": { help: "print one JSON object" },
  "verbose": { help: "list every decision and every warning" },
  "quiet": { help: "print errors only" },
  "help": { help: "show this" },
  "version": { help: "show the version" },
};

export function helpText(): string[] {
  const row = (left: string, right: string): string => `  ${left.padEnd(30)}${right}`;
  return [
    "thea2mc merges @Mod folders into Thea 2: The Shattering, and can undo it all.",
    "",
    "Usage: thea2mc [COMMAND] [FLAGS]. With no command: the menu on a terminal, otherwise compile.",
    "",
    ...Object.entries(COMMANDS).map(([name, { operands, help }]) => row(`${name} ${operands}`, help)),
    "",
    ...Object.entries(FLAGS).map(([name, { value = "", negatable, help }]) =>
      row(`--${negatable ? "[no-]" : ""}${name} ${value}`, help)
    ),
    "",
    "GAME is the game's folder. Left out, it is found from the working folder, then from this program's.",
    "Exit status: 0 done, 1 a problem with the game or a mod, 2 a wrong call or sidecar.",
  ];
}
