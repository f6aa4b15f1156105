export interface Flag {
  /** What follows it, if anything does. */
  value?: string;
  negatable?: boolean;
  help: string;
}

/** Each sets the option of its name in camel case, unless the command line reads it itself. */
export const FLAGS = {
  "mods": { value: "A,B", help: "these mods alone, in this order; add: only these" },
  "profile": { value: "NAME", help: "use this profile for one run" },
  "delete": { help: "profile: delete it" },
  "default": { value: "ACTION", help: "for untagged elements: merge, add, overwrite, diff or text" },
  "strict": { negatable: true, help: "fail where a MOD_PARAM cannot be followed" },
  "infer-proto": { negatable: true, help: "add every list item that the game lacks" },
  "fail-on-warnings": { negatable: true, help: "treat warnings as errors" },
  "dry-run": { help: "compile, but write nothing" },
  "out": { value: "DIR", help: "write there, and leave the game alone; share: the zip" },
  "adopt": { help: "files changed from outside are the new originals" },
  "discard": { help: "replace files changed from outside" },
  "undo-update": { help: "take back what was last taken as an update" },
  "replace": { help: "add: also over a mod that is newer, or seems another" },
  "from": { value: "MOD", help: "capture, translate: start from this mod" },
  "language": { value: "CODE", help: "translate: its language, as in pl or pt_BR" },
  "facts": { value: "FILE", help: "check: against these facts, with no game" },
  "save-facts": { value: "FILE", help: "check: write the game's facts there" },
  "watch": { help: "check: run again at each save" },
  "layout": { help: "diff: also where the editor draws things" },
  "open": { negatable: true, help: "ui: start the browser, or only print the address" },
  "mod": { value: "NAME", help: "diff: only this mod's changes" },
  "search": { value: "TEXT", help: "only the changes or conflicts that hold this text" },
  "report": { value: "FILE", help: "also write an HTML report" },
  "config": { value: "FILE", help: "take settings from here, not from thea2mc.json" },
  "json": { help: "print one JSON object" },
  "verbose": { help: "list every decision, what became of each value, and every warning" },
  "quiet": { help: "print errors only" },
  "help": { help: "show this" },
  "version": { help: "show the version" },
} satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;
