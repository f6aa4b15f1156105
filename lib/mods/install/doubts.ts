// Why a download may not be a newer, whole version of the mod that it would replace.

import { fileName, foldName, isMost, listFolder, listSome, readRange } from "../../common/mod.ts";
import { orUndefined } from "../../diagnostics/mod.ts";
import { decodeText } from "../../xml/mod.ts";
import { haveOtherAuthors, type Identified, type Sameness, titleFor, versionOf } from "../identity.ts";
import { type ModFolder, ModReader } from "../mod_folder.ts";
import { MOD_JSON } from "../mod_info.ts";
import { MOD_ID } from "../native/native_mod.ts";
import { isContent } from "../subjects.ts";
import { compareVersions } from "../versions.ts";
import { isModList } from "./layout.ts";
import type { UnpackedMod } from "./unpack.ts";

/** What only someone who works on a mod has in its folder, or the mod manager that owns it. */
const WORK_IN_PROGRESS = /^(\.git|\.hg|\.svn|\.jj|\.vs|\.vscode|\.idea|__folder_managed_by_vortex)$/i;

export interface Doubt {
  code: "exists" | "older-version" | "not-sure";
  message: string;
}

/** The first reason not to replace `old` unasked. */
export async function doubtAbout(
  mod: UnpackedMod,
  old: ModFolder,
  sameness: Sameness | undefined,
): Promise<Doubt | undefined> {
  const unsure = (message: string): Doubt => ({ code: "not-sure", message });
  if (!sameness || sameness === "doubtful" || haveOtherAuthors(mod, old)) {
    const about = (one: Identified): string =>
      `"${titleFor(one)}"${one.info?.author ? ` by ${one.info.author}` : ""}`;
    const how = mod.info?.id && old.info?.id && !sameness
      ? `its id is "${old.info.id}", and that of this one "${mod.info.id}"`
      : about(mod) === about(old)
      ? "they have little in common"
      : `this is ${about(mod)}, and that is ${about(old)}`;
    const message =
      `The installed ${old.name} may be another mod: ${how}. To keep both, give that folder another name first.`;
    return mod.info?.id && old.info?.id && !sameness ? { code: "exists", message } : unsure(message);
  }
  const [version, present] = [versionOf(mod), versionOf(old)];
  const order = compareVersions(version, present);
  if (order < 0 && version !== undefined) {
    return {
      code: "older-version",
      message: `This is version ${version} of ${old.name}, and the newer ${present} is installed.`,
    };
  }
  const part = await describeMissing(mod, old, order > 0);
  if (part) {
    return unsure(
      `This may be only a part of ${old.name}: it lacks ${part}. If it is a fix, copy its files into that folder.`,
    );
  }
  if (order < 0) {
    return unsure(`This does not say which version it is, and ${old.name} is version ${present}.`);
  }
  const brought = (name: string): boolean =>
    mod.files.keys().some((path) => foldName(path) === foldName(name));
  const sign = listFolder(old.path).find(({ name }) =>
    WORK_IN_PROGRESS.test(name) || (foldName(name) === MOD_ID && !brought(name))
  );
  const why = sign
    ? `holds ${sign.name}`
    : Deno.lstatSync(old.path).isSymlink && "is a link to another folder";
  return why ? unsure(`${old.name} ${why}, so it may be someone's work in progress.`) : undefined;
}

/** The files that the download lacks, if that suggests that it is only a part. A newer version may drop a few. */
async function describeMissing(
  mod: UnpackedMod,
  old: ModFolder,
  isNewer: boolean,
): Promise<string | undefined> {
  const had = (orUndefined(() => new ModReader(old).files) ?? []).filter(isContent);
  const has = new Set([...mod.files.keys()].filter(isContent).map(foldName));
  const missing = had.filter((path) => !has.has(foldName(path)));
  let lists = "";
  for (const [path, file] of missing.length > 0 ? mod.files : []) {
    if (isModList(path) && foldName(path) !== MOD_JSON) {
      lists += foldName(decodeText(readRange(await file.read())) ?? "");
    }
  }
  const names = new Set([...has].map(fileName));
  const isListed = (path: string): boolean => {
    const name = foldName(fileName(path));
    return !names.has(name) && ['"', "/", ">"].some((before) => lists.includes(before + name));
  };
  // Without a mod.json of its own, it would also take away the old one's rules.
  const losesInfo = Object.keys(old.info ?? {}).length > 0 && !mod.info;
  const isPart = missing.some(isListed) ||
    (has.size < had.length && (!isNewer || losesInfo || isMost(had.length - has.size, had.length)));
  return isPart ? listSome(missing, 3) : losesInfo ? MOD_JSON : undefined;
}
