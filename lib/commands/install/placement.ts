// Where one mod of a download goes, and what it replaces.

import { basename } from "@std/path";
import { DISPLACED, Store } from "../../backup/mod.ts";
import { fileName, Folder, foldName, freeName, once, pathWithin, tidyPath } from "../../common/mod.ts";
import { NATIVE_MODS } from "../../game/mod.ts";
import {
  aliasOf,
  answersTo,
  type Doubt,
  doubtAbout,
  holdsSame,
  type Identified,
  type Installed,
  mayBeEditions,
  modAt,
  type ModFolder,
  newestOf,
  type PackedFiles,
  parseName,
  type Sameness,
  samenessOf,
  sameSubjects,
  SEARCH_DEPTH,
  type Selected,
  subjectsOf,
  subjectsOfUnpacked,
  titleFor,
  type UnpackedMod,
  withInfo,
} from "../../mods/mod.ts";
import { DISPLACED_MODS, type SavedUses } from "./installation.ts";

export interface Placement {
  /** As it will be installed. */
  mod: ModFolder;
  files: PackedFiles;
  olds: ModFolder[];
  /** As the download names it. */
  cameAs?: Identified;
  /** It is installed just like this. */
  isThere?: boolean;
  doubt?: Doubt;
  /** The installed mods that stay, and look like other variants of it. */
  editions?: ModFolder[];
  /** Where the backup keeps it, if it is being put back. It is then moved whole, with all that `add` leaves out. */
  keptAs?: string;
}

/** `source` is the download's path from the root, if it lies there.  */
export async function placeMod(
  { mod: unpacked, variants }: Selected,
  { root, patch, native }: Installed,
  store: Store,
  source: string | undefined,
  { reserved, named, gone }: SavedUses,
): Promise<Placement> {
  const { format, name, files, info, title } = unpacked;
  const lies = source && tidyPath(`${source}/${unpacked.folder}`);
  const home = lies && homeOfKept(lies, format, store);
  const identity = home ? { ...unpacked, path: home } : unpacked;
  const candidates = (format === "native" ? native() : patch)
    .filter(({ path, shownAs }) => pathWithin(root, path) && (shownAs !== source || shownAs === lies));
  const { sameness, editions } = await relativesOf(identity, variants, candidates, reserved);
  // A variant that is put back replaces the one that took its place. Nothing took that of a removed mod.
  const wasReplaced = !!home && !gone.some(({ name }) => name === fileName(home));
  for (const other of wasReplaced ? editions : []) sameness.set(other, "named");
  // Where a friend's set has brought a second version, only the one of this profile is replaced.
  const hasOwnCopy = sameness.keys().some(({ path }) => !reserved.has(path)) ||
    gone.some(({ id, isOn }) => isOn && answersTo(identity, id));
  // A mod that goes back to its own line of the list leaves the other lines alone.
  const hasOwnLine = home && named.has(fileName(home));
  const spared = [...sameness.keys()].filter(({ path, name, shownAs }) =>
    hasOwnLine ? shownAs !== home && named.has(name) : hasOwnCopy && reserved.has(path)
  );
  for (const other of spared) sameness.delete(other);
  const game = new Folder(root);
  const old = sameness.size > 0 ? newestOf([...sameness.keys()]) : undefined;
  const own = home ||
    (old ? folderAfter(old, unpacked) : format === "native" ? `${NATIVE_MODS}/${name}` : name);
  const at = (folder: string): ModFolder => ({
    name: fileName(folder),
    path: game.at(folder),
    shownAs: folder,
    format,
    info,
    title,
  });
  // A removed mod's choices wait under its folder's name, and are not for a mod with another id.
  const isSpared = (folder: string): boolean =>
    spared.some(({ shownAs }) => foldName(shownAs) === foldName(folder)) ||
    (!home && !old && !!info?.id &&
      gone.some(({ name, id }) =>
        foldName(name) === foldName(folder) && !answersTo(identity, id) &&
        aliasOf(id) !== aliasOf(titleFor(identity))
      ));
  const mod = at(game.spell(freeName(own, isSpared)));
  const isTaken = game.find(mod.shownAs) !== undefined &&
    !sameness.keys().some(({ path }) => path === mod.path);
  const occupant = isTaken ? withInfo(modAt(mod.path, root)) : undefined;
  const olds = [...sameness.keys(), ...occupant ? [occupant] : []];
  for (const other of olds.filter(({ path }) => path === mod.path && (!old || path === old.path))) {
    if (await holdsSame(other, files)) return { mod, files, olds, isThere: true };
  }
  let doubt: Doubt | undefined;
  for (const other of olds) {
    // A folder in the wrong form, such as one unzipped too deep, is replaced by what it holds.
    if (!`${lies}/`.startsWith(`${other.shownAs}/`)) {
      doubt ??= await doubtAbout(identity, other, sameness.get(other));
    }
  }
  return {
    mod,
    files,
    olds,
    doubt,
    cameAs: identity,
    keptAs: home ? lies : undefined,
    editions: wasReplaced ? [] : editions.filter(({ path }) => path !== mod.path),
  };
}

/** The installed mods that are versions of this one or of its `variants`, and those that look like other variants. */
async function relativesOf(
  mod: UnpackedMod,
  variants: Selected["variants"],
  installed: readonly ModFolder[],
  reserved: SavedUses["reserved"],
): Promise<{ sameness: Map<ModFolder, Sameness>; editions: ModFolder[] }> {
  const sameness = new Map<ModFolder, Sameness>();
  const editions: ModFolder[] = [];
  // Reading both mods is slow, and seldom decides.
  const subjects = once(() => subjectsOfUnpacked(mod));
  for (const other of installed) {
    const judge = (overlap: boolean): Sameness | undefined =>
      [mod, ...variants].map((one) => samenessOf(one, other, () => overlap)).find(Boolean);
    const isOverlapping = judge(true) !== judge(false) &&
      (subjectsOf(other).size === 0 || !(await subjects()).isDisjointFrom(subjectsOf(other)));
    const verdict = judge(isOverlapping);
    if (verdict) sameness.set(other, verdict);
    else if (
      !reserved.has(other.path) && mayBeEditions(mod, other) &&
      sameSubjects(await subjects(), subjectsOf(other))
    ) {
      editions.push(other);
    }
  }
  return { sameness, editions };
}

/** The folder that a mod had before `add` or `remove` moved it to `path`, if one of them did. */
function homeOfKept(path: string, format: ModFolder["format"], { folder }: Store): string | undefined {
  const [backup, displaced, , kind, ...steps] = path.split("/");
  const isKept = [backup, displaced, kind].join() === [folder, DISPLACED, DISPLACED_MODS].join();
  const isHome = format === "native"
    ? steps.length === 2 && foldName(steps[0]) === foldName(NATIVE_MODS)
    : steps.length <= SEARCH_DEPTH && steps.length > 0 &&
      steps.findIndex((step) => step.startsWith("@")) === steps.length - 1;
  return isKept && isHome ? steps.join("/") : undefined;
}

/** An update keeps the folder, unless one of the two names is all that tells the version, or would tell a wrong one. */
function folderAfter(old: ModFolder, { name, info, format }: UnpackedMod): string {
  const [was, now] = [basename(old.path), name].map(parseName);
  const isRenamed = was.version || (now.version && !info?.version && format === "patch") ||
    (!info?.id && !info?.name && format === "patch" && aliasOf(was.plain) !== aliasOf(now.plain));
  return isRenamed ? old.shownAs.slice(0, old.shownAs.lastIndexOf("/") + 1) + name : old.shownAs;
}
