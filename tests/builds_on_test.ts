// What it means for a mod to build on another, in each way that it can say so.

import { assertEquals } from "@std/assert";
import { compiledWith, editedCopy, KIN, mod, problems, recordIn } from "./support/mods.ts";

const TROLL = (health) => ['Health="25"', `Health="${health}"`];
const CHILD = (health) => ['Health="5"', `Health="${health}"`];
const CUTTER = (health) => ['Health="10"', `Health="${health}"`];
const healthOf = (game) =>
  ["KIN-BOG_TROLL", "KIN-REED_CHILD", "KIN-REED_CUTTER"].map((id) => recordIn(game, id).attributes.Health)
    .join(" ");

/** A whole copy with these edits, which names the mod `on` in one `way`. */
function copy(name, edits, way?, on?) {
  const condition = way === "MOD_IF" ? [["<KINDRED>", `<KINDRED MOD_IF="@${on}">`]] : [];
  const info = way && way !== "MOD_IF" ? { [way]: [on] } : {};
  return mod(`@${name}`, editedCopy(KIN, ...edits, ...condition), { default: "diff", ...info });
}

for (const way of ["requires", "overrides", "after", "MOD_IF"]) {
  Deno.test(`by ${way}, a copy sets back a value of the mod that it builds on`, async () => {
    const { game } = await compiledWith([copy("A", [TROLL(30)]), copy("B", [], way, "A")]);
    assertEquals(healthOf(game), "25 5 10");
  });

  Deno.test(`by ${way}, a copy builds on what the mod before it builds on`, async () => {
    const { game } = await compiledWith([
      copy("A", [TROLL(30)]),
      copy("B", [TROLL(30), CHILD(6)], way, "A"),
      copy("C", [CHILD(6)], way, "B"),
    ]);
    assertEquals(healthOf(game), "25 6 10");
  });
}

Deno.test("a negated condition builds on nothing", async () => {
  const { game } = await compiledWith([
    copy("A", [TROLL(30)]),
    mod("@B", editedCopy(KIN, ["<KINDRED>", '<KINDRED MOD_IF="!@A | KIN-BOG_TROLL">']), { default: "diff" }),
  ]);
  assertEquals(healthOf(game), "30 5 10");
});
