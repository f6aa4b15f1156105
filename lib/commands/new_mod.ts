import { basename, dirname, join, resolve } from "@std/path";
import { writeFolder } from "../backup/mod.ts";
import { Folder, memorySource, pathHazard } from "../common/mod.ts";
import { fail } from "../diagnostics/mod.ts";
import { findRoot, rootOf } from "../game/mod.ts";
import { formatModInfo, MOD_JSON } from "../mods/mod.ts";
import { perform, type Result } from "../pipeline/mod.ts";

export interface NewModOptions {
  /** The `@` is added if it is missing. A path says where the mod goes. */
  name: string;
  /** The game to put it in. By default, the one that the working folder is in, or else the working folder. */
  game?: string;
}

/** It changes a file of its own, so that it compiles against any version of the game. */
function starterFiles(name: string): Record<string, string> {
  // Letters beyond ASCII go by their number, so that two mods never get one id.
  const id = name.toUpperCase().replace(/\P{ASCII}/gu, (letter) => `U${letter.codePointAt(0)}`)
    .replace(/[^A-Z0-9]+/g, "_").replace(/^_|_$/g, "").slice(0, 100) || "MY_MOD";
  const file = `DATABASE_UI_LOCALIZATION_${id}.xml`;
  return {
    [MOD_JSON]: formatModInfo({
      id: name,
      name,
      version: "0.1.0",
      description: "",
      default: "merge",
      inferProto: true,
    }),
    [`DataBase/${file}`]: `<DATABASE_UI_LOCALIZATION-NO_HSH>
\t<LOC_LIBRARY-${id}_TEXTS>
\t\t<Entry Key="UI_${id}_HELLO" Val="Hello from my mod"/>
\t</LOC_LIBRARY-${id}_TEXTS>
</DATABASE_UI_LOCALIZATION-NO_HSH>
`,
  };
}

/** Returns `name` if a mod's folder can have it. `typed` is what the player wrote. */
export function checkModName(name: string, typed: string): string {
  const hazard = name.includes(",") ? "has a comma" : name.includes("/") ? "has a slash" : pathHazard(name);
  return hazard ? fail("usage", `The name "${typed}" ${hazard}. Choose a plain one, such as MyMod.`) : name;
}

/** Makes a small working mod to start from. */
export function newMod({ name, game }: NewModOptions): Promise<Result> {
  return perform("new", {}, async (run) => {
    const title = checkModName(basename(name).replace(/^@/, ""), name);
    const isPath = basename(name) !== name;
    const parent = isPath
      ? resolve(dirname(name))
      : game === undefined
      ? findRoot(["."]) ?? Deno.cwd()
      : rootOf(game);
    const out = join(parent, `@${title}`);
    if (new Folder(parent).find(`@${title}`)) {
      fail("exists", "This mod is there already. Choose another name.", { file: out });
    }
    const files = starterFiles(title);
    await writeFolder(out, async (writer) => {
      for (const [path, text] of Object.entries(files)) await writer.put(path, memorySource(text));
    });
    Object.assign(run.result, { out, written: Object.keys(files) });
    run.advise(
      !findRoot([parent]) && "Move it into the game's Thea2_Data/StreamingAssets folder.",
      "Edit its files, see what it does with: thea2mc diff",
      { do: "compile" },
    );
  });
}
