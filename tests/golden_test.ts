import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { tree } from "./support/files.ts";
import { CASES, GOLDEN, runCase } from "./support/golden.ts";

// One character for each byte: exact, and readable in a failure.
const show = (bytes) => String.fromCharCode(...bytes);

for (const name of CASES) {
  Deno.test(`golden ${name}`, async () => {
    const actual = Object.entries(await runCase(name)).map(([path, bytes]) => [path, show(bytes)]);
    const expected = tree(join(GOLDEN, name, "expected"), { view: (path) => show(Deno.readFileSync(path)) });
    assertEquals(Object.fromEntries(actual), expected);
  });
}
