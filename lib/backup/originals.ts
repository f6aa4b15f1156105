import {
  type ByteSource,
  fileSource,
  foldersAbove,
  foldName,
  inParallel,
  listSome,
  memorySource,
  once,
  readRange,
  readTextIfThere,
  release,
  type Seen,
  sha256,
  stampOf,
} from "../common/mod.ts";
import { diagnose, fail, type Report } from "../diagnostics/mod.ts";
import { GameDisk, hashOnce } from "./_game_disk.ts";
import { legacyOriginal } from "./_legacy.ts";
import { markerFolders, readMarker, stageMarker } from "./_marker.ts";
import { describeDisplaced, describeTakeover, describeVerdict } from "./_messages.ts";
import { type FileStatus, type OutsidePolicy, reconcile, type Verdict } from "./_reconcile.ts";
import {
  fingerprintOf,
  goalOf,
  type Hash,
  manifestFilesOf,
  type Pending,
  pendingOf,
  type Tracked,
} from "./_tracked.ts";
import { Bases } from "./bases.ts";
import type { HashCache } from "./hash_cache.ts";
import { formatManifest, MANIFEST, type Manifest, type ManifestFile, parseManifest } from "./manifest.ts";
import type { Store } from "./store.ts";

/** How many files are being hashed at once. */
const BATCH = 4;

/** What to do about files that something else has changed. */
export interface OutsideOptions {
  /** For those that are not plainly updated. By default, stop. */
  outside?: OutsidePolicy;
  /** Take back what looks like an update: the one that is waiting, or else the last one. */
  undoUpdate?: boolean;
  /** Take nothing as an update. */
  keepsOriginals?: boolean;
  /** Go by stamps where these are known. Nothing may then be committed before its `confirm`. */
  hashes?: HashCache;
  /** What this run has seen of the disk already, by path from the root. */
  seen?: ReadonlyMap<string, Seen>;
}

/**
 * The game as it was before any mod, and the way from what is on disk to what the mods want. Where
 * the store has a transaction, each backup and result is staged as soon as it is known.
 */
export class Originals {
  readonly disk: GameDisk;
  bases: Bases;
  /** The files that were changed from outside, each with what the manifest had for it. */
  readonly changed: { entry: ManifestFile; verdict: Verdict }[] = [];
  readonly #files = new Map<string, Tracked>();
  #manifest: Manifest = { files: [], folders: [], bases: [], lastUpdate: [] };
  #manifestText?: string;
  /** Whether the manifest is gone, and the marker stands in for it. */
  #isLost = false;
  #tookOver = false;
  #updated: Manifest["lastUpdate"] = [];
  #displacedCount = 0;
  /** The 2019 compiler leaves no cache in its backup. */
  readonly #isOurs = once(() => this.store.readCache("files") !== "");

  private constructor(
    private readonly store: Store,
    private readonly options: OutsideOptions,
    private readonly report: Report,
  ) {
    this.disk = new GameDisk(store, options.seen);
    this.bases = new Bases(store);
  }

  /** Checks every file in the manifest against the disk. What needs the player's decision is reported as an error. */
  static async open(store: Store, options: OutsideOptions, report: Report): Promise<Originals> {
    const originals = new Originals(store, options, report);
    await originals.#load();
    return originals;
  }

  get hasManifest(): boolean {
    return this.#manifestText !== undefined;
  }

  /** Whether the game has been compiled before, by this program or the 2019 one. */
  get hasHistory(): boolean {
    return this.hasManifest || this.#isLost || this.#tookOver;
  }

  /** Whether the originals come from the 2019 compiler's backup. */
  get isTakeover(): boolean {
    return this.#tookOver;
  }

  /** The files of the last update that was taken. */
  get lastUpdate(): string[] {
    return this.#manifest.lastUpdate.map(({ path }) => path);
  }

  /** The files that mods were compiled into, and that something else has made the original again. */
  get reverted(): string[] {
    return this.#manifest.files.filter(({ path, original, written }) =>
      written !== null && written !== original && this.#get(path).live === original
    ).map(({ path }) => path);
  }

  /** Whether any file on disk differs from its original. */
  get isModded(): boolean {
    return this.#files.values().some(({ live, original }) => live !== original);
  }

  /** Whether any file is wanted otherwise than its original. */
  get willBeModded(): boolean {
    return this.#files.values().some(({ wanted, original }) => wanted !== undefined && wanted !== original);
  }

  /** Backs up those of these files that are not backed up yet. `listed` says that the game loads them. */
  async include(paths: readonly string[], listed: boolean): Promise<void> {
    const distinct = new Map(paths.map((path) => [foldName(path), path]));
    const unknown = [...distinct].filter(([key]) => !this.#files.has(key));
    await inParallel(BATCH, unknown, ([, path]) => this.#backUp(this.disk.spell(path)));
    for (const path of listed ? paths : []) this.#get(path).listed = true;
    if (unknown.length > BATCH) this.store.transaction?.startFlushing();
  }

  /** Takes a live file to be no part of the game: the 2019 compiler added it, or a player did. */
  async disown(path: string): Promise<void> {
    if (this.#files.has(foldName(path))) return;
    const file = this.#track(this.disk.spell(path));
    file.live = await hashOnce(this.disk.read(path));
    file.foreign = true;
  }

  includes(path: string): boolean {
    return this.#files.has(foldName(path));
  }

  /** Whether an included file is part of the unmodded game. */
  has(path: string): boolean {
    return this.#get(path).original !== null;
  }

  /** The hashes of an included file: its original's, and that of what the game holds. */
  hashesOf(path: string): { original: Hash; live: Hash } {
    return this.#get(path);
  }

  /** An included file's original, which must exist. */
  read(path: string): ByteSource {
    const file = this.#get(path);
    file.wasRead = true;
    return file.readOriginal();
  }

  /** Says what an included file should hold. Any file not named here goes back to its original. Returns its hash. */
  async want(path: string, source: ByteSource): Promise<string> {
    const file = this.#get(path);
    file.wanted = await sha256(source);
    if (file.wanted !== file.live) await this.#putLive(file, source, file.wanted);
    return file.wanted;
  }

  /** As `want`, by the hash alone. False if the run would have to write the file, and so needs its bytes. */
  wantHash(path: string, hash: string): boolean {
    const file = this.#get(path);
    if (hash !== file.live && this.store.transaction) return false;
    file.wanted = hash;
    return true;
  }

  /** Makes `source` the original of an included file, as part of an update. */
  async replaceOriginal(path: string, source: ByteSource): Promise<void> {
    const file = this.#get(path);
    const bytes = readRange(source).slice();
    const before = file.original;
    file.readOriginal = () => memorySource(bytes.slice());
    await this.#putBackup(file, file.readOriginal(), sha256(source));
    this.#updated.push({ path: file.path, before, after: file.original });
  }

  get pending(): Pending {
    return pendingOf([...this.#files.values()]);
  }

  /** Short, and the same wherever the game's data is the same: on disk now, or once the mods are in. */
  fingerprint(of: "installed" | "result"): Promise<string> {
    return fingerprintOf([...this.#files.values()], of);
  }

  /** Whether this run has read the file's original, or will replace the file. */
  isInUse(path: string): boolean {
    const file = this.#get(path);
    return file.wasRead || goalOf(file) !== file.live;
  }

  /** Makes the game hold what was wanted, and originals everywhere else. */
  async commit(): Promise<void> {
    const { disk, store: { writer: transaction, folder } } = this;
    for (const file of this.#files.values()) {
      if (file.wanted !== undefined || file.live === file.original) continue;
      if (file.original === null) transaction.remove(disk.spell(file.path), this.#keepLiveAs(file));
      else await this.#putLive(file, file.readOriginal(), file.original);
    }
    const { folders, lastUpdate } = this.#manifest;
    const files = manifestFilesOf([...this.#files.values()]);
    const needed = new Set([
      ...files.flatMap(({ path }) => foldersAbove(path)),
      ...markerFolders(disk, files),
    ]);
    const manifest = {
      files,
      folders: [...needed].filter((path) => folders.includes(path) || !disk.has(path)),
      bases: await this.bases.stage(
        transaction,
        ({ path, base }) => this.#files.get(foldName(path))?.original === base,
      ),
      lastUpdate: this.#updated.length > 0 ? this.#updated : lastUpdate,
    };
    for (const path of folders.toReversed()) {
      if (!manifest.folders.includes(path)) transaction.removeFolder(disk.spell(path));
    }
    const text = await formatManifest(manifest);
    if (text !== this.#manifestText) {
      await transaction.putText(`${folder}/${MANIFEST}`, text);
    }
    await stageMarker(transaction, disk, manifest);
    await transaction.commit(() => this.#requireUnchanged());
    if (this.#displacedCount > 0) this.report(describeDisplaced(this.#displacedCount, this.store.displaced));
  }

  #requireUnchanged(): void {
    for (const { path, stamp } of this.#files.values()) {
      if (stamp === stampOf(this.disk.fullPath(path))) continue;
      const message =
        "This file changed during the run, so nothing was written. Let any update finish, and try again.";
      fail("changed-meanwhile", message, { file: path });
    }
  }

  #get(path: string): Tracked {
    const file = this.#files.get(foldName(path));
    if (!file) throw new Error(`${path} was used before it was backed up`);
    return file;
  }

  #track(path: string): Tracked {
    const full = this.disk.fullPath(path);
    const readOriginal = (): ByteSource => fileSource(full);
    const { stamp } = this.disk.firstSeen(path);
    const file = { path, original: null, readOriginal, live: null, stamp, foreign: false, listed: false };
    this.#files.set(foldName(path), file);
    return file;
  }

  async #load(): Promise<void> {
    const path = this.disk.backupPath(MANIFEST);
    this.#manifestText = readTextIfThere(this.disk.fullPath(path));
    const manifest = this.#manifestText === undefined
      ? await readMarker(this.disk)
      : await parseManifest(this.#manifestText, { file: path });
    if (!manifest) return;
    this.#manifest = manifest;
    this.#isLost = !this.hasManifest;
    this.bases = new Bases(this.store, manifest.bases);
    const originals = new Map(manifest.files.map(({ path, original }) => [foldName(path), original]));
    await this.bases.load(({ path, base }) => originals.get(foldName(path)) === base, this.report);
    await this.#settle(manifest.files, this.options.undoUpdate === true);
  }

  /** Compares files of the manifest with the disk, and acts on each verdict. */
  async #settle(entries: readonly ManifestFile[], undoes: boolean): Promise<void> {
    const { outside, keepsOriginals, hashes } = this.options;
    const statuses: FileStatus[] = [];
    await inParallel(BATCH, [...entries.entries()], async ([index, entry]) => {
      this.#track(entry.path);
      statuses[index] = await (hashes?.statusOf(this.disk, entry) ?? this.disk.statusOf(entry));
    });
    const isWaiting = statuses.some((status) => reconcile(status, undefined, this.#isLost) === "updated");
    const verdicts = Map.groupBy(statuses, (status) => {
      const verdict = reconcile(status, outside, this.#isLost);
      return verdict === "updated" && (undoes || keepsOriginals) ? "discarded" : verdict;
    });
    for (const [verdict, group] of verdicts) {
      for (const status of group) await this.#follow(verdict, status);
      describeVerdict(verdict, group, this.store.folder, this.store.transaction !== undefined).forEach(
        this.report,
      );
    }
    // With `keepsOriginals`, a pending change is no update, so the last recorded one is undone.
    const undoesLast = !isWaiting || (keepsOriginals && this.#manifest.lastUpdate.length > 0);
    if (undoes && undoesLast) await this.#undoLastUpdate();
  }

  async #follow(verdict: Verdict, { entry, live, backup }: FileStatus): Promise<void> {
    const { path, original } = entry;
    const file = this.#get(path);
    const backupFile = (): string => this.disk.fullPath(this.disk.backupPath(path));
    file.live = live;
    file.foreign = verdict === "discarded";
    if (verdict !== "known" && verdict !== "verified") this.changed.push({ entry, verdict });
    if (verdict !== "updated" && verdict !== "adopted" && verdict !== "verified") {
      file.original = original;
      file.readOriginal = () => fileSource(backupFile());
      return;
    }
    if (original !== null && original === backup) this.bases.addReplaced(path, original, backupFile());
    if (original !== live) this.#updated.push({ path, before: original, after: live });
    await this.#putBackup(file, this.disk.read(path), live);
  }

  async #undoLastUpdate(): Promise<void> {
    const undone = this.#manifest.lastUpdate.filter(({ path, after }) =>
      (this.#files.get(foldName(path))?.original ?? null) === after
    );
    if (undone.length === 0) fail("no-update", "There is no update to take back, so nothing was touched.");
    for (const { path, before } of undone) {
      const file = this.#files.get(foldName(path)) ?? this.#track(path);
      const kept = before && await this.store.findByHash(before, [], path);
      if (before && !kept) {
        const message =
          `The older version of this file is no longer in ${this.store.folder}, so nothing was touched. ` +
          "Verify the game's files in Steam or GOG to get the game's own.";
        fail("backup-damaged", message, { file: path });
      }
      const written = this.#manifest.files.find((entry) => entry.path === path)?.written ?? null;
      const known = this.changed.findIndex(({ entry }) => entry.path === path);
      this.changed.splice(known >>> 0, 1, { entry: { path, original: before, written }, verdict: "undone" });
      if (kept) file.readOriginal = () => fileSource(kept);
      await this.#putBackup(file, kept ? file.readOriginal() : undefined, before);
    }
    this.#manifest.lastUpdate = [];
    const message = `Taking back the last update: ${listSome(undone.map(({ path }) => path), 8)}. ` +
      "Earlier ones stay, so if you edited the game before that too, verify its files in Steam or GOG.";
    this.report(diagnose("update-undone", message));
  }

  async #backUp(path: string): Promise<void> {
    const { disk } = this;
    const earlier = this.hasManifest ? undefined : disk.readBackup(path);
    // A backup of our own is byte for byte.
    if (earlier && (this.#isLost || this.#isOurs())) {
      const original = await hashOnce(earlier);
      // With no marker either, a file that differs may be modded, so the player is asked.
      return await this.#settle([{ path, original, written: this.#isLost ? null : original }], false);
    }
    const file = this.#track(path);
    const live = disk.read(path);
    const liveHash = live ? sha256(live) : null;
    if (earlier) {
      if (!this.#tookOver) this.report(describeTakeover(this.store.folder));
      this.#tookOver = file.foreign = true;
      file.readOriginal = () => {
        const backup = disk.readBackup(path) as ByteSource;
        return /\.xml$/i.test(path)
          ? legacyOriginal(backup, disk.read(path), { file: disk.backupPath(path) })
          : backup;
      };
      const original = file.readOriginal();
      await this.#putBackup(file, original, sha256(original));
    } else if (live) await this.#putBackup(file, live, liveHash);
    file.live = await liveHash;
  }

  /** Makes `source` the file's original. Whatever `Backup/` held in its place is kept. */
  async #putBackup(file: Tracked, source: ByteSource | undefined, hash: Hash | Promise<Hash>): Promise<void> {
    const path = this.disk.backupPath(file.path);
    const keepAs = this.disk.has(path) ? this.#displace(`backup/${file.path}`) : undefined;
    const { transaction } = this.store;
    const staging = source && transaction?.put(path, source, hash as string | Promise<string>, keepAs);
    if (!source && keepAs) transaction?.remove(path, keepAs);
    release(source);
    await staging;
    file.original = await hash;
  }

  async #putLive(file: Tracked, source: ByteSource, hash: string): Promise<void> {
    await this.store.transaction?.put(this.disk.spell(file.path), source, hash, this.#keepLiveAs(file));
  }

  #keepLiveAs({ foreign, live, path }: Tracked): string | undefined {
    return foreign && live !== null ? this.#displace(`game/${path}`) : undefined;
  }

  #displace(path: string): string {
    this.#displacedCount++;
    return `${this.store.displaced}/${path}`;
  }
}
