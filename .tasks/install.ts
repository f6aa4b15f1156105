// deno task install [--root DIR]: puts thea2mc on the PATH, with its own copy of the bundle and of Deno,
// so that it outlives the clone and the cache that this Deno may have come from.

import { parseArgs } from "@std/cli/parse-args";
import { ensureDirSync } from "@std/fs";
import { join, resolve } from "@std/path";
import { RUNTIME_FLAGS, stop } from "./_shared.ts";
import { bundle } from "./bundle.ts";

const isWindows = Deno.build.os === "windows";
const flags = parseArgs(Deno.args, {
  string: ["root"],
  unknown: (argument) => stop(`There is no ${argument}. Use: deno task install [--root DIR].`),
});
const onPath = (Deno.env.get("PATH") ?? "").split(isWindows ? ";" : ":").filter(Boolean).map((folder) =>
  resolve(folder)
);

function canWrite(folder: string): boolean {
  try {
    Deno.removeSync(Deno.makeTempFileSync({ dir: folder }));
    return true;
  } catch {
    return false;
  }
}

/** The first usual place whose `bin` is on the PATH already, or else Deno's own. */
function chooseRoot(): string {
  const home = Deno.env.get(isWindows ? "USERPROFILE" : "HOME") ??
    stop("There is no home folder. Use --root DIR.");
  const usual = [join(home, ".deno"), join(home, ".local")].find((root) =>
    onPath.includes(join(root, "bin"))
  );
  return usual ??
    (onPath.includes("/usr/local/bin") && canWrite("/usr/local/bin") ? "/usr/local" : join(home, ".deno"));
}

const root = resolve(String(flags.root ?? Deno.env.get("DENO_INSTALL_ROOT") ?? chooseRoot()));
const bin = join(root, "bin");
const home = join(root, "share", "thea2mc");
const runtime = join(home, isWindows ? "deno.exe" : "deno");
const command = [runtime, "run", "--no-config", "--no-npm", ...RUNTIME_FLAGS, join(home, "thea2mc.js")];
const launcher = join(bin, isWindows ? "thea2mc.cmd" : "thea2mc");

try {
  bundle(join(home, "thea2mc.js"));
  // By way of a new name, as a running program cannot be written over.
  Deno.copyFileSync(Deno.execPath(), `${runtime}.new`);
  Deno.renameSync(`${runtime}.new`, runtime);
  ensureDirSync(bin);
  const shell = `#!/bin/sh\nDENO_NO_UPDATE_CHECK=1 exec ${
    command.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ")
  } "$@"\n`;
  // Relative to the launcher, since cmd would misread a user's name with accents.
  const batch = `@setlocal\r\n@set DENO_NO_UPDATE_CHECK=1\r\n@${
    command.map((word) => `"${word.replace(home, "%~dp0..\\share\\thea2mc")}"`).join(" ")
  } %*\r\n`;
  Deno.writeTextFileSync(launcher, isWindows ? batch : shell, { mode: 0o755 });
} catch (cause) {
  stop(`Could not install into ${root}. Choose another folder with --root DIR. (${cause})`);
}

console.log(`Installed ${launcher}. To uninstall, delete it and ${home}.`);
if (!onPath.includes(bin)) console.log(`Add ${bin} to your PATH to run it as "thea2mc".`);
