import { join } from "@std/path";
import { ignoreErrors, removeFolder, writeAll } from "./_disk.ts";

/** Files that arrive as streams, kept outside the game until they have been installed. */
export class Uploads {
  #folder?: string;

  #open(): string {
    return this.#folder ??= Deno.makeTempDirSync({ prefix: "thea2mc-" });
  }

  /** For a file that is to be downloaded. */
  pathFor(name: string): string {
    return join(this.#open(), name);
  }

  /** Returns the file, or `undefined` if the stream is longer than `limit`. */
  async save(stream: AsyncIterable<Uint8Array> | null, limit: number): Promise<string | undefined> {
    const path = Deno.makeTempFileSync({
      dir: this.#open(),
    });
    const file = Deno.openSync(path, { write: true });
    let [size, isWhole] = [0, false];
    try {
      for await (const chunk of stream ?? []) {
        if ((size += chunk.length) > limit) return undefined;
        writeAll(file, chunk);
      }
      isWhole = true;
      return path;
    } finally {
      file.close();
      if (!isWhole) this.discard(path);
    }
  }

  discard(path: string): void {
    ignoreErrors(() => Deno.removeSync(path));
  }

  close(): void {
    ignoreErrors(() => this.#folder && removeFolder(this.#folder));
  }
}
