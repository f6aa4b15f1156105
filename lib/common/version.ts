/** A release's tag is this with a `v` before it. */
export const VERSION = "1.0.0";
