import { foldName } from "../common/mod.ts";
import { diagnose } from "../diagnostics/mod.ts";
import { applySidecar, type Sidecar } from "../mods/mod.ts";
import { type GameOptions, lookWithin, type Run } from "../pipeline/mod.ts";

/** Says which settled conflicts are open again, now that the mods of these `names` have changed. */
export async function reportLapsedWinners(
  run: Run,
  root: string,
  sidecar: Sidecar,
  names: readonly string[],
): Promise<void> {
  if (!sidecar.settings.winners?.length || names.length === 0) return;
  const { result, options } = await lookWithin(
    root,
    applySidecar<GameOptions>({ outside: "discard" }, sidecar),
  );
  const places = new Set(options.winners?.map(({ file, path }) => `${foldName(file)} ${path}`));
  const lapsed = result.diagnostics.flatMap(({ conflict }) => conflict ?? []).filter((
    { file, path, claims },
  ) => places.has(`${foldName(file)} ${path}`) && claims.some(({ mod }) => names.includes(mod)));
  if (lapsed.length > 0) run.result.lapsed = lapsed;
  for (const { file, path, label = path, winner } of lapsed) {
    const message =
      `You had settled the conflict at ${label}, but the mods now ask for something else there. ` +
      `${winner} wins until you choose again.`;
    run.report(diagnose("lapsed-choice", message, { file }));
  }
}
