// While mods are compiled in, the modded part of the manifest also stands outside `Backup/`. That is
// how a lost `Backup/` is noticed, and how what mods added can still be taken out. It lies in `Mods/`,
// so that the rest of the root holds nothing but the game's data.

import { foldersAbove, readTextIfThere } from "../common/mod.ts";
import type { GameDisk } from "./_game_disk.ts";
import { formatManifest, type Manifest, type ManifestFile, parseManifest } from "./manifest.ts";
import type { Transaction } from "./transaction.ts";

const MARKER = "Mods/.thea2mc-manifest.json";

/** `undefined` if there is none, or it is damaged. */
export async function readMarker(disk: GameDisk): Promise<Manifest | undefined> {
  const text = readTextIfThere(disk.fullPath(MARKER));
  return text === undefined ? undefined : await parseManifest(text, {}).catch(() => undefined);
}

/** The folders that the marker needs, for a game that will hold these files. */
export function markerFolders(disk: GameDisk, files: readonly ManifestFile[]): string[] {
  return files.some(({ written }) => written !== null) ? foldersAbove(disk.spell(MARKER)) : [];
}

/** Stages the marker for a game that will hold `manifest`, or its removal. */
export async function stageMarker(
  transaction: Transaction,
  disk: GameDisk,
  { files, folders }: Manifest,
): Promise<void> {
  const modded = files.filter(({ written }) => written !== null);
  const present = readTextIfThere(disk.fullPath(MARKER));
  if (modded.length === 0) return present === undefined ? undefined : transaction.remove(disk.spell(MARKER));
  const text = await formatManifest({ files: modded, folders, bases: [], lastUpdate: [] });
  if (text !== present) await transaction.putText(disk.spell(MARKER), text);
}
