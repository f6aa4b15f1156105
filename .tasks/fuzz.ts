// deno task fuzz [ROUNDS] [SEED]: the tokenizer against saxes, for longer than the tests run it.

import { fuzz } from "../tests/support/fuzz.ts";

const [rounds = 1_000_000, seed = 1] = Deno.args.map(Number);
const { accepted, disagreements } = fuzz(seed, rounds);
for (const text of disagreements.slice(0, 20)) console.log(JSON.stringify(text));
console.log(
  `${rounds} inputs from seed ${seed}: ${accepted} well-formed, ${disagreements.length} disagreements.`,
);
Deno.exit(disagreements.length > 0 ? 1 : 0);
