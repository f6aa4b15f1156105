import { main } from "./lib/cli/mod.ts";

// No stack trace is ever shown, and making one for each file that is not there is slow.
Error.stackTraceLimit = 0;

// No top-level await: the bundle is a plain script, so that it can load rarely used packages late.
main(Deno.args).then(Deno.exit);
