// deno task golden: rewrites each golden case's expected/ from what the program does now. Read the diff.

import { emptyDirSync } from "@std/fs";
import { join } from "@std/path";
import { write } from "../tests/support/files.ts";
import { CASES, GOLDEN, runCase } from "../tests/support/golden.ts";

for (const name of CASES) {
  const files = await runCase(name);
  emptyDirSync(join(GOLDEN, name, "expected"));
  write(join(GOLDEN, name, "expected"), files);
}
console.log(`Regenerated ${CASES.length} cases.`);
