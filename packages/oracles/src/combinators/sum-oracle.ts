import type { Basis, Element, Estimate, Oracle, Selection, Tally } from "@subcover/core";
import { coveringOf } from "@subcover/core/internal";
import { preparedBy } from "../members";
import { checkUngrouped, estimateOf, tallyOf, viewTally } from "./parts";
import { sumViews } from "./sum-coverage";
import { sumBound } from "./sum-relaxation";
import { sumStorage } from "./sum-storage";
import { weigh, type Parts, type Term } from "./terms";

const WEAKEST_FIRST: readonly Basis[] = ["assumed", "sample"];
const DEFAULT_WORK = 1000;

class SumSelection implements Selection<Parts> {
  private readonly selections: Selection<unknown>[];

  constructor(private readonly terms: readonly Term[]) {
    this.selections = terms.map(({ oracle }) => oracle.select());
  }

  get value(): number {
    return weigh(this.terms, (term) => this.selections[term].value);
  }

  gain(parts: Parts): number {
    return weigh(this.terms, (term) => this.selections[term].gain(parts[term]));
  }

  loss(parts: Parts): number {
    return weigh(this.terms, (term) => this.selections[term].loss(parts[term]));
  }

  add(parts: Parts): void {
    this.selections.forEach((selection, term) => selection.add(parts[term]));
  }

  remove(parts: Parts): void {
    this.selections.forEach((selection, term) => selection.remove(parts[term]));
  }
}

/**
 * The inequality that defines ω adds up over terms that meet it with the same ω. A monotone term
 * meets it with any lower ω too, but one whose gains can be negative does not.
 */
function omegaOf(oracles: readonly Oracle[]): number | undefined {
  const least = Math.min(...oracles.map(({ omega = 0 }) => omega));
  const shared = oracles.every(({ monotone, omega }) => monotone === true || omega === least);
  return least > 0 && shared ? least : undefined;
}

function sumTally(terms: readonly Term[]): Tally<Parts> {
  const tallies = terms.map(({ oracle }) => tallyOf(oracle));
  return {
    add: (parts) => tallies.forEach((tally, term) => tally?.add(parts[term])),
    total() {
      const total = weigh(terms, (term) => tallies[term]?.total() ?? NaN);
      return Number.isNaN(total) ? undefined : total;
    },
  };
}

function sumEstimate(terms: readonly Term[], selected: readonly Parts[]): Estimate {
  const estimates = terms.map(({ oracle }, term) =>
    estimateOf(
      oracle,
      selected.map((parts) => parts[term]),
    ),
  );
  const doubt = estimates.reduce((sum, { confidence }) => sum + (1 - confidence), 0);
  return {
    value: weigh(terms, (term) => estimates[term].value),
    low: weigh(terms, (term) => estimates[term].low),
    high: weigh(terms, (term) => estimates[term].high),
    confidence: Math.max(0, 1 - doubt),
  };
}

/** The sum of ready oracles with weights above 0. */
export function sumOracle<E extends Element>(terms: readonly Term<E>[]): Oracle<E> {
  const oracles = terms.map(({ oracle }) => checkUngrouped(oracle));
  const notes = new Set(oracles.flatMap(({ note }) => note ?? []));
  const estimated = oracles.some((oracle) => oracle.estimate !== undefined);
  const totalled = oracles.every(
    (oracle) => oracle.tally !== undefined || oracle.monotone === true,
  );
  const views = sumViews(terms);
  const oracle: Oracle<E, Parts> = {
    name: "weighted-sum",
    monotone: oracles.every(({ monotone }) => monotone === true) || undefined,
    omega: omegaOf(oracles),
    basis: WEAKEST_FIRST.find((weak) => oracles.some(({ basis }) => basis === weak)) ?? "proved",
    note: [...notes].join(" ") || undefined,
    work: oracles.reduce((sum, { work = DEFAULT_WORK }) => sum + work, 0),
    prepare: (element) => oracles.map((part) => preparedBy(part, element)),
    select: () => new SumSelection(terms),
    ...views,
    relaxation: oracles.every((part) => part.relaxation !== undefined)
      ? (elements, weights) => sumBound(terms, elements, weights)
      : undefined,
    tally: totalled
      ? (viewTally(coveringOf(views), oracles) ?? (() => sumTally(terms)))
      : undefined,
    estimate: estimated ? (selected) => sumEstimate(terms, selected) : undefined,
    storage: sumStorage(terms),
  };
  return oracle;
}
