// Reads a mod in the game's own format. Its manifest goes through our tokenizer and not `@libs/xml`,
// which leaves `&#xA;` undecoded, mixes the entries' text into the description, and gives no lines.

import { fileName, tidyPath } from "../../common/mod.ts";
import { attempt, diagnose, fail, type Place, quiet, type Report } from "../../diagnostics/mod.ts";
import { DATABASE, type Index, MODULES } from "../../game/mod.ts";
import { readPatch } from "../../merge/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import {
  emptyMod,
  type Mod,
  type ModFile,
  type ModFolder,
  ModReader,
  PICTURE,
  type Picture,
  reportScripts,
} from "../mod_folder.ts";

export const INFO = "info.txt";
/** Ties a folder to its Workshop item, so it must never be copied. */
export const MOD_ID = "modid.txt";

const LOADABLE = /\.(xml|cs)$|^(?!(.*\/)?(modid|readme|licen[cs]e|changelog|credits)).*\.txt$/i;

function readInfo(reader: ModReader, report: Report): XmlElement {
  const file = reader.open(INFO) ??
    fail("missing-file", `This mod's ${INFO} is missing. Get the mod again.`, reader.placeOf());
  const { root } = readPatch(file.read(), file.place, report);
  if (root.name !== "ModInfo") {
    fail("bad-manifest", `The root of ${INFO} must be <ModInfo>. Fix it.`, root.place);
  }
  return root;
}

/** The `Name` in a mod's manifest, if that can be read. */
export function titleOf(folder: ModFolder): string | undefined {
  return attempt(quiet, () => readInfo(new ModReader(folder), quiet).get("Name"));
}

export function readNativeMod(folder: ModFolder, report: Report): Mod {
  const reader = new ModReader(folder);
  const info = readInfo(reader, report);
  const mod = emptyMod(folder);

  /** A missing picture spoils nothing else, so it is only a warning. */
  const open = (
    name: string,
    place: Place,
    severity: "error" | "warning",
    outcome = "",
  ): ModFile | undefined =>
    attempt(report, () => {
      const file = reader.open(tidyPath(name), () => place);
      if (file && fileName(file.path).toLowerCase() === MOD_ID) {
        fail("unsafe-path", `${MOD_ID} belongs to one Workshop item alone. Remove this line.`, place);
      }
      const message =
        `${INFO} lists ${name.trim()}, but the mod has no such file${outcome}. Add the file, or remove the mention.`;
      if (!file) report(diagnose("missing-file", message, place, severity));
      return file;
    });
  const addData = (index: Index, folder: string) => (file: ModFile): void => {
    const name = fileName(file.path);
    mod.data.push({ entry: { index, name, path: folder + name, isPrototype: false }, file });
  };
  const takers = new Map<string, (file: ModFile, listedAt: Place) => void>([
    ["DB", addData(DATABASE, DATABASE.folder)],
    ["STORY_MODULE", addData(MODULES, "Modules/")],
    ["SCRIPT", (file) => mod.scripts.push({ path: file.path.replace(/^Scripts\//i, ""), file })],
    ["LOCALIZATION", (file, listedAt) => mod.localizations.push({ ...file, listedAt })],
  ]);

  for (const element of info.children) {
    const take = takers.get(element.name);
    const file = take && open(element.text, element.place, "error");
    if (file) take(file, element.place);
    else if (element.name === "IMAGE") {
      const outcome = `, so the picture "${element.get("Name") ?? ""}" is left out`;
      mod.pictures.push(...readPicture(element, (name) => open(name, element.place, "warning", outcome)));
    } else if (!take && element.name !== "TAG") {
      const message =
        `<${element.name}> is not part of the known format, so it is left out. Check its spelling.`;
      report(diagnose("bad-manifest", message, element.place, "warning"));
    }
  }
  const graphic = info.get("Graphic");
  if (graphic) mod.preview = open(graphic, info.place, "warning");
  reader.reportUnlisted(LOADABLE, `List it in ${INFO}.`, report);
  reader.reportUnlisted(PICTURE, `If the game should show it, list it in ${INFO}.`, report, "note");
  reportScripts(mod.scripts.map(({ path }) => path), reader.placeOf(), report);
  return mod;
}

/** Whether an attribute of an `<IMAGE>` names a file. */
export function namesFile({ name, value }: { name: string; value: string }): boolean {
  return /^Path\d*$/.test(name) && value !== "";
}

/** None if one of its files is missing. */
function readPicture(element: XmlElement, open: (name: string) => ModFile | undefined): Picture[] {
  const attributes = element.attributes.map(({ name, value }) => ({
    name,
    value,
    file: namesFile({ name, value }) ? open(value) : undefined,
  }));
  const isWhole = attributes.every((attribute) => attribute.file || !namesFile(attribute));
  return isWhole ? [{ name: element.get("Name") ?? "", attributes }] : [];
}
