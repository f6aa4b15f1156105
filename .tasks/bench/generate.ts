// Games of any size, shaped like the real files.

import { ensureDirSync } from "@std/fs";
import { dirname, join } from "@std/path";

const TEXTS = "DataBase/DATABASE_UI_LOCALIZATION.xml";
const WORDS = {
  original:
    "the old forest keeps its secrets from those who walk without offerings and your people grow weary".split(
      " ",
    ),
  translated: "a velha floresta guarda seus segredos de quem não traz oferendas e você já está cansado demais"
    .split(" "),
};

function sentence(seed: number, length: number, translated: boolean): string {
  const words = translated ? WORDS.translated : WORDS.original;
  return Array.from({ length }, (_, i) => words[(seed * 7 + i * i + i) % words.length]).join(" ");
}

function node(id: number, last: number, seed: number, translated: boolean): string {
  const step = (i: number): string => `
          <LogicModifiers list="party">
            <scriptCallWithTag scriptName="FMO_AddTags" parameter="${seed % 9 + i}" tag="TAG-WITS" />
          </LogicModifiers>`;
  const logic = seed % 2 ? "" : `
      <logic>
        <ModifierBlock>${Array.from({ length: 1 + seed % 5 }, (_, i) => step(i)).join("")}
        </ModifierBlock>
      </logic>`;
  const outputs = Array.from({ length: 1 + seed % 4 % 3 % 2 + +(seed % 4 === 2) }, (_, i) => `
      <outputs name="${sentence(seed + i, 3, translated && seed % 14 === 1)}" ownerID="${id}" targetID="${
    (id + i) % last + 1
  }" fromX="${seed % 997}" fromY="${i * 80}" />`);
  const story = seed % 9 < 4 ? sentence(seed, 45, translated && seed % 3 !== 2) : "\n    ";
  return `
    <nodes xsi:type="NodeAdventure" ID="${id}" positionX="${
    seed % 911
  }.527969" positionY="377.1339" width="350" height="1046">${logic}${outputs.join("")}${story}</nodes>`;
}

function storyModule(number: number, adventures: number, translated: boolean): string {
  const adventure = (id: number): string => `
  <Adventure name="Event ${id}" uniqueID="${id}" typeGeneric="false" difficulty="1" nodeIdMax="26">${
    Array.from({ length: 26 }, (_, i) => node(i + 1, 26, number * 1000 + id * 26 + i, translated)).join("")
  }
  </Adventure>`;
  return `<?xml version="1.0" encoding="windows-1252"?>
<MODULE xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" name="M${number}">${
    Array.from({ length: adventures }, (_, i) => adventure(i + 1)).join("")
  }
</MODULE>`;
}

function library(lines: string[]): string {
  return `<DATABASE_UI_LOCALIZATION-NO_HSH>\n\t<LOC_LIBRARY-UI>\n${
    lines.join("")
  }\t</LOC_LIBRARY-UI>\n</DATABASE_UI_LOCALIZATION-NO_HSH>`;
}

function entry(i: number, translated: boolean): string {
  return `\t\t<Entry Key="UI_TEXT_${i}" Val="${sentence(i, 12, translated)}"/>\n`;
}

function entries(amount: number, translated: boolean): string {
  return library(Array.from({ length: amount }, (_, i) => entry(i, translated && i % 3 === 0)));
}

/** Writes a root or a mod: the files, and the three indices that list them. */
function write(folder: string, files: Record<string, string>): void {
  const listed = (prefix: string, line: (name: string) => string): string =>
    Object.keys(files).filter((path) => path.startsWith(prefix)).map((path) =>
      line(path.slice(prefix.length))
    ).join("");
  const indices = {
    "database.xml": `<DATA_BASE>\n${
      listed("DataBase/", (name) => `\t<${name.includes("/") ? "PROTOTYPE" : "DATA"} name="${name}"/>\n`)
    }</DATA_BASE>`,
    "eventModules.xml": `<ROOT>\n${
      listed("Modules/", (name) => `\t<FILE path="Modules/${name}"/>\n`)
    }</ROOT>`,
    "terrains.xml": "<TERRAINS/>",
  };
  for (const [path, text] of Object.entries({ ...files, ...indices })) {
    ensureDirSync(dirname(join(folder, path)));
    Deno.writeTextFileSync(join(folder, path), text.replaceAll("\n", "\r\n"));
  }
}

function modules(
  amount: number,
  size: (number: number) => number,
  translated: boolean,
): Record<string, string> {
  return Object.fromEntries(
    Array.from({ length: amount }, (_, n) => [`Modules/M${n}.xml`, storyModule(n, size(n), translated)]),
  );
}

const CLASSES = `<PROTOTYPES>
	<TAG/>
	<COUNTED><Amount Type="float" Required="TRUE"/><Tag Type="TAG" Required="TRUE"/></COUNTED>
	<BEAST><Health Type="int" Required="TRUE"/><Trait Type="ArrayCOUNTED"/></BEAST>
</PROTOTYPES>`;
const BEASTS = "DataBase/DATABASE_BEASTS.xml";

function repeat(amount: number, line: (i: number) => string): string {
  return Array.from({ length: amount }, (_, i) => `\t${line(i)}\n`).join("");
}

function idOfBeast(i: number): string {
  return `BEAST-B${i}_X`;
}

function beast(i: number, amount: number): string {
  const traits = repeat(5, (tag) => `<Trait Amount="${amount + tag}" Tag="TAG-T${(i + tag) % 50}"/>`);
  return `<${idOfBeast(i)} Health="${amount}">\n${traits}\t</${idOfBeast(i)}>`;
}

/** A database with its prototypes. */
function database(records: number): Record<string, string> {
  return {
    "DataBase/Prototype/P.xml": CLASSES,
    [BEASTS]: `<BEASTS>\n${repeat(50, (i) => `<TAG-T${i}/>`)}${repeat(records, (i) => beast(i, 1))}</BEASTS>`,
  };
}

function withPatch(root: string, records: number, lines: string): void {
  write(root, database(records));
  write(join(root, "@Patch"), { [BEASTS]: `<BEASTS>\n${lines}</BEASTS>` });
}

/** A chain of new nodes in the first adventure, under the ids that the editor hands out next. */
function branch(name: string, length: number): Record<string, string> {
  const link = (from: number, to: number): string =>
    `<outputs name="${name} ${to}" ownerID="${from}" targetID="${to}" MOD_PARAM="ADD"/>`;
  const nodes = repeat(
    length,
    (i) =>
      `<nodes xsi:type="NodeAdventure" ID="${27 + i}">${
        i + 1 < length ? link(27 + i, 28 + i) : ""
      }${name} ${i}</nodes>`,
  );
  return {
    "Modules/M0.xml": `<MODULE><Adventure uniqueID="1"><nodes ID="1">${
      link(1, 27)
    }</nodes>\n${nodes}</Adventure></MODULE>`,
  };
}

function writeTweak(root: string, name: string, number: number): void {
  write(join(root, name), { [TEXTS]: library([entry(number, true), entry(-1 - number, false)]) });
}

function withTranslation(root: string, files: (translated: boolean) => Record<string, string>): void {
  write(root, files(false));
  write(join(root, "@Translation"), files(true));
}

/** 43 modules, 6,000 texts and 5,000 records, with `@Translation`. */
export function corpusLike(root: string): void {
  const files = (translated: boolean): Record<string, string> => ({
    ...modules(43, (n) => 2 + n * 17 % 43, translated),
    [TEXTS]: entries(6000, translated),
  });
  write(root, { ...files(false), ...database(5000) });
  write(join(root, "@Translation"), files(true));
}

/** `@Patch`, which adds as many elements as a mod's file may hold. */
export function largestMod(root: string): void {
  withPatch(root, 10, repeat(Math.floor(999_999 / 6), (i) => beast(10 + i, 2)));
}

/** One list of 200 MB, and `@Tweak`. */
export function hugeFile(root: string): void {
  write(root, { [TEXTS]: entries(1_950_000, false) });
  writeTweak(root, "@Tweak", 1_000_000);
}

/** 200 mods, each two of which disagree on 50 records. */
export function manyConflicts(root: string): void {
  write(root, database(5000));
  for (let n = 0; n < 200; n++) {
    const lines = repeat(50, (i) => `<${idOfBeast((n >> 1) * 50 + i)} Health="${1000 + n}"/>`);
    write(join(root, `@Mod${n}`), { [BEASTS]: `<BEASTS>\n${lines}</BEASTS>` });
  }
}

/** Mods that come to more than is allowed. */
export const TOO_LARGE: Record<string, (root: string) => void> = {
  "50,000 patterns": (root) =>
    withPatch(root, 5000, repeat(50_000, (i) => `<BEAST MOD_EACH="BEAST-B${i}_*" Health="1"/>`)),
  "1 MB copied 3,000 times": (root) =>
    withPatch(
      root,
      10,
      `<BEAST-BIG Health="1" Note="${"x".repeat(1 << 20)}"/>${
        repeat(3000, (i) => `<BEAST-C${i} MOD_COPY="BEAST-BIG"/>`)
      }`,
    ),
};

/** A zip of 480 MB, near the limit: `@Large`, with eight files that do not compress. */
export async function largestZip(file: string): Promise<void> {
  const { ZipWriter } = await import("@zip.js/zip.js");
  const zip = new ZipWriter(Deno.createSync(file).writable, { level: 0, useWebWorkers: false });
  await zip.add("@Large/mod.json", new Blob(["{}"]).stream());
  const noise = crypto.getRandomValues(new Uint8Array(1 << 16));
  for (let n = 0; n < 8; n++) await zip.add(`@Large/${n}.bin`, ReadableStream.from(Array(960).fill(noise)));
  await zip.close();
}

/** Games that grow in one way each, by a factor. */
export const SCALING: Record<string, (root: string, factor: number) => void> = {
  "files": (root, factor) => withTranslation(root, (translated) => modules(40 * factor, () => 8, translated)),
  "keyed siblings": (root, factor) =>
    withTranslation(root, (translated) => ({ [TEXTS]: entries(10_000 * factor, translated) })),
  "look-alike siblings": (root, factor) =>
    withTranslation(root, (translated) => ({
      [TEXTS]: library(Array.from({ length: 10_000 * factor }, (_, i) =>
        `<L><s p="${translated && i % 3 === 0 ? -1 - i : i}"/></L>\n`)),
    })),
  "records": (root, factor) => withPatch(root, 2000 * factor, repeat(2000 * factor, (i) => beast(i, 2))),
  "patterns": (root, factor) =>
    withPatch(
      root,
      5000,
      repeat(200 * factor, (i) => `<BEAST MOD_EACH="BEAST-B${i}_*" MOD_MATH="Health * 2"/>`),
    ),
  "chained copies": (root, factor) =>
    withPatch(
      root,
      10,
      repeat(
        400 * factor,
        (i) => `<BEAST-C${i} MOD_COPY="${i ? `BEAST-C${i - 1}` : idOfBeast(0)}" Health="${i}"/>`,
      ),
    ),
  "renumbered nodes": (root, factor) => {
    write(root, modules(1, () => 8, false));
    for (const name of ["@A", "@B"]) write(join(root, name), branch(name, 1000 * factor));
  },
  "mods": (root, factor) => {
    write(root, { [TEXTS]: entries(6000, false) });
    for (let n = 0; n < 10 * factor; n++) writeTweak(root, `@Tweak${n}`, n);
  },
};
