import { parseArgs } from "@std/cli/parse-args";
import { basename, resolve } from "@std/path";
import {
  type CallOptions,
  COMMANDS,
  commandsTaking,
  type Flag,
  type FlagName,
  FLAGS,
} from "../commands/mod.ts";
import { didYouMean, exists, isFolder } from "../common/mod.ts";
import { fail } from "../diagnostics/mod.ts";
import { findRoot } from "../game/mod.ts";
import { describeBadAction, toDefaultAction } from "../merge/mod.ts";
import { ARCHIVE } from "../mods/mod.ts";
import { checkLaunchLine } from "./_launch.ts";

/** A command line, understood. */
export interface Call {
  /** One of the list, or "help" or "version". */
  command: string;
  /** No command was named, and no flag asks for one, so a terminal gets the menu. */
  bare: boolean;
  operands: string[];
  /** What follows `--`. */
  launch: string[];
  /** Only what the flags say, so that it can go over the sidecar. */
  options: CallOptions;
  report?: string;
  json: boolean;
  /** Whether `ui` starts the browser. */
  opens: boolean;
  watches: boolean;
  quiet: boolean;
}

const NAMES = Object.keys(FLAGS) as FlagName[];
const flagOf = (name: FlagName): Flag => FLAGS[name];
const SWITCHES = NAMES.filter((name) => !flagOf(name).value);
const NEGATABLE = NAMES.filter((name) => flagOf(name).negatable);

function wrongCall(message: string): never {
  fail("usage", `${message} See thea2mc --help.`);
}

function isCommand(word: string | undefined): boolean {
  return word !== undefined && Object.hasOwn(COMMANDS, word);
}

/** Whether a path that was dropped on the program is a mod to install, and not the game. */
function isMod(path: string): boolean {
  return isFolder(path) ? basename(resolve(path)).startsWith("@") && !findRoot([path]) : ARCHIVE.test(path);
}

function describeMissingValue(name: FlagName): string {
  return `--${name} needs a value, as in --${name} ${flagOf(name).value}.`;
}

/** Those that the command line reads itself. Every other flag is an option as it stands. */
const OWN: FlagName[] = [
  "mods",
  "default",
  "adopt",
  "discard",
  "open",
  "watch",
  "report",
  "json",
  "quiet",
  "help",
  "version",
];

const EXCLUSIVE: [FlagName, FlagName][] = [
  ["adopt", "discard"],
  ["verbose", "quiet"],
  ["facts", "save-facts"],
  ["watch", "save-facts"],
  ["watch", "report"],
  ["from", "undo-update"],
  ["adopt", "undo-update"],
];

/** The arguments less those after `--`, which are another program's. */
export function ownArguments(args: readonly string[]): readonly string[] {
  return args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
}

/** The command that a call names, even a wrong call. */
export function commandIn(args: readonly string[]): string {
  return args.find(isCommand) ?? "compile";
}

function readFlags(args: string[]): { flags: Map<FlagName, unknown>; words: string[]; launch?: string[] } {
  // The parser would take --dry-run=no for true, and --out= for a flag of that name.
  for (const argument of ownArguments(args)) {
    const [, word, value] = /^--(?:no-)?([\w-]+)=([^]*)/.exec(argument) ?? [];
    const name = word as FlagName;
    if (SWITCHES.includes(name)) wrongCall(`--${name} takes no value.`);
    if (NAMES.includes(name) && value === "") wrongCall(describeMissingValue(name));
    if (/^-.*[\r\n\u2028\u2029]/.test(argument)) wrongCall("A flag's value cannot hold a line break.");
  }
  const parsed = parseArgs(args, {
    "--": true,
    alias: { h: "help", v: "verbose", q: "quiet" },
    boolean: SWITCHES,
    string: ["_", ...NAMES.filter((name) => flagOf(name).value)],
    collect: ["mods"],
    negatable: NEGATABLE,
    // Otherwise a switch that is left out could not be told from its --no- form.
    default: Object.fromEntries(SWITCHES.map((name) => [name, null])),
    unknown(argument, key) {
      if (key === undefined) return true;
      const [typed] = argument.split("=");
      const spellings = [...NAMES, ...NEGATABLE.map((name) => `no-${name}`)].map((name) => `--${name}`);
      wrongCall(`There is no flag ${typed}.${didYouMean(typed.replace(/^-*/, "--"), spellings)}`);
    },
  });
  const isGiven = (value: unknown): boolean =>
    value !== null && value !== undefined && !(Array.isArray(value) && value.length === 0);
  const flags = new Map(NAMES.filter((name) => isGiven(parsed[name])).map((name) => [name, parsed[name]]));
  // Windows reads the end of "C:\Games\" as an escaped quote.
  const words = parsed._.map((word) =>
    Deno.build.os === "windows" ? String(word).replace(/"$/, "") : String(word)
  );
  return { flags, words, launch: args.includes("--") ? parsed["--"] : undefined };
}

function checkFit(
  command: string,
  flags: Map<FlagName, unknown>,
  operands: string[],
  launch?: string[],
): void {
  for (const [name, value] of flags) {
    const commands = commandsTaking(name);
    if (!commands.includes(command)) {
      wrongCall(`--${name} goes with ${commands.join(", ")}, not with ${command}.`);
    }
    if ([value].flat().includes("")) wrongCall(describeMissingValue(name));
  }
  const { range: [least, most], operands: form } = COMMANDS[command];
  const usage = `The call is: thea2mc ${command} ${form}.`;
  if (operands.length < least) wrongCall(`Something is missing. ${usage}`);
  if (operands.length > most) {
    wrongCall(`"${operands[most]}" is one word too many. Put a path with spaces in quotes. ${usage}`);
  }
  if (form.includes("--out") && !flags.has("out")) wrongCall(`Say where it goes. ${usage}`);
  for (const [a, b] of EXCLUSIVE) {
    if (flags.get(a) && flags.get(b)) wrongCall(`Choose either --${a} or --${b}.`);
  }
  if (launch && (command !== "compile" || flags.get("dry-run") || flags.has("out"))) {
    wrongCall('A command after "--" goes only with a compile into the game.');
  }
  if (launch?.length === 0) wrongCall('Name the command to start after "--".');
}

/** Throws a `Problem` for a wrong call. */
export function parseCall(args: string[]): Call {
  const { flags, words, launch } = readFlags(args);
  const text = (name: FlagName): string | undefined => flags.get(name) as string | undefined;
  const on = (name: FlagName): boolean | undefined => flags.get(name) as boolean | undefined;
  const call = {
    bare: false,
    operands: [],
    launch: launch ?? [],
    options: {},
    json: !!on("json"),
    opens: on("open") ?? true,
    watches: !!on("watch"),
    quiet: !!on("quiet"),
  };
  if (on("help") || words[0] === "help") return { ...call, command: "help" };
  if (on("version")) return { ...call, command: "version" };

  const [first, ...rest] = words;
  if (
    first !== undefined && !isCommand(first) && !/[\\/]/.test(first) && !exists(first) && !first.includes("%")
  ) {
    wrongCall(`There is no command or folder "${first}".${didYouMean(first, Object.keys(COMMANDS))}`);
  }
  const isDropped = !isCommand(first) && !launch && words.length > 0 && words.every(isMod);
  const [command, operands]: [string, string[]] = isCommand(first)
    ? [first, rest]
    : [isDropped ? "add" : "compile", words];
  if (command === "compile" && (operands.length > 0 || launch)) checkLaunchLine(operands, launch);
  checkFit(command, flags, isDropped ? operands.slice(0, 1) : operands, launch);
  const action = text("default");
  const camelCase = (name: string): string =>
    name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const options: CallOptions = {
    ...Object.fromEntries(
      [...flags].flatMap(([name, value]) => OWN.includes(name) ? [] : [[camelCase(name), value]]),
    ),
    default: action === undefined
      ? undefined
      : toDefaultAction(action) ?? wrongCall(describeBadAction(action)),
    mods: (flags.get("mods") as string[] | undefined)?.flatMap((list) => list.split(",")).map((name) =>
      name.trim()
    ).filter(Boolean),
    outside: on("adopt") ? "adopt" : on("discard") ? "discard" : undefined,
    changes: flags.has("report") || undefined,
  };
  return {
    ...call,
    command,
    bare: !isCommand(first) && !launch && flags.keys().every((name) => name === "config"),
    operands,
    options: Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),

    report: text("report"),
  };
}
