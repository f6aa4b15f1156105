import {
  type ByteSource,
  fileSource,
  Folder,
  foldName,
  getOrCreate,
  listFolder,
  release,
  type Seen,
  seenAs,
  sha256,
  statOf,
} from "../common/mod.ts";
import { describeDamage } from "./_damage.ts";
import { type FileStatus, isChanged } from "./_reconcile.ts";
import type { Hash } from "./_tracked.ts";
import type { ManifestFile } from "./manifest.ts";
import type { Store } from "./store.ts";

/** The game's files and their backups, as they are on disk. Names match in any letter case. */
export class GameDisk {
  readonly #game: Folder;
  /** How this run spells folders that are not there yet, so that two mods' spellings make one folder. */
  readonly #newFolders = new Map<string, string>();

  constructor(private readonly store: Store, private readonly seen?: ReadonlyMap<string, Seen>) {
    this.#game = new Folder(store.root);
  }

  /** A file as the game holds it now. */
  read(path: string): ByteSource | undefined {
    const found = this.#game.locate(path);
    const info = found ? statOf(found) : undefined;
    return found && info?.isFile ? fileSource(found, info.size) : undefined;
  }

  /** A file as this run first saw it, or else as it is now. */
  firstSeen(path: string): Seen {
    const seen = this.seen?.get(this.spell(path));
    return seen?.isFile ? seen : seenAs(statOf(this.fullPath(path)));
  }

  readBackup(path: string): ByteSource | undefined {
    return this.read(this.backupPath(path));
  }

  has(path: string): boolean {
    return this.#game.find(path) !== undefined;
  }

  /** `path` as the game spells it. */
  spell(path: string): string {
    const found = this.#game.find(path);
    const slash = path.lastIndexOf("/");
    if (found !== undefined || slash < 0) return found ?? path;
    const folder = this.spell(path.slice(0, slash));
    return getOrCreate(this.#newFolders, foldName(folder), () => folder) + path.slice(slash);
  }

  fullPath(path: string): string {
    return this.#game.at(this.spell(path));
  }

  /** From the root. */
  backupPath(path: string): string {
    return this.spell(`${this.store.folder}/${path}`);
  }

  /** The files below a folder, each by its path from `base`. */
  filesIn(folder: string, base = ""): string[] {
    return listFolder(this.fullPath(base + folder)).flatMap(({ name, isDirectory }) =>
      isDirectory ? this.filesIn(`${folder}/${name}`, base) : `${folder}/${name}`
    );
  }

  /** The files below a folder of the backup, from the backup. */
  backupsIn(folder: string): string[] {
    return this.filesIn(folder, `${this.store.folder}/`);
  }

  /** Hashes a file of the manifest and its backup, and judges a change. */
  async statusOf(entry: ManifestFile): Promise<FileStatus> {
    const { path } = entry;
    const [live, backup] = await Promise.all([this.read(path), this.readBackup(path)].map(hashOnce));
    const status = { entry, live, backup };
    const isJudged = isChanged(status) && entry.original !== null && backup === entry.original;
    return {
      ...status,
      damage: isJudged ? describeDamage(path, this.read(path), this.readBackup(path)) : undefined,
    };
  }
}

/** Hashes a source, and frees it. */
export function hashOnce(source: ByteSource | undefined): Promise<Hash> {
  const hash = source ? sha256(source) : Promise.resolve(null);
  release(source);
  return hash;
}
