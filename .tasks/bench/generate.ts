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
    "database.xml": `<DATA_BASE>\n${listed("DataBase/", (name) => `\t<DATA name="${name}"/>\n`)}</DATA_BASE>`,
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

function writeTweak(root: string, name: string, number: number): void {
  write(join(root, name), { [TEXTS]: library([entry(number, true), entry(-1 - number, false)]) });
}

function withTranslation(root: string, files: (translated: boolean) => Record<string, string>): void {
  write(root, files(false));
  write(join(root, "@Translation"), files(true));
}

/** 43 modules and 6,000 texts, about 18 MB, with `@Translation` and `@Tweak`. */
export function corpusLike(root: string): void {
  withTranslation(
    root,
    (translated) => ({
      ...modules(43, (n) => 2 + n * 17 % 43, translated),
      [TEXTS]: entries(6000, translated),
    }),
  );
  writeTweak(root, "@Tweak", 3);
}

/** One list of 200 MB, and `@Tweak`. */
export function hugeFile(root: string): void {
  write(root, { [TEXTS]: entries(1_950_000, false) });
  writeTweak(root, "@Tweak", 1_000_000);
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
  "mods": (root, factor) => {
    write(root, { [TEXTS]: entries(6000, false) });
    for (let n = 0; n < 10 * factor; n++) writeTweak(root, `@Tweak${n}`, n);
  },
};
