import { isRecord } from "../common/mod.ts";
import type { XmlDocument } from "../xml/mod.ts";

/** The names of the properties that a prototype file declares as lists. */
export async function listsDeclaredIn(prototype: XmlDocument): Promise<string[]> {
  // Slow to load, and needed only for inference.
  const { parse } = await import("@libs/xml");
  const lists: string[] = [];
  const visit = (name: string, node: unknown): void => {
    if (Array.isArray(node)) return node.forEach((item) => visit(name, item));
    if (!isRecord(node)) return;
    if (String(node["@Type"]).includes("Array")) lists.push(name);
    for (const [inner, value] of Object.entries(node)) if (!/^[@#~]/.test(inner)) visit(inner, value);
  };
  visit("", parse(prototype.slice(prototype.root.start, prototype.root.end)));
  return lists;
}
