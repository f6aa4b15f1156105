// Values that the player changes on the page. Each is one small file in a mod of their own, sealed with a digest,
// so that a file which someone has typed in is never written again.

import { join } from "@std/path";
import { Store } from "../../backup/mod.ts";
import {
  digestOf,
  Folder,
  freeNumberedName,
  listFolder,
  readRange,
  readTextIfThere,
} from "../../common/mod.ts";
import { type Diagnostic, fail, type Place, quiet } from "../../diagnostics/mod.ts";
import { DATABASE } from "../../game/mod.ts";
import { type Change, writePatch } from "../../merge/mod.ts";
import {
  answersTo,
  chooseMods,
  formatModInfo,
  type Identified,
  idOf,
  type Installed,
  listInstalled,
  MOD_JSON,
  type ModFolder,
  ModReader,
  readArrangement,
  settingsFor,
  stageSettings,
  turnoverOf,
  withMember,
} from "../../mods/mod.ts";
import { perform, type Result } from "../../pipeline/mod.ts";
import { editTag, escapeXml, rewrite, XmlDocument, XmlElement } from "../../xml/mod.ts";
import { openSettings, savedOptions, type SettingsOptions } from "../arrange.ts";
import { GameIndex, type Indexed } from "./game_index.ts";
import { checkValue, elementAt, type SentAddress } from "./values.ts";

export const OWN_MOD = "My changes";
const SEAL =
  /^<!-- Changed on thea2mc's page \((\w+)\)\. Once you edit this file, the page leaves it alone\. -->\r\n/;

export function isOwnMod(mod: Identified): boolean {
  return answersTo(mod, OWN_MOD);
}

function sealed(patch: string): string {
  return `<!-- Changed on thea2mc's page (${
    digestOf(patch)
  }). Once you edit this file, the page leaves it alone. -->\r\n${patch}`;
}

/** Stops if someone has typed in the file. */
function requireSealed(root: string, place: Place): string {
  const text = readTextIfThere(join(root, place.file ?? "")) ?? "";
  if (SEAL.exec(text)?.[1] === digestOf(text.replace(SEAL, ""))) return place.file as string;
  fail(
    "exists",
    "This value is set in a file that was written by hand, which the page leaves alone. Change it there.",
    place,
  );
}

/** Gives a value, or with none, takes back the player's own. `index` must be up to date. */
export function changeValue(
  options: SettingsOptions,
  index: GameIndex,
  address: SentAddress,
  typed?: string,
): Promise<Result> {
  return perform("change", { game: options.game }, (run) =>
    run.withGame("write", async (store) => {
      const { root, writer } = store;
      const item = index.items.get(address.id);
      const element = elementAt(index, address);
      if (!item || !element || item.kind === "story" || item.removedBy) {
        fail("not-found", "That value is no longer there.");
      }
      const installed = listInstalled(root, quiet);
      const own = installed.patch.find(isOwnMod);
      const setBy = item.merge?.blame(element, address.attribute);
      const earlier = own && setBy?.mod === own.name ? requireSealed(root, setBy) : undefined;
      if (typed === undefined) {
        if (earlier) writer.remove(earlier, keptPath(store, earlier));
        return await writer.commit();
      }
      const value = checkValue(index, element, address.attribute, typed);
      const patch = patchFor(index, item, element, address.attribute, value);
      if (patch === undefined) return;
      const folder = own?.shownAs ?? `@${OWN_MOD}`;
      const name = [item.id, element === item.element ? [] : element.name, address.attribute].flat().join(" ")
        .replace(/[^\w -]/g, "_").slice(0, 120);
      const target = earlier ??
        fileFor(root, `${folder}/${DATABASE.folder}`, name, withAnyValue(patch, address.attribute, value));
      await writer.putText(target, sealed(patch));

      const others = new Set([
        setBy?.mod,
        item.merge?.blame(item.element)?.mod,
        ...claimantsOf(index, item, setBy),
      ]);
      const { overrides = [] } = own?.info ?? {};
      const more = installed.patch.filter((mod) =>
        mod !== own && others.has(mod.name) && !overrides.some((id) => answersTo(mod, id))
      ).map(idOf);
      if (own) requireRoomFor(own, [...overrides, ...more], installed, options);
      await stageOverrides(store, folder, own, more);
      if (!own) {
        await switchOn(store, options, installed, {
          name: folder,
          path: join(root, folder),
          shownAs: folder,
          format: "patch",
        });
      }
      await writer.commit();
    }));
}

function keptPath({ displaced }: Store, path: string): string {
  return `${displaced}/changes/${path}`;
}

/** Matches the patches that set the same value as `patch`, to anything. Other attributes of that name are keys on the way to it. */
function withAnyValue(patch: string, attribute: string, value: string): RegExp {
  const written = ` ${attribute}="${escapeXml(value)}"`;
  const at = patch.lastIndexOf(written);
  const parts = at < 0 ? [patch] : [patch.slice(0, at), patch.slice(at + written.length)];
  return new RegExp(`^${parts.map(RegExp.escape).join(` ${RegExp.escape(attribute)}="[^"]*"`)}$`);
}

/** The file of an earlier change of the same value, which may lie hidden beneath another mod's; or else a new one. */
function fileFor(root: string, folder: string, name: string, sameChange: RegExp): string {
  const file = listFolder(join(root, folder)).filter((one) => one.name.startsWith(name))
    .map((one) => folder + one.name)
    .find((one) => sameChange.test(readTextIfThere(join(root, one))?.replace(SEAL, "") ?? ""));
  if (file) return requireSealed(root, { file });
  const isTaken = (one: string): boolean => new Folder(root).find(`${folder}${one}.xml`) !== undefined;
  return `${folder}${freeNumberedName(name, isTaken)}.xml`;
}

/** Adds `more` to what the player's mod overrides, in a mod.json that is made if there is none. */
async function stageOverrides(
  store: Store,
  folder: string,
  own: ModFolder | undefined,
  more: string[],
): Promise<void> {
  const json = own && new ModReader(own).open(MOD_JSON);
  const path = `${folder}/${json?.path ?? MOD_JSON}`;
  if (!json) {
    const info = {
      name: OWN_MOD,
      description: "The values that you changed under Game data.",
      default: "merge" as const,
    };
    await store.writer.putText(path, formatModInfo({ ...info, ...more.length > 0 && { overrides: more } }));
  } else if (more.length > 0) {
    const text = withMember(readRange(json.read()), "overrides", [...own.info?.overrides ?? [], ...more]);
    await store.writer.putText(path, text, keptPath(store, path));
  }
}

/** Every mod that has asked for something at the place that `setBy` has last set. */
function claimantsOf({ changes }: GameIndex, { file }: Indexed, setBy: Place | undefined): string[] {
  const isThere = (change: Change): boolean =>
    change.file === file && change.claims.some((one) => one.file === setBy?.file && one.line === setBy?.line);
  return setBy ? changes.filter(isThere).flatMap(({ claims }) => claims.map(({ mod }) => mod)) : [];
}

/** Stops unless the player's mod is on, and can load after all that it `overrides`. */
function requireRoomFor(
  own: ModFolder,
  overrides: string[],
  installed: Installed,
  options: SettingsOptions,
): void {
  const patch = installed.patch.map((mod) =>
    mod === own ? { ...own, info: { ...own.info, overrides } } : mod
  );
  const faults: Diagnostic[] = [];
  const loaded = chooseMods(
    { ...installed, patch },
    savedOptions(options),
    (one) => faults.push(one),
  );
  if (!loaded.some(({ path }) => path === own.path)) {
    fail(
      "bad-value",
      `${OWN_MOD} is switched off in this profile. Switch it on first, which also brings back your earlier changes. Nothing was saved.`,
    );
  }
  if (faults.some(({ code }) => code === "order-circle")) {
    fail(
      "bad-value",
      `This value is set by a mod that has to load after ${OWN_MOD}. Change it in that mod, or switch that off. Nothing was saved.`,
    );
  }
}

async function switchOn(
  store: Store,
  options: SettingsOptions,
  installed: Installed,
  own: ModFolder,
): Promise<void> {
  const { after } = turnoverOf(installed, [own], new Map());
  const { settings, path } = openSettings(options);
  const rows = readArrangement(after, settings, path);
  if (rows.some(({ folder, isOn }) => isOn && folder?.path === own.path)) return;
  const changes = settingsFor(
    rows.map((row) => row.folder?.path === own.path ? { ...row, isOn: true } : row),
    after,
    settings,
  );
  await stageSettings(store, path, changes, after.patch);
}

function patchFor(
  index: GameIndex,
  { element: top, merge }: Indexed,
  element: XmlElement,
  attribute: string,
  value: string,
): string | undefined {
  const before = element.document as XmlDocument;
  const after = rewrite(before, [editTag(element, new Map([[attribute, { raw: escapeXml(value) }]]))]);
  const patch = writePatch(before, after, { schema: index.schema, modded: merge });
  const record = top.parent?.parent ? top.parent : top;
  // Without the mod that adds the record, the patch would add a part of it.
  return merge?.isFromMod(record)
    ? patch?.replace(`\t<${record.name}`, (tag) => `${tag} MOD_IF="${record.name}"`)
    : patch;
}
