import { basename, resolve } from "@std/path";
import {
  type ByteSource,
  exists,
  foldName,
  freeName,
  getOrCreate,
  liesIn,
  listSome,
  memorySource,
  statOf,
  VERSION,
} from "../../common/mod.ts";
import { diagnose, fail, isError, quiet } from "../../diagnostics/mod.ts";
import { INDICES } from "../../game/mod.ts";
import {
  applySidecar,
  ARCHIVE,
  describeProfiles,
  FIRST_PROFILE,
  formatModInfo,
  MOD_JSON,
  type ModFolder,
  ModReader,
  openDownload,
  optionsOf,
  pathOfPackedBase,
  pathOfPackedMod,
  renameInWinners,
  SET_FILE,
  SET_FORMAT,
  type SharedSet,
  SizeBudget,
  writeZip,
} from "../../mods/mod.ts";
import {
  type GameOptions,
  lookWithin,
  perform,
  type Planned,
  refuseNativeMods,
  type Result,
} from "../../pipeline/mod.ts";
import { openSettings, type SettingsOptions } from "../arrange.ts";
export interface ShareOptions extends SettingsOptions, Pick<GameOptions, "onProgress"> {
  /** The zip: a new file, or an earlier set. */
  out: string;
}

/** Packs a profile as one zip: its mods, the choices, and whatever else the result depends on. */
export function share(options: ShareOptions): Promise<Result> {
  return perform("share", { game: options.game }, (run) =>
    run.withGame("read", async ({ root }) => {
      const { result } = run;
      const out = resolve(options.out);
      const sidecar = openSettings(options);
      const settings = applySidecar<GameOptions>({ onProgress: options.onProgress }, sidecar);
      const looked = await lookWithin(root, settings, { admit: refuseNativeMods });
      looked.result.diagnostics.filter((one) => isError(one) || one.code === "base-lost").forEach(run.report);
      run.stopIfFailed();
      const { plan, originals, installed } = looked.planned as Planned;
      const { fingerprint = "", mods } = looked.result;
      await checkOutput(out, [...installed.patch, ...plan.mods]);
      const folders = packedNames(plan.mods);
      const { profile } = describeProfiles(sidecar.settings);
      const pins = [...new Map(plan.pins.map((pin) => [`${pin.mod} ${pin.copy} ${pin.path}`, pin])).values()];
      const set: SharedSet = {
        format: SET_FORMAT,
        madeBy: VERSION,
        name: profile === FIRST_PROFILE ? basename(out).replace(ARCHIVE, "") || profile : profile,
        fingerprint,
        mods: [...folders.values()],
        settings: {
          ...choicesOf(looked.options, plan.mods, folders),
          bases: pins.map(({ packed: _, ...pin }) => pin),
        },
        game: hashesOfGame(looked.planned as Planned),
        workshop: installed.native().map(({ title, path }) => title ?? basename(path)),
      };
      const files = new Map<string, () => ByteSource>([[SET_FILE, () =>
        memorySource(JSON.stringify(set, null, 2) + "\n")]]);
      const budget = new SizeBudget(
        { file: out },
        "This set is too large for a friend to add, so it was not written.",
      );
      for (const mod of plan.mods) {
        const own = new ModReader(mod).openAll();
        const top = pathOfPackedMod(folders.get(mod.name) as string);
        for (const { path, size, read } of own) {
          budget.spend(size);
          files.set(top + path, read);
        }
        // A zip has no empty folders.
        if (own.length === 0) {
          files.set(top + MOD_JSON, () =>
            memorySource(formatModInfo({})));
        }
      }
      for (const { packed } of pins) if (packed) files.set(pathOfPackedBase(packed.hash), packed.read);
      await writeZip(out, files);
      Object.assign(result, {
        out,
        mods,
        fingerprint,
        profile,
        shared: { fingerprint, workshop: set.workshop },
      });
      const message =
        `The game itself loads these, so they are not in the zip: ${listSome(set.workshop, 20)}. ` +
        "Your friends need those that you play with, switched on in the game's own mod menu.";
      if (set.workshop.length > 0) run.report(diagnose("not-shared", message));
      run.advise(
        "Send it to your friends. They drop it on thea2mc, and compile.",
        await originals.fingerprint("installed") !== fingerprint && { do: "compile" },
      );
    }));
}

/** The hash of each of the unmodded game's files, by its path. */
export function hashesOfGame({ plan, originals }: Planned): Record<string, string> {
  const paths = [...INDICES.map(({ file }) => file), ...plan.game.entries.map(({ path }) => path)];
  return Object.fromEntries(paths.flatMap((path) => {
    const { original } = originals.hashesOf(path);
    return original === null ? [] : [[path, original]];
  }));
}

async function checkOutput(out: string, mods: readonly ModFolder[]): Promise<void> {
  const place = { file: out };
  if (!/\.zip$/i.test(out)) fail("bad-output", 'Give the file a name that ends in ".zip".', place);
  const mod = mods.find(({ path }) => liesIn(path, out));
  if (mod) fail("bad-output", `The zip would go inside ${mod.name}. Name another place.`, place);
  const earlier = statOf(out)?.isFile
    ? await openDownload({ path: out }, quiet).catch(() => undefined)
    : undefined;
  if (exists(out) && !earlier?.has(SET_FILE)) {
    fail("bad-output", "The set would replace this, which is something else. Name a new file.", place);
  }
}

/** By each mod's name, a folder of its own that says nothing of where it lies here. */
function packedNames(mods: readonly ModFolder[]): Map<string, string> {
  const taken = new Set<string>();
  return new Map(mods.map(({ name, path }) => {
    const folder = freeName(basename(path).replace(/^@?/, "@"), (one) => taken.has(foldName(one)));
    taken.add(foldName(folder));
    return [name, folder];
  }));
}

function choicesOf(
  settings: GameOptions,
  mods: readonly ModFolder[],
  folders: ReadonlyMap<string, string>,
): SharedSet["settings"] {
  const others = new Map<string, string>();
  // A choice still holds when a loser is gone. That one's name is nobody else's business.
  const rename = (name: string): string =>
    folders.get(name) ?? getOrCreate(others, name, () => `(left out ${others.size + 1})`);
  const winners = renameInWinners(settings.winners?.filter(({ mod }) => folders.has(mod)) ?? [], rename);
  const options = mods.flatMap((mod) => {
    const values = Object.entries(optionsOf(mod) ?? {}).filter(([, { value, default: usual }]) =>
      value !== usual
    );
    return values.length > 0
      ? [[rename(mod.name), Object.fromEntries(values.map(([name, { value }]) => [name, value]))]]
      : [];
  });
  const { default: action, strict, inferProto, keys } = settings;
  return {
    default: action,
    strict,
    inferProto,
    keys,
    order: mods.map(({ name, options = {} }) =>
      Object.keys(options).length > 0 ? { name: rename(name), ...options } : rename(name)
    ),
    winners: winners.length > 0 ? winners : undefined,
    options: options.length > 0 ? Object.fromEntries(options) : undefined,
  };
}
