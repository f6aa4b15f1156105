// Preloaded into the real program: kills it outright before its Nth write, or with no N, waits there to be killed.

import { intercept } from "./faults.ts";

let left = Number(Deno.env.get("KILL_AT"));

intercept((name) => {
  if (--left === 0) Deno.kill(Deno.pid, "SIGKILL");
  if (!Number.isNaN(left) || name !== "renameSync") return;
  console.log("waiting");
  Deno.stdin.readSync(new Uint8Array(1));
}, { writesOnly: true });
