// Baseline: as `copy` with no flush, and also tokenize both sides with saxes and write the mod's files out. Takes the root and the mod.

import { SaxesParser } from "saxes";
import { copy, dataFiles } from "./copy.ts";

const [root, mod] = Deno.args;

function tokenize(bytes: Uint8Array): void {
  new SaxesParser().write(new TextDecoder().decode(bytes)).close();
}

await copy(root, false, tokenize);
for (const file of dataFiles(mod)) {
  const bytes = Deno.readFileSync(`${mod}/${file}`);
  tokenize(bytes);
  Deno.writeFileSync(`${root}/${file}`, bytes);
}
