// Changes the members of a JSON object, and keeps every comment with what it is about. The library's
// own `modify` writes a list anew, which drops the comments in it.

import { createScanner, type Node, parseTree } from "jsonc-parser";
import { getOrCreate, isRecord } from "../../common/mod.ts";

const [COMMA, LINE_COMMENT, BLOCK_COMMENT, END] = [5, 12, 13, 17];

interface Token {
  kind: number;
  start: number;
  end: number;
}

function tokensIn(text: string, start: number, end: number): Token[] {
  const scanner = createScanner(text);
  scanner.setPosition(start);
  const tokens: Token[] = [];
  for (let kind: number; (kind = scanner.scan()) !== END && scanner.getTokenOffset() < end;) {
    tokens.push({ kind, start: scanner.getTokenOffset(), end: scanner.getPosition() });
  }
  return tokens;
}

function commentsIn(text: string, start: number, end: number): Token[] {
  return tokensIn(text, start, end).filter(({ kind }) => kind === LINE_COMMENT || kind === BLOCK_COMMENT);
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}

/** What an item of a list is known by, however its other members change. */
function nameOf(value: unknown): string {
  return isRecord(value) ? JSON.stringify(value.name ?? [value.file, value.path]) : JSON.stringify(value);
}

function valueOfNode(node: Node): unknown {
  if (node.type !== "object") return node.value;
  return Object.fromEntries(
    node.children?.map(({ children: [key, value] = [] }) => [key.value, value?.value]) ?? [],
  );
}

/** `value` as text, with the comments that `old` has: each beside the item that it stood by. */
function write(text: string, old: Node | undefined, value: unknown, indent: string, lineEnd: string): string {
  if (isRecord(value)) {
    const comments = old
      ? commentsIn(text, old.offset, endOf(old)).map(({ start, end }) => text.slice(start, end))
      : [];
    const members = JSON.stringify(value, null, indent).split("\n").slice(1, -1);
    return ["{", ...comments.map((comment) => indent + comment), ...members, "}"].join(lineEnd + indent);
  }
  if (!Array.isArray(value)) return JSON.stringify(value);
  const notes = new Map<string, { above: string[]; beside: string[] }>();
  const [first, loose]: string[][] = [[], []];
  const items = old?.type === "array" ? old.children ?? [] : [];
  const notesOf = (item: Node): { above: string[]; beside: string[] } =>
    getOrCreate(notes, nameOf(valueOfNode(item)), () => ({ above: [], beside: [] }));
  for (const { start, end } of old ? commentsIn(text, old.offset, endOf(old)) : []) {
    const previous = items.findLast(({ offset }) => offset < start);
    const next = items.find(({ offset }) => offset > start);
    const startsLine = /[\r\n][ \t]*$/.test(text.slice(0, start).slice(-200));
    const list = !startsLine
      ? previous ? notesOf(previous).beside : first
      : next
      ? notesOf(next).above
      : loose;
    list.push(text.slice(start, end));
  }
  const isShort = value.every((item) => typeof item === "string") && JSON.stringify(value).length < 70;
  const wasTall = old !== undefined && text.slice(old.offset, endOf(old)).includes("\n");
  if (notes.size + first.length + loose.length === 0 && (value.length === 0 || (isShort && !wasTall))) {
    return `[${value.map((item) => JSON.stringify(item)).join(", ")}]`;
  }
  const lines = value.flatMap((item, index) => {
    const { above = [], beside = [] } = notes.get(nameOf(item)) ?? {};
    notes.delete(nameOf(item));
    return [...above, [JSON.stringify(item) + (index < value.length - 1 ? "," : ""), ...beside].join(" ")];
  });
  lines.push(...[...notes.values()].flatMap(({ above, beside }) => [...above, ...beside]), ...loose);
  return ["[", ...first].join(" ") + lines.map((line) => lineEnd + indent + indent + line).join("") +
    `${lineEnd}${indent}]`;
}

function membersOf(text: string): { root: Node; members: Node[]; find(key: string): Node | undefined } {
  const root = parseTree(text, [], { allowTrailingComma: true }) as Node;
  const members = root.children ?? [];
  return { root, members, find: (key) => members.findLast(({ children }) => children?.[0].value === key) };
}

function splice(text: string, start: number, end: number, inserted: string): string {
  return text.slice(0, start) + inserted + text.slice(end);
}

/** Gives a member another name, unless the object has one of that name. */
export function renameMember(text: string, from: string, to: string): string {
  const { find } = membersOf(text);
  const key = find(to) ? undefined : find(from)?.children?.[0];
  return key ? splice(text, key.offset, endOf(key), JSON.stringify(to)) : text;
}

/** Sets one member of a valid JSON object, or with `undefined`, takes it out. */
export function setMember(text: string, key: string, value: unknown): string {
  const { root, members, find } = membersOf(text);
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const commaAfter = (member: Node): Token | undefined =>
    tokensIn(text, endOf(member), members[members.indexOf(member) + 1]?.offset ?? endOf(root)).find((
      { kind },
    ) => kind === COMMA);
  const member = find(key);
  const old = member?.children?.[1];
  if (old && value !== undefined) {
    return splice(text, old.offset, endOf(old), write(text, old, value, indent, lineEnd));
  }
  if (member) {
    const previous = members[members.indexOf(member) - 1];
    const comma = commaAfter(member) ?? (previous && commaAfter(previous));
    const comments = commentsIn(text, member.offset, endOf(member)).map(({ start, end }) =>
      text.slice(start, end) + lineEnd + indent
    );
    const blanked = comma ? splice(text, comma.start, comma.end, " ") : text;
    const [before, after] = [blanked.slice(0, member.offset), blanked.slice(endOf(member))];
    const hadOwnLine = comments.length === 0 && /\n[ \t]*$/.test(before) && /^[ \t]*\r?\n/.test(after);
    return hadOwnLine ? before.trimEnd() + after.replace(/^[ \t]*/, "") : before + comments.join("") + after;
  }
  if (value === undefined) return text;
  const last = members.at(-1);
  const at = text.slice(0, endOf(root) - 1).trimEnd().length;
  const line = `${lineEnd}${indent}${JSON.stringify(key)}: ${
    write(text, undefined, value, indent, lineEnd)
  }${lineEnd}`;
  const extended = splice(text, at, endOf(root) - 1, line);
  return last && !commaAfter(last) ? splice(extended, endOf(last), endOf(last), ",") : extended;
}
