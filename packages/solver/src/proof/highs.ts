// Runs a program on HiGHS (Huangfu and Hall, 2018), by way of the `highs` package. HiGHS blocks until
// it is done, and reports through callbacks meanwhile.
import {
  MIP_TOLERANCES,
  type IntegerProgram,
  type MipLimits,
  type MipNews,
} from "@subcover/set-cover/internal";
import type { Highs, ModelData } from "highs";

const OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_abs_gap: 0,
  mip_feasibility_tolerance: MIP_TOLERANCES.feasibility,
  dual_feasibility_tolerance: MIP_TOLERANCES.dual,
};

/**
 * Plain branch and bound. We have presolved, and found a choice that is the best or nearly so. On a
 * small tree, restarts, rounds of cuts and strong branching take several times as long as they save.
 */
const QUICK = {
  mip_max_nodes: 2000,
  presolve: "off",
  mip_detect_symmetry: false,
  mip_pscost_minreliable: 0,
  mip_pool_soft_limit: 1,
  mip_allow_cut_separation_at_nodes: false,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
};

function dataOf(program: IntegerProgram): ModelData {
  const { costs, upper, binaries, constraints, factors, least } = program;
  const size = { numCols: costs.length, numRows: least.length };
  const { start: starts, items: indices } = constraints;
  return {
    ...size,
    colCost: costs,
    colLower: new Float64Array(costs.length),
    colUpper: upper,
    rowLower: least,
    rowUpper: new Float64Array(least.length).fill(Infinity),
    matrix: { format: "csr", ...size, starts, indices, values: factors },
    integrality: new Int32Array(costs.length).fill(1, 0, binaries),
  };
}

/**
 * Returns true if the search is complete, and false if a limit or `mustStop` has ended it.
 *
 * @param instance - What the loader of `highs` gives. The type is left out, so that our declarations
 *   do not need the package.
 */
export function runHighs(
  instance: unknown,
  program: IntegerProgram,
  { quick, seconds }: MipLimits,
  tell: (news: MipNews) => void,
  mustStop: () => boolean = () => false,
): boolean {
  const highs = instance as Highs;
  const { callbackType, modelStatus: statuses, solutionStatus } = highs.constants;
  const { binaries, cutoff } = program;
  let highest = -Infinity;
  const raise = (bound: number = -Infinity): void => {
    if (bound > highest) tell({ bound: Math.min(cutoff, (highest = bound)) });
  };
  let last: string | undefined;
  const offer = (values: Float64Array | undefined): void => {
    const chosen = values && [...values.keys()].filter((k) => k < binaries && values[k] > 0.5);
    if (chosen && chosen.join() !== last) tell({ chosen });
    last = chosen?.join();
  };
  return highs.withModel(dataOf(program), (model) => {
    model.options.set({
      ...OPTIONS,
      objective_bound: cutoff,
      ...(quick && QUICK),
      ...(seconds < Infinity && { time_limit: seconds }),
    });
    const { modelStatus } = model.run({
      [callbackType.mipImprovingSolution]: ({ data }) => void offer(data.mip_solution),
      [callbackType.mipInterrupt](event) {
        const bound = event.data.mip_dual_bound;
        if (Number.isFinite(bound)) raise(bound);
        if (mustStop()) event.interrupt();
      },
    });
    if (model.info.get("primal_solution_status") === solutionStatus.feasible) {
      offer(model.getSolution().colValue);
    }
    // With a cutoff, "infeasible" means that no solution is below it.
    if (modelStatus === statuses.infeasible) {
      raise(cutoff);
      return true;
    }
    const limited: number[] = [statuses.timeLimit, statuses.solutionLimit, statuses.interrupted];
    const complete = modelStatus === statuses.optimal;
    if (!complete && !limited.includes(modelStatus)) throw new Error(`status ${modelStatus}`);
    const bound = Number(model.info.get("mip_dual_bound"));
    if (Number.isFinite(bound)) raise(bound);
    return complete;
  });
}
