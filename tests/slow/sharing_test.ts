import { assert, assertEquals } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { add, compile, restore, share } from "../../lib/mod.ts";
import { archive, realGame, testsOn } from "../support/corpus.ts";
import { gameData, scratch, write } from "../support/files.ts";
import { saved } from "../support/mods.ts";

testsOn("vanilla")(
  "@Polish from before the update is shared with a player who never had it",
  ["@Polish"],
  async (game) => {
    const update = (root) => copySync(join(archive("vanilla"), "update"), root, { overwrite: true });
    write(game, { "thea2mc.json": '{"order": [{"name": "@Polish", "default": "diff"}]}' });
    await compile(await saved(game));
    update(game);
    const { fingerprint } = await compile({ ...await saved(game), outside: "adopt" });
    const friend = realGame("vanilla");
    update(friend);
    const original = gameData(friend);

    const { out } = await share({ game, out: join(scratch(), "Polish.zip") });
    assert((await add({ game: friend, path: out })).shared.isSame);
    assertEquals((await compile(await saved(friend))).fingerprint, fingerprint);
    assert(JSON.stringify(gameData(friend)) === JSON.stringify(gameData(game)));
    assert(
      (await compile({ ...await saved(friend), bases: [] })).fingerprint !== fingerprint,
      "it takes the bases",
    );
    await restore({ game: friend });
    assert(JSON.stringify(gameData(friend)) === JSON.stringify(original));
  },
);
