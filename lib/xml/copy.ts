import { type Attribute, byteLength } from "./_attributes.ts";
import type { XmlElement } from "./element.ts";
import type { Layout } from "./layout.ts";
import type { Quoted } from "./splice.ts";
import { isBlank, requote, withLineEnds, withoutCdata } from "./text.ts";

/** What to leave out of a copy. */
export interface Omissions {
  attribute(attribute: Attribute): boolean;
  element(element: XmlElement): boolean;
}

/** Writes another file's element in this file's layout, with double quotes and without CDATA. */
export function copyElement(element: XmlElement, layout: Layout, omit: Omissions): Quoted {
  const { document } = element;
  const { lineEnd, step } = layout;
  const texts: string[] = [];
  const marks: number[] = [];
  let length = 0;
  const write = (text: string): void => {
    texts.push(text);
    length += byteLength(text);
  };

  /** The runs of text since the last markup: several where an element between them was left out. */
  let pending: string[] = [];

  function flush(indent: string): void {
    const text = pending.filter((run) => !isBlank(run)).join("").replaceAll("]]>", "]]&gt;");
    const blank = pending.at(-1) ?? "";
    const lastBreak = blank.lastIndexOf(lineEnd);
    write(text || (lastBreak < 0 ? blank : blank.slice(0, lastBreak) + lineEnd + indent));
    pending = [];
  }

  function copyGap(from: number, to: number, indent: string): void {
    document.runsIn(from, to).forEach(({ start, end }, index, runs) => {
      pending.push(withLineEnds(withoutCdata(document.slice(start, end)), lineEnd));
      if (index === runs.length - 1) return;
      flush(indent);
      write(withLineEnds(document.slice(end, runs[index + 1].start), lineEnd));
    });
  }

  function copy(source: XmlElement, indent: string): void {
    if (source.start - length !== (marks.at(-1) ?? element.start) - (marks.at(-2) ?? 0)) {
      marks.push(length, source.start);
    }
    write(withLineEnds(copyTag(source, omit), lineEnd));
    if (source.selfClosing) return;
    for (const child of source.children) {
      copyGap(child.gapStart, child.start, indent + step);
      if (omit.element(child)) continue;
      flush(indent + step);
      copy(child, indent + step);
      if (child.selfClosing) child.forget();
    }
    copyGap(source.children.at(-1)?.end ?? source.tagEnd, source.closeStart, indent + step);
    flush(indent);
    write(`</${source.name}>`);
  }

  copy(element, layout.indent);
  const origin = { document, offset: element.start };
  return { text: texts.join(""), origin, marks: marks.length > 0 ? marks.slice() : undefined };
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
