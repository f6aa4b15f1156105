// A native mod's <LOCALIZATION>: the texts of one story, as lines. The format is that which the Polish
// translation's own tool (RPodkowa/T2TS-T) writes for the Workshop.

const EVENT = /^-- \[EVENT\] --(.*)\((\d+)\)\s*$/;
const [NODE_START, STORY, STORY_END, OUT] = ["+[NODE]", "[STORY]", "[/STORY]", "[OUT]"];

export interface LocalizedNode {
  /** Its adventure's name, and position from 0. */
  adventure: { name: string; position: number };
  id: string;
  text: string;
  /** By position. */
  choices: string[];
}

export function parseLocalization(text: string): LocalizedNode[] {
  const nodes: LocalizedNode[] = [];
  let adventure: LocalizedNode["adventure"] | undefined;
  let story: string[] | undefined;
  for (const line of text.split(/\r\n?|\n/)) {
    const [event, node] = [EVENT.exec(line), nodes.at(-1)];
    if (story && node && line.trim() === STORY_END) [node.text, story] = [story.join("\n"), undefined];
    else if (story) story.push(line);
    else if (event) adventure = { name: event[1], position: Number(event[2]) };
    else if (adventure && line.startsWith(NODE_START)) {
      nodes.push({ adventure, id: line.slice(NODE_START.length).trim(), text: "", choices: [] });
    } else if (node && line.trim() === STORY) story = [];
    else if (line.startsWith(OUT)) node?.choices.push(line.slice(OUT.length));
  }
  return nodes;
}
