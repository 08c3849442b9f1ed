import type { CoveringView, Element, Id } from "@subcover/core";
import {
  badElement,
  grown,
  Interner,
  isId,
  show,
  smallInteger,
  type ItemLists,
  type Rows,
} from "@subcover/core/internal";
import { Grouping } from "./grouping";
import type { Rules } from "./options";

/** A closed list of items, numbered by their places in it. A percentage is of all of them. */
export interface Universe {
  readonly labels: ArrayLike<Id>;
  readonly weights: Float64Array;
  /** Undefined for an item that is in no group. */
  readonly groups?: ArrayLike<Id | undefined>;
}

/** The weight, demand and groups of each numbered item. */
export abstract class Items {
  count: number = 0;
  weights: Float64Array = new Float64Array(256);
  unweighted: boolean = true;
  /** Undefined if every item wants one cover. */
  demands: Int32Array | undefined;
  readonly grouping: Grouping | undefined;
  abstract readonly named: CoveringView<unknown>["named"];
  abstract readonly labels: CoveringView<unknown>["labels"];

  constructor(
    protected readonly rules: Rules,
    groupNames: Iterable<Id> | undefined,
  ) {
    const { times, groups, percent } = rules;
    const repeated = typeof times === "number" ? times > 1 : [...times.values()].some((k) => k > 1);
    const names = groups ? [...groups.values()].flat() : groupNames;
    this.demands = repeated ? new Int32Array(256) : undefined;
    this.grouping = names && new Grouping(names, percent);
  }

  /** Describes the next item. The rules' groups come before its own. */
  protected append(label: Id, weight: number, group?: Id): void {
    const { times, groups } = this.rules;
    const item = this.count++;
    const demand = typeof times === "number" ? times : (times.get(String(label)) ?? 1);
    this.weights = grown(this.weights, this.count);
    this.weights[item] = demand > 0 ? weight : 0;
    this.unweighted &&= this.weights[item] === 1;
    if (this.demands) (this.demands = grown(this.demands, this.count))[item] = demand || 1;
    this.grouping?.push(groups ? groups.get(String(label)) : group === undefined ? [] : [group]);
  }
}

export class UniverseItems extends Items {
  readonly named: Items["named"];
  readonly labels: Items["labels"];

  constructor(rules: Rules, { labels, weights, groups }: Universe) {
    super(rules, groups && Array.from(groups).filter((name) => name !== undefined));
    for (let item = 0; item < weights.length; item++) {
      this.append(labels[item], weights[item], groups?.[item]);
    }
    let all: Int32Array | undefined;
    let numbers: Interner | undefined;
    const items = (): Int32Array => (all ??= new Int32Array(this.count).map((_, item) => item));
    this.named = { items, counted: true };
    this.labels = {
      labelOf: (item) => labels[item],
      numberOf(label) {
        if (numbers === undefined) {
          numbers = new Interner();
          for (let item = 0; item < weights.length; item++) numbers.numberOf(labels[item]);
        }
        return numbers.numberOf(label);
      },
    };
  }
}

/** Names the rows of the rules' tables that are about no item of a universe. */
export function strayNotes({ times, groups }: Rules, { labels }: Universe): string[] {
  return Object.entries({ times, groups }).flatMap(([option, table]) => {
    if (typeof table !== "object") return [];
    const stray = new Set(table.keys());
    for (let item = 0; item < labels.length; item++) stray.delete(String(labels[item]));
    if (stray.size === 0) return [];
    const [first] = stray;
    const part = `${stray.size} of the ${table.size} ids in \`${option}\``;
    return [`The demand lacks ${part}, such as ${show(first)}; such rows have no effect.`];
  });
}

function keyOf(label: Id): Id {
  const integer = smallInteger(label);
  return integer >= 0 ? integer : String(label);
}

/**
 * A table's entry for each member of some rows, after that for the row itself if `own` is 1. In a loop
 * of their own, the look-ups wait for memory side by side.
 */
function lookUp(table: Int32Array, rows: Rows<unknown>, own: number): Int32Array {
  const { first, end, starts, members } = rows;
  const found = new Int32Array(starts[end] - starts[first] + own * (end - first));
  for (let row = first, place = 0; row < end; row++) {
    if (own) found[place++] = table[row];
    for (let at = starts[row]; at < starts[row + 1]; at++) found[place++] = table[members[at]];
  }
  return found;
}

/** Numbers items as they are first seen. With `items`, those come first, and no others are numbered. */
export class LabelledItems extends Items {
  readonly named: Items["named"];
  readonly labels: Items["labels"] = this;
  private readonly interner: Interner = new Interner();
  private readonly listed: Map<Id, number> | undefined;
  /** Where each item was last written in a list. If the current list has it there, it is a repeat. */
  private places: Int32Array = new Int32Array(256);
  /** What `mayRepeat` last wrote there instead. Each use of `places` copes with any earlier one. */
  private mark: number = 0;
  /** Lists are sliced from here, for the reason given at core's `Entry`. */
  private readonly scratch: number[] = [];
  /** For a reader's list of labels: the number of each plus 2, which is 0 until it has been asked for. */
  private readonly translations: WeakMap<readonly Id[], Int32Array> = new WeakMap();

  constructor(rules: Rules) {
    super(rules, undefined);
    const { weights, times, groups, items } = rules;
    if (items) {
      this.listed = new Map(items.map((label) => [keyOf(label), this.numberOf(label)]));
      const numbers = Int32Array.from(this.listed.values());
      this.named = { items: () => numbers, counted: true };
      return;
    }
    const tables = [weights, groups, times].filter((table) => table instanceof Map);
    let numbers: number[] | undefined;
    const numbered = (): number[] => [
      ...new Set(tables.flatMap((table) => [...table.keys()].map((label) => this.numberOf(label)))),
    ];
    const some = tables.some((table) => table.size > 0);
    this.named = some ? { items: () => (numbers ??= numbered()), counted: false } : undefined;
  }

  labelOf(item: number): Id {
    return this.interner.labels[item];
  }

  numberOf(label: Id): number {
    const item = this.interner.numberOf(label);
    if (item === this.count) this.weigh(label);
    return item;
  }

  /** The distinct numbers of those of an element's items that may count. */
  numbersOf(element: Element, labels: ArrayLike<Id>): number[] {
    const numbers = this.scratch;
    let length = 0;
    for (let i = 0; i < labels.length; i++) {
      const label = labels[i];
      if (!isId(label)) throw badElement(element, `lists ${show(label)}, which is not an id`);
      const item = this.counted(label);
      if (item < 0) continue;
      const place = this.places[item];
      if (place >= length || numbers[place] !== item)
        numbers[(this.places[item] = length++)] = item;
    }
    return numbers.slice(0, length);
  }

  /** `numbersOf` for each of some rows; undefined if they are of a kind that no reader makes. */
  numberRows(rows: Rows<unknown>): ItemLists | undefined {
    if (rows.labels) return rows.gathered ? this.numberGathered(rows, rows.labels) : undefined;
    return rows.field === "items" ? this.numberIntegers(rows) : undefined;
  }

  /** Rows that list no member twice. A vertex lists itself first. */
  private numberGathered(rows: Rows<unknown>, labels: readonly Id[]): ItemLists {
    const { first, end, starts: given, members } = rows;
    const own = rows.field === "neighbors" ? 1 : 0;
    const starts = new Int32Array(end - first + 1);
    const translation = this.translations.get(labels) ?? new Int32Array(labels.length);
    this.translations.set(labels, translation);
    const items = lookUp(translation, rows, own);
    const lists = { starts, items };
    let length = 0;
    for (let row = first, place = 0; row < end; row++) {
      const from = given[row];
      for (let at = from - own; at < given[row + 1]; at++) {
        const member = at < from ? row : members[at];
        const known = items[place++] || (translation[member] ||= this.counted(labels[member]) + 2);
        if (known >= 2) items[length++] = known - 2;
      }
      starts[row - first + 1] = length;
    }
    return lists;
  }

  /** Rows whose members are the ids themselves. */
  private numberIntegers({ first, end, starts: given, members }: Rows<unknown>): ItemLists {
    const items = this.translate(members.subarray(given[first], given[end]));
    const starts =
      first === 0 ? given : given.subarray(first, end + 1).map((start) => start - given[first]);
    const lists = { starts, items };
    const clean = this.listed === undefined && !this.mayRepeat(lists, end - first);
    return clean ? lists : this.withoutRepeats(lists, end - first);
  }

  /** False only if none of so many lists has an item twice. It is quicker than taking repeats out. */
  private mayRepeat({ starts, items }: ItemLists, count: number): boolean {
    const { places } = this;
    let found = 0;
    for (let list = 0; list < count; list++) {
      const mark = (this.mark = (this.mark + 1) & 0x3fffffff);
      for (let at = starts[list], end = starts[list + 1]; at < end; at++) {
        const item = items[at];
        found |= +(places[item] === mark);
        places[item] = mark;
      }
    }
    return found !== 0;
  }

  /** Takes the repeats and each −1 out of so many lists, whose items it overwrites. */
  private withoutRepeats({ starts, items }: ItemLists, count: number): ItemLists {
    const { places } = this;
    const kept = { starts: new Int32Array(count + 1), items };
    for (let list = 0, length = 0; list < count; list++) {
      const start = length;
      for (let at = starts[list]; at < starts[list + 1]; at++) {
        const item = items[at];
        if (item < 0) continue;
        const place = places[item];
        // One unsigned comparison tests both ends of the list.
        if ((place - start) >>> 0 < length - start && items[place] === item) continue;
        items[(places[item] = length++)] = item;
      }
      kept.starts[list + 1] = length;
    }
    return kept;
  }

  /** `counted` for each of some integers. */
  private translate(ids: Int32Array): Int32Array {
    const { interner } = this;
    const open = this.listed === undefined;
    const items = new Int32Array(ids.length);
    for (let at = 0; at < ids.length; at++) {
      const known = open ? interner.peek(ids[at]) : -1;
      items[at] = known >= 0 ? known : this.counted(ids[at]);
    }
    return items;
  }

  /** The number of an item, or −1 if `items` leaves it out. */
  private counted(label: Id): number {
    const { listed } = this;
    return listed === undefined ? this.numberOf(label) : (listed.get(keyOf(label)) ?? -1);
  }

  private weigh(label: Id): void {
    const { weights, defaultWeight } = this.rules;
    const given = weights.size > 0 ? weights.get(String(label)) : undefined;
    this.append(label, this.listed ? 0 : (given ?? defaultWeight));
    this.places = grown(this.places, this.count);
  }
}
