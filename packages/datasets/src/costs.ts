import type { Id } from "@subcover/core";
import { badOption, isAmount, show } from "@subcover/core/internal";
import type { Account } from "./account";
import { Timetable } from "./formats/test-reports/timetable";
import type { ReadOptions } from "./options";
import { idOf } from "./text/words";

/** Explains a bad amount. `what` is "cost" or "weight". */
export function badAmount(what: string, written: unknown): string {
  return `has the ${what} ${show(written)}; a ${what} is a finite number, 0 or more`;
}

function describeIds(table: ReadonlyMap<Id, number>, source: string | undefined): string {
  const [first] = table.keys();
  const origin =
    source === undefined ? "may be from the wrong column of their table" : `are from ${source}`;
  return `whose ids, such as ${show(first)}, ${origin}`;
}

function checkTable(given: ReadonlyMap<Id, number>): Map<Id, number> {
  if (!(given instanceof Map)) throw badOption("costs", "a Map from id to cost", given);
  const table = new Map<Id, number>();
  for (const [id, cost] of given as ReadonlyMap<Id, number>) {
    if (!isAmount(cost)) throw badOption("costs", `0 or more for the element ${show(id)}`, cost);
    table.set(idOf(String(id)), cost);
  }
  return table;
}

/** Decides each element's cost, from the input, the caller's table or the default. */
export class Costs {
  /** False if the input's own costs are not to be read. */
  readonly fromInput: boolean;
  private readonly table: Map<Id, number> | undefined;
  private readonly timetable: Timetable | undefined;
  private readonly fallback: number | undefined;
  /** Describes the table's ids, until one of them matches an element. */
  private unmatched: string | undefined;
  private firstUnlisted: Id | undefined;
  private anyGiven: boolean = false;
  private firstLacking: { readonly id: Id; readonly line: number | undefined } | undefined;

  constructor(
    { costs, costsSource, defaultCost, durations, unitCosts }: ReadOptions,
    private readonly account: Account,
  ) {
    this.table = costs === undefined ? undefined : checkTable(costs);
    this.timetable = durations && new Timetable(durations, defaultCost, account);
    this.fromInput = costs === undefined && !durations && !unitCosts;
    this.fallback = defaultCost;
    if (costs || durations) account.facts.costs = "table";
    if (costs?.size) this.unmatched = describeIds(costs, costsSource);
  }

  /** Declares that the input has a place for costs, so that an element without one is refused. */
  expect(kind: "input" | "vertex-weights" = "input"): void {
    if (!this.fromInput) return;
    this.anyGiven = true;
    this.account.facts.costs ??= kind;
  }

  /** Refuses a cost that is negative or no finite number. */
  refusal(id: Id, written: unknown, line?: number): Error {
    return this.account.refusal(`element ${show(id)} ${badAmount("cost", written)}`, line);
  }

  /** The cost of an element for which the input gives `given`; undefined stands for 1. */
  of(id: Id, given: number | undefined, line?: number): number | undefined {
    if (this.table) return this.lookUp(this.table, id, line);
    if (this.timetable) return this.timetable.costOf(id);
    if (!this.fromInput) return undefined;
    if (given !== undefined && this.anyGiven) return given;
    if (given !== undefined) this.expect();
    else if (this.fallback !== undefined) return this.fallback;
    else this.firstLacking ??= { id, line };
    if (!this.anyGiven || !this.firstLacking) return given;
    const lacking = this.firstLacking;
    const message = `element ${show(lacking.id)} has no cost; add one, or give \`defaultCost\``;
    throw this.account.refusal(message, lacking.line);
  }

  /** After a pass, refuses a table that lists no element. A part of an input only gets a note. */
  checkMatched(whole: boolean): void {
    this.timetable?.report(whole);
    if (this.unmatched === undefined || this.firstUnlisted === undefined) return;
    const problem = `is in \`costs\`, ${this.unmatched}`;
    if (!whole) return this.account.note(`No element in a part of the input ${problem}.`);
    throw this.account.refusal(`no element, such as ${show(this.firstUnlisted)}, ${problem}`);
  }

  private lookUp(table: Map<Id, number>, id: Id, line: number | undefined): number {
    const cost = table.get(typeof id === "string" ? idOf(id) : id);
    if (cost !== undefined) {
      this.unmatched = undefined;
      return cost;
    }
    this.firstUnlisted ??= id;
    if (this.fallback !== undefined) return this.fallback;
    const ids = this.unmatched === undefined ? ";" : `, ${this.unmatched}; or else`;
    const message = `element ${show(id)} is not in \`costs\`${ids} add it, or give \`defaultCost\``;
    throw this.account.refusal(message, line);
  }
}
