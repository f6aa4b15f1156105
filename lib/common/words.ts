/** "12,345", the same on every system. */
export function formatNumber(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 file", "2 files". */
export function count(amount: number, noun: string): string {
  return `${formatNumber(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** Cuts `text` to about `length` characters, never through a surrogate pair. */
export function shorten(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "") + "…";
}

/** "a, b, c and 4 more". */
export function listSome(items: readonly string[], most: number): string {
  const rest = items.length - most;
  return items.slice(0, most).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** The standard library's version sets up a 4 MB table at every start. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    }
    row = next;
  }
  return row[b.length];
}

/** The choice that is spelled most like `word`. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  const typed = word.slice(0, 100).toLowerCase();
  const distances = choices.map((choice) => {
    const valid = choice.toLowerCase();
    return typed.length > 3 && valid.startsWith(typed) ? 1 : editDistance(typed, valid);
  });
  return choices[distances.indexOf(Math.min(...distances))];
}

/** As `didYouMean`, but nothing unless the nearest is near. For names, where the right one may just be gone. */
export function didYouMeanIfNear(word: string, choices: readonly string[]): string {
  const best = nearest(word, choices)?.toLowerCase();
  return best && editDistance(word.slice(0, 100).toLowerCase(), best) <= best.length / 2
    ? didYouMean(word, choices)
    : "";
}

/** " Did you mean X?", or nothing when there is no choice. */
export function didYouMean(word: string, choices: readonly string[]): string {
  const best = nearest(word, choices);
  return best === undefined ? "" : ` Did you mean ${best}?`;
}

/** A test for a pattern in which `*` stands for any text. It takes linear time, whatever the pattern. */
export function wildcard(pattern: string): (text: string) => boolean {
  const [head, ...middle] = pattern.split("*");
  const tail = middle.pop();
  if (tail === undefined) return (text) => text === pattern;
  return (text) => {
    let at = text.startsWith(head) ? head.length : -1;
    for (const part of middle) {
      const found = at < 0 ? -1 : text.indexOf(part, at);
      at = found < 0 ? -1 : found + part.length;
    }
    return at >= 0 && at <= text.length - tail.length && text.endsWith(tail);
  };
}

/** Lines of at most `width`, broken between words. A longer word has a line of its own. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    if (lines.length > 0 && lines[lines.length - 1].length + word.length < width) {
      lines[lines.length - 1] += ` ${word}`;
    } else lines.push(word);
  }
  return lines;
}

/** `name`, or else "name (2)", "name (3)" and so on: the first that is not taken. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let n = 2; isTaken(free); n++) free = `${name} (${n})`;
  return free;
}

/** As `freeName`, with "name 2", where "(2)" would mark a copy. */
export function freeNumberedName(name: string, isTaken: (name: string) => boolean): string {
  const unbracket = (one: string): string => one === name ? one : one.replace(/\((\d+)\)$/, "$1");
  return unbracket(freeName(name, (one) => isTaken(unbracket(one))));
}

/** A value as messages show it. */
export function quoteValue(value: string | null, absent: string): string {
  return value === null ? absent : JSON.stringify(shorten(value, 60));
}
