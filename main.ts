import { main } from "./lib/cli/mod.ts";

// No top-level await: the bundle is a plain script, so that it can load rarely used packages late.
main(Deno.args).then(Deno.exit);
