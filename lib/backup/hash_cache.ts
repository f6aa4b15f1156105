import type { GameDisk } from "./_game_disk.ts";
import { type FileStatus, reconcile } from "./_reconcile.ts";
import type { ManifestFile } from "./manifest.ts";
import type { Store } from "./store.ts";

/**
 * Spares a compile hashing a file and its backup again while both keep their stamps. A line vouches only for
 * hashes that the manifest has too, so a damaged one vouches for nothing.
 */
export class HashCache {
  readonly #known: Set<string>;
  readonly #lines: string[] = [];
  readonly #assumed: { disk: GameDisk; status: FileStatus }[] = [];

  constructor(private readonly store: Store) {
    this.#known = new Set(store.readCache("hashes").split("\n"));
  }

  /** As `GameDisk.statusOf`, but it may read neither file. */
  async statusOf(disk: GameDisk, entry: ManifestFile): Promise<FileStatus> {
    const { path, original, written } = entry;
    const seen = [disk.firstSeen(path), disk.firstSeen(disk.backupPath(path))];
    // An index is read in any case, and before anything could confirm it.
    if (!path.includes("/") || seen.some(({ isFresh }) => isFresh)) return await disk.statusOf(entry);
    const stamps = seen.map(({ stamp }) => stamp);
    const lineFor = (live: string | null): string => `${path} ${stamps} ${live} ${original}`;
    const live = [written, original].find((hash) => hash && this.#known.has(lineFor(hash)));
    const status = live ? { entry, live, backup: original } : await disk.statusOf(entry);
    if (live) this.#assumed.push({ disk, status });
    if (reconcile(status, undefined, false) === "known") this.#lines.push(lineFor(status.live));
    return status;
  }

  /** Hashes those of the files taken on their stamps that `matter`. If one differs, it empties the cache and gives false. */
  async confirm(matter: (path: string) => boolean): Promise<boolean> {
    for (const { disk, status } of this.#assumed.filter(({ status }) => matter(status.entry.path))) {
      const { live, backup } = await disk.statusOf(status.entry);
      if (live === status.live && backup === status.backup) continue;
      this.store.writeCache("hashes", "");
      return false;
    }
    return true;
  }

  /** Keeps what this run has seen, and nothing else. */
  save(): void {
    this.store.writeCache("hashes", this.#lines.sort().join("\n"));
  }
}
