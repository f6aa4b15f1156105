// deno task build [--all] [--out DIR]: executables, their notices and checksums. The bundle is what gets compiled,
// so an executable holds the same script that the tests run.

import { parseArgs } from "@std/cli/parse-args";
import { ensureDirSync } from "@std/fs";
import { join, resolve } from "@std/path";
import { fileSource, sha256 } from "../lib/common/mod.ts";
import { deno, PROJECT, RUNTIME_FLAGS, scratchFolder, stop } from "./_shared.ts";
import { bundle } from "./bundle.ts";
import { writeIcon } from "./icon.ts";
import { notices } from "./notices.ts";

const RELEASE: Record<string, string> = {
  "x86_64-pc-windows-msvc": "thea2mc.exe",
  "x86_64-unknown-linux-gnu": "thea2mc-linux-x64",
  "x86_64-apple-darwin": "thea2mc-macos-x64",
  "aarch64-apple-darwin": "thea2mc-macos-arm64",
};

const NOTICES = "THIRD-PARTY-NOTICES.txt";

const flags = parseArgs(Deno.args, {
  boolean: ["all", "check"],
  string: ["out"],
  unknown: (argument) =>
    stop(`There is no ${argument}. Use: deno task build [--all] [--out DIR], or --check.`),
});
const scratch = scratchFolder();
const script = bundle(join(scratch, "thea2mc.js"));
const icon = await writeIcon(join(scratch, "thea2mc.ico"));

function compile(output: string, target: string, env?: Record<string, string>): ReturnType<typeof deno> {
  return deno([
    "compile",
    "--no-config",
    "--no-npm",
    ...RUNTIME_FLAGS,
    ...target.includes("windows") ? ["--icon", icon] : [],
    "--target",
    target,
    "--output",
    output,
    script,
  ], env);
}

/** With Deno itself in place of the runtime, the output is not the program. It is thrown away. */
function checkEmbedding(): void {
  const { success, stderr } = compile(join(scratch, "not-the-program"), Deno.build.target, {
    DENORT_BIN: Deno.execPath(),
  });
  if (!success) stop(`The module graph does not embed:\n${stderr}`);
  console.log("The module graph embeds. No executable was kept.");
}

async function build(targets: [target: string, name: string][], out: string): Promise<void> {
  if (Deno.env.get("DENORT_BIN")) {
    stop("DENORT_BIN is set, so the output might not be the program. Unset it.");
  }
  for (const [target, name] of targets) {
    const { success, stderr } = compile(join(scratch, name), target);
    if (!success) {
      stop(
        `No executable was made: deno compile failed for ${target}. It has to download its runtime, so check ` +
          `that this machine can reach the internet. "deno task bundle" and "deno task install" work without it.\n\n` +
          `Deno said: ${stderr.split("Stack backtrace")[0].trim()}`,
      );
    }
  }
  Deno.writeTextFileSync(join(scratch, NOTICES), notices());
  ensureDirSync(out);
  const sums: string[] = [];
  for (const name of [...targets.map(([, name]) => name), NOTICES]) {
    Deno.copyFileSync(join(scratch, name), join(out, name));
    sums.push(`${await sha256(fileSource(join(out, name)))}  ${name}\n`);
  }
  Deno.writeTextFileSync(join(out, "SHA256SUMS"), sums.join(""));
  console.log(`Wrote to ${out}:\n${sums.join("")}`);
}

const own: [string, string] = [Deno.build.target, Deno.build.os === "windows" ? "thea2mc.exe" : "thea2mc"];
if (flags.check) checkEmbedding();
else await build(flags.all ? Object.entries(RELEASE) : [own], resolve(PROJECT, String(flags.out ?? "dist")));
