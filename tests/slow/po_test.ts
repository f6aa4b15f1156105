// @Polish as PO files, through the game's next update.

import { assert, assertEquals } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { compile, translate } from "../../lib/mod.ts";
import { archive, listed, parseReal, realGame, testsOn } from "../support/corpus.ts";
import { codes, remove } from "../support/files.ts";
import { childrenOf } from "../support/judge.ts";
import { entriesOf, poFilesOf } from "../support/po.ts";
import { onPath, run } from "../support/program.ts";

/** A file's wording in order, less the line ends at either end that gettext dictates; and all the rest of it. */
function split(folder, path) {
  const words = [];
  const take = (text, place) => words.push([place, text.replace(/^\n+|\n+$/g, "")]);
  const visit = (element, above) => {
    const { name, attributes: { ...attributes }, content } = element;
    const place = `${above}/${attributes.Key ?? attributes.uniqueID ?? attributes.ID ?? ""}`;
    const attribute = { outputs: "name", Entry: "Val" }[name];
    if (attributes[attribute]?.trim()) take(attributes[attribute], place);
    delete attributes[attribute];
    const text = content.filter((item) => typeof item === "string").join("");
    if (text.trim()) take(text, place);
    return [name, attributes, childrenOf(element).map((child) => visit(child, place))];
  };
  return { rest: JSON.stringify(visit(parseReal(folder, path), path)), words };
}

function checkWithGettext(folder) {
  for (const path of poFilesOf(folder)) {
    const { code, err } = run("msgfmt", ["-c", "-o", "/dev/null", join(folder, path)]);
    assertEquals([code, err], [0, ""], path);
  }
}

testsOn("vanilla", !!onPath("msgfmt"))(
  "@Polish as PO files has its wording, and leaves exactly the update to do",
  ["@Polish"],
  async (game) => {
    const vanilla = join(archive("vanilla"), "StreamingAssets");
    const update = (root) => copySync(join(archive("vanilla"), "update"), root, { overwrite: true });
    const { records, stories } = listed(game);
    const paths = [...records.filter((path) => /LOCALIZATION|NAMES/.test(path)), ...stories];
    const { out } = await translate({ game, name: "PL", language: "pl", from: "Polish" });
    checkWithGettext(out);
    const copies = realGame("vanilla", ["@Polish"]);
    await compile({ game: copies, default: "diff" });
    remove(game, "@Polish");
    const first = await compile({ game });
    assertEquals(codes(first, "warning").filter((code) => code !== "placeholder"), []);
    for (const path of paths) assertEquals(split(game, path), split(copies, path), path);

    // As GNU gettext wraps it, in another charset.
    const late = realGame("vanilla");
    copySync(out, join(late, "@PL"));
    for (const file of poFilesOf(out).map((path) => join(late, "@PL", path))) {
      assertEquals(
        run("msgconv", ["-t", "GB18030", "-w", "60", "-o", file, file]).code,
        0,
      );
    }
    const updated = realGame("vanilla");
    for (const root of [game, late, updated]) update(root);
    const results = [await compile({ game, outside: "adopt" }), await compile({ game: late })];
    assertEquals(results[0].fingerprint, results[1].fingerprint);
    for (const path of paths) assert(split(game, path).rest === split(updated, path).rest, path);

    const before = new Set(
      entriesOf(out).filter(({ translation }) => !translation).map(({ context, text }) => context + text),
    );
    await translate({ game, name: "PL" });
    checkWithGettext(out);
    const todo = entriesOf(out).filter((one) =>
      !one.isObsolete && (one.isFuzzy || !one.translation) && !before.has(one.context + one.text)
    );
    const known = new Set(paths.flatMap((path) => split(vanilla, path).words.map(String)));
    const isRead = ([, text]) => !["Surrender", "Cancel", "Done", "Win", "Lose"].includes(text);
    const changed = paths.flatMap((path) => split(updated, path).words).filter((one) =>
      !known.has(String(one)) && isRead(one)
    );
    assertEquals(
      todo.map(({ text }) => text.replace(/^\n+|\n+$/g, "")).sort(),
      changed.map(([, text]) => text).sort(),
    );
    assert(todo.length > 50);
  },
);
