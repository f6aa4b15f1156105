// Paths inside a game or a mod are relative, with forward slashes, on every system.

import { isAbsolute, relative, SEPARATOR } from "@std/path";

/** Equal for two names that Windows takes to be the same. */
export function foldName(name: string): string {
  return (/[^ -~]/.test(name) ? name.normalize("NFC") : name).toLowerCase();
}

/** Orders names ignoring case, whatever the system's language. */
export function compareNames(a: string, b: string): number {
  const [left, right] = [a.toLowerCase(), b.toLowerCase()];
  return left < right ? -1 : left > right ? 1 : a < b ? -1 : a > b ? 1 : 0;
}

/** Forward slashes, and no empty or `.` steps. A leading slash stays, to be refused. */
export function tidyPath(path: string): string {
  const steps = path.trim().split(/[\\/]/);
  return steps.filter((step, index) => step !== "." && (step !== "" || index === 0)).join("/");
}

/** The last step of a relative path. */
export function fileName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Every folder above a relative path, outermost first. */
export function foldersAbove(path: string): string[] {
  const steps = path.split("/");
  return steps.slice(1).map((_, index) => steps.slice(0, index + 1).join("/"));
}

const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9\xb9\xb2\xb3]) *(\.|$)/i;

/** Why a tidy path might not name an ordinary file below its folder on some system, if so. */
export function pathHazard(path: string): string | undefined {
  if (path === "") return "is empty";
  if (/^(\/|[a-z]:)/i.test(path)) return "starts at a drive, a server or the top of the disk";
  for (const step of path.split("/")) {
    if (step === "..") return 'leaves its folder by ".."';
    if (/[<>:"|?*\\\p{Cc}]/u.test(step)) return "has a character that Windows forbids in a file name";
    if (DEVICE.test(step)) return "names a Windows device";
    if (/(^|[. ])$/.test(step)) return "has a name that ends in a dot or a space";
    if (/^[^.]{1,6}~\d+(\.[^.]{1,3})?$/.test(step)) return "looks like a Windows short name for another file";
    if (step.length > 200) return "has a name that is too long";
  }
}

/** `path` as seen from `folder`, if it is that folder (then "") or lies below it. */
export function pathWithin(folder: string, path: string): string | undefined {
  const steps = relative(folder, path).split(SEPARATOR).join("/");
  return steps === ".." || steps.startsWith("../") || isAbsolute(steps) ? undefined : steps;
}

/** What archivers, systems, mod managers and version control leave in a folder. */
export function isClutter(name: string): boolean {
  return name.startsWith(".") ||
    /^(__MACOSX|Thumbs\.db|desktop\.ini|node_modules|__folder_managed_by_vortex|vortex\.deployment.*)$|\.vortex_backup$/i
      .test(name);
}
