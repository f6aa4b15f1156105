import { dirname, fromFileUrl } from "@std/path";

export const PROJECT: string = dirname(dirname(fromFileUrl(import.meta.url)));

/** Deno opens a network share, or a folder such as /dev/shm, only to a program that may do everything. */
export const PERMISSIONS = ["-A"];

/**
 * How the program is started. Left alone, V8 lets garbage pile up to several times what is in use, and is no faster
 * for it. It also optimizes the WebAssembly of `@libs/xml`, which has done its work before that is ready.
 */
export const RUNTIME_FLAGS = [
  ...PERMISSIONS,
  "--v8-flags=--max-semi-space-size=4,--heap-growing-percent=25,--liftoff-only",
];

/** Runs this Deno in the project's folder. */
export function deno(
  args: string[],
  env: Record<string, string> = {},
): { success: boolean; stdout: string; stderr: string } {
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), { args, env, cwd: PROJECT })
    .outputSync();
  const decoder = new TextDecoder();
  return { success, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** Ends the task with a message and no stack trace. */
export function stop(message: string): never {
  console.error(message);
  Deno.exit(1);
}

/** A folder that goes when the task ends. */
export function scratchFolder(): string {
  const folder = Deno.makeTempDirSync({ prefix: "thea2mc-" });
  addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
  return folder;
}
