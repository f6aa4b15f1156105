// File managers and editors leave copies beside a file. Where no index says what loads, a copy would load as well.

import { foldersAbove, foldName, getOrCreate } from "../common/mod.ts";
import { diagnose, type Place, type Report } from "../diagnostics/mod.ts";
import { COPY_SUFFIX } from "./versions.ts";

const SAVED = String.raw`\.(bak|backup|orig|old|tmp|temp|swp|save)\d*|\.~\d+~|~`;
/** What may follow the original's name: from Windows and browsers, macOS, Linux desktops and Dropbox, and editors. */
const MARK = new RegExp(
  [
    COPY_SUFFIX.source,
    String.raw`\s+(copy|kopie|kopia|copia|cópia|copie|копия)( \d+)?$`,
    String.raw`\s*\([^()]*\b(copy|kopie)\b[^()]*\)$`,
    `(${SAVED})$`,
  ].join("|"),
  "i",
);
const PREFIX = /^(copy|kopie|copie|copia|cópia|kopia|копия)( \(\d+\))? ((of|von|van|de|di) )?/i;
const LOCK_FILE = "~$";
/** To keep its lock file's name short, Office leaves out up to this many of the name's first letters. */
const LOCK_FILE_CUT = 2;

/** The names that `name` could be a copy of, with one or more of its marks taken off. */
function originalsOf(name: string): Set<string> {
  const names = new Set([name]);
  for (const one of names) {
    names.add(one.replace(PREFIX, "")).add(one.replace(/^#(.+)#$/, "$1"));
    for (const ending of ["", /\.[^.]*$/.exec(one)?.[0] ?? ""]) {
      const stem = one.slice(0, one.length - ending.length);
      // One mark at a time, as "P (1) - Copy" may be a copy of "P (1)".
      for (let cut = MARK.test(stem) ? stem.length - 1 : 0; cut > 0; cut--) {
        if (MARK.exec(stem.slice(cut))?.index !== 0) continue;
        names.add(stem.slice(0, cut).trimEnd() + ending);
        // A mark can end in another, as " - Copy" ends in " Copy".
        names.add(stem.slice(0, cut).replace(/\s+[-–—]\s*$/, "") + ending);
        break;
      }
    }
  }
  names.delete(name);
  return names;
}

/**
 * `paths` without those that are, or lie in, a copy of another of them. Each such file or folder gets a
 * warning, but for an editor's lock file. What only looks like a copy, with no original beside it, stays.
 */
export function withoutStrayCopies(
  paths: readonly string[],
  placeOf: (path: string) => Place,
  report: Report,
): string[] {
  // A folder ends in a slash, so that it is never taken for a file's original.
  const trailOf = (path: string): string[] => [...foldersAbove(path).map((folder) => `${folder}/`), path];
  const all = new Map(paths.flatMap(trailOf).map((path) => [foldName(path), path]));
  const verdicts = new Map<string, boolean>();
  const isStray = (path: string): boolean => {
    const [, parent, name, slash] = /^([^]*\/)?([^/]+)(\/?)$/.exec(path)?.map((part) => part ?? "") ?? [];
    if (name.startsWith(LOCK_FILE) && !slash) {
      const [start, end] = [parent, name.slice(LOCK_FILE.length)].map(foldName);
      const isLocked = (other: string): boolean =>
        other !== foldName(path) && other.startsWith(start) && other.endsWith(end) &&
        other.length - start.length - end.length <= LOCK_FILE_CUT;
      if (all.keys().some(isLocked)) return true;
    }
    const original = [...originalsOf(name)].map((one) => all.get(foldName(parent + one + slash))).find(
      Boolean,
    );
    if (!original) return false;
    const message = `This ${slash ? "folder" : "file"} looks like a copy of ${original}, so it is ignored. ` +
      "Delete it, or move it out of the mod. If it should load too, give it a name of its own.";
    report(diagnose("unlisted-file", message, placeOf(parent + name)));
    return true;
  };
  return paths.filter((path) =>
    !trailOf(path).some((step) => getOrCreate(verdicts, step, () => isStray(step)))
  );
}
