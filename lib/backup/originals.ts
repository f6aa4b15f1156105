import {
  type ByteSource,
  decoder,
  exists,
  fail,
  fileSource,
  Folder,
  foldName,
  inParallel,
  memorySource,
  release,
  type Report,
  sha256,
  stampOf,
  statOf,
} from "../common/mod.ts";
import { legacyOriginal } from "./_legacy.ts";
import { describeDisplaced, describeTakeover, describeVerdict } from "./_messages.ts";
import { type OutsidePolicy, reconcile, type Verdict } from "./_reconcile.ts";
import { fingerprintOf, type Hash, manifestOf, type Pending, pendingOf, type Tracked } from "./_tracked.ts";
import { formatManifest, MANIFEST, type ManifestFile, parseManifest } from "./manifest.ts";
import type { Store } from "./store.ts";

/** How many files are being hashed at once. */
const BATCH = 4;

/**
 * The game as it was before any mod, and the way from what is on disk to what the mods want. Where
 * the store has a transaction, each backup and result is staged as soon as it is known.
 */
export class Originals {
  readonly #game: Folder;
  readonly #files = new Map<string, Tracked>();
  #manifestText?: string;
  #folders: string[] = [];
  #displacedCount = 0;
  #tookOver = false;

  private constructor(private readonly store: Store, private readonly report: Report) {
    this.#game = new Folder(store.root);
  }

  /** Checks every file in the manifest against the disk. What needs the player's word is reported as an error. */
  static async open(store: Store, policy: OutsidePolicy | undefined, report: Report): Promise<Originals> {
    const originals = new Originals(store, report);
    await originals.#load(policy);
    return originals;
  }

  get hasManifest(): boolean {
    return this.#manifestText !== undefined;
  }

  /** Whether the originals come from the 2019 compiler's backup. */
  get isTakeover(): boolean {
    return this.#tookOver;
  }

  /** Whether any file on disk differs from its original. */
  get isModded(): boolean {
    return this.#files.values().some(({ live, original }) => live !== original);
  }

  /** Backs up those of these files that are not backed up yet. `listed` says that the game loads them. */
  async include(paths: readonly string[], listed: boolean): Promise<void> {
    const distinct = new Map(paths.map((path) => [foldName(path), path]));
    const unknown = [...distinct].filter(([key]) => !this.#files.has(key));
    await inParallel(BATCH, unknown, ([, path]) => this.#backUp(this.spell(path)));
    for (const path of listed ? paths : []) this.#get(path).listed = true;
    if (unknown.length > BATCH) this.store.transaction?.startFlushing();
  }

  /** Takes a live file to have been added by the 2019 compiler. */
  async disown(path: string): Promise<void> {
    if (this.#files.has(foldName(path))) return;
    const file = this.#track(this.#game.spell(path));
    file.live = await hashOnce(this.live(path));
    file.foreign = true;
  }

  /** Whether an included file is part of the unmodded game. */
  has(path: string): boolean {
    return this.#get(path).original !== null;
  }

  /** An included file's original, which must exist. */
  read(path: string): ByteSource {
    return this.#get(path).readOriginal();
  }

  /** A file as the game holds it now. */
  live(path: string): ByteSource | undefined {
    const found = this.#game.locate(path);
    const info = found ? statOf(found) : undefined;
    return found && info?.isFile ? fileSource(found, info.size) : undefined;
  }

  isOnDisk(path: string): boolean {
    return this.#game.find(path) !== undefined;
  }

  /** `path` as the game spells it. */
  spell(path: string): string {
    return this.#game.spell(path);
  }

  /** Says what an included file should hold. Any file not named here goes back to its original. */
  async want(path: string, source: ByteSource): Promise<void> {
    const file = this.#get(path);
    file.wanted = await sha256(source);
    if (file.wanted !== file.live) await this.#putLive(file, source, file.wanted);
  }

  get pending(): Pending {
    return pendingOf([...this.#files.values()]);
  }

  /** Short, and the same wherever the game's data is the same: on disk now, or once the mods are in. */
  fingerprint(of: "installed" | "result"): Promise<string> {
    return fingerprintOf([...this.#files.values()], of);
  }

  /** Makes the game hold what was wanted, and originals everywhere else. */
  async commit(): Promise<void> {
    const { transaction, folder } = this.store;
    if (!transaction) throw new Error("a run that only reads cannot commit");
    for (const file of this.#files.values()) {
      if (file.wanted !== undefined || file.live === file.original) continue;
      if (file.original === null) transaction.remove(this.spell(file.path), this.#keepLiveAs(file));
      else await this.#putLive(file, file.readOriginal(), file.original);
    }
    const isOurs = (path: string): boolean => this.#folders.includes(path) || !this.isOnDisk(path);
    const manifest = manifestOf([...this.#files.values()], isOurs);
    for (const path of this.#folders.toReversed()) {
      if (!manifest.folders.includes(path)) transaction.removeFolder(this.spell(path));
    }
    const text = await formatManifest(manifest);
    if (text !== this.#manifestText) {
      await transaction.put(`${folder}/${MANIFEST}`, memorySource(text), sha256(text));
    }
    for (const { path, stamp } of this.#files.values()) {
      if (stamp === this.#stampOf(path)) continue;
      const message =
        "This file changed during the run, so nothing was written. Let any update finish, and try again.";
      fail("changed-meanwhile", message, { file: path });
    }
    await transaction.commit();
    if (this.#displacedCount > 0) this.report(describeDisplaced(this.#displacedCount, this.store.displaced));
  }

  #get(path: string): Tracked {
    const file = this.#files.get(foldName(path));
    if (!file) throw new Error(`${path} was used before it was backed up`);
    return file;
  }

  #stampOf(path: string): string {
    return stampOf(this.#game.at(this.spell(path)));
  }

  #backupPath(path: string): string {
    return this.spell(`${this.store.folder}/${path}`);
  }

  #backup(path: string): ByteSource | undefined {
    return this.live(this.#backupPath(path));
  }

  #track(path: string): Tracked {
    const readOriginal = (): ByteSource => fileSource(this.#game.at(this.spell(path)));
    const file = {
      path,
      original: null,
      readOriginal,
      live: null,
      stamp: this.#stampOf(path),
      foreign: false,
      listed: false,
    };
    this.#files.set(foldName(path), file);
    return file;
  }

  async #load(policy: OutsidePolicy | undefined): Promise<void> {
    const path = this.#backupPath(MANIFEST);
    if (!exists(this.#game.at(path))) return;
    this.#manifestText = decoder.decode(Deno.readFileSync(this.#game.at(path)));
    const { files, folders } = await parseManifest(this.#manifestText.replace(/^\ufeff/, ""), { file: path });
    this.#folders = folders;
    const verdicts = new Map<ManifestFile, Verdict>();
    await inParallel(
      BATCH,
      files,
      async (entry) => void verdicts.set(entry, await this.#inspect(entry, policy)),
    );
    for (const [verdict, entries] of Map.groupBy(files, (entry) => verdicts.get(entry) as Verdict)) {
      describeVerdict(verdict, entries.map(({ path }) => path), this.store.folder).forEach(this.report);
    }
  }

  async #inspect(entry: ManifestFile, policy: OutsidePolicy | undefined): Promise<Verdict> {
    const file = this.#track(entry.path);
    const [liveHash, backupHash] = await Promise.all(
      [this.live(entry.path), this.#backup(entry.path)].map(hashOnce),
    );
    const verdict = reconcile(entry, liveHash, backupHash, policy);
    file.live = liveHash;
    file.foreign = verdict === "discarded";
    if (verdict === "updated" || verdict === "adopted") {
      await this.#putBackup(file, this.live(entry.path), liveHash);
    } else {
      file.original = entry.original;
      file.readOriginal = () => fileSource(this.#game.at(this.#backupPath(entry.path)));
    }
    return verdict;
  }

  async #backUp(path: string): Promise<void> {
    const file = this.#track(path);
    const live = this.live(path);
    const legacy = this.hasManifest ? undefined : this.#backup(path);
    const liveHash = hashOf(live);
    if (legacy && /\.xml$/i.test(path)) {
      if (!this.#tookOver) this.report(describeTakeover(this.store.folder));
      this.#tookOver = file.foreign = true;
      file.readOriginal = () =>
        legacyOriginal(this.#backup(path) as ByteSource, this.live(path), { file: this.#backupPath(path) });
      const original = file.readOriginal();
      await this.#putBackup(file, original, sha256(original));
    } else if (live) await this.#putBackup(file, live, liveHash);
    file.live = await liveHash;
  }

  /** Makes `source` the file's original. Whatever `Backup/` held in its place is kept. */
  async #putBackup(file: Tracked, source: ByteSource | undefined, hash: Hash | Promise<Hash>): Promise<void> {
    const path = this.#backupPath(file.path);
    const keepAs = this.#game.find(path) && this.#displace(`backup/${file.path}`);
    const { transaction } = this.store;
    const staging = source && transaction?.put(path, source, hash as string | Promise<string>, keepAs);
    if (!source && keepAs) transaction?.remove(path, keepAs);
    release(source);
    await staging;
    file.original = await hash;
  }

  async #putLive(file: Tracked, source: ByteSource, hash: string): Promise<void> {
    await this.store.transaction?.put(this.spell(file.path), source, hash, this.#keepLiveAs(file));
  }

  #keepLiveAs({ foreign, live, path }: Tracked): string | undefined {
    return foreign && live !== null ? this.#displace(`game/${path}`) : undefined;
  }

  #displace(path: string): string {
    this.#displacedCount++;
    return `${this.store.displaced}/${path}`;
  }
}

function hashOf(source: ByteSource | undefined): Promise<Hash> {
  return source ? sha256(source) : Promise.resolve(null);
}

function hashOnce(source: ByteSource | undefined): Promise<Hash> {
  const hash = hashOf(source);
  release(source);
  return hash;
}
