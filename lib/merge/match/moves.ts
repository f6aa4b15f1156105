import { firstIndex } from "../../common/mod.ts";

/**
 * The fewest positions whose moving explains a new order: all but a longest rising run of
 * `origins`. A negative origin marks a new element, which is never a move.
 */
export function findMoves(origins: readonly number[]): Set<number> {
  const tails: number[] = [];
  const previous: number[] = [];
  const moved = new Set<number>();
  origins.forEach((origin, position) => {
    if (origin < 0) return;
    const length = firstIndex(tails.length, (index) => origins[tails[index]] > origin);
    previous[position] = length > 0 ? tails[length - 1] : -1;
    tails[length] = position;
    moved.add(position);
  });
  for (let position = tails.at(-1) ?? -1; position >= 0; position = previous[position]) {
    moved.delete(position);
  }
  return moved;
}
