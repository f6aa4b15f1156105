import { eachElement } from "../checks/mod.ts";
import { compareNames, decoder, didYouMeanIfNear, listSome, shorten, wildcard } from "../common/mod.ts";
import { fail } from "../diagnostics/mod.ts";
import { type Entry, holdsRecords, MODULES } from "../game/mod.ts";
import { type FileMerge, profileOf, STEP, titlePathOf } from "../merge/mod.ts";
import {
  type Built,
  type GameOptions,
  perform,
  planAndBuild,
  type Result,
  type Shown,
  type ShownValue,
} from "../pipeline/mod.ts";
import { isLibrary, keyOfEntry, type Profile, type Schema } from "../schema/mod.ts";
import { withLineEnds, type XmlDocument, type XmlElement } from "../xml/mod.ts";

export interface ShowOptions extends GameOptions {
  /** A record's id, a localization key, or a pattern in which `*` stands for any text. */
  id: string;
}

/** A record or a text as the mods leave it: its file, who set each value, and what refers to it. Writes nothing. */
export function show(options: ShowOptions): Promise<Result> {
  return perform("show", { ...options, changes: true }, (run) =>
    run.withGame("read", async (store) => {
      const { result } = run;
      const id = options.id.trim();
      const search = new Search(id);
      const take = ({ data }: Built): void =>
        data && search.look(data.target.entry, data.merge.document, data.merge);
      const { plan } = await planAndBuild(run, store, { take });
      if (!options.changes) delete result.changes;
      run.stopIfFailed();
      for (const file of plan.game.catalog.files) {
        const document = search.hasSeen(file.entry) || !search.needs(file.entry) ? undefined : file.read();
        if (document) search.look(file.entry, document, undefined, plan.game.schema);
      }
      const position = new Map(plan.targets.map(({ entry }, index) => [entry.path, index]));
      const byOrder = (a: { file: string }, b: { file: string }): number =>
        position.get(a.file)! - position.get(b.file)!;
      const fits = wildcard(id.toUpperCase());
      const matches = [...search.names].filter((name) => fits(name.toUpperCase())).sort(compareNames);
      const shown = search.found.sort(byOrder).at(-1);
      if (id.includes("*") && matches.length > 0) result.matches = matches;
      else if (shown) result.shown = { ...shown, usedBy: search.uses.sort(byOrder) };
      else {
        const names = [...search.names];
        const part = id.replaceAll("*", "").toUpperCase();
        const holding = names.filter((name) => name.toUpperCase().includes(part)).sort((a, b) =>
          a.length - b.length
        );
        const advice = matches.length > 0 || holding.length === 0
          ? didYouMeanIfNear(part, matches.length > 0 ? matches : names)
          : ` Did you mean ${listSome(holding, 3)}?`;
        const message = `No record and no text is called "${shorten(id, 80)}".${advice}`;
        fail("unknown-id", `${message} A "*" stands for any part of a name.`);
      }
      // What is wrong elsewhere is for `check` to tell.
      result.diagnostics = result.diagnostics.filter(({ conflict }) =>
        conflict?.path.split("/").some((step) => step === id || step.endsWith(`=${id}]`))
      );
    }));
}

/** Goes through the files of the result, one at a time. */
class Search {
  /** Every id and key. */
  readonly names = new Set<string>();
  readonly found: Omit<Shown, "usedBy">[] = [];
  readonly uses: Shown["usedBy"] = [];
  readonly #seen = new Set<string>();

  constructor(private readonly id: string) {}

  hasSeen({ path }: Entry): boolean {
    return this.#seen.has(path);
  }

  needs(entry: Entry): boolean {
    return holdsRecords(entry) || (entry.index === MODULES && !this.id.includes("*"));
  }

  look(entry: Entry, document: XmlDocument, merge?: FileMerge, schema?: Schema): void {
    const { id } = this;
    const file = entry.path;
    this.#seen.add(file);
    if (!this.needs(entry)) return;
    const profile = merge?.profile ?? profileOf(document.root, { schema });
    const { root } = document;
    for (const holder of holdsRecords(entry) ? [root, ...root.children.filter(isLibrary)] : []) {
      const nameOf = (child: XmlElement): string => keyOfEntry(child) ?? child.name;
      const where = { id, file, ...holder.parent && { library: holder.name } };
      for (const { element, place } of merge?.removedFrom(holder) ?? []) {
        if (nameOf(element) === id) {
          this.found.push({ ...where, xml: null, values: [{ label: id, value: null, setBy: place }] });
        }
      }
      for (const child of holder.eachChild()) {
        this.names.add(nameOf(child));
        if (nameOf(child) !== id) continue;
        const xml = withLineEnds(document.slice(child.start, child.end), "\n");
        const values = valuesOf(child, "", profile, merge);
        this.found.push({ ...where, addedBy: merge?.blame(child)?.mod, xml, values });
      }
    }
    if (document.source.bytes && !decoder.decode(document.source.bytes).includes(id)) return;
    eachElement(document, (element) => {
      for (const { name, value } of element.attributes) {
        if (value === id) this.uses.push({ file, label: `${titlePathOf(element, profile)}${STEP}@${name}` });
      }
    });
  }
}

/** Every value in an element, and what mods have removed from it. */
function valuesOf(element: XmlElement, above: string, profile: Profile, merge?: FileMerge): ShownValue[] {
  const base = merge?.isTouched(element) ? merge.baseOf(element) : undefined;
  const names = new Set([...element.attributes, ...base?.attributes ?? []].map(({ name }) => name));
  const own = [...names].map((name): ShownValue => {
    const setBy = merge?.blame(element, name);
    const original = setBy && base ? { original: base.get(name) ?? null } : {};
    return {
      label: `${above}@${name}`,
      value: element.get(name) ?? null,
      ...original,
      ...setBy && { setBy },
    };
  });
  const labelOf = (child: XmlElement): string => above + titlePathOf(child, profile).split(STEP).at(-1);
  return [
    ...own,
    ...element.children.flatMap((child) => valuesOf(child, labelOf(child) + STEP, profile, merge)),
    ...merge?.removedFrom(element).map(({ element: gone, place }) => ({
      label: labelOf(gone),
      value: null,
      setBy: place,
    })) ?? [],
  ];
}
