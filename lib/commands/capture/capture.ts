import { join } from "@std/path";
import { Store } from "../../backup/mod.ts";
import { Folder, freeNumberedName } from "../../common/mod.ts";
import { diagnose, fail, quiet } from "../../diagnostics/mod.ts";
import { isCalled, listInstalled } from "../../mods/mod.ts";
import { type GameOptions, perform, type Result, Run } from "../../pipeline/mod.ts";
import { savedOptions, type SettingsOptions } from "../arrange.ts";
import { checkModName } from "../new_mod.ts";
import { captureEdits } from "./from_edits.ts";
import { captureMod } from "./from_mod.ts";

export interface CaptureOptions extends GameOptions {
  /** The new mod. The `@` is added if it is missing. */
  name: string;
  /** Take the changes of this mod, which is made of whole copies, and not the edits in the game. */
  from?: string;
}

/** Turns hand edits of the game's files into a mod, and puts the originals back. With `from`, leaves the game alone. */
export function capture(options: CaptureOptions): Promise<Result> {
  return perform("capture", options, (run) => run.withGame("write", (store) => make(run, store, options)));
}

async function make(run: Run, store: Store, options: CaptureOptions): Promise<void> {
  const name = `@${checkModName(options.name.replace(/^@/, ""), options.name)}`;
  const out = join(store.root, name);
  const installed = listInstalled(store.root, quiet);
  if (new Folder(store.root).find(name) || installed.patch.some((mod) => isCalled(mod, name))) {
    fail("exists", "This mod is there already, and is never overwritten. Choose another name.", {
      file: out,
    });
  }
  const files = options.from === undefined
    ? await captureEdits(run, store, name)
    : await captureMod(run, store, name, options.from, installed);
  Object.assign(run.result, { out, written: [...files.keys()] });
  if (options.disabled?.some((off) => isCalled({ name }, off))) {
    const message = `${name} is on your list of mods that are switched off. Switch it on to play with it.`;
    run.report(diagnose("mod-left-out", message, { mod: name }));
  }
}

/** For a front end: under a name that is free. */
export async function captureAsMyEdits(where: SettingsOptions, more: GameOptions = {}): Promise<Result> {
  const options = savedOptions(where);
  const game = new Folder(options.game as string);
  const name = freeNumberedName("My edits", (name) => game.find(`@${name}`) !== undefined);
  return await capture({ ...options, ...more, failOnWarnings: false, name });
}
