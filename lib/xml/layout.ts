import type { XmlElement } from "./element.ts";

/** How the children of one element are set out. */
export interface Layout {
  lineEnd: string;
  /** What goes before each child: a line end and `indent`, or less where they share a line. */
  separator: string;
  indent: string;
  /** One level of indentation. */
  step: string;
  /** What goes before the parent's end tag. */
  closer: string;
}

/** The white space before an element's start tag. */
function spaceBefore({ document, gapStart, start }: XmlElement): string {
  const before = document.slice(Math.max(gapStart, start - 1024), start);
  return before.slice(before.trimEnd().length).replace(/[^ \t\r\n]/g, "");
}

/** An element's indentation, if it starts its line. */
function indentOf(element: XmlElement): string | undefined {
  return element.parent ? /[\r\n]([ \t]*)$/.exec(spaceBefore(element))?.[1] : "";
}

/** How much further `child` is indented than its parent, if it is. */
function stepOf(child: XmlElement | undefined): string | undefined {
  if (!child?.parent) return undefined;
  const [inner, outer] = [indentOf(child), indentOf(child.parent) ?? ""];
  return inner?.startsWith(outer) && inner.slice(outer.length) || undefined;
}

/** The layout for new children of `parent`, taken from `neighbour` where it has one already. */
export function layoutOf(parent: XmlElement, neighbour: XmlElement | undefined): Layout {
  const fileLineEnd = parent.document.lineEnd;
  const lineEnd = fileLineEnd || "\n";
  const step = stepOf(parent) ?? stepOf(neighbour) ?? "\t";
  const outer = fileLineEnd ? indentOf(parent) : undefined;
  const indent = neighbour ? indentOf(neighbour) : outer === undefined ? undefined : outer + step;
  if (indent === undefined) {
    const spaced = neighbour?.document.isSpace(neighbour.gapStart, neighbour.start);
    return {
      lineEnd,
      step,
      indent: "",
      separator: neighbour && spaced ? spaceBefore(neighbour) : "",
      closer: "",
    };
  }
  return { lineEnd, step, indent, separator: lineEnd + indent, closer: lineEnd + (outer ?? "") };
}
