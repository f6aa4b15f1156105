// The details of the account for one file, which are built only when they are asked for.

import { getOrCreate } from "../../common/mod.ts";
import type { Report } from "../../diagnostics/mod.ts";
import { Profile } from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { ChangeLog } from "../conflicts/change_log.ts";
import { Provenance } from "../conflicts/provenance.ts";
import { Address, attributeIn, ELEMENT, listValues, valueAt } from "../match/address.ts";
import { nodeOf } from "../patch/parse.ts";
import { describeLoss, ruleOfInert, type Tick } from "./ledger.ts";
import {
  ALREADY_SO,
  APPLIED,
  leftOut,
  type Stated,
  statedBy,
  type Statement,
  statementOf,
  statementsIn,
  type ValueOutcome,
} from "./statement.ts";

/** A statement, and for one that reached the game's file, where. */
export interface AccountEntry {
  statement: Statement;
  landing?: {
    address: Address;
    /** The ids of the elements from the root down to the one that it went into. */
    ids: readonly number[];
    /** What stood there. */
    before: string | null;
  };
}

/** An element of the file as it stands, or of a patch that is being added to that. */
interface Spot {
  address: Address;
  ids: readonly number[];
}

export class Account {
  readonly entries: AccountEntry[] = [];

  constructor(
    private readonly profile: Profile,
    private readonly provenance: Provenance,
    private readonly log: ChangeLog,
  ) {}

  /** Spells out a patch's ticks, before its edits are made. A whole copy states only what differs from the game. */
  add(ticks: readonly Tick[], isWholeCopy: boolean): void {
    const { profile, provenance } = this;
    const spots = new Map<XmlElement, Spot>();
    const below = (spot: Spot, child: XmlElement): Spot => ({
      address: spot.address.child(child, profile),
      ids: [...spot.ids, provenance.idOf(child)],
    });
    const spotOf = (target: XmlElement): Spot =>
      getOrCreate(
        spots,
        target,
        () =>
          target.parent
            ? below(spotOf(target.parent), target)
            : { address: Address.of(target, profile), ids: [provenance.idOf(target)] },
      );
    const land = (
      stated: Stated,
      outcome: ValueOutcome,
      spot: Spot,
      slot: string,
      before: string | null,
    ): void => {
      const address = spot.address.at(slot);
      this.entries.push({
        statement: statementOf(stated, address, outcome),
        landing: { address, ids: spot.ids, before },
      });
    };
    const leave = (source: XmlElement, outcome: ValueOutcome): void => {
      for (const statement of statementsIn(source, profile, outcome)) this.entries.push({ statement });
    };
    const isGames = (target: XmlElement, slot: string, value: string | null): boolean => {
      const base = provenance.baseOf(target);
      return base !== undefined && (slot === ELEMENT ? value !== null : valueAt(base, slot) === value);
    };
    const repeat = (source: XmlElement, target: XmlElement, isDeep: boolean): void => {
      if (isWholeCopy && !provenance.isFromMod(target) && !this.log.isTouched(target) && isDeep) return;
      for (const stated of statedBy(source)) {
        const { slot, value } = stated;
        const isSame = value !== null && (slot === ELEMENT || valueAt(target, slot) === value);
        if (isSame && !(isWholeCopy && isGames(target, slot, value))) {
          land(stated, ALREADY_SO, spotOf(target), slot, value);
        }
      }
      for (const [at, child] of isDeep ? source.children.entries() : []) {
        repeat(child, target.children[at], true);
      }
    };
    const append = (source: XmlElement, spot: Spot): void => {
      for (const stated of statedBy(source)) land(stated, APPLIED, spot, stated.slot, null);
      for (const child of source.children) {
        const node = nodeOf(child);
        const rule = ruleOfInert(child);
        // `Params.audit` reports what needs a match in something new.
        if (rule) leave(child, rule);
        else if (node?.isRelative) leave(child, { outcome: "reported", code: "bad-param" });
        else if (node?.action === "remove") leave(child, { outcome: "reported", code: "no-match" });
        else append(child, below(spot, child));
      }
    };
    for (const tick of ticks) {
      if (tick.kind === "unused") leave(tick.source, tick.outcome);
      else if (tick.kind === "added") append(tick.source, below(spotOf(tick.target), tick.source));
      else if (tick.kind !== "value") repeat(tick.source, tick.target, tick.kind === "same");
      else {
        const { stated, outcome, landing } = tick;
        if (!landing) {
          this.entries.push({
            statement: statementOf(stated, Address.of(stated.source, profile).at(stated.slot), outcome),
          });
        } else if (
          !(isWholeCopy && outcome === ALREADY_SO && isGames(landing.target, landing.slot, stated.value))
        ) {
          land(stated, outcome, spotOf(landing.target), landing.slot, landing.before);
        }
      }
    }
  }

  /** Reads the finished file again. A value that stood and is no longer there must have a mod that changed it. */
  statements(report: Report): Statement[] {
    const wanted = new Set(this.entries.flatMap(({ landing }) => landing?.ids ?? []));
    const elements = new Map<number, XmlElement>();
    const walk = (element: XmlElement): void => {
      const id = this.provenance.idOf(element);
      if (!wanted.has(id)) return;
      elements.set(id, element);
      for (const child of element.eachChild()) walk(child);
    };
    walk(this.provenance.revision.document.root);
    return this.entries.map(({ statement, landing }) => {
      if (!landing || (statement.outcome !== "applied" && statement.outcome !== "already-so")) {
        return statement;
      }
      const { address: { slot, label, path }, ids } = landing;
      const depth = ids.findLastIndex((id) => elements.has(id));
      const nearest = elements.get(ids[depth]) as XmlElement;
      const element = depth === ids.length - 1 ? nearest : undefined;
      const present = !element ? null : slot === ELEMENT ? "" : valueAt(element, slot);
      // A copy that brings a record back has new elements in it, so there a removed one is looked for by its path.
      const isBack = !element && slot === ELEMENT && this.provenance.isRevived(nearest) &&
        listValues(nearest, this.profile).some(({ address }) => address.path.startsWith(`${path}/`));
      if (present === statement.value && !isBack) return statement;
      if (element && this.profile.isCounter(element, attributeIn(slot) ?? "")) {
        return { ...statement, ...leftOut("bookkeeping") };
      }
      const by = this.log.lastModAt(
        ids.slice(0, depth + (element || isBack ? 1 : 2)),
        element ? slot : ELEMENT,
      );
      if (by !== undefined) return { ...statement, outcome: "changed", by };
      const { mod, file, line, column } = statement;
      report(describeLoss(label, { mod, file, line, column }));
      return { ...statement, outcome: "reported", code: "lost-value" };
    });
  }
}
