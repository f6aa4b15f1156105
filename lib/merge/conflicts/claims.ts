// The conflict rule, for values, elements and scripts alike.
//
// Claims that differ are a conflict, and the last wins, unless it overrides or requires the others. Where the
// player has chosen a winner, the plain claims after the winner's are overruled as they come, so that all
// which loads later sees the chosen value. A sum is never overruled.

import type { Claim } from "../../diagnostics/mod.ts";
import { type Change, sidesOf } from "./changes.ts";
import { sizeOf, Winners } from "./winners.ts";

/** A claim, with what the rule needs to know of it. */
export interface NewClaim extends Claim {
  /** The mods that it replaces on purpose. */
  overrides: readonly string[];
  /** It is in no conflict with these either, but a winner that the player has chosen among them still holds. */
  requires?: readonly string[];
  /** Whether it differs from the claim before it, where their values do not show that. */
  differs?: boolean;
  /** For a sum: its result on the value that stands. Its `value` is its result on the claim before it. */
  result?: string | null;
  /** How the mod's last line gave the value. None for a value that only came with an element that the mod added. */
  way?: { isSum: boolean; isPattern: boolean };
}

/** What is claimed, and its value before any mod. */
export type Subject = Omit<Change, "new" | "mod" | "claims" | "conflict">;

/** Every mod's claim on one thing, in load order. */
export class Claims {
  /** The value that stands. */
  value: string | null;
  /** The claim that gave it. */
  standing?: NewClaim;
  #list: NewClaim[] = [];
  #unclear?: NewClaim;

  /** Mods may differ on something that `isHarmless`. */
  constructor(
    readonly subject: Subject,
    private readonly winners: Winners,
    private readonly isHarmless = false,
  ) {
    this.value = subject.old;
  }

  /** A copy that can take claims without changing this one. */
  fork(): Claims {
    const fork = new Claims({ ...this.subject }, this.winners, this.isHarmless);
    fork.restore(this);
    return fork;
  }

  get last(): NewClaim | undefined {
    return this.#list.at(-1);
  }

  get isConflict(): boolean {
    return !this.isHarmless && isConflict(this.#list, true);
  }

  /** The mod that the player prefers among the claims so far. */
  get preferred(): string | undefined {
    return this.winners.find(this.subject, this.#list, this.#list)?.mod;
  }

  /** The claim that the player has chosen over this one, if any. */
  overruling(claim: NewClaim): NewClaim | undefined {
    const list = this.#with(claim);
    const choice = list[list.length - 1].sum ? undefined : this.winners.find(this.subject, list, list);
    if (!choice || choice.mod === claim.mod) return undefined;
    // These claims may be no conflict until the rest of the choice's mods have loaded.
    if (sizeOf(choice) <= list.length && !isConflict(list, false)) return undefined;
    return list.findLast(({ mod, sum }) => sum || mod === choice.mod);
  }

  /** Returns whether it stands. */
  add(claim: NewClaim): boolean {
    const chosen = this.overruling(claim);
    this.#list = this.#with(claim);
    const { sum, result = null, value } = this.standing = chosen ?? this.last as NewClaim;
    this.value = sum ? result : value;
    return !chosen;
  }

  /** Takes over the claims of a fork, or of what it is a fork of. */
  restore(earlier: Claims): void {
    [this.value, this.standing, this.#list, this.#unclear] = [
      earlier.value,
      earlier.standing,
      earlier.#list,
      earlier.#unclear,
    ];
  }

  /** A copy may have changed this or something like it, so another mod's claim is a conflict. */
  doubt(claim: NewClaim): void {
    if (this.isHarmless || this.isConflict || this.#list.every(({ mod }) => mod === claim.mod)) return;
    this.#unclear ??= claim;
  }

  /** `undefined` if there is no claim. */
  toChange(): Change | undefined {
    const unclear = this.#unclear;
    const list = unclear && this.#list.every(({ mod }) => mod !== unclear.mod)
      ? [unclear, ...this.#list]
      : this.#list;
    if (!this.standing) return undefined;
    const sides = sidesOf(list);
    const claims = list.map(({ mod, file, line, value, digest, sum, result = null }, index) => {
      const claim: Claim = { mod, file, line, value: index < sides.length ? value : result };
      if (digest) claim.digest = digest;
      if (sum) claim.sum = sum;
      return claim;
    });
    const { mod } = list[list.length - 1];
    const change = { ...this.subject, new: this.value, mod, claims, conflict: false };
    const chosen = this.winners.find(this.subject, sides, list)?.mod;
    if (!unclear && !this.isConflict && (chosen === undefined || this.standing === this.last)) return change;
    // A sidecar from release 1.1.0 may name a later sum as the winner. The last side then wins.
    const winner = (sides.find(({ mod }) => mod === chosen) ?? sides.at(-1) ?? list[0]).mod;
    return {
      ...change,
      ...sides.length < list.length ? { winner } : { mod: winner },
      ...chosen === undefined ? { conflict: true } : { settled: true },
      ...unclear && { unclear: unclear.mod },
    };
  }

  /** A mod has one claim, so its next replaces its last, and is a sum only if both are. */
  #with(claim: NewClaim): NewClaim[] {
    const { last } = this;
    if (last?.mod !== claim.mod) return this.#list.concat(claim);
    const { sum: _, ...plain } = claim;
    const overrides = [...new Set([...last.overrides, ...claim.overrides])];
    return this.#list.with(-1, { ...last.sum ? claim : plain, overrides });
  }
}

function isConflict(claims: readonly NewClaim[], heedsRequires: boolean): boolean {
  let rivals: string[] = [];
  let found = false;
  claims.forEach(({ mod, overrides, requires, sum, value, differs }, index) => {
    rivals = rivals.filter((rival) =>
      rival !== mod && !overrides.includes(rival) && !(heedsRequires && requires?.includes(rival))
    );
    // Once all that disagreed are overridden, it no longer matters.
    found = rivals.length > 0 && (found || (!sum && (differs ?? value !== claims[index - 1].value)));
    rivals.push(mod);
  });
  return found;
}
