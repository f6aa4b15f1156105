// File managers and editors leave copies beside a file. Where no index says what loads, a copy would load as well.

import { foldersAbove, foldName, getOrCreate } from "../common/mod.ts";
import { diagnose, type Place, type Report } from "../diagnostics/mod.ts";

/** "Copy", in the languages of the common file managers. */
const COPY =
  "(copy|kopie|kopia|kopi|kopio|kopya|copia|cópia|copie|másolata|копия|копія|副本|複製|コピー|복사본)";
/** What Windows, browsers, Linux desktops and Dropbox put after the name. */
const SUFFIX = new RegExp(
  String.raw`(\s*\(\d+\)|\s+[-–—]\s+${COPY}|\s*\(([^()]*\s)?${COPY}(\s[^()]*)?\))$`,
  "i",
);
const PREFIX = new RegExp(String.raw`^${COPY}( \(\d+\))? (of|von|van|de|di|av|af) `, "i");
/** From macOS and editors. These may be meant, as in "Carbon Copy", so they count only beside an original. */
const DOUBTFUL_SUFFIX = new RegExp(
  String.raw`(\s+${COPY}( \d+)?|\.(bak|backup|orig|old|tmp|temp|swp|save)\d*|\.~\d+~|~)$`,
  "i",
);
/** From older Polish and Russian Windows, and Emacs. */
const DOUBTFUL_WRAPPING = /^(?:kopia|копия)(?: \(\d+\))? (.+)$|^#(.+)#$/i;
const LOCK_FILE = "~$";
/** To keep its lock file's name short, Office leaves out up to this many of the name's first letters. */
const LOCK_FILE_CUT = 2;

/** The names that `name` could be a copy of. Marks come off one by one, as "P (1) - Copy" may be a copy of "P (1)". */
function originalsOf(name: string): Set<string> {
  const names = new Set([name]);
  for (const one of names) {
    names.add(one.replace(PREFIX, "")).add(one.replace(DOUBTFUL_WRAPPING, "$1$2"));
    for (const ending of ["", /\.[^.]*$/.exec(one)?.[0] ?? ""]) {
      const stem = one.slice(0, one.length - ending.length);
      for (const mark of [SUFFIX, DOUBTFUL_SUFFIX]) names.add(stem.replace(mark, "") + ending);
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
