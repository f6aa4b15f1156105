export const SEED = Number(Deno.env.get("THEA2MC_SEED") ?? 2019);
export const FACTOR = Number(Deno.env.get("THEA2MC_RUNS") ?? 1);

/** `random(n)` is a whole number below n, and `random(list)` one of its items. The same seed gives the same ones. */
export function seeded(seed = SEED) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0 || 1;
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % Math.max(limit, 1);
  };
  return (from) => typeof from === "number" ? below(from) : from[below(from.length)];
}
