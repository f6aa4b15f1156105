// Captures the changes of a mod that is made of whole copies.

import { join } from "@std/path";
import { type Store, writeFolder } from "../../backup/mod.ts";
import { foldName } from "../../common/mod.ts";
import { diagnose, fail } from "../../diagnostics/mod.ts";
import { SCRIPTS } from "../../game/mod.ts";
import type { DefaultAction } from "../../merge/mod.ts";
import { expandChoice, findByName, type Installed, isCalled } from "../../mods/mod.ts";
import { rebuild, type Rebuilt, type Run } from "../../pipeline/mod.ts";
import { CapturedMod, NO_MODS, succeeded } from "./captured_mod.ts";

export async function captureMod(
  run: Run,
  store: Store,
  name: string,
  from: string,
  installed: Installed,
): Promise<CapturedMod["files"]> {
  const source = await findByName(from, installed);
  const choices = (run.options.mods ?? run.options.order ?? []).map(expandChoice);
  const own = choices.find(({ name }) => isCalled(source, name))?.default ?? source.info?.default;
  const buildAs = async (action: DefaultAction): Promise<Rebuilt> =>
    succeeded(
      run,
      await rebuild(run, store, { admit: () => [{ ...source, options: { default: action } }] }, NO_MODS),
    );
  let built = await buildAs(own ?? "diff");
  // Taken for a whole copy, a small patch would delete nearly everything.
  if (!own && built.result.diagnostics.some(({ code }) => code === "mass-removal")) {
    built = await buildAs("merge");
  }
  const { plan, files, originals, result } = built;
  result.diagnostics.filter(({ mod, severity }) => mod === source.name && severity === "warning").forEach(
    run.report,
  );
  const mod = new CapturedMod(name, plan.game.schema, run);
  for (const { entry, inGame } of plan.targets) {
    const after = files.get(foldName(entry.path))?.text;
    const before = after && inGame ? originals.read(entry.path) : undefined;
    if (after) mod.add({ path: entry.path, entry, before, after, isModded: false });
  }
  const [{ scripts, pictures, localizations }] = plan.mods;
  for (const { path, file } of scripts) {
    mod.add({ path: `${SCRIPTS}/${path}`, after: file.read(), isModded: false });
  }
  if (mod.files.size === 0) {
    fail("nothing-to-capture", `${source.name} changes nothing, so there is nothing to capture.`);
  }
  if (pictures.length + localizations.length > 0) {
    const message =
      `Pictures and <LOCALIZATION> texts work only in the game's own format, so ${name} does not have those of ${source.name}.`;
    run.report(diagnose("not-captured", message, { mod: source.name }));
  }
  const { requires, after, before, incompatible, overrides } = source.info ?? {};
  const description = `The changes of ${source.title ?? source.name}, as a patch.`;
  mod.finish({ requires, after, before, incompatible, overrides, description });
  await mod.prove(store, () => []);
  run.approve();
  await writeFolder(join(store.root, name), async (writer) => {
    for (const [path, content] of mod.files) await writer.put(path, content);
  });
  run.advise(
    `Switch ${source.name} off or move it away: ${name} makes the same changes. Give it the same place in the order.`,
    { do: "compile" },
  );
  return mod.files;
}
