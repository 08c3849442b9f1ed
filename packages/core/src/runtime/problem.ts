import { grown } from "../collections/grow";
import { smallInteger } from "../collections/interner";
import { badElement, badOption, checkOmega, checkRoom, costOf, isId, show } from "./checks";
import type { Element, Id } from "../contracts/element";
import { SubcoverError } from "../contracts/error";
import type { CoverOptions } from "../contracts/options";
import type {
  AnyOracle,
  Basis,
  Oracle,
  PendingOracle,
  Selection,
  Tally,
} from "../contracts/oracle";
import { CoverageTally, coveringOf } from "./coverage-tally";
import { Entry, holdable, idOf } from "./entry";
import { entryAt, type EntryList } from "./entry-list";
import { itemCounter } from "./full-cover";
import { checkSeed } from "../random";

export type ProblemOptions<E extends Element> = Pick<
  CoverOptions<E>,
  "required" | "excluded" | "omega" | "seed"
>;

/** The command line's words for two options. Ignoring them would give a wrong set without a sign. */
const FLAG_SPELLINGS = [
  ["require", "required"],
  ["exclude", "excluded"],
] as const;

export function isPending<E extends Element>(oracle: AnyOracle<E>): oracle is PendingOracle<E> {
  return typeof (oracle as PendingOracle<E> | undefined)?.survey === "function";
}

export function checkOracle<E extends Element>(oracle: AnyOracle<E>): Oracle<E> {
  if (isPending(oracle)) {
    throw new SubcoverError("option", `the ${oracle.name} oracle must see the whole input first`);
  }
  if (typeof oracle?.select !== "function") {
    throw badOption("oracle", "an oracle, such as coverage()", oracle);
  }
  if (oracle.omega !== undefined && !(oracle.omega > 0 && oracle.omega <= 1)) {
    const declared = `the ${oracle.name} oracle declares ω = ${show(oracle.omega)}`;
    throw new SubcoverError("oracle", `${declared}, which is not above 0 and at most 1`);
  }
  return oracle;
}

export function totalCost(entries: readonly Entry[]): number {
  let cost = 0;
  for (const entry of entries) cost += entry.cost;
  return cost;
}

export function checkList<T>(name: string, list: readonly T[] = []): readonly T[] {
  if (!Array.isArray(list)) throw badOption(name, "an array", list);
  return list as readonly T[];
}

/** What to say of one or more excluded ids that the input lacks. */
export function strayExclusionsNote(ids: readonly string[]): string {
  const others = ids.length > 1 ? ` and ${ids.length - 1} more` : "";
  const first = ids.reduce((least, id) => (id < least ? id : least));
  return `Excluded, but not in the input: ${show(first)}${others}.`;
}

/** A selection of entries that counts its queries and refuses an answer that is no number. */
class CheckedSelection<E extends Element> implements Selection<Entry<E>> {
  constructor(
    private readonly problem: Problem<E>,
    private readonly inner: Selection<unknown>,
  ) {}

  get value(): number {
    const { value } = this.inner;
    if (value - value === 0 && typeof value === "number") return value;
    throw this.problem.badAnswer("value", value);
  }

  gain(entry: Entry<E>): number {
    return this.problem.counted("gain", this.inner.gain(entry.prepared), entry);
  }

  loss(entry: Entry<E>): number {
    return this.problem.counted("loss", this.inner.loss(entry.prepared), entry);
  }

  add(entry: Entry<E>): void {
    this.inner.add(entry.prepared);
  }

  remove(entry: Entry<E>): void {
    this.inner.remove(entry.prepared);
  }
}

/**
 * A ready oracle with the caller's constraints. Algorithms work on g(S) = f(required + S): their
 * selections start from the required elements, which are never offered to them as candidates.
 */
export class Problem<E extends Element> {
  /** What algorithms work on. */
  oracle: Oracle<E>;
  /** The caller's oracle, whose value a result reports. It differs only after `countingItems`. */
  readonly stated: Oracle<E>;
  readonly monotone: boolean;
  /** The ω that claims may rest on; undefined when there is none. */
  readonly omega: number | undefined;
  readonly basis: Basis;
  readonly seed: number;
  /** Grows during a pass while `missing` is not empty. */
  readonly required: Entry<E>[] = [];
  /** The required ids whose elements have not been seen yet. */
  readonly missing: Set<string> = new Set();
  /** The excluded ids whose elements have not been seen yet. */
  readonly unseen: Set<string> = new Set();
  /** True if the oracle was made from a part of the input, so that its values are not the user's. */
  provisional: boolean = false;
  /** Sentences for every result of the run. */
  readonly notes: Set<string> = new Set();
  queries: number = 0;
  /** The most candidates held at once, not counting the required elements. */
  peakRetained: number = 0;
  private readonly requiredIds: Set<string> = new Set();
  private readonly excludedIds: Set<string> = new Set();

  constructor(oracle: AnyOracle<E>, options: ProblemOptions<E>) {
    for (const [flag, option] of FLAG_SPELLINGS) {
      if (flag in options) throw new SubcoverError("option", `use "${option}", not "${flag}"`);
    }
    this.stated = this.oracle = checkOracle(oracle);
    this.monotone = this.oracle.monotone === true;
    this.omega = options.omega === undefined ? this.oracle.omega : checkOmega(options.omega);
    const assumed = (this.omega ?? 0) > (this.oracle.omega ?? 0);
    this.basis = assumed ? "assumed" : (this.oracle.basis ?? "proved");
    this.seed = checkSeed(options.seed ?? 1);
    for (const id of checkList("excluded", options.excluded)) {
      if (!isId(id)) throw badOption("excluded", "a list of ids", id);
      this.excludedIds.add(String(id));
      this.unseen.add(String(id));
    }
    const required = checkList("required", options.required);
    required.forEach((given, index) => this.require(given, index - required.length));
  }

  get requiredCost(): number {
    return totalCost(this.required);
  }

  /** Checks and prepares an element. */
  entry(element: E, position: number): Entry<E> {
    const cost = costOf(element);
    const prepared = this.oracle.prepare ? this.oracle.prepare(element) : element;
    return new Entry(element, prepared, cost, position);
  }

  /** True if the entry is a candidate: neither required nor excluded. Keeps a missing one. */
  admits(entry: Entry<E>): boolean {
    if (this.requiredIds.size + this.excludedIds.size === 0) return true;
    const id = String(idOf(entry));
    if (this.missing.delete(id)) this.required.push(holdable(entry));
    if (!this.excludedIds.has(id)) return !this.requiredIds.has(id);
    this.unseen.delete(id);
    return false;
  }

  isExcluded(entry: Entry<E>): boolean {
    return this.excludedIds.size > 0 && this.excludedIds.has(String(idOf(entry)));
  }

  /** Takes in which excluded ids another part of the run has not seen. Undefined if it cannot say. */
  narrowUnseen(unseenThere: readonly string[] = []): void {
    const there = new Set(unseenThere);
    for (const id of this.unseen) if (!there.has(id)) this.unseen.delete(id);
  }

  /** Call after a whole pass. It refuses required ids that were not seen, and notes excluded ones. */
  checkFound(): void {
    for (const id of this.missing) {
      throw new SubcoverError(
        "option",
        `\`required\` names ${show(id)}, which is not in the input`,
      );
    }
    if (this.unseen.size > 0) this.notes.add(strayExclusionsNote([...this.unseen]));
  }

  /** The same problem with every item of a coverage worth 1. It starts from this one's counters. */
  countingItems(): Problem<E> {
    return Object.assign(Object.create(this) as Problem<E>, { oracle: itemCounter(this.stated) });
  }

  /** A selection of the required elements and `entries`. */
  select(entries: Iterable<Entry<E>> = []): Selection<Entry<E>> {
    const selection = new CheckedSelection(this, this.oracle.select());
    for (const entry of this.required) selection.add(entry);
    for (const entry of entries) selection.add(entry);
    return selection;
  }

  /** Adds up what a percentage is of; undefined if this oracle has no such total. */
  tally(): Tally<unknown> | undefined {
    if (this.oracle.tally) return this.oracle.tally();
    const view = coveringOf(this.oracle);
    if (view) return new CoverageTally(view);
    if (!this.monotone) return undefined;
    const everything = this.oracle.select();
    return { add: (prepared) => everything.add(prepared), total: () => everything.value };
  }

  /** Records how many distinct candidates are held now. */
  retain(count: number): void {
    if (count > this.peakRetained) this.peakRetained = count;
  }

  /** Counts a query, and returns its answer if that is a finite number. */
  counted(query: string, answer: number, entry: Entry<E>): number {
    this.queries++;
    if (answer - answer === 0 && typeof answer === "number") return answer;
    throw this.badAnswer(`${query} of element ${show(entry.element.id)}`, answer);
  }

  badAnswer(query: string, answer: unknown): SubcoverError {
    const message = `the ${this.oracle.name} oracle gave ${show(answer)} as the ${query}`;
    return new SubcoverError("oracle", `${message}; it must be a finite number`);
  }

  private require(given: E | Id, position: number): void {
    const entry = isId(given) ? undefined : this.entry(given, position);
    const id = String(entry ? entry.element.id : (given as Id));
    if (this.excludedIds.has(id)) {
      throw new SubcoverError("option", `${show(id)} is both in \`required\` and in \`excluded\``);
    }
    if (this.requiredIds.has(id)) return;
    this.requiredIds.add(id);
    if (entry) this.required.push(entry);
    else this.missing.add(id);
  }
}

/** True if the ids are distinct whole numbers, dense enough to be checked without a hash table. */
function areDistinctIntegers(entries: EntryList): boolean {
  const most = 2 ** 20 + 64 * entries.length;
  let seen = new Uint8Array(256);
  for (let index = 0; index < entries.length; index++) {
    const integer = smallInteger(idOf(entryAt(entries, index)));
    if (integer < 0 || integer > most) return false;
    seen = grown(seen, integer + 1);
    if (seen[integer]++ > 0) return false;
  }
  return true;
}

/** Refuses entries that share an id. */
export function checkDistinct(entries: EntryList): void {
  if (areDistinctIntegers(entries)) return;
  const ids = new Set<string>();
  for (let index = 0; index < entries.length; index++) {
    const entry = entryAt(entries, index);
    checkRoom(ids.size, "ids");
    if (ids.size === ids.add(String(idOf(entry))).size) {
      throw badElement(entry.element, "appears twice; each element needs its own id");
    }
  }
}
