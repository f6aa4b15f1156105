// Notepad adds ".txt" to a name, and Windows then hides it, so the file looks right and is never read.

import { basename, join } from "@std/path";
import { foldName, listFolder } from "../common/mod.ts";
import { diagnose, type Diagnostic, orUndefined, type Place } from "../diagnostics/mod.ts";
import { SIDECAR, sidecarFolders } from "./settings/sidecar_folders.ts";

const DOUBLED =
  /(?<=\.(xml|cs)|(^|\/)((mod|thea2mc)\.json|info\.txt))\.txt$|(?<=(^|\/)(mod|thea2mc)\.json)\.json$/i;

/** The path as it was meant, which for most is as it is. */
export function meantPath(path: string): string {
  return path.replace(DOUBLED, "");
}

export function doubleExtension(path: string, place: Place): Diagnostic {
  const [name, meant] = [basename(path), basename(meantPath(path))];
  const message = `This file is called ${name}, so it does nothing. Rename it to ${meant}, or delete it. ` +
    'If Windows hides the ending, switch on "File name extensions" under "View" in Explorer.';
  return diagnose("double-extension", message, place);
}

/** The full paths of the files that would be the sidecar for `root`, but for a second extension. */
export function misnamedSidecars(root: string): string[] {
  return [...new Set(sidecarFolders(root))].flatMap((folder) =>
    (orUndefined(() => listFolder(folder)) ?? [])
      .filter(({ name }) => foldName(name).startsWith(`${SIDECAR}.`) && foldName(meantPath(name)) === SIDECAR)
      .map(({ name }) => join(folder, name))
  );
}
