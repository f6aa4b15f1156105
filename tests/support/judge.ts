// An independent reading of XML, by saxes.

import { SaxesParser } from "saxes";

/** `{name, attributes, content}`, where content is elements and text that is not blank. Throws if ill-formed. */
export function parse(xml) {
  const parser = new SaxesParser({ forceXMLVersion: true, defaultXMLVersion: "1.0" });
  const stack = [{ content: [] }];
  let run = "";
  const endRun = () => {
    const { content } = stack.at(-1);
    if (/[^ \t\r\n]/.test(run)) content.push(typeof content.at(-1) === "string" ? content.pop() + run : run);
    run = "";
  };
  parser.on("text", (text) => run += text);
  parser.on("cdata", (text) => run += text);
  parser.on("comment", endRun);
  parser.on("processinginstruction", endRun);
  parser.on("opentag", ({ name, attributes }) => {
    endRun();
    const element = { name, attributes: { ...attributes }, content: [] };
    stack.at(-1).content.push(element);
    stack.push(element);
  });
  parser.on("closetag", () => {
    endRun();
    stack.pop();
  });
  parser.write(xml).close();
  return stack[0].content[0];
}

export const childrenOf = (element) => element.content.filter((item) => typeof item !== "string");

export function* descendants(element) {
  yield element;
  for (const child of childrenOf(element)) yield* descendants(child);
}
