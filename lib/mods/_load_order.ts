// What mods say of each other in their mod.json.

import { didYouMeanIfNear } from "../common/mod.ts";
import { diagnose, type Report } from "../diagnostics/mod.ts";
import { answersTo, idOf, versionOf } from "./identity.ts";
import type { ModFolder } from "./mod_folder.ts";
import { MOD_JSON } from "./mod_info.ts";
import { meets, modsMeeting, parseRequirement, type Requirement } from "./requirements.ts";

/** `earlier` must load before `later`, because `by` says so. */
interface Rule {
  earlier: ModFolder;
  later: ModFolder;
  by: ModFolder;
  reason: string;
}

/** The mods in the player's order, changed only as far as their rules demand. `installed` helps to say what to do. */
export function applyRules(
  mods: readonly ModFolder[],
  installed: readonly ModFolder[],
  report: Report,
): ModFolder[] {
  const named = (mod: ModFolder, ids: readonly string[] = []): ModFolder[] =>
    modsMeeting(ids, mods).filter((other) => other !== mod);
  const rules: Rule[] = [];
  for (const mod of mods) {
    const { requires = [], after, before, overrides, incompatible } = mod.info ?? {};
    const place = { mod: mod.name, file: `${mod.shownAs}/${MOD_JSON}` };
    for (const wanted of requires.map(parseRequirement)) {
      if (mods.some((other) => meets(other, wanted))) continue;
      const message = `${describeMissing(mod, wanted, mods, installed)}, or switch ${mod.name} off.`;
      const off = installed.find((other) => meets(other, wanted));
      report(
        diagnose("missing-mod", message, {
          ...place,
          ...off && { fixes: [{ do: "switch-on", target: off.name }] },
        }),
      );
    }
    for (const other of named(mod, incompatible)) {
      const message = `${mod.name} does not work together with ${other.name}. Switch one of the two off.`;
      report(diagnose("incompatible-mods", message, place));
    }
    for (const [verb, ids] of Object.entries({ requires, overrides, "loads after": after })) {
      for (const earlier of named(mod, ids)) {
        rules.push({ earlier, later: mod, by: mod, reason: `${verb} ${earlier.name}` });
      }
    }
    for (const later of named(mod, before)) {
      rules.push({ earlier: mod, later, by: mod, reason: `loads before ${later.name}` });
    }
  }
  const position = new Map(mods.map((mod, index) => [mod, index]));
  const isBroken = ({ earlier, later }: Rule): boolean => position.get(earlier)! > position.get(later)!;
  const broken = rules.filter(isBroken);
  const sorted = broken.length > 0 ? sort(mods, rules, report) : mods;
  return sorted.map((mod) => {
    const isPassed = ({ earlier }: Rule): boolean =>
      sorted.slice(0, sorted.indexOf(earlier) + 1).some((other) => position.get(other)! > position.get(mod)!);
    const cause = broken.find(({ by }) => by === mod) ??
      (broken.length > 0
        ? rules.find((rule) => rule.by === mod && rule.later === mod && isPassed(rule))
        : undefined);
    return {
      ...mod,
      isPlaced: mod.isPlaced || rules.some(({ by }) => by === mod),
      movedBecause: cause && `it ${cause.reason}`,
    };
  });
}

function describeMissing(
  { name }: ModFolder,
  wanted: Requirement,
  loaded: readonly ModFolder[],
  installed: readonly ModFolder[],
): string {
  const { id, least } = wanted;
  const needs = `${name} needs the mod "${id}"${least ? ` in version ${least} or later` : ""}`;
  const off = installed.find((other) => meets(other, wanted));
  if (off) return `${needs}, which is not loaded. Switch ${off.name} on`;
  const older = [...loaded, ...installed].find((other) => answersTo(other, id));
  if (older) {
    const has = versionOf(older) ? `is version ${versionOf(older)}` : "does not say which version it is";
    return `${needs}, but ${older.name} ${has}. Install a newer one`;
  }
  const slip = /[<>=^~]/.test(id)
    ? ' A version can only be asked for as in "Core >= 2.1".'
    : didYouMeanIfNear(id, installed.map(idOf));
  return `${needs}, which is not loaded.${slip} Install it`;
}

/** The mod that makes a rule is the one that moves: later for `after`, earlier for `before`. */
function sort(mods: readonly ModFolder[], rules: readonly Rule[], report: Report): ModFolder[] {
  const waitsFor = Map.groupBy(rules, ({ later }) => later);
  const placed = new Set<ModFolder>();
  /** Places a mod, and first those that ask to load before it, unless any of them must still wait. */
  const tryToPlace = (mod: ModFolder, trail: ReadonlySet<ModFolder>, found: Set<ModFolder>): boolean => {
    if (placed.has(mod) || found.has(mod)) return true;
    const isReady = !trail.has(mod) &&
      (waitsFor.get(mod) ?? []).every(({ earlier, by }) =>
        placed.has(earlier) || found.has(earlier) ||
        (by === earlier && tryToPlace(earlier, new Set([...trail, mod]), found))
      );
    if (isReady) found.add(mod);
    return isReady;
  };
  while (placed.size < mods.length) {
    let found = new Set<ModFolder>();
    if (!mods.some((mod) => !placed.has(mod) && tryToPlace(mod, new Set(), found = new Set()))) {
      reportCircle(
        mods.find((mod) => !placed.has(mod))!,
        (mod) => waitsFor.get(mod)!.find(({ earlier }) => !placed.has(earlier))!,
        report,
      );
      return [...mods];
    }
    for (const mod of found) placed.add(mod);
  }
  return [...placed];
}

function reportCircle(start: ModFolder, blockerOf: (mod: ModFolder) => Rule, report: Report): void {
  const trail: Rule[] = [];
  for (let rule = blockerOf(start); !trail.includes(rule); rule = blockerOf(rule.earlier)) trail.push(rule);
  const circle = trail.slice(trail.indexOf(blockerOf(trail[trail.length - 1].earlier)));
  const [{ by }] = circle;
  const rules = circle.map(({ by, reason }) => `${by.name} ${reason}`).join("; ");
  const message = `These mods cannot be put in order: ${rules}. ` +
    `Switch one of them off, or take one of these rules out of its ${MOD_JSON}.`;
  report(diagnose("order-circle", message, { mod: by.name, file: `${by.shownAs}/${MOD_JSON}` }));
}
