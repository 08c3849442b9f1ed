// Influence under the independent cascade and linear threshold models, on reverse-reachable sets.
//
// Source: Borgs, Brautbar, Chayes and Lucier (2014). For the set R of the vertices that reach a
// random one in a random outcome, spread(S) = n · P(S meets R). On a sample of such sets, the spread
// is therefore a coverage.
import type { Json, Oracle, PendingOracle, SurveyContext, Vertex } from "@subcover/core";
import {
  checkCount,
  Clock,
  rowOracles,
  taskOf,
  unknownOptionsNote,
  type RowSurvey,
} from "@subcover/core/internal";
import { storedWith } from "../stored-elements";
import { arcsOf, type Adjacency, type Backward } from "./adjacency";
import type { SamplingPlan } from "./blocks";
import { estimator } from "./estimator";
import { grow, regrow, type Growth } from "./growth";
import { checkNetwork, NetworkBuilder, rowFinder, vertexFinder, type Network } from "./network";
import {
  INFLUENCE_OPTIONS,
  readInfluence,
  type InfluenceOptions,
  type InfluenceSettings,
} from "./options";
import { ReverseTrials } from "./reverse-trials";
import { indexBlocks, type Reach, type Sample } from "./sample";
import {
  accuracyOf,
  backwardOf,
  checkFits,
  growthRange,
  sampleSize,
  smallestSpread,
} from "./sample-size";
import { drawSample, sampleInTime, type BlockSource } from "./sampling";
import { Simulator } from "./simulator";
import { atOnce, unlessStopped, type Steps } from "./steps";
import { CostList } from "./trial";

/** Seconds in which a run that has been stopped may still get ready to draw a small sample. */
const OVERTIME = 0.15;
const NO_SAMPLE = "The run was stopped before a sample could be drawn.";

/** Everything that decides the values. */
interface Surveyed {
  readonly network: Network;
  readonly settings: InfluenceSettings;
  readonly seed: number;
  /** For a sample that was grown for a task: the sets in each of its batches. */
  readonly batches?: readonly number[];
}

/** Draws the sample, or the rest of it. */
type Drawing = (clock: Clock, source?: BlockSource) => Promise<Drawn>;

interface Drawn {
  readonly surveyed: Surveyed;
  readonly sample: Sample;
  /** The arcs into each vertex, for a sample that was grown. */
  readonly backward?: Backward;
  /** The arcs out of each vertex. Without them, the first estimate that needs them works them out. */
  readonly forward?: Adjacency;
  /** If the clock made the sample smaller: the words for that, up to the cause. */
  readonly cut?: string;
}

function* planOf({ network, settings, seed }: Surveyed): Steps<SamplingPlan<Adjacency>> {
  const arcs = yield* arcsOf(network, settings, "in");
  return { arcs, seed, samples: yield* sampleSize(arcs, settings, seed) };
}

/** Gets ready to draw a sample of the size that the settings fix. */
function* fixed(surveyed: Surveyed): Steps<Drawing> {
  const { network, settings } = surveyed;
  const plan = yield* planOf(surveyed);
  const forward = yield* arcsOf(network, settings, "out");
  return async (clock, source) => {
    const sample = await sampleInTime(plan, clock, source);
    if (sample.count === plan.samples) return { surveyed, sample, forward };
    const shrunk = { ...surveyed, settings: { ...settings, samples: sample.count } };
    return { surveyed: shrunk, sample, forward, cut: `cut from ${plan.samples} sets` };
  };
}

/** Draws the first batch of a sample that grows for some goals. */
function* growing(surveyed: Surveyed, aim: Omit<Growth, "most">): Steps<Drawing> {
  const { network, settings, seed } = surveyed;
  const { arcs: backward, size } = yield* backwardOf(network, settings, seed);
  const { first: samples, most } = growthRange(network.ids.length, size, settings);
  const plan = { arcs: backward, seed, samples };
  const first = yield* drawSample(plan);
  return async (clock, source) => {
    const { sample, batches, cut } = await grow(plan, first, { ...aim, most }, clock, source);
    return {
      surveyed: { ...surveyed, batches },
      sample,
      backward,
      ...(cut && { cut: "cut short" }),
    };
  };
}

function noteOn({ count, vertices }: Sample, { settings, batches }: Surveyed): string {
  const chosen = `The set was chosen on ${count} reverse-reachable sets`;
  if (batches)
    return `${chosen}, for which the bound and guarantee hold; the value is from independent simulations.`;
  const { confidence } = settings;
  const percent = (share: number): string => `${+(100 * share).toPrecision(4)}%`;
  const error = +accuracyOf(count, vertices, confidence).toPrecision(2);
  const spread = `a spread of ${smallestSpread(vertices)}`;
  const accuracy =
    error > 1
      ? `are too few to measure ${spread}`
      : `measure ${spread} or more to within ${percent(error)} with confidence ${percent(confidence)}`;
  return (
    `${chosen}, which ${accuracy}. The lower bound and guarantee are for that sample; ` +
    "the value is from independent simulations."
  );
}

function storedForm({ network, settings, seed, batches }: Surveyed): Json {
  const { ids, tails, heads, weights } = network;
  return {
    ...settings,
    seed,
    ...(batches && { batches }),
    ids: ids.map(String),
    tails: Array.from(tails),
    heads: Array.from(heads),
    weights: weights && Array.from(weights),
  };
}

function sampledOracle(
  { surveyed, sample, backward, forward }: Drawn,
  notes: readonly (string | undefined)[] = [],
): Oracle<Vertex> {
  const { network, settings, seed } = surveyed;
  const reverse = backward && new ReverseTrials(backward, settings.confidence, seed);
  function* simulator(): Steps<Simulator> {
    // The CommonJS build turns the right side of `??` into a function, which cannot yield.
    const arcs = forward === undefined ? yield* arcsOf(network, settings, "out") : forward;
    return new Simulator(arcs, settings, reverse !== undefined);
  }
  const sentences = [sample.count > 0 && noteOn(sample, surveyed), ...notes];
  const find = vertexFinder(network);
  const weight = sample.count > 0 ? sample.spreadOf(1) : 0;
  const oracle: Oracle<Vertex, Reach> = {
    name: "influence",
    monotone: true,
    omega: 1,
    basis: "sample",
    note: sentences.filter(Boolean).join(" ") || undefined,
    // The vertices that a search asks about are in several times more sets than the average one.
    work: 10 + Math.ceil((4 * sample.entries) / Math.max(1, sample.vertices)),
    prepare: ({ id }) => sample.reachOf(find(id)),
    select: () => sample.select(),
    coverage: { items: ({ sets }) => sets, weight: () => weight },
    tally: () => ({ add: () => undefined, total: () => sample.vertices }),
    ...estimator(simulator(), settings, seed, reverse),
    storage: {
      settings: () => storedForm(surveyed),
      ...storedWith<Vertex>("neighbors", "weights"),
    },
  };
  rowOracles.set(oracle, (rows) => sample.reachOfRows(rows, rowFinder(network, rows, find)));
  return oracle;
}

/** `influence`, with its sample drawn by `source` if there is one. */
export function influenceWith(
  options: InfluenceOptions,
  source?: BlockSource,
): PendingOracle<Vertex> {
  const settings = readInfluence(options);
  const unknown = unknownOptionsNote(options, INFLUENCE_OPTIONS);
  const untimed = options.samples !== undefined || options.accuracy !== undefined;

  async function finish(
    surveyed: Surveyed,
    preparing: Steps<Drawing>,
    clock: Clock,
  ): Promise<Oracle<Vertex>> {
    const draw =
      (await unlessStopped(preparing, clock)) ??
      (await unlessStopped(preparing, new Clock({ timeLimit: OVERTIME })));
    if (!draw) {
      const sample = atOnce(indexBlocks(surveyed.network.ids.length, []));
      const oracle = sampledOracle({ surveyed, sample }, [NO_SAMPLE, unknown]);
      // Every set is worth 0 on it, which must not pass for a proof that none reaches the target.
      return { ...oracle, monotone: undefined, omega: undefined, coverage: undefined };
    }
    const drawn = await draw(clock, source);
    const cause = clock.signal?.aborted ? "since the run was stopped" : "to fit the time limit";
    return sampledOracle(drawn, [drawn.cut && `The sample was ${drawn.cut} ${cause}.`, unknown]);
  }

  function survey(context: SurveyContext): RowSurvey<Vertex> {
    const { seed, signal, timeLimit = Infinity } = context;
    const task = untimed ? undefined : taskOf(context, "influence");
    const limit = untimed ? Infinity : Math.max(timeLimit, Number.MIN_VALUE);
    const clock = new Clock({ signal, timeLimit: limit });
    const builder = new NetworkBuilder(settings);
    const costs = new CostList();
    return {
      untimed,
      see: (vertex) => costs.add(builder.add(vertex), vertex.cost),
      seeRows: (rows) => builder.addRows(rows, (row, v) => costs.add(v, rows.costs?.[row])),
      finish() {
        const network = builder.finish();
        const { length } = network.ids;
        const surveyed = { network, settings, seed };
        if (!task || length === 0) return finish(surveyed, fixed(surveyed), clock);
        const choices = costs.finish(task, length, vertexFinder(network));
        return finish(surveyed, growing(surveyed, { goals: task.goals, choices }), clock);
      },
    };
  }
  return { name: "influence", survey };
}

/**
 * Influence: the expected number of vertices that a cascade from the chosen ones reaches. Monotone
 * and submodular. A first pass gathers the graph, and sets are then chosen on a sample of
 * reverse-reachable sets. A percentage is of the number of vertices. Unless `samples` or `accuracy`
 * is given, the solver grows the sample only as far as its goal needs, and the sample shrinks to fit
 * a run's time limit.
 */
export function influence(options: InfluenceOptions = {}): PendingOracle<Vertex> {
  return influenceWith(options);
}

/** Draws the same sample again from an oracle's stored settings. */
export function restoreInfluence(
  stored: InfluenceOptions & Network & Pick<Surveyed, "seed" | "batches">,
): Oracle<Vertex> {
  const settings = readInfluence(stored);
  const { seed, batches } = stored;
  const surveyed = { network: checkNetwork(stored, settings), settings, seed, batches };
  if (!batches) {
    return sampledOracle({ surveyed, sample: atOnce(drawSample(atOnce(planOf(surveyed)))) });
  }
  const { arcs: backward, size } = atOnce(backwardOf(surveyed.network, settings, seed));
  const total = batches.reduce((sum, size) => sum + checkCount("batches", size, 1), 0);
  checkFits(checkCount("batches", total, 1), size);
  const sample = atOnce(regrow({ arcs: backward, seed }, batches));
  return sampledOracle({ surveyed, sample, backward });
}
