// The conflict rule. A claim is `{ mod, place, value }`, and a value of null removes the element at that
// place.

/** The place of the claim that a removed element is there again. */
export const back = (element) => `${element}@#back`;

export class Claims {
  byThing = new Map();
  /** Each value's claims up to its last plain one, by the first claim that is on it alone. */
  #contests = new Map();

  /** `choices` are the conflicts that the player has settled, each with its `winner`. */
  constructor(choices) {
    this.choices = choices;
  }

  of(thing) {
    return this.byThing.get(thing) ?? [];
  }

  /**
   * The claims that set a value, or remove what holds it. A removal that was undone is no side for a value
   * new to it.
   */
  on(thing, place) {
    const all = this.of(thing);
    const first = all.findIndex((one) => one.place === place);
    const start = all.slice(0, Math.max(first, 0)).findLastIndex(({ element, isLeftOut }) =>
      element && !isLeftOut && place.startsWith(element)
    );
    return all.slice(start + 1).filter((one) =>
      one.value === null ? place.startsWith(one.place) : one.place === place
    );
  }

  /** Says whether the claim takes place. */
  add(thing, claim) {
    if (!this.byThing.has(thing)) this.byThing.set(thing, []);
    this.of(thing).push(claim);
    if (claim.isSum) return true;
    const places = claim.value === null ? new Set(this.of(thing).map(({ place }) => place)) : [claim.place];
    let isLeftOut = false;
    for (const place of places) {
      if (place.endsWith("/") || !place.startsWith(claim.place)) continue;
      const claims = this.on(thing, place);
      const first = claims.find(({ value }) => value !== null);
      if (!first || claims.length < 2) continue;
      this.#contests.set(first, { thing, place, claims });
      isLeftOut ||= this.choices.some((choice) =>
        choice.thing === thing && choice.place === place && holds(choice, claims) &&
        claims.slice(0, -1).some(({ mod }) => mod === choice.winner)
      );
    }
    claim.isLeftOut = isLeftOut;
    return !isLeftOut;
  }

  /** The values on which claims differ. `isConflict` unless every later mod overrides the earlier. */
  disputes(overrides) {
    return [...this.#contests.values()].flatMap((contest) => {
      const pairs = contest.claims.flatMap((later, i) =>
        contest.claims.slice(0, later.isSum ? 0 : i).filter(({ value }) => value !== later.value)
          .map((earlier) => [later.mod, earlier.mod])
      );
      return pairs.length ? { ...contest, isConflict: pairs.some((pair) => !overrides(...pair)) } : [];
    });
  }
}

export const holds = (choice, claims) =>
  claims.every(({ mod, value }) => choice.claims.some((old) => old.mod === mod && old.value === value));
