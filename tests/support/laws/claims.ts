// The conflict rule. A claim is `{ mod, overrides, place, value }`. A removal has the value null, and is a side
// at each of its `places`.

/** The place of the claim that a removed element is there again. */
export const back = (element) => `${element}@#back`;

/** The place of the claim to give a new element whole, which another mod may give too. */
export const whole = (element) => `${element}@#whole`;

export const isWhole = (place) => place.endsWith(whole(""));

/** Whether a claim at one place decides the value at another. */
export const covers = (claimed, place) =>
  isWhole(claimed) ? place.startsWith(claimed.replace(whole(""), "")) : claimed === place;

export class Claims {
  byThing = new Map();
  /** Each value's claims up to its last plain one. */
  #contests = new Map();

  /** `choices` are the conflicts that the player has settled, each with its `winner`. */
  constructor(choices) {
    this.choices = choices;
  }

  of(thing) {
    return this.byThing.get(thing) ?? [];
  }

  /** The claims that set a value, or remove what holds it. */
  on(thing, place) {
    return this.of(thing).filter((one) => one.places?.includes(place) ?? one.place === place);
  }

  /** Says whether the claim takes place. */
  add(thing, claim) {
    if (!this.byThing.has(thing)) this.byThing.set(thing, []);
    // A mod has one claim on a value.
    const own = this.of(thing).find(({ mod, place }) => mod === claim.mod && place === claim.place);
    if (own?.value === claim.value) return !own.isLeftOut;
    this.of(thing).push(claim);
    if (claim.isSum) return true;
    const contests = (claim.places ?? [claim.place])
      .map((place) => ({ thing, place, claims: this.on(thing, place) }))
      .filter(({ place, claims }) => !place.endsWith("/") && claims.length > 1);
    const lost = contests.filter((contest) => this.#overrules(contest));
    claim.isLeftOut = lost.length > 0;
    // A removal that is left out disputes only what it lost.
    if (claim.isLeftOut && claim.places) claim.places = lost.map(({ place }) => place);
    for (const contest of claim.isLeftOut ? lost : contests) {
      this.#contests.set(thing + contest.place, contest);
    }
    return !claim.isLeftOut;
  }

  /** Leaves the removal that has these `places` a side at only one of them. */
  takeBack(thing, places, kept) {
    for (const place of places.splice(0, Infinity, kept).filter((one) => one !== kept)) {
      const all = this.on(thing, place);
      const claims = all.slice(0, all.findLastIndex(({ isSum }) => !isSum) + 1);
      if (claims.length > 1) this.#contests.set(thing + place, { thing, place, claims });
      else this.#contests.delete(thing + place);
    }
  }

  /** The choice with the fewest mods that holds for these claims. */
  choiceIn({ thing, place, claims }) {
    return this.choices.filter((one) =>
      one.thing === thing && one.place === place && holds(one, claims) &&
      claims.some(({ mod }) => mod === one.winner)
    ).sort((a, b) => a.claims.length - b.claims.length)[0];
  }

  /** A choice overrules the last claim in a conflict, and in any while more of its mods are still to claim. */
  #overrules(contest) {
    const [choice, { claims }] = [this.choiceIn(contest), contest];
    if (!choice || choice.winner === claims.at(-1).mod) return false;
    return choice.claims.length > claims.length || isConflict(claims);
  }

  /** The values on which claims differ. */
  disputes() {
    return [...this.#contests.values()]
      .filter(({ claims }) => claims.some(({ value }) => value !== claims[0].value))
      .map((contest) => {
        const { thing, place, claims } = contest;
        const sums = this.on(thing, place).slice(claims.length).filter(({ isSum }) => isSum);
        return { ...contest, isConflict: isConflict([...claims, ...sums]) };
      });
  }
}

/** A claim retires the earlier ones of the mods that it overrides. A conflict ends when all its claims are. */
function isConflict(claims) {
  let rivals = [];
  let isOpen = false;
  for (const claim of claims) {
    rivals = rivals.filter(({ mod }) => !claim.overrides.includes(mod));
    if (rivals.length === 0) isOpen = false;
    if (!claim.isSum && rivals.some(({ value }) => value !== claim.value)) isOpen = true;
    rivals.push(claim);
  }
  return isOpen;
}

export const holds = (choice, claims) =>
  claims.every(({ mod, value }) => choice.claims.some((old) => old.mod === mod && old.value === value));
