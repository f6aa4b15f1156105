import { type ByteSource, foldName, isMost, tidyPath } from "../common/mod.ts";
import { tryReadXml, type XmlElement } from "../xml/mod.ts";

/** Its bytes are all that an editor leaves in an emptied file. */
const BYTE_ORDER_MARK = 3;

export const SHRUNK = "has lost most of its content";

/** Why the change from `original` to `live` is no game update, if it is none. An index is a file in the root. */
export function describeDamage(
  path: string,
  live: ByteSource | undefined,
  original: ByteSource | undefined,
): string | undefined {
  if (!original) return undefined;
  if (!live) return "is missing";
  if (live.size <= BYTE_ORDER_MARK && original.size > BYTE_ORDER_MARK) return "is empty";
  const [before, after] = [original, live].map((source) =>
    /\.xml$/i.test(path) ? tryReadXml(source)?.root : undefined
  );
  if (before && !after) return "is cut off, or is not valid XML";
  if (before && after && !path.includes("/") && !before.isLarge) {
    const entriesOf = ({ children }: XmlElement): Set<string> =>
      new Set(children.map(({ attributes }) => foldName(tidyPath(attributes[0]?.value ?? ""))));
    const [listed, now] = [entriesOf(before), entriesOf(after)];
    return isMost(listed.difference(now).size, listed.size)
      ? "has lost most of its entries, as happens when a mod is unzipped over the game's own files and not into a folder of its own"
      : undefined;
  }
  const size = before?.size ?? original.size;
  return isMost(size - (after?.size ?? live.size), size) ? SHRUNK : undefined;
}
