import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { add, compile, profile, remove, share } from "../lib/mod.ts";
import { codes, read, sample, scratch, write } from "./support/files.ts";
import { editedCopy, KIN, mod, saved } from "./support/mods.ts";

const health = (name, value, info) => mod(name, `<KIN-BOG_TROLL Health="${value}"/>`, info);
const folderOf = (files) => join(write(scratch(), files), Object.keys(files)[0].split("/")[0]);
const setOf = async (game) => (await share({ game, out: join(scratch(), "set.zip") })).out;

Deno.test("a set's base serves the next version of its mod, and taking the mod alone is a warning", async () => {
  const copy = (version) =>
    mod("@A", { [KIN]: editedCopy(KIN, ['"25"', `"${version}"`]) }, { default: "diff", version });
  const update = { [KIN]: editedCopy(KIN, ['Health="10"', 'Health="77"']) };
  const host = write(sample([]), copy("1"));
  await compile({ game: host });
  await compile({ game: write(host, update), outside: "adopt" });
  const [path, game] = [await setOf(host), write(sample([]), update)];
  await add({ game, path });
  await add({ game, path: folderOf(copy("2")) });
  for (const changes of [false, true]) {
    await compile({ ...await saved(game), changes });
    assertEquals(read(game, KIN).match(/Health="(77|2)"/g), ['Health="77"', 'Health="2"']);
  }
  assertEquals(codes(await add({ game: write(sample([]), update), path, mods: ["A"] })), ["outdated-copy"]);
});

Deno.test("remove asks which is meant where a set has brought a second version", async () => {
  const game = write(sample([]), health("@A", 2, { version: "2" }));
  await add({ game, path: await setOf(write(sample([]), health("@A", 1, { version: "1" }))) });
  assertEquals(codes(await remove({ game, mod: "A" })), ["unknown-mod"]);
  assertEquals((await remove({ game, mod: "@A (2)" })).removed, ["@A (2)"]);
});

Deno.test("putting a removed mod back leaves another that only looks like it", async () => {
  const game = write(sample([]), health("@Balance", 1, { id: "ann" }));
  await profile({ game, name: "two" });
  const [{ old: [{ keptIn }] }] = (await remove({ game, mod: "Balance" })).installs;
  await add({ game, path: folderOf(health("@Balance", 2, { id: "bob" })) });
  await add({ game, path: join(game, keptIn), replace: true });
  assertEquals((await compile(await saved(game))).mods.map(({ name }) => name), ["@Balance", "@Balance (2)"]);
});
