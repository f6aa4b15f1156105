// Meetings that chance seldom brings about. Each makes a few mods, in load order, about a thing of their own.

import { longLists, newItem, renamed } from "./styles.ts";
import { TEXT } from "./values.ts";

const mod = (name, format, style, change, info = {}) => ({
  name,
  format,
  isOfPlot: true,
  info: { default: format === "copy" ? "diff" : "merge", ...info },
  edits: [{ style, when: [], changes: () => [change] }],
});

/** The record's element with one more item, and other `attributes`. */
function extended(context, Amount, attributes = {}) {
  const { element } = context.record;
  const item = newItem(context, longLists(context.record)[0]);
  return {
    ...element,
    attributes: { ...element.attributes, ...attributes },
    content: [...element.content, { ...item, attributes: { ...item.attributes, Amount }, content: [] }],
  };
}

/** Each gets a `record` that no other mod changes. */
export const PLOTS = {
  chain() {
    const file = "Scripts/Chain.cs";
    return [0, 1, 2].map((i) => {
      const change = { thing: file, file, head: [], set: { [TEXT]: `// ${i}` } };
      return mod(`@Chain${i}`, "patch", "script", change, i > 0 ? { overrides: [`Chain${i - 1}`] } : {});
    });
  },
  rivals(context) {
    const { random, record } = context;
    const rival = renamed(record, `${record.thing.split("-")[0]}-LAW_RIVAL`);
    const isOneName = random(2) === 0;
    const format = random(["patch", "own file", "copy"]);
    return ["6001", "6002"].map((number, i) => {
      const paste = extended(context, number, { [random(record.numbers)]: number });
      const style = `rivals in files of ${isOneName ? "one name" : "two names"}`;
      const change = {
        ...rival,
        paste,
        isRival: true,
        ownFile: isOneName ? "Rival" : `Rival${random(9)}${i}`,
      };
      const own = isOneName || i === 0 ? format : "own file";
      // A mod that declares `merge` is taken at its word, and patches the other's record.
      return mod(`@Rival${i}`, own, style, change, own === "copy" ? {} : { default: undefined });
    });
  },
  disputed({ random, record }) {
    const name = random(record.numbers);
    return [
      ...["6006", "6007"].map((number, i) =>
        mod(`@Side${i}`, "patch", "value", { ...record, set: { [name]: number } })
      ),
      mod("@Scale", "own file", "sum", { ...record, sum: { name, times: 3 } }),
      mod("@Copy", "own file", "record copy", {
        ...renamed(record, `${record.thing}_COPY`),
        copy: record.thing,
      }),
    ];
  },
  pasted(context) {
    const { random, record } = context;
    const patch = { ...record, set: { [random(record.numbers)]: "6003" } };
    return [
      mod("@Patch", random(["patch", "own file"]), "value", patch),
      mod("@Pasted", "own file", "pasted record", { ...record, paste: extended(context, "6004") }),
    ];
  },
};
