import { levenshteinDistance } from "@std/text/levenshtein-distance";

/** "12,345", the same on every system. */
export function figure(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 file", "2 files". */
export function count(amount: number, noun: string): string {
  return `${figure(amount)} ${noun}${amount === 1 ? "" : "s"}`;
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

/** The choice that is spelled most like `word`. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  const typed = word.slice(0, 100).toLowerCase();
  const distances = choices.map((choice) => {
    const valid = choice.toLowerCase();
    return typed.length > 3 && valid.startsWith(typed) ? 1 : levenshteinDistance(typed, valid);
  });
  return choices[distances.indexOf(Math.min(...distances))];
}

/** " Did you mean X?", or nothing when there is no choice. */
export function didYouMean(word: string, choices: readonly string[]): string {
  const best = nearest(word, choices);
  return best === undefined ? "" : ` Did you mean ${best}?`;
}
