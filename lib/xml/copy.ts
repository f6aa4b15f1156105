import type { Attribute } from "./_attributes.ts";
import type { XmlElement } from "./element.ts";
import type { Layout } from "./layout.ts";
import type { Part } from "./splice.ts";
import { isBlank, requote, withLineEnds, withoutCdata } from "./text.ts";

/** What to leave out of a copy. */
export interface Omissions {
  attribute(attribute: Attribute): boolean;
  element(element: XmlElement): boolean;
}

/** Writes another file's element in this file's layout, with double quotes and without CDATA. */
export function copyElement(element: XmlElement, layout: Layout, omit: Omissions): Part[] {
  const { document } = element;
  const { lineEnd, step } = layout;
  const parts: Part[] = [];

  function copyGap(from: number, to: number, inner: string, last: string): void {
    const runs = document.runsIn(from, to);
    runs.forEach(({ start, end }, index) => {
      const raw = withLineEnds(withoutCdata(document.slice(start, end)), lineEnd);
      const next = runs[index + 1];
      const lastBreak = isBlank(raw) ? raw.lastIndexOf(lineEnd) : -1;
      parts.push(lastBreak < 0 ? raw : raw.slice(0, lastBreak) + lineEnd + (next ? inner : last));
      if (next) parts.push(withLineEnds(document.slice(end, next.start), lineEnd));
    });
  }

  function copy(source: XmlElement, indent: string): void {
    parts.push({
      text: withLineEnds(copyTag(source, omit), lineEnd),
      origin: { document, offset: source.start },
    });
    if (source.selfClosing) return;
    for (const child of source.children) {
      const omitted = omit.element(child);
      if (!omitted || !document.isSpace(child.gapStart, child.start)) {
        copyGap(child.gapStart, child.start, indent + step, indent + step);
      }
      if (!omitted) copy(child, indent + step);
    }
    copyGap(source.children.at(-1)?.end ?? source.tagEnd, source.closeStart, indent + step, indent);
    parts.push(`</${source.name}>`);
  }

  copy(element, layout.indent);
  return parts;
}

function copyTag({ tag, name, attributes }: XmlElement, omit: Omissions): string {
  let text = `<${name}`;
  for (const attribute of attributes) {
    if (omit.attribute(attribute)) continue;
    const { start, end, raw } = attribute;
    text += `${tag.slice(start, end - raw.length - 2)}"${requote(raw, '"')}"`;
  }
  return text + tag.slice(attributes.at(-1)?.end ?? name.length + 1);
}
