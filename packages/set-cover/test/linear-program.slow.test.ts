import loadHighs from "highs";
import { expect, test } from "vitest";
import { forSeeds } from "../../../test/support/instances";
import { Relaxation } from "../src/bound/lagrangian";
import { totalWeight } from "../src/model/model";
import { KINDS, randomModel } from "./random-models";

const highs = await loadHighs();

/** The linear relaxation, with s for the covers that each row lacks and t for each group's excess. */
function linearOptimum(model) {
  const { rows, costs, weights, groups, slack, budget } = model;
  const slacks = [...(groups?.slacks ?? [0])];
  const all = [...weights.keys()];
  const cost = Array.from(costs, (c, j) => `${c} x${j}`).join(" + ");
  const shortfall = slacks.map((_, g) => `t${g}`).join(" + ");
  const covers = all.map((r) => {
    const columns = Array.from(rows.items.subarray(rows.start[r], rows.start[r + 1]));
    return `${columns.map((j) => `x${j}`).join(" + ")} + s${r} >= ${model.demandOf(r)}`;
  });
  const excesses = slacks.map((own, g) => {
    const open = all.filter((r) => (groups?.of[r] ?? 0) === g).map((r) => `+ ${weights[r]} s${r}`);
    return `- t${g} ${open.join(" ")} <= ${own}`;
  });
  const goal = budget === undefined ? `${shortfall} <= ${slack}` : `${cost} <= ${budget}`;
  const text = [
    ["Minimize", budget === undefined ? cost : shortfall],
    ["Subject To", ...covers, ...excesses, goal],
    ["Bounds", ...Array.from(costs, (_, j) => `x${j} <= 1`), "End"],
  ];
  return highs.solve(text.flat().join("\n")).ObjectiveValue;
}

test.each(KINDS)("the bound for %s is at least 0.99 of the linear program's", (kind) =>
  forSeeds(15, (random) => {
    const model = randomModel(random, kind, 120, 150);
    const relaxation = new Relaxation(model);
    while (!relaxation.converged) relaxation.round();
    const linear = linearOptimum(model);
    const scale = model.budget === undefined ? linear : totalWeight(model) - linear;
    expect(relaxation.bound).toBeGreaterThanOrEqual(linear - 0.01 * scale);
  }),
);
