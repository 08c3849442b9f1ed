import { SubcoverError, type Id, type Json } from "@subcover/core";
import { badOption, checkRoom, isAmount, isId, parseTarget, show } from "@subcover/core/internal";

/** Something for each item, by the item's id. */
export type ItemTable<T> = ReadonlyMap<Id, T> | Readonly<Record<string, T>>;

/** The weights of the items, for the oracles that cover them. */
export interface WeightOptions {
  /** Each item's weight, by its id: finite and not negative. */
  readonly weights?: ReadonlyMap<Id, number> | Readonly<Record<string, number>>;
  /** The weight of an item that `weights` does not list. Default: 1. */
  readonly defaultWeight?: number;
}

/** How often items are to be covered, and how much of each group of them. */
export interface DemandOptions {
  /**
   * An item earns 1/K of its weight for each of its first K covers. It is one K for all, or a table of
   * each item's K, in which 0 means that the item counts for nothing. Default: 1.
   */
  readonly times?: number | ItemTable<number>;
  /** Each item's group, or its groups. It needs `groupTarget`. */
  readonly groups?: ItemTable<Id | readonly Id[]>;
  /** A target is reached only when every group has this percentage of its own total. */
  readonly groupTarget?: `${number}%`;
}

export interface CoverageOptions extends WeightOptions, DemandOptions {
  /**
   * The items that matter, as a list or with their weights. Others count for nothing. A percentage is
   * then of all of these, whether or not anything covers them.
   */
  readonly items?: Iterable<Id> | ItemTable<number>;
}

export const COVERAGE_OPTIONS: readonly (keyof CoverageOptions)[] = [
  "weights",
  "defaultWeight",
  "times",
  "groups",
  "groupTarget",
  "items",
];

/** No item may ask for more covers than this. */
const MOST_TIMES = 1e9;

/** Checked options. Tables are keyed by the text of an id, since 7 and "7" are one item. */
export interface Rules {
  readonly weights: Map<string, number>;
  readonly defaultWeight: number;
  readonly times: number | Map<string, number>;
  readonly groups: Map<string, readonly Id[]> | undefined;
  readonly percent: number | undefined;
  /** The items that matter, as they were spelled. Any weights that they came with are in `weights`. */
  readonly items: readonly Id[] | undefined;
}

const misuse = (message: string): Error => new SubcoverError("option", message);

function isObject(given: unknown): given is object {
  return typeof given === "object" && given !== null;
}

/** `read` checks one value, and gives undefined for one that is not `expected`. */
function readTable<T>(
  name: string,
  [what, expected]: readonly [string, string],
  given: unknown,
  read: (value: unknown) => T | undefined,
): Map<string, T> {
  if (!isObject(given) || Array.isArray(given) || given instanceof Set) {
    throw badOption(name, `a Map or an object from item to ${what}`, given);
  }
  const table = new Map<string, T>();
  const pairs = Symbol.iterator in given ? given : Object.entries(given);
  for (const [item, value] of pairs as Iterable<[Id, unknown]>) {
    const checked = read(value);
    if (checked === undefined)
      throw badOption(name, `${expected} for the item ${show(item)}`, value);
    table.set(String(item), checked);
  }
  return table;
}

function readWeights(name: string, given: unknown): Map<string, number> {
  return readTable(name, ["weight", "a finite number, 0 or more,"], given, (weight) =>
    isAmount(weight) ? weight : undefined,
  );
}

function readTimes(given: unknown): Rules["times"] {
  const whole = (times: unknown, least: number): number | undefined =>
    isAmount(times) && Number.isInteger(times) && times >= least && times <= MOST_TIMES
      ? times
      : undefined;
  if (isObject(given)) {
    const expected = "a whole number from 0 to 1,000,000,000";
    return readTable("times", ["a whole number", expected], given, (times) => whole(times, 0));
  }
  const times = whole(given, 1);
  if (times === undefined)
    throw badOption("times", "a whole number from 1 to 1,000,000,000", given);
  return times;
}

function readGroups(given: unknown): Rules["groups"] {
  const groups = readTable("groups", ["group", "an id, or an array of ids,"], given, (value) => {
    const names: unknown[] = Array.isArray(value) ? value : [value];
    return names.every(isId) ? names : undefined;
  });
  if (groups.size === 0) throw misuse("`groups` lists no item");
  return groups;
}

function readPercent(given: unknown): number {
  try {
    const { amount, percent } = parseTarget(given as `${number}%`);
    if (percent && amount <= 100) return amount;
  } catch {
    // The message below names the right option.
  }
  throw badOption("groupTarget", 'a percentage from 0% to 100%, such as "80%"', given);
}

function readItems(given: unknown, weights: Map<string, number>): Pick<Rules, "items" | "weights"> {
  if (!isObject(given)) throw badOption("items", "a list of ids, or a table of weights", given);
  if (given instanceof Map || !(Symbol.iterator in given)) {
    if (weights.size > 0) throw misuse("`items` has weights of its own, so leave out `weights`");
    const items = given instanceof Map ? [...(given.keys() as Iterable<Id>)] : Object.keys(given);
    return { items, weights: readWeights("items", given) };
  }
  const items: Id[] = [];
  for (const item of given as Iterable<unknown>) {
    if (!isId(item)) throw badOption("items", "a list of ids", item);
    checkRoom(items.push(item), "items in `items`");
  }
  return { items, weights };
}

/** @param universe - Given if the items are a closed list, which may have groups of its own. */
export function rulesOf(options: CoverageOptions, universe?: { readonly groups?: unknown }): Rules {
  const { weights = {}, defaultWeight = 1, times = 1, groups, groupTarget, items } = options;
  if (!isAmount(defaultWeight)) {
    throw badOption("defaultWeight", "a finite number, 0 or more", defaultWeight);
  }
  const percent = groupTarget === undefined ? undefined : readPercent(groupTarget);
  if (groups !== undefined && percent === undefined) {
    throw misuse("`groups` needs `groupTarget`, such as 80%");
  }
  if (percent !== undefined && groups === undefined && universe?.groups === undefined) {
    const column = universe ? ", or `groupColumn`" : "";
    throw misuse(`\`groupTarget\` needs \`groups\`, a table of item and group${column}`);
  }
  const given = readWeights("weights", weights);
  const listed = items === undefined ? { items, weights: given } : readItems(items, given);
  if (listed.items?.length === 0) throw misuse("`items` lists no item");
  return {
    ...listed,
    defaultWeight,
    times: readTimes(times),
    groups: groups === undefined ? undefined : readGroups(groups),
    percent,
  };
}

/** Options as they are stored. Those that are at their defaults and came later are left out. */
export interface StoredOptions {
  readonly weights: [string, number][];
  readonly defaultWeight: number;
  readonly times?: number | [string, number][];
  readonly groups?: [string, readonly Id[]][];
  readonly groupTarget?: `${number}%`;
  readonly items?: string[];
}

/** The rules in one order, so that equal options give equal settings. */
export function storedOptions(rules: Rules): Json {
  const { weights, defaultWeight, times, groups, percent, items } = rules;
  const sorted = <T>(table: Map<string, T>): [string, T][] =>
    [...table].sort(([a], [b]) => (a < b ? -1 : 1));
  return {
    weights: sorted(weights),
    defaultWeight,
    ...(times !== 1 && { times: typeof times === "number" ? times : sorted(times) }),
    ...(groups && { groups: sorted(groups) }),
    ...(percent !== undefined && { groupTarget: `${percent}%` }),
    ...(items && { items: [...new Set(items.map(String))].sort() }),
  };
}

export function restoredOptions(stored: StoredOptions): CoverageOptions {
  const { weights, defaultWeight, times, groups, groupTarget, items } = stored;
  return {
    weights: new Map(weights),
    defaultWeight,
    times: Array.isArray(times) ? new Map(times) : times,
    groups: groups && new Map(groups),
    groupTarget,
    items,
  };
}
