// A mod in the game's own format, being put together.

import { basename } from "@std/path";
import {
  type ByteSource,
  digestOf,
  fileName,
  foldName,
  memorySource,
  readRange,
  sameSource,
  tidyPath,
} from "../../common/mod.ts";
import { attempt, diagnose, quiet, type Report } from "../../diagnostics/mod.ts";
import { readPatch } from "../../merge/mod.ts";
import { escapeXml, formatAttributes } from "../../xml/mod.ts";
import { modAt } from "../find_mods.ts";
import { type Mod, type ModFile, ModReader, type Picture } from "../mod_folder.ts";
import { authorsLines, filesOfImage, imageLine } from "./authors_lines.ts";
import { goTogether } from "./classes.ts";
import { emblemPng } from "./emblem.ts";
import type { ExportRecord } from "./export_record.ts";
import { INFO, MOD_ID } from "./native_mod.ts";
import { keepAuthorsChanges, presentationOf } from "./presentation.ts";

type Listing = "DB" | "STORY_MODULE" | "SCRIPT" | "LOCALIZATION";

interface Item {
  path: string;
  source: ByteSource;
  /** The mod that it came from, for a file that is copied as it is. */
  mod?: string;
  /** Whether it is the earlier export's file as it stands, which its author wants. */
  isCarriedOver?: boolean;
}

/** An export's files, what it put in its `info.txt` by itself, and what the game will call it. */
export interface Finished {
  files: Item[];
  generated: ExportRecord["generated"];
  images: string[];
  name: string;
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
      return this.report(diagnose("cannot-export", message, { file: gamePath }));
    }
    this.#listed.set(`${listing} ${foldName(path)}`, {
      listing,
      path: this.#store({ path, source }),
      source,
    });
  }

  /** A file that is copied. Of two with one `identity` the later wins, unless they are scripts that go together. */
  addCopy(listing: "SCRIPT" | "LOCALIZATION", identity: string, file: ModFile): void {
    const item = { listing, path: file.path, source: file.read(), mod: file.place.mod };
    let key = `${listing} ${foldName(identity)}`;
    for (let other; listing === "SCRIPT" && (other = this.#listed.get(key)); key += "/") {
      if (!goTogether(other.source, item.source)) break;
    }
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

  /**
   * Every file, the manifest last. `earlier` is the export that is there, whose `info.txt` and picture its
   * author may have changed.
   */
  async finish(out: string, sources: readonly Mod[], earlier: ExportRecord | undefined): Promise<Finished> {
    const lines = [...this.#listed.values()].map((item) =>
      `<${item.listing}>${escapeXml(item.mod ? this.#store(item) : item.path)}</${item.listing}>`
    );
    const images = new Map([...this.#pictures].map(([name, { attributes }]) => [
      name,
      imageLine(
        attributes.map(({ name, value, file }) => ({ name, value: file ? this.#copy(file) : value })),
      ),
    ]));
    const preview = sources.find((mod) => mod.preview)?.preview;
    const source = preview?.read() ?? memorySource(await emblemPng(256));
    const graphic = this.#store({ path: preview?.path ?? "preview.png", source, mod: preview?.place.mod });
    const generated = {
      ...presentationOf(basename(out), sources, graphic),
      picture: digestOf(readRange(source)),
    };

    const there = new ModReader(modAt(out, out));
    const info = earlier && there.open(INFO);
    const present = info && readPatch(info.read(), info.place, quiet).root;
    const { attributes, description } = keepAuthorsChanges(generated, earlier?.generated, present);
    const open = (path: string): ModFile | undefined => attempt(quiet, () => there.open(path));
    const carryOver = ({ path, read }: ModFile): void =>
      void this.#files.set(foldName(path), { path, source: read(), isCarriedOver: true });
    const shown = present && open(tidyPath(present.get("Graphic") ?? ""));
    const isAuthors = shown && digestOf(readRange(shown.read())) !== earlier?.generated?.picture;
    attributes.Graphic = isAuthors ? shown.path : graphic;
    if (isAuthors && earlier?.files.includes(shown.path)) carryOver(shown);
    else if (isAuthors) this.#files.delete(foldName(shown.path));

    const added = authorsLines(present, earlier, [...this.#files.keys()]);
    for (const image of added.images) {
      images.delete(image.get("Name") ?? "");
      // The author's line may name a picture that the sources no longer bring.
      for (const file of filesOfImage(image).flatMap((path) => open(path) ?? [])) {
        if (earlier?.files.includes(file.path) && !this.#files.has(foldName(file.path))) carryOver(file);
      }
    }

    const tag = formatAttributes(Object.entries(attributes).map(([name, value]) => ({ name, value })));
    const text = [
      '<?xml version="1.0" encoding="utf-8"?>',
      ...added.before,
      `<ModInfo${tag}>`,
      ...lines,
      ...images.values(),
      ...added.within,
      escapeXml(description),
      "</ModInfo>",
      ...added.after,
      "",
    ];
    const files = [...this.#files.values(), {
      path: INFO,
      source: memorySource(text.join("\n").replace(/\r?\n/g, "\r\n")),
    }];
    return { files, generated, images: [...images.values()], name: attributes.Name };
  }

  #reportClash(what: string, loser: string | undefined, { place }: Pick<ModFile, "place">): void {
    const message =
      `${loser} and ${place.mod} each have their own ${what}. ${place.mod} wins, as it loads last. ` +
      "To prefer the other, load that one later.";
    this.report(diagnose("name-clash", message, place));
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
      if (path !== item.path) this.report(diagnose("name-clash", message, { mod: item.mod }));
    }
    return this.#files.get(foldName(path))?.path ?? path;
  }
}
