import { greedy } from "@subcover/baselines";
import { clusteredPoints, preferentialAttachmentGraph, randomGraph } from "@subcover/datasets";
import { cut, featureBased } from "@subcover/oracles";
import { solve, solveBudget } from "@subcover/solver";
import { describe, expect, test } from "vitest";

describe("the local search's effort", () => {
  const hubs = [...preferentialAttachmentGraph({ vertices: 3000 })];

  test("ends after a trial where greedy leaves nothing to gain", async () => {
    const options = { oracle: cut(), target: "20%" } as const;
    const found = await solve(hubs, options);
    expect(found.cost).toBeLessThanOrEqual((await greedy(hubs, options)).cost);
    expect(found.stats.queries).toBeLessThan(2e6);
  });

  test("ends after a trial under a budget too", async () => {
    const points = [...clusteredPoints({ points: 3000 })].map(({ id, vector }) => ({
      id,
      vector: Array.from(vector, Math.abs),
    }));
    const found = await solveBudget(points, { oracle: featureBased(), budget: 200 });
    expect(found.cost).toBe(200);
    expect(found.stats.queries).toBeLessThan(2e6);
  });

  test("goes on while it saves", async () => {
    const graph = [...randomGraph({ vertices: 300, degree: 10 })];
    const most = await greedy(graph, { oracle: cut(), target: "100%" });
    const found = await solve(graph, { oracle: cut(), target: most.value, effort: 0.2 });
    expect(found.status).toBe("reached");
    expect(found.cost).toBeLessThan(0.92 * most.cost);
    // The trial at this effort is a quarter of a million queries.
    expect(found.stats.queries).toBeGreaterThan(2e6);
  });
});
