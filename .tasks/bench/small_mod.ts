// A small mod for any game.

import { ensureDirSync } from "@std/fs";
import { join } from "@std/path";

/** Writes `@Small`, which sets one value of a record to `value`; in a game with no such record, of a text. */
export function writeSmallMod(root: string, value: number): void {
  const original = (path: string): string =>
    Deno.readTextFileSync(join(root, path)).replace(/<!--[^]*?-->/g, "");
  const names = [...original("database.xml").matchAll(/<DATA name="(.+?)"/g)].map(([, name]) => name);
  const ways: [RegExp, (found: string[]) => string][] = [
    [/<([A-Z_]+-\w+) [^>]*?\b(\w+)="\d+"/, ([, id, attribute]) => `<${id} ${attribute}="${value}"/>`],
    [/<(LOC_LIBRARY-\w+)[^]*?(Key=".+?")/, ([, id, key]) => `<${id}><Entry ${key} Val="${value}"/></${id}>`],
  ];
  for (const [pattern, patch] of ways) {
    for (const name of names) {
      const text = original(`DataBase/${name}`);
      const found = pattern.exec(text);
      if (!found) continue;
      const [, tag] = /<([\w-]+)/.exec(text) ?? [];
      ensureDirSync(join(root, "@Small", "DataBase"));
      Deno.writeTextFileSync(
        join(root, "@Small", "database.xml"),
        `<DATA_BASE><DATA name="${name}"/></DATA_BASE>`,
      );
      return Deno.writeTextFileSync(
        join(root, "@Small", "DataBase", name),
        `<${tag}>${patch(found)}</${tag}>`,
      );
    }
  }
  throw new Error("The game has no record to patch.");
}
