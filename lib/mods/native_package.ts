// A mod in the game's own format, being put together.

import {
  type ByteSource,
  error,
  fileName,
  foldName,
  memorySource,
  type Report,
  sameSource,
  warning,
} from "../common/mod.ts";
import { escapeXml } from "../xml/mod.ts";
import type { Mod, ModFile, Picture } from "./mod_folder.ts";
import { INFO, MOD_ID } from "./native_mod.ts";

type Listing = "DB" | "STORY_MODULE" | "SCRIPT" | "LOCALIZATION";

interface Item {
  path: string;
  source: ByteSource;
  /** The mod that it came from, for a file that is copied as it is. */
  mod?: string;
}

export class Package {
  readonly #files = new Map<string, Item>();
  /** By what the game would take to be the same thing. */
  readonly #listed = new Map<string, Item & { listing: Listing }>();
  readonly #pictures = new Map<string, Picture & { mod: string }>();

  constructor(private readonly report: Report) {}

  /** A merged file, which must keep its name to load at the right moment. */
  addData(listing: "DB" | "STORY_MODULE", gamePath: string, source: ByteSource): void {
    const path = fileName(gamePath);
    if (this.#files.has(foldName(path))) {
      const message =
        `Two of the merged files are called ${path}, which one mod cannot hold. Rename the new one.`;
      return this.report(error("cannot-export", message, { file: gamePath }));
    }
    this.#listed.set(`${listing} ${foldName(path)}`, {
      listing,
      path: this.#store({ path, source }),
      source,
    });
  }

  /** A file that is copied. Of two with one `identity`, the later wins. */
  addCopy(listing: "SCRIPT" | "LOCALIZATION", identity: string, file: ModFile): void {
    const key = `${listing} ${foldName(identity)}`;
    const item = { listing, path: file.path, source: file.read(), mod: file.place.mod };
    const earlier = this.#listed.get(key);
    if (earlier && !sameSource(earlier.source, item.source)) this.#reportClash(identity, earlier.mod, file);
    this.#listed.set(key, item);
  }

  addPicture(picture: Picture, mod: Mod): void {
    const earlier = this.#pictures.get(picture.name);
    const [before, now] = [earlier, picture].map((one) =>
      one?.attributes.flatMap(({ file }) => file ?? []) ?? []
    );
    const same = before.length === now.length &&
      now.every((file, i) => sameSource(file.read(), before[i].read()));
    if (earlier && !same) {
      this.#reportClash(`the picture ${picture.name}`, earlier.mod, now[0] ?? { place: { mod: mod.name } });
    }
    this.#pictures.set(picture.name, { ...picture, mod: mod.name });
  }

  /** Every file, the manifest last. */
  finish(name: string, sources: readonly Mod[]): Item[] {
    const lines = [...this.#listed.values()].map((item) =>
      `<${item.listing}>${escapeXml(item.mod ? this.#store(item) : item.path)}</${item.listing}>`
    );
    for (const { attributes } of this.#pictures.values()) {
      const pairs = attributes.map(({ name, value, file }) =>
        ` ${name}="${escapeXml(file ? this.#copy(file) : value)}"`
      );
      lines.push(`<IMAGE${pairs.join("")}/>`);
    }
    const preview = sources.find((mod) => mod.preview)?.preview;
    const graphic = preview ? ` Graphic="${escapeXml(this.#copy(preview))}"` : "";
    const names = sources.map(({ name, title }) => title ?? name).join(", ");
    const info = [
      '<?xml version="1.0" encoding="utf-8"?>',
      `<ModInfo Name="${escapeXml(name)}"${graphic} Visibility="2">`,
      ...lines,
      escapeXml(`Stands in for these mods, merged in this order by thea2mc: ${names}.`),
      "</ModInfo>",
      "",
    ];
    return [...this.#files.values(), { path: INFO, source: memorySource(info.join("\r\n")) }];
  }

  #reportClash(what: string, loser: string | undefined, { place }: Pick<ModFile, "place">): void {
    const message =
      `${loser} and ${place.mod} each have their own ${what}. ${place.mod} wins, as it loads last. ` +
      "To prefer the other, load that one later.";
    this.report(warning("name-clash", message, place));
  }

  #copy(file: ModFile): string {
    return this.#store({ path: file.path, source: file.read(), mod: file.place.mod });
  }

  /** Returns the path that the file gets: its own, or one in a numbered folder if another file has that. */
  #store(item: Item): string {
    const isFree = (path: string): boolean => {
      const there = this.#files.get(foldName(path));
      return ![INFO, MOD_ID].includes(foldName(path)) && (!there || sameSource(there.source, item.source));
    };
    let { path } = item;
    for (let n = 2; !isFree(path); n++) path = `${n}/${item.path}`;
    if (!this.#files.has(foldName(path))) {
      this.#files.set(foldName(path), { ...item, path });
      const message =
        `Another file of the export is called ${item.path}, so ${item.mod}'s is kept as ${path}. Both work.`;
      if (path !== item.path) this.report(warning("name-clash", message, { mod: item.mod }));
    }
    return this.#files.get(foldName(path))?.path ?? path;
  }
}
