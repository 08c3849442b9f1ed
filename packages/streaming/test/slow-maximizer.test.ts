import { randomGraph } from "@subcover/datasets";
import { cut } from "@subcover/oracles";
import { knownKappa, multiPass, singlePass } from "@subcover/streaming";
import { exactMaximizer } from "@subcover/unconstrained";
import { expect, test } from "vitest";

const vertices = [...randomGraph({ vertices: 200, degree: 20 })];

// Left to run, the maximiser would end in an error after 20 million queries.
test.each([
  ["knownKappa", knownKappa, { kappa: 200 }],
  ["multiPass", multiPass, {}],
  ["singlePass", singlePass, {}],
])("%s hears an abort while the exact maximiser runs, and proves nothing", async (_, run, more) => {
  const controller = new AbortController();
  const inner = cut();
  let losses = 0;
  const oracle = {
    ...inner,
    select() {
      const selection = inner.select();
      const loss = selection.loss.bind(selection);
      selection.loss = (vertex) => (++losses === 100_000 && controller.abort(), loss(vertex));
      return selection;
    },
  };
  const options = { oracle, target: 1400, maximizer: exactMaximizer(), signal: controller.signal };
  const result = await run(vertices, { ...options, ...more });
  expect(result.stopped).toBe("aborted");
  expect(result.status).not.toBe("infeasible");
  expect(result.value).toBeGreaterThan(0);
  expect(result.stats.queries).toBeLessThan(3e6);
});
