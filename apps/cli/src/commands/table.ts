import type { Command } from "./command";

type Row = readonly [summary: string, load: () => Promise<{ readonly command: Command }>];

/** The commands, in the order of the help. */
export const commands: Readonly<Record<string, Row>> = {
  solve: ["find the cheapest set for a target, or the best for a budget", () => import("./solve")],
  sweep: ["find the answers for several targets or budgets", () => import("./sweep")],
  inspect: ["show how a file is understood", () => import("./inspect")],
  verify: ["check a saved result against its input", () => import("./verify")],
  sketch: ["sum up one shard of an input, for merge", () => import("./sketch")],
  merge: ["solve on the sketches of an input's shards", () => import("./merge")],
  worker: ["read shards for runs that use --redis", () => import("./worker")],
  generate: ["write seeded sets, graphs or points to try things on", () => import("./generate")],
  "check-oracle": ["test that an oracle keeps its contract", () => import("./check-oracle")],
};
