// An output folder may lie on another drive than the game, where no rename reaches `Backup/Displaced`. So its
// transaction puts what must be kept aside within the folder, and that moves on once the transaction holds.

import { ensureDirSync } from "@std/fs/ensure-dir";
import { basename, dirname, join } from "@std/path";
import { exists, fileSource, foldersAbove, listFolder, sameSource } from "../common/mod.ts";
import { diagnose, orUndefined, type Report } from "../diagnostics/mod.ts";
import { flushFile, flushFolder, ignoreErrors, removeIfEmpty, startFile } from "./_disk.ts";
import { DISPLACED, type Store } from "./store.ts";

const WAITING = ".thea2mc-displaced";
const DRAFT = ".thea2mc-draft";

/** The files that lose their place in an export. */
export class KeptFiles {
  #own?: string;
  /** The files that this run puts aside, from the waiting folder. */
  readonly #aside: string[] = [];

  constructor(
    private readonly folder: string,
    private readonly store: Store,
    private readonly report: Report,
  ) {}

  /** A folder that nothing waits in yet, from the output folder. */
  newPlace(): string {
    const stem = `${WAITING}/${basename(this.store.displaced)}`;
    let place = stem;
    for (let n = 2; exists(join(this.folder, place)); n++) place = `${stem}_${n}`;
    return place;
  }

  /** Where this run's transaction puts `path` aside. */
  placeOf(path: string): string {
    this.#own ??= this.newPlace();
    this.#aside.push(`${basename(this.#own)}/${path}`);
    return `${this.#own}/${path}`;
  }

  /** Moves on all that waits, an interrupted run's too, and says where each is. What cannot move stays. */
  async moveOn(): Promise<void> {
    const waiting = join(this.folder, WAITING);
    // The export holds by now, so nothing here may fail it.
    for (const one of orUndefined(() => filesIn(waiting)) ?? this.#aside) {
      const [from, [time]] = [join(waiting, one), one.split("/")];
      const path = one.slice(time.length + 1);
      const to = path && await this.#copy(from, time, path).catch(() => undefined);
      if (to) ignoreErrors(() => Deno.removeSync(from));
      else if (!this.#aside.includes(one)) continue;
      const where = to ?? `${from}, as the game's ${this.store.folder} folder could not take it`;
      const message = `The export has replaced or removed ${path}, which may hold changes of yours. ` +
        `It is kept as ${where}. If a change is missing now, make it in one of the export's sources.`;
      this.report(diagnose("displaced", message, { file: join(this.folder, path) }));
    }
    ignoreErrors(() => prune(waiting));
  }

  /** Returns the copy's path from the game's root. Done twice, it makes one copy. */
  async #copy(from: string, time: string, path: string): Promise<string> {
    const { root, folder } = this.store;
    const source = fileSource(from);
    for (let n = 1;; n++) {
      const to = `${folder}/${DISPLACED}/${time}${n > 1 ? `_${n}` : ""}/export/${
        basename(this.folder)
      }/${path}`;
      const file = join(root, to);
      if (!exists(file)) {
        ensureDirSync(dirname(file));
        await flushFile(startFile(file + DRAFT, source));
        Deno.renameSync(file + DRAFT, file);
      } else if (!sameSource(source, fileSource(file))) continue;
      for (const above of ["", ...foldersAbove(to)]) await flushFolder(join(root, above));
      return to;
    }
  }
}

function filesIn(folder: string): string[] {
  return listFolder(folder).flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(join(folder, name)).map((path) => `${name}/${path}`) : name
  );
}

/** Removes the folders that hold no file. */
function prune(folder: string): void {
  for (const { name, isDirectory } of listFolder(folder)) if (isDirectory) prune(join(folder, name));
  removeIfEmpty(folder);
}
