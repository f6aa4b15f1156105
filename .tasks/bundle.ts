// deno task bundle [FILE]: the whole program as one script.

import { ensureDirSync } from "@std/fs";
import { dirname, join, resolve } from "@std/path";
import { deno, PROJECT, stop } from "./_shared.ts";

// As a module, the bundle would load every `node:` import of the prompt library at each start, which
// doubles the time of a compile that has nothing to do. As a script, it asks for them when the menu opens.
const PRELUDE = "const require = (name) => process.getBuiltinModule(name);\n";

/** Work that a package does at its start and that the program can spare, with what takes its place. */
const PATCHES: Record<string, [slow: RegExp, quick: string]> = {
  // It unpacks its WebAssembly a letter at a time, which is 4% of a small compile. The runtime does it at once.
  "@libs/xml": [
    /new Uint8Array\(Array\.from\(atob\(([\w$]+)\),([\w$]+)=>\2\.charCodeAt\(0\)\)\)/g,
    "Uint8Array.fromBase64($1)",
  ],
  // It builds 1,200 indents for its formatter, which the program does not use, and which now would throw.
  "jsonc-parser": [
    /new Array\([\w$]+\)\.fill\(0\)\.map\(\([\w$]+,([\w$]+)\)=>[^()]+\.repeat\(\1\)\)/g,
    "null",
  ],
};

export function bundle(file: string = join(PROJECT, "dist", "thea2mc.js")): string {
  const { success, stdout, stderr } = deno(["bundle", "--quiet", "--format=cjs", "--minify", "main.ts"]);
  if (!success) stop(`Bundling failed:\n${stderr}`);
  let script = stdout;
  for (const [name, [slow, quick]] of Object.entries(PATCHES)) {
    if (script.search(slow) < 0) {
      stop(`${name} has changed. Adapt its patch in .tasks/bundle.ts, or delete it.`);
    }
    script = script.replace(slow, quick);
  }
  // One character beyond ASCII would double the size of the script in memory, and slow each start.
  const ascii = script.replace(
    /[\x80-\uffff]/g,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  ensureDirSync(dirname(file));
  Deno.writeTextFileSync(file, PRELUDE + ascii);
  return file;
}

if (import.meta.main) console.log(`Wrote ${bundle(Deno.args[0] && resolve(Deno.args[0]))}`);
