// Where Steam and GOG put the game.

import { basename, dirname, join } from "@std/path";
import { exists, Folder, foldName, listFolder, realPath } from "../common/mod.ts";
import { orUndefined } from "../diagnostics/mod.ts";
import { CURRENT_USER, LOCAL_MACHINE, readRegistry } from "./_registry.ts";
import { DATA, findRoot, foldersAround, GAME_FOLDER, indexCount } from "./locate.ts";

export const STEAM_APP = "606230";

/** A place that cannot be looked at is a place where the game is not. */
function orNothing<T>(look: () => T[]): T[] {
  return orUndefined(look) ?? [];
}

function below(variables: string[], paths: string[]): string[] {
  return variables.flatMap((name) => Deno.env.get(name) || []).flatMap((base) =>
    paths.map((path) => join(base, path))
  );
}

function steamFolders(): string[] {
  const flatpak = ".var/app/com.valvesoftware.Steam";
  return [
    ...orNothing(() => readRegistry(CURRENT_USER, "Software\\Valve\\Steam", "SteamPath")),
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

/** The roots of the installed games, the likeliest first: an uninstalled game leaves its folder behind. */
export function findInstalledRoots(): string[] {
  const libraries = steamFolders().flatMap((steam) => [
    steam,
    ...["steamapps", "config"].flatMap((folder) =>
      orNothing(() => parseLibraryFolders(Deno.readTextFileSync(join(steam, folder, "libraryfolders.vdf"))))
    ),
  ]);
  const parents = [
    ...libraries.map((library) => join(library, "steamapps", "common")),
    ...below(["ProgramFiles(x86)"], ["GOG Galaxy/Games"]),
    ...below(["SystemDrive"], ["/GOG Games"]),
    ...below(["HOME"], ["GOG Games", "Games/Heroic"]),
  ];
  // Stores punctuate the title differently.
  const isTheGame = (name: string): boolean =>
    name.replace(/\W/g, "").toLowerCase() === GAME_FOLDER.replace(/\W/g, "").toLowerCase();
  const inGog = ["SOFTWARE\\WOW6432Node\\GOG.com\\Games", "SOFTWARE\\GOG.com\\Games"]
    .flatMap((key) => orNothing(() => readRegistry(LOCAL_MACHINE, key, "path")));
  const inParents = parents.flatMap((parent) =>
    orNothing(() =>
      listFolder(parent).filter(({ name }) => isTheGame(name)).map(({ name }) => join(parent, name))
    )
  );
  const folders = [
    ...inParents,
    ...inGog.filter((folder) => orUndefined(() => new Folder(folder).find(DATA))),
  ];
  const games = folders.flatMap((folder) =>
    orNothing(() => {
      const root = findRoot([folder]);
      const isLeftover = foldName(basename(dirname(folder))) === "common" &&
        !exists(join(dirname(dirname(folder)), `appmanifest_${STEAM_APP}.acf`));
      return root ? [{ root, real: realPath(root), score: indexCount(root) * 2 - Number(isLeftover) }] : [];
    })
  );
  const distinct = [...Map.groupBy(games, ({ real }) => real).values()].map(([game]) => game);
  return distinct.sort((a, b) => b.score - a.score).map(({ root }) => root);
}

/** The `steamapps` folder that holds this game, if one does. */
export function steamLibraryOf(root: string): string | undefined {
  const game = foldersAround(root)[1];
  return game && foldName(basename(dirname(game))) === "common" ? dirname(dirname(game)) : undefined;
}

/** Where that keeps its Workshop items. */
export function workshopFolder(root: string): string | undefined {
  const library = steamLibraryOf(root);
  return library && new Folder(library).locate(`workshop/content/${STEAM_APP}`);
}
