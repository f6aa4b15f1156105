// How a plain value is written.

/** The attribute that holds a property written as an element: `<Power Value="2"/>`. */
export const VALUE = "Value";

/** Whether the game can read the text as a number. */
export function isNumber(text: string): boolean {
  return /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text);
}
