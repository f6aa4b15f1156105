import { copySync, ensureDirSync } from "@std/fs";
import { dirname, fromFileUrl, join } from "@std/path";

export const PROJECT = dirname(dirname(dirname(fromFileUrl(import.meta.url))));
export const TESTDATA = join(PROJECT, "testdata");
export const ITEMS = "DataBase/DATABASE_ITEMS.xml";
export const TEXTS = "DataBase/DATABASE_UI_LOCALIZATION.xml";
export const FERRY = "Modules/Ferry.xml";
export const WINDOWS = Deno.build.os === "windows";

let base;

/** A new folder that goes when the tests end. */
export function scratch() {
  if (!base) {
    base = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "thea2mc-test-" }));
    addEventListener("unload", () => Deno.removeSync(base, { recursive: true }));
  }
  return Deno.makeTempDirSync({ dir: base });
}

export function write(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    ensureDirSync(dirname(join(folder, path)));
    Deno.writeFileSync(
      join(folder, path),
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
  }
  return folder;
}

export const read = (folder, path) =>
  new TextDecoder("utf-8", { ignoreBOM: true }).decode(Deno.readFileSync(join(folder, path)));
export const remove = (folder, path) => Deno.removeSync(join(folder, path), { recursive: true });

export function edit(folder, path, from, to) {
  if (!read(folder, path).includes(from)) throw new Error(`${path} does not hold ${from}`);
  write(folder, { [path]: read(folder, path).replace(from, to) });
}

/** Every file below a folder, with what `view` makes of it. An empty folder counts too. */
export function tree(
  folder,
  { skip = /^$/, view = (path) => Deno.readFileSync(path).toBase64() } = {},
  below = "",
) {
  const entries = [...Deno.readDirSync(join(folder, below))];
  if (below && entries.length === 0) return { [below]: "" };
  return Object.assign(
    {},
    ...entries.filter(({ name }) => !skip.test(below + name)).map(({ name, isDirectory, isFile }) =>
      isDirectory
        ? tree(folder, { skip, view }, `${below}${name}/`)
        : { [below + name]: isFile ? view(join(folder, below, name)) : "link" }
    ),
  );
}

/** What the game itself would load. */
export const gameData = (root) => tree(root, { skip: /^(Backup|Mods|thea2mc\.json|@.*)$/ });

/** Changes if anything at all is written. */
export const writeTimes = (root) =>
  tree(root, { view: (path) => `${Deno.statSync(path).mtime.getTime()} ${Deno.statSync(path).ino}` });

/** A copy of the sample game with the mods named, or all. Returns its root. */
export function sample(mods, gameFolder = join(scratch(), "Thea 2 The Shattering")) {
  copySync(join(TESTDATA, "sample"), gameFolder);
  const root = join(gameFolder, "Thea2_Data", "StreamingAssets");
  for (const { name } of [...Deno.readDirSync(root)]) {
    if (mods && name[0] === "@" && !mods.includes(name)) remove(root, name);
  }
  return root;
}

/** The files of an `@` mod that patches the sample's items. */
export function itemMod(name, records) {
  return {
    [`${name}/database.xml`]: '<DATA_BASE><DATA name="DATABASE_ITEMS.xml"/></DATA_BASE>',
    [`${name}/${ITEMS}`]: `<ITEMS>${records}</ITEMS>`,
  };
}

export function codes({ diagnostics }, severity) {
  return diagnostics.filter((one) => !severity || one.severity === severity).map(({ code }) => code);
}

export function utf16(text, { bigEndian = false, mark = true } = {}) {
  const bytes = new DataView(new ArrayBuffer((text.length + +mark) * 2));
  ((mark ? "\ufeff" : "") + text).split("").forEach((unit, i) =>
    bytes.setUint16(i * 2, unit.charCodeAt(0), !bigEndian)
  );
  return new Uint8Array(bytes.buffer);
}

export const CACHES = ["", "-files", "-hashes"].map((name) => `Backup/last-compile${name}.txt`);
