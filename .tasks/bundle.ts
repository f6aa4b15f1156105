// deno task bundle [FILE]: the whole program as one script.

import { ensureDirSync } from "@std/fs";
import { dirname, join, resolve } from "@std/path";
import { deno, PROJECT, stop } from "./_shared.ts";

// As a module, the bundle would load every `node:` import of the prompt library at each start, which
// doubles the time of a compile that has nothing to do. As a script, it asks for them when the menu opens.
const PRELUDE = "const require = (name) => process.getBuiltinModule(name);\n";

// `@libs/xml` unpacks its WebAssembly a letter at a time, which is 4% of a small compile. The runtime does it at once.
const SLOW_BASE64 = /new Uint8Array\(Array\.from\(atob\(([\w$]+)\),([\w$]+)=>\2\.charCodeAt\(0\)\)\)/;

export function bundle(file: string = join(PROJECT, "dist", "thea2mc.js")): string {
  const { success, stdout, stderr } = deno(["bundle", "--quiet", "--format=cjs", "--minify", "main.ts"]);
  if (!success) stop(`Bundling failed:\n${stderr}`);
  if (!SLOW_BASE64.test(stdout)) {
    stop("@libs/xml has changed. Adapt SLOW_BASE64 in .tasks/bundle.ts, or delete it.");
  }
  ensureDirSync(dirname(file));
  // One character beyond ASCII would double the size of the script in memory, and slow each start.
  const ascii = stdout.replace(SLOW_BASE64, "Uint8Array.fromBase64($1)").replace(
    /[\x80-\uffff]/g,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  Deno.writeTextFileSync(file, PRELUDE + ascii);
  return file;
}

if (import.meta.main) console.log(`Wrote ${bundle(Deno.args[0] && resolve(Deno.args[0]))}`);
