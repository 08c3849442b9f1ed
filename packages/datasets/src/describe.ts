import { show } from "@subcover/core/internal";
import { counted, type Facts } from "./account";
import type { Terms } from "./dataset";

const COSTS = {
  unit: undefined,
  input: "costs from the input",
  "vertex-weights": "vertex weights as costs",
  table: "costs from a table",
};

/** One line on an input: its format, its counts, and what was done to it. */
export function describe(facts: Facts, terms: Terms): string {
  const {
    elements,
    items,
    edges,
    dimensions,
    mergedRepeats,
    droppedSelfLoops,
    columns = {},
  } = facts;
  const kind = `${facts.weighted ? "weighted " : ""}${facts.directed ? "arc" : "edge"}`;
  const roles = facts.header || facts.format?.startsWith("json") ? Object.entries(columns) : [];
  const parts = [
    elements !== undefined && counted(elements, ...terms.element),
    items !== undefined && counted(items, ...(terms.item ?? (["item", "items"] as const))),
    edges !== undefined && counted(edges, kind),
    dimensions !== undefined && counted(dimensions, "dimension"),
    mergedRepeats && `${counted(mergedRepeats, "repeat")} merged`,
    droppedSelfLoops && `${counted(droppedSelfLoops, "self-loop")} dropped`,
    facts.costs && COSTS[facts.costs],
  ].filter(Boolean);
  const named = roles.map(([role, name]) => `${role} ${show(name)}`).join(", ");
  return `${facts.format}${named && ` (${named})`}${parts.length > 0 ? ": " : ""}${parts.join(", ")}`;
}
