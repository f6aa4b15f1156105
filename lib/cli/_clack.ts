// The part of the prompt library that the menu uses, so that the bundle holds no more of it.

import { ReadStream } from "node:tty";

export { multiselect, select, text } from "@clack/prompts";

/** On Windows, the process's own input passes no arrow keys on in some consoles, such as Wine's. */
export const input: ReadStream | undefined = Deno.build.os === "windows" ? new ReadStream(0) : undefined;
