import type { CoverageView, Id } from "@subcover/core";
import { smallInteger } from "@subcover/core/internal";

const NONE: readonly number[] = [];

/** Whole numbers in their order, and then the other names by their text. */
function compare(a: Id, b: Id): number {
  const [first, second] = [smallInteger(a), smallInteger(b)];
  if (first >= 0 && second >= 0) return first - second;
  if (first >= 0 || second >= 0) return second - first;
  return String(a) < String(b) ? -1 : 1;
}

/** The groups of numbered items. Groups are numbered by name, whatever order they came in. */
export class Grouping implements NonNullable<CoverageView<unknown>["groups"]> {
  readonly names: readonly Id[];
  /** Each name's number, as a list that all the items with just that group share. */
  private readonly numbers: Map<string, readonly number[]>;
  private readonly lists: (readonly number[])[] = [];

  constructor(
    names: Iterable<Id>,
    readonly percent: number | undefined,
  ) {
    const distinct = new Map<string, Id>();
    for (const name of names) if (!distinct.has(String(name))) distinct.set(String(name), name);
    this.names = [...distinct.values()].sort(compare);
    this.numbers = new Map(this.names.map((name, group) => [String(name), [group]]));
  }

  /** Gives the next item its groups. */
  push(names: readonly Id[] = []): void {
    const listOf = (name: Id): readonly number[] => this.numbers.get(String(name)) ?? NONE;
    if (names.length > 1) this.lists.push([...new Set(names.flatMap(listOf))]);
    else this.lists.push(names.length === 1 ? listOf(names[0]) : NONE);
  }

  of(item: number): readonly number[] {
    return this.lists[item];
  }
}
