import { compareNames, didYouMeanIfNear, foldName, listSome, shorten, wildcard } from "../../common/mod.ts";
import { fail } from "../../diagnostics/mod.ts";
import { type GameOptions, perform, type Result } from "../../pipeline/mod.ts";
import { describeClass, describeShown, describeStory } from "./describe.ts";
import { GameIndex, type Indexed } from "./game_index.ts";

export interface ShowOptions extends GameOptions {
  /** A record's id, a key, a class, a story as `Generic/3`, words that a player sees, or a pattern in which `*` stands for any text. */
  id: string;
}

/** A record, a text, a story or a class as the mods leave it: its file, who set each value, and what refers to it. Writes nothing. */
export function show(options: ShowOptions): Promise<Result> {
  return perform("show", { ...options, changes: true }, (run) =>
    run.withGame("read", async (store) => {
      const { result } = run;
      const index = await GameIndex.build(run, store);
      if (!options.changes) delete result.changes;
      run.stopIfFailed();
      Object.assign(result, lookUp(index as GameIndex, options.id.trim()));
      // What is wrong elsewhere is for `check` to tell.
      const id = result.shown?.id;
      result.diagnostics = result.diagnostics.filter(({ conflict }) =>
        conflict?.path.split("/").some((step) => step === id || step.endsWith(`=${id}]`))
      );
    }));
}

function lookUp(index: GameIndex, wanted: string): Partial<Result> {
  const describe = (item: Indexed): Partial<Result> =>
    item.kind === "story" ? { story: describeStory(item) } : { shown: describeShown(index, item) };
  const exact = index.items.get(wanted);
  if (exact) return describe(exact);
  const ids = [...index.items.values()].filter(({ kind, removedBy }) => kind !== "story" && !removedBy).map((
    { id },
  ) => id);
  const fits = wildcard(wanted.toUpperCase());
  const matches = ids.filter((id) => fits(id.toUpperCase())).sort(compareNames);
  if (wanted.includes("*") && matches.length > 0) return { matches };
  const dataClass = describeClass(index, wanted);
  if (dataClass) return { class: dataClass };
  // What is written like an id is one, and a near miss is a mistake to tell of.
  const found = matches.length > 0 || /^[A-Z\d]+[-_][\w-]*$/.test(wanted) ? [] : index.search(wanted);
  const named = found.filter(({ kind, id }) =>
    kind !== "text" &&
    [false, true].some((asInGame) => foldName(index.nameOf(id, asInGame) ?? "") === foldName(wanted))
  );
  const [only, other] = named.length > 0 ? named : found;
  if (only) {
    return other
      ? { matches: found.map(({ id }) => id), found }
      : describe(index.items.get(only.id) as Indexed);
  }
  const part = wanted.replaceAll("*", "").toUpperCase();
  const holding = ids.filter((id) => id.toUpperCase().includes(part)).sort((a, b) => a.length - b.length);
  const advice = matches.length > 0 || holding.length === 0
    ? didYouMeanIfNear(part, matches.length > 0 ? matches : ids)
    : ` Did you mean ${listSome(holding, 3)}?`;
  fail(
    "unknown-id",
    `No record and no text is called "${shorten(wanted, 80)}".${advice} A "*" stands for any part of a name.`,
  );
}
