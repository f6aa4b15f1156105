import { join, resolve } from "@std/path";
import { PERMISSIONS } from "../../.tasks/_shared.ts";
import { PROJECT, scratch } from "./files.ts";

/** How to start the program: from source, or the bundle that THEA2MC_BUNDLE names. */
export const PROGRAM = [
  "run",
  "--quiet",
  ...PERMISSIONS,
  ...Deno.env.get("THEA2MC_BUNDLE")
    ? ["--no-config", "--no-npm", "--no-remote", resolve(PROJECT, Deno.env.get("THEA2MC_BUNDLE"))]
    : ["--cached-only", "--config", join(PROJECT, "deno.json"), join(PROJECT, "main.ts")],
];

/** The same, but it dies or waits at a write: see `killer.ts`. */
export const WITH_KILLER = PROGRAM.toSpliced(
  1,
  0,
  "--preload",
  join(PROJECT, "tests", "support", "killer.ts"),
);

/** So that the tests act the same under GitHub Actions. */
export const PLAIN = { GITHUB_ACTIONS: "", GITHUB_OUTPUT: "", GITHUB_STEP_SUMMARY: "" };

export function run(command, args, { cwd = scratch(), env = {} } = {}) {
  const { code, stdout, stderr } = new Deno.Command(command, {
    args,
    cwd,
    env: { ...PLAIN, ...env },
    stdin: "null",
  }).outputSync();
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return {
    code,
    out: decoder.decode(stdout),
    err: decoder.decode(stderr),
    get json() {
      return JSON.parse(this.out);
    },
  };
}

/** Runs the real command line, by default from an empty folder. */
export const thea2mc = (args, options) => run(Deno.execPath(), [...PROGRAM, ...args], options);

/** The full path of a program on the PATH, if it is there. */
export function onPath(name) {
  return (Deno.env.get("PATH") ?? "").split(":").map((folder) => join(folder || ".", name)).find((path) => {
    try {
      return Deno.statSync(path).isFile;
    } catch {
      return false;
    }
  });
}
