import type { Element } from "../contracts/element";
import { estimateInTime } from "./estimate";
import type { Entry } from "./entry";
import type { Run } from "./run";
import { reaches } from "../contracts/tolerance";

const ROUNDS = 8;
/** The bisections of a top-up between two counts, of which one is twice the other. */
const BISECTIONS = 5;

type Confirming<E extends Element> = Pick<Run<E>, "problem" | "clock"> & {
  readonly candidates?: readonly Entry<E>[];
};

/** The low end of the oracle's estimate of a set; undefined if it makes none. */
export async function supported<E extends Element>(
  { problem, clock }: Confirming<E>,
  chosen: readonly Entry<E>[],
): Promise<number | undefined> {
  if (!problem.oracle.estimate) return undefined;
  return (await estimateInTime(problem, clock, [...problem.required, ...chosen]))?.low;
}

/**
 * Near a total, a set can be worth all that the sample allows and still fall short. The sample can
 * then rank no further element, so the cheapest are added: all, half, a quarter and so on, and then
 * a number between the last two.
 */
async function toppedUp<E extends Element>(
  run: Confirming<E>,
  target: number,
  chosen: readonly Entry<E>[],
): Promise<readonly Entry<E>[]> {
  const { clock, candidates = [] } = run;
  const taken = new Set(chosen.map(({ position }) => position));
  const spare = candidates.filter(({ position }) => !taken.has(position));
  spare.sort((a, b) => a.cost - b.cost);
  let best = chosen;
  const suffices = async (count: number): Promise<boolean> => {
    const trial = [...chosen, ...spare.slice(0, count)];
    const holds = reaches((await supported(run, trial)) ?? 0, target);
    if (holds) best = trial;
    return holds;
  };
  // The bounds of a bisection on the number of halvings, which starts by trying none.
  let [enough, tooMany] = [-1, 33 - Math.clz32(spare.length)];
  for (let halvings = 0; halvings > enough; halvings = (enough + tooMany) >> 1) {
    if (await clock.pause()) break;
    if (await suffices(Math.ceil(spare.length / 2 ** halvings))) enough = halvings;
    else tooMany = halvings;
  }
  let high = best.length - chosen.length;
  let low = Math.ceil(high / 2);
  for (let round = 0; round < BISECTIONS && high - low > 1; round++) {
    if (await clock.pause()) break;
    const count = (low + high) >> 1;
    if (await suffices(count)) high = count;
    else low = count;
  }
  return best;
}

/**
 * Runs `attempt`, which chooses a set worth `aim`. A set chosen on a sample looks better there than
 * it is, so for an oracle with `estimate` the aim rises until the estimate supports the target.
 * If the sample runs out first, more of the `candidates` are added.
 */
export async function confirmed<E extends Element>(
  run: Confirming<E>,
  target: number,
  attempt: (aim: number) => readonly Entry<E>[] | Promise<readonly Entry<E>[]>,
): Promise<readonly Entry<E>[]> {
  const { problem, clock } = run;
  let aim = target;
  let chosen = await attempt(aim);
  for (let round = 0; round < ROUNDS && problem.oracle.estimate; round++) {
    if (await clock.pause()) break;
    const low = await supported(run, chosen);
    if (low === undefined || reaches(low, target)) break;
    const { value } = problem.select(chosen);
    if (!reaches(value, aim)) return toppedUp(run, target, chosen);
    // Each failed round adds a wider margin, so that few estimates are drawn.
    aim = value + (target - low) * (1 + round / 2) + target * 0.001 * 2 ** round;
    chosen = await attempt(aim);
  }
  return chosen;
}
