import {
  didYouMeanIfNear,
  fileName,
  foldName,
  getOrCreate,
  listSome,
  quoteValue,
  shorten,
} from "../common/mod.ts";
import { diagnose, type Place } from "../diagnostics/mod.ts";
import type { StoryModule } from "../game/mod.ts";
import {
  ADVENTURE,
  childrenNamed,
  eventLinkOf,
  isLibraryId,
  moduleNameOf,
  NEXT_ADVENTURE,
} from "../schema/mod.ts";
import type { Check } from "./check.ts";
import { linksOfGame, nameOfEvent } from "./known_gaps.ts";

type Found =
  /** `places` is for the module's name and for the adventure's id; none where the link is the game's. */
  | { link: { module: string; id?: string; record: string }; places: [Place | null, Place | null] }
  | { story: StoryModule; removed: [id: string, place: Place][]; renamed?: [from: string, place: Place] }
  | { touched: string };

/** An `<Event>` that leads to no module or no adventure, because a mod wrote it, or removed or renamed that. */
export const brokenEvents: Check<Found> = {
  name: "broken-events",
  file({ file: { merge, path, isDatabase, patches }, keep }) {
    const gone = merge.removedFrom(merge.firstRoot);
    for (const { element } of isDatabase ? gone : []) keep({ touched: element.name });
    if (!merge.profile.isStory) return;
    const former = moduleNameOf(merge.firstRoot);
    const renamer = patches.map(({ document }) => document.root).findLast((root) =>
      (moduleNameOf(root) ?? former) !== former
    );
    if (!merge.restructured && merge.original && !renamer) return;
    const { root } = merge.document;
    const adventures = childrenNamed(root, ADVENTURE.element).flatMap((adventure) =>
      adventure.get(ADVENTURE.id) ?? []
    );
    keep({
      story: { name: moduleNameOf(root) ?? "", path, adventures },
      removed: gone.map(({ element, place }) => [element.get(ADVENTURE.id) ?? "", place]),
      renamed: former && renamer && moduleNameOf(root) !== former ? [former, renamer.place] : undefined,
    });
  },
  element({ element, record, blame }, { file: { merge, isDatabase }, keep }) {
    if (isDatabase && !record.isNew && !element.parent?.parent) keep({ touched: record.id });
    const link = isDatabase && !isLibraryId(record.id) ? eventLinkOf(element) : undefined;
    if (!link) return;
    const { module, id } = link;
    const idPlace = id &&
      (id.holder === element ? blame(id.attribute) : merge.blame(id.holder, id.attribute));
    keep({
      link: { module, id: id?.value, record: record.id },
      places: [blame(link.moduleAttribute) ?? null, idPlace ?? null],
    });
  },
  conclude(found, { catalog, isOutline, knownGaps }, report) {
    const stories = found.filter((one) => "story" in one);
    const links = found.filter((one) => "link" in one);
    const isMerged = ({ path }: StoryModule): boolean => stories.some(({ story }) => story.path === path);
    const modules = new Map<string, StoryModule | null>(stories.map(({ story }) => [story.name, story]));
    const moduleOf = (name: string): StoryModule | null =>
      getOrCreate(modules, name, () => [catalog.module(name)].find((one) => one && !isMerged(one)) ?? null);
    if (stories.some(({ removed, renamed }) => removed.length > 0 || renamed)) {
      const touched = new Set(found.flatMap((one) => "touched" in one ? one.touched : []));
      for (const link of linksOfGame(catalog)) {
        if (!touched.has(link.record)) links.push({ link, places: [null, null] });
      }
    }
    for (const { link: { module: name, id, record }, places: [namePlace, idPlace] } of links) {
      const renamed = stories.find(({ renamed }) => renamed?.[0] === name)?.renamed;
      if (renamed && !moduleOf(name)) {
        const message = `This renames the module ${quoteValue(name, "")}, ` +
          `which ${record} starts by that name. Keep the name.`;
        report(diagnose("broken-event", message, renamed[1]));
        continue;
      }
      if (isOutline && knownGaps().missing.includes(nameOfEvent({ module: name, id }))) continue;
      const remover = stories.find(({ story }) => story.name === name)?.removed.find(([gone]) => gone === id)
        ?.[1];
      const place = idPlace ?? namePlace ?? remover;
      const module = place && moduleOf(name);
      if (place && !module && namePlace) {
        const all = [
          ...catalog.storyFiles.map((file) => catalog.moduleIn(file)),
          ...stories.map(({ story }) => story),
        ];
        const byFile = all.find(({ path }) => foldName(fileName(path)) === foldName(`${name}.xml`));
        const advice = byFile
          ? ` Did you mean ${byFile.name}?`
          : didYouMeanIfNear(name, all.map((one) => one.name));
        const message = `There is no story module ${quoteValue(name, "")}.${advice} ` +
          "A module goes by the name on its first tag, not by that of its file.";
        report(diagnose("broken-event", message, namePlace));
      } else if (
        module && id !== undefined && id !== NEXT_ADVENTURE.none && !module.adventures.includes(id)
      ) {
        const message = `${record} starts adventure ${shorten(id, 40)} of ${name}, which is not there. ` +
          `That module has ${listSome(module.adventures, 12) || "none"}.`;
        report(diagnose("broken-event", message, place));
      }
    }
  },
};
