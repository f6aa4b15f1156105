// How an export presents itself in `info.txt`: from its sources, and as its author has changed that since.

import type { XmlElement } from "../../xml/mod.ts";
import type { Mod } from "../mod_folder.ts";
import type { Presentation } from "./export_record.ts";

const STANDS_IN = "Stands in for these mods, merged in this order by thea2mc:";

/** What the sources say. `graphic` is the picture's path in the export. */
export function presentationOf(folderName: string, sources: readonly Mod[], graphic: string): Presentation {
  const described = sources.filter(({ info }) => info?.description).map(({ info }) => info?.description);
  const only = sources.length === 1 ? sources[0].info : undefined;
  const titles = sources.map(({ name, title, format }) => format === "native" ? title ?? name : name);
  const names = `${STANDS_IN} ${titles.join(", ")}.`;
  return {
    attributes: { Name: only?.name ?? folderName, Graphic: graphic, Visibility: "2" },
    description: only?.description || [names, ...described].join("\n\n"),
  };
}

/** `fresh`, but with whatever the author has changed in the `info.txt` that was generated as `before`. */
export function keepAuthorsChanges(
  fresh: Presentation,
  before: Presentation | undefined,
  present: XmlElement | undefined,
): Presentation {
  if (!present) return fresh;
  const changed = present.attributes.filter(({ name, value }) => value !== before?.attributes[name]);
  const description = present.text.trim();
  const isGenerated = before
    ? description === before.description.trim().replace(/\r\n?/g, "\n")
    : description.startsWith(STANDS_IN) && !description.includes("\n");
  return {
    attributes: {
      ...fresh.attributes,
      ...Object.fromEntries(changed.map(({ name, value }) => [name, value])),
    },
    description: isGenerated ? fresh.description : description,
  };
}
