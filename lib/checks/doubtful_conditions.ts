import { isTypo, once, shorten, TypoFinder } from "../common/mod.ts";
import { diagnose, type Report } from "../diagnostics/mod.ts";
import { type Condition, optionNamed } from "../merge/mod.ts";
import { aliasesOf, aliasOf, answersTo, idOf, type Mod, optionsOf, parseRequirement } from "../mods/mod.ts";

/**
 * Warns of a name in a `MOD_IF` that is no mod or record, and looks like a slip for one that is. `allIds` gives
 * the records of the game and of every mod.
 */
export function reportDoubtfulConditions(
  conditions: readonly Condition[],
  mods: readonly Mod[],
  allIds: () => readonly string[],
  report: Report,
): void {
  if (conditions.length === 0) return;
  const ids = once(() => new Set(allIds()));
  const finder = once(() => {
    const finder = new TypoFinder(
      conditions.flatMap(({ names }) => names).filter((name) => !ids().has(name)),
    );
    for (const id of ids()) finder.consider(id);
    return finder;
  });
  const byMod = Map.groupBy(conditions, ({ place }) => place.mod);
  for (const mod of mods.filter(({ name }) => byMod.has(name))) {
    const known = modsKnownTo(mod, mods);
    const others = [...known].filter(([alias]) => !aliasesOf(mod).has(alias));
    const modAdvice = (name: string): string | undefined => {
      if (known.has(aliasOf(name)) || mods.some((other) => answersTo(other, name))) return undefined;
      const parts = name.split(/\s+(?:or|and)\s+|[|&;]+/i);
      const isList = /.@/.test(name) ||
        (parts.length > 1 && parts.every((part) => known.has(aliasOf(part)) || ids().has(part.trim())));
      if (isList) {
        return 'It is taken for the name of one mod. For "and", write a comma. For "or", write |.';
      }
      if (name.includes("-") && ids().has(name.slice(1))) return 'That is a record, so leave the "@" out.';
      const meant = others.find(([alias]) => isSlip(`@${aliasOf(name)}`, `@${alias}`))?.[1];
      return meant && `Did you mean @${meant}? If it is another mod, name it under "after" in mod.json.`;
    };
    const recordAdvice = (name: string): string | undefined => {
      if (ids().has(name)) return undefined;
      if (optionNamed(optionsOf(mod), name.split(/!?=/)[0].trim())) {
        return `An option starts with "$". Did you mean $${name}?`;
      }
      if (known.has(aliasOf(name))) {
        return `A mod starts with "@". Did you mean @${known.get(aliasOf(name))}?`;
      }
      const meant = finder().likelyMeant(name);
      if (meant) return `Did you mean ${meant}?`;
      return name.includes("-") ? undefined : 'A mod starts with "@", and a record\'s id has a "-" in it.';
    };
    const advices = new Map<string, string | undefined>();
    for (const { names, place } of byMod.get(mod.name) ?? []) {
      for (const name of names) {
        const isMod = name.startsWith("@");
        if (!advices.has(name)) advices.set(name, (isMod ? modAdvice : recordAdvice)(name));
        const advice = advices.get(name);
        const message = `MOD_IF asks for "${shorten(name, 80)}", and there is no such ${
          isMod ? "mod" : "record"
        }.`;
        if (advice) report(diagnose("doubtful-condition", `${message} ${advice}`, place));
      }
    }
  }
}

/** The mods that are loaded, or that this one's `mod.json` names: each one's id, by its aliases. */
function modsKnownTo({ info = {} }: Mod, mods: readonly Mod[]): Map<string, string> {
  const named = [info.requires, info.after, info.before, info.overrides, info.incompatible]
    .flatMap((ids) => ids ?? []).map((text) => parseRequirement(text).id);
  return new Map([
    ...named.map((id) => [aliasOf(id), id.replace(/^@/, "")] as const),
    ...mods.flatMap((mod) => [...aliasesOf(mod)].map((alias) => [alias, idOf(mod)] as const)),
  ]);
}

/** @PackA beside @PackB is a series. */
function isSlip(name: string, right: string): boolean {
  return isTypo(name, right) && name.slice(0, -1) !== right.slice(0, -1);
}
