// The words that an oracle's users have for its elements and its value.
import type { Element } from "@subcover/core";
import type { Origin } from "./origin";

export type Noun = readonly [one: string, many: string];

export interface Terms {
  readonly element: Noun;
  readonly item: Noun;
  /** What one element does to the value, and what several do. */
  readonly verb: Noun;
  /** Names the total where it is not a count of items, before its figure. */
  readonly whole: string;
  /** Says what the total takes in. */
  readonly scope: string;
  readonly costUnit?: string;
}

const VERTEX: Noun = ["vertex", "vertices"];
const POINT: Noun = ["point", "points"];

const ANY: Terms = {
  element: ["element", "elements"],
  item: ["item", "items"],
  verb: ["gives", "give"],
  whole: "total value",
  scope: "the value of the whole input together",
};

const BY_ORACLE: Readonly<Record<string, Partial<Terms>>> = {
  coverage: {
    element: ["set", "sets"],
    verb: ["covers", "cover"],
    whole: "total weight",
    scope: "what the whole input covers together",
  },
  dominating: {
    element: VERTEX,
    item: VERTEX,
    verb: ["dominates", "dominate"],
    whole: "total weight",
    scope: "all the vertices",
  },
  radius: {
    element: ["site", "sites"],
    item: POINT,
    verb: ["reaches", "reach"],
    whole: "total demand",
    scope: "all the demand, whether or not a site can reach it",
  },
  cut: {
    element: VERTEX,
    verb: ["cuts", "cut"],
    whole: "total edge weight",
    scope: "the weight of all the edges",
  },
  influence: {
    element: VERTEX,
    verb: ["is expected to reach", "are expected to reach"],
    whole: "audience",
    scope: "all the vertices",
  },
  "facility-location": { element: POINT, verb: ["keeps", "keep"], whole: "total similarity" },
  design: {
    element: ["measurement", "measurements"],
    verb: ["removes", "remove"],
    whole: "removable variance",
  },
};

const SUITE: Partial<Terms> = {
  verb: ["keeps", "keep"],
  scope: "what the whole suite covers, not all the source, so a coverage tool's figure differs",
};

const LISTED: Partial<Terms> = {
  scope: "all that --items lists, whether or not anything covers it",
};

/** What the input calls things comes before what the oracle does. */
export function termsOf({ recipe: { oracle, options }, dataset }: Origin): Terms {
  const own = dataset?.terms;
  const terms: Terms = {
    ...ANY,
    ...(Object.hasOwn(BY_ORACLE, oracle) && BY_ORACLE[oracle]),
    ...(oracle === "coverage" && own?.element[0].startsWith("test") && SUITE),
    ...(options.items !== undefined && LISTED),
    ...(own && { element: own.element, costUnit: own.costUnit }),
    ...(own?.item && { item: own.item }),
  };
  if (Number(options.times ?? 1) === 1 && options.timesFile === undefined) return terms;
  return { ...terms, scope: `${terms.scope}, as often as is asked and the input allows` };
}

/** What the input calls an element, if that is more than its id. */
export function nameOf(element: Element): string | undefined {
  const { name, label, title } = element as Partial<Record<"name" | "label" | "title", unknown>>;
  return [name, label, title].find(
    (text): text is string => typeof text === "string" && text !== "" && text !== `${element.id}`,
  );
}
