// Works out which original of a game file a mod's file was made from.

import type { Base, BaseRecord } from "../../backup/mod.ts";
import { foldName, getOrCreate } from "../../common/mod.ts";
import { attempt, quiet } from "../../diagnostics/mod.ts";
import type { GameFile } from "../../game/mod.ts";
import { isWithinCopy, likenessOf, nodesOf, profileOf, Rebase, valuesIn } from "../../merge/mod.ts";
import { answersTo, idOf } from "../../mods/mod.ts";
import { isStory, unitOf } from "../../schema/mod.ts";
import { readXml, type XmlDocument } from "../../xml/mod.ts";
import type { ModdedFile } from "../state/modded_file.ts";
import type { OpenPin } from "../state/pins.ts";
import { keyOfInput, type ModInput } from "../state/step.ts";
import type { Planning } from "./planning.ts";

/** An original that an update has replaced since a mod's file was made. */
export interface ChosenBase {
  hash: string;
  /** Whether the mod's file is a copy of all of it. */
  isWhole: boolean;
  read(): XmlDocument;
}

export class BaseChooser {
  /** For the manifest. */
  readonly records: BaseRecord[] = [];
  /** For a shared set. */
  readonly pins: OpenPin[] = [];
  readonly #wholeCopies = new Map<ModInput, ModdedFile[]>();
  readonly #earlier: Map<string, BaseRecord[]>;

  constructor(private readonly planning: Planning) {
    this.#earlier = Map.groupBy(planning.game.bases?.records ?? [], ({ path }) => foldName(path));
  }

  /** Whether a mod's file for `target` could have been made from another original than the present one. */
  hasChoice({ entry, original }: ModdedFile): boolean {
    const { bases, pins = [] } = this.planning.game;
    return pins.length > 0 || (bases?.of(entry.path) ?? []).some(({ hash }) => hash !== original?.hash);
  }

  /** `undefined` where that is the game's present file, or does not matter. `isNamed`: the mod's file stands for `target`.
   * `hasPasted`: some of its untagged records may be copies. */
  choose(
    input: ModInput,
    target: ModdedFile,
    read: () => XmlDocument | undefined,
    isNamed: boolean,
    hasPasted: () => boolean = () => false,
  ): ChosenBase | undefined {
    const { bases, catalog, pins = [] } = this.planning.game;
    const { original, entry: { path } } = target;
    if (!original || !bases) return undefined;
    const names = { mod: idOf(input.mod), file: input.file.path, copy: input.hash, path };
    // A set's base may serve the mod's next version too.
    const ownPins = pins.filter((one) =>
      foldName(one.path) === foldName(path) && answersTo(input.mod, one.mod)
    );
    const pin = ownPins.find(({ copy }) => copy === input.hash);
    const kept = [...bases.of(path), ...ownPins.flatMap(({ packed }) => packed ?? [])].filter(({ hash }) =>
      hash !== original.hash
    );
    const isPinned = pin !== undefined && [original, ...kept].some(({ hash }) => hash === pin.base);
    const earlier = this.#earlier.get(foldName(path)) ?? [];
    const own = earlier.find(({ copy, mod }) => copy === input.hash && answersTo(input.mod, mod));
    const previous = isPinned ? { ...names, base: pin.base } : own ??
      earlier.find(({ copy }) => copy === input.hash) ??
      earlier.find(({ mod, file }) => file === names.file && answersTo(input.mod, mod));
    const open = (base: Base): XmlDocument => readXml(base.read(), { place: { file: path }, report: quiet });
    const decide = (): { hash: string; isWhole: boolean } | null => {
      const document = read();
      const known = kept.find(({ hash }) => hash === previous?.base);
      const unclaimed = kept.find(({ hash }) => bases.unclaimed.some(({ base }) => base === hash));
      const likely = attempt(quiet, () => open(known ?? unclaimed ?? kept[0]));
      if (!document || !likely) return null;
      const isWhole = isNamed && (isWithinCopy(document.root, input.rules.defaultAction) ||
        target.fork(likely).apply({ document, rules: input.rules }).isWholeCopy);
      const hasCopies = isWhole || !isNamed || hasPasted() ||
        nodesOf(document).some(({ action }) => action === "diff");
      // A small patch needs its base only to tell its own new ids from those of an update, and to follow choices.
      const needsBase = (): boolean =>
        addsIds(document, likely) || isMovedByUpdate(document, likely, original.read());
      if (!hasCopies && !(isStory(document.root) && needsBase())) return null;
      const base = previous?.copy === input.hash || (!hasCopies && previous)
        ? known
        : hasCopies
        ? this.#likeliest(document, isWhole, original, kept, open)
        : unclaimed;
      return { hash: (base ?? original).hash, isWhole };
    };
    const hashes = [original, ...kept].map(({ hash }) => hash);
    const key = JSON.stringify([keyOfInput(input), hashes, previous, bases.unclaimed.length > 0]);
    const chosen = kept.length > 0 ? catalog.remember(`base ${key}`, decide) : null;
    const base = chosen?.hash ?? original.hash;
    if (chosen?.isWhole) getOrCreate(this.#wholeCopies, input, () => []).push(target);
    // What a set prescribes says nothing of the same file in the player's other profiles.
    this.records.push(
      ...isPinned ? [{ ...names, copy: null, base }, ...own ? [own] : []] : [{ ...names, base }],
    );
    const packed = kept.find(({ hash }) => hash === base);
    this.pins.push({ mod: names.mod, copy: input.hash, path, base, ...packed && { isOlder: true, packed } });
    return chosen && packed ? { ...chosen, read: () => open(packed) } : undefined;
  }

  /** Whether `choose` has found the mod's file to be a whole copy of `target`. It looks only once an update has changed that. */
  isWholeCopy(input: ModInput, target: ModdedFile): boolean {
    return this.#wholeCopies.get(input)?.includes(target) ?? false;
  }

  /** The earlier original that a patch's plain values were written for, if it is not the present one. */
  baseOfPatch(input: ModInput, { entry: { path }, original }: ModdedFile): Base | undefined {
    const { bases } = this.planning.game;
    const kept = bases?.of(path).filter(({ hash }) => hash !== original?.hash) ?? [];
    if (kept.length === 0) return undefined;
    const own = (this.#earlier.get(foldName(path)) ?? [])
      .filter(({ mod, file }) => file === input.file.path && answersTo(input.mod, mod));
    // A file that has two records has that of its copies first. One that comes with an update is taken as older than that.
    const likely = own.length > 0
      ? own.filter(({ copy }) => copy === input.hash).slice(-1)
      : bases?.unclaimed ?? [];
    return kept.find(({ hash }) => likely.some(({ base }) => base === hash));
  }

  /** `undefined` for the present file, which wins a tie. */
  #likeliest(
    { root }: XmlDocument,
    isWhole: boolean,
    original: GameFile,
    kept: readonly Base[],
    open: (base: Base) => XmlDocument,
  ): Base | undefined {
    const profile = profileOf(root, { schema: this.planning.game.schema, keys: this.planning.keys });
    const values = valuesIn(root.children, profile.keys);
    const units = new Set(root.children.map((child) => unitOf(child, profile.isStory)));
    const scores = [original.read(), ...kept.map((base) => attempt(quiet, () => open(base)))].map(
      (candidate) => {
        const scope = candidate?.root.children.filter((child) =>
          isWhole || units.has(unitOf(child, profile.isStory))
        );
        return scope ? likenessOf(values, scope, profile) : -Infinity;
      },
    );
    return kept[scores.indexOf(Math.max(...scores)) - 1];
  }
}

/** Whether a story patch has an adventure or a node that `base` lacks. */
function addsIds(patch: XmlDocument, base: XmlDocument): boolean {
  const idsIn = ({ root }: XmlDocument): Set<string> =>
    new Set(root.children.flatMap((one) => [one, ...one.children]).map((one) => unitOf(one, true)));
  return !idsIn(patch).isSubsetOf(idsIn(base));
}

/** Whether an update has changed how a story patch must name something. */
function isMovedByUpdate(
  { root }: XmlDocument,
  base: XmlDocument,
  updated: XmlDocument | undefined,
): boolean {
  const rebase = new Rebase(profileOf(root, {}), { mod: "", file: "" });
  if (updated) rebase.patch(base.root, updated.root, root);
  return rebase.edits.length > 0;
}
