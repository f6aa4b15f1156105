import { formatNumber } from "../../common/mod.ts";
import { fail } from "../../diagnostics/mod.ts";
import { XmlElement } from "../../xml/mod.ts";

const MB = 1024 * 1024;

/** For one mod. The game has 4,522 records in 3 MB, so this is dozens of patterns over all of it, or ten copies of each record. */
export const EXPANSION_LIMITS = {
  patterns: 2000,
  records: 200_000,
  bytes: 32 * MB,
  /** A line that needs the result of an earlier one has its file merged again, with all the copies so far. */
  bytesMergedAgain: 1024 * MB,
} as const;

type Amounts = Partial<Record<keyof typeof EXPANSION_LIMITS, number>>;

const EXCESS: Record<keyof Amounts, string> = {
  patterns: `has more than ${formatNumber(EXPANSION_LIMITS.patterns)} patterns`,
  records: `copies or patches more than ${formatNumber(EXPANSION_LIMITS.records)} records`,
  bytes: `grows to more than ${EXPANSION_LIMITS.bytes / MB} MB`,
  bytesMergedAgain: "has too many lines that each wait for the one before",
};

/** Counts what one mod's copies and patterns come to. */
export class ExpansionBudget {
  readonly #spent = { patterns: 0, records: 0, bytes: 0, bytesMergedAgain: 0 };

  /** Throws a `Problem` if that much more would be too much. */
  require(amounts: Amounts, source: XmlElement): void {
    for (const key of Object.keys(amounts) as (keyof Amounts)[]) {
      if (this.#spent[key] + (amounts[key] ?? 0) <= EXPANSION_LIMITS[key]) continue;
      const message = `With its MOD_COPY and MOD_EACH, this mod ${EXCESS[key]}, far beyond any real one. ` +
        "Use fewer or narrower ones, or switch the mod off.";
      fail("too-large", message, source.place);
    }
  }

  spend(amounts: Amounts, source: XmlElement): void {
    this.require(amounts, source);
    for (const key of Object.keys(amounts) as (keyof Amounts)[]) this.#spent[key] += amounts[key] ?? 0;
  }
}
