// Where Steam and GOG put the game.

import { basename, dirname, join } from "@std/path";
import { Folder, foldName } from "../common/mod.ts";
import { findRoot, foldersAround, GAME_FOLDER } from "./locate.ts";

const STEAM_APP = "606230";

/** A place that cannot be looked at is a place where the game is not. */
function orNothing<T>(look: () => T[]): T[] {
  try {
    return look();
  } catch {
    return [];
  }
}

function below(variables: string[], paths: string[]): string[] {
  return variables.flatMap((name) => Deno.env.get(name) || []).flatMap((base) =>
    paths.map((path) => join(base, path))
  );
}

function steamInRegistry(): string[] {
  if (Deno.build.os !== "windows") return [];
  const [reg] = below(["SystemRoot"], ["System32/reg.exe"]);
  const args = ["query", "HKCU\\Software\\Valve\\Steam", "/v", "SteamPath"];
  const { stdout } = new Deno.Command(reg, { args, stderr: "null" }).outputSync();
  return /REG_SZ\s+(.*\S)/.exec(new TextDecoder().decode(stdout))?.slice(1) ?? [];
}

function steamFolders(): string[] {
  const flatpak = ".var/app/com.valvesoftware.Steam";
  return [
    ...orNothing(steamInRegistry),
    ...below(["ProgramFiles(x86)", "ProgramFiles"], ["Steam"]),
    ...below(["XDG_DATA_HOME"], ["Steam"]),
    // The first is also the Steam Deck's, whose SD card is an ordinary library.
    ...below(["HOME"], [
      ".local/share/Steam",
      ".steam/steam",
      ".steam/root",
      `${flatpak}/.local/share/Steam`,
      `${flatpak}/data/Steam`,
      "snap/steam/common/.local/share/Steam",
      "Library/Application Support/Steam",
    ]),
  ];
}

/** The libraries in a `libraryfolders.vdf`: under `"path"`, or in older files under a number. */
export function parseLibraryFolders(text: string): string[] {
  return [...text.matchAll(/"(?:path|\d+)"[ \t]+"((?:[^"\\]|\\.)*)"/gi)]
    .map(([, path]) => path.replace(/\\(.)/g, "$1"))
    .filter((path) => /[\\/]/.test(path));
}

/** The root of an installed game. */
export function findInstalledRoot(): string | undefined {
  const libraries = steamFolders().flatMap((steam) => [
    steam,
    ...["steamapps", "config"].flatMap((folder) =>
      orNothing(() => parseLibraryFolders(Deno.readTextFileSync(join(steam, folder, "libraryfolders.vdf"))))
    ),
  ]);
  const shelves = [
    ...libraries.map((library) => join(library, "steamapps", "common")),
    ...below(["ProgramFiles(x86)"], ["GOG Galaxy/Games"]),
    ...below(["SystemDrive"], ["/GOG Games"]),
    ...below(["HOME"], ["GOG Games", "Games/Heroic"]),
  ];
  // Stores punctuate the title differently.
  const isTheGame = (name: string): boolean =>
    name.replace(/\W/g, "").toLowerCase() === GAME_FOLDER.replace(/\W/g, "").toLowerCase();
  return findRoot(
    shelves.flatMap((shelf) =>
      orNothing(() =>
        [...Deno.readDirSync(shelf)].filter(({ name }) => isTheGame(name)).map(({ name }) =>
          join(shelf, name)
        )
      )
    ),
  );
}

/** Where the Steam library that holds this game keeps its Workshop items. */
export function workshopFolder(root: string): string | undefined {
  const game = foldersAround(root)[1];
  if (!game || foldName(basename(dirname(game))) !== "common") return undefined;
  return new Folder(dirname(dirname(game))).locate(`workshop/content/${STEAM_APP}`);
}
