// Influence under the independent cascade and linear threshold models, on reverse-reachable sets.
//
// Source: Borgs, Brautbar, Chayes and Lucier (2014). For the set R of the vertices that reach a
// random one in a random outcome, spread(S) = n · P(S meets R). On a sample of such sets, the spread
// is therefore a coverage.
import type { Json, Oracle, PendingOracle, Survey, SurveyContext, Vertex } from "@subcover/core";
import { Clock, unknownOptionsNote } from "@subcover/core/internal";
import { storedWith } from "../stored-elements";
import { arcsOf, type Adjacency } from "./adjacency";
import type { SamplingPlan } from "./blocks";
import { estimator } from "./estimator";
import { checkNetwork, NetworkBuilder, vertexFinder, type Network } from "./network";
import {
  INFLUENCE_OPTIONS,
  readInfluence,
  type InfluenceOptions,
  type InfluenceSettings,
} from "./options";
import { indexBlocks, type Reach, type Sample } from "./sample";
import { accuracyOf, sampleSize, smallestSpread } from "./sample-size";
import { drawSample, sampleInTime, type BlockSource } from "./sampling";
import { Simulator } from "./simulator";
import { atOnce, unlessStopped, type Steps } from "./steps";

/** Seconds in which a run that has been stopped may still get ready to draw a small sample. */
const OVERTIME = 0.15;
const NO_SAMPLE = "The run was stopped before a sample could be drawn.";

/** Everything that decides the values. */
interface Surveyed {
  readonly network: Network;
  readonly settings: InfluenceSettings;
  readonly seed: number;
}

function* planOf({ network, settings, seed }: Surveyed): Steps<SamplingPlan> {
  const arcs = yield* arcsOf(network, settings, "in");
  return { arcs, seed, samples: yield* sampleSize(arcs, settings, seed) };
}

/** Does what must come before the first set is drawn. */
function* prepare(surveyed: Surveyed): Steps<{ plan: SamplingPlan; forward: Adjacency }> {
  const plan = yield* planOf(surveyed);
  return { plan, forward: yield* arcsOf(surveyed.network, surveyed.settings, "out") };
}

function noteOn({ count, vertices }: Sample, { confidence }: InfluenceSettings): string {
  const percent = (share: number): string => `${+(100 * share).toPrecision(4)}%`;
  const error = +accuracyOf(count, vertices, confidence).toPrecision(2);
  const spread = `a spread of ${smallestSpread(vertices)}`;
  const accuracy =
    error > 1
      ? `are too few to measure ${spread}`
      : `measure ${spread} or more to within ${percent(error)} with confidence ${percent(confidence)}`;
  return (
    `The set was chosen on ${count} reverse-reachable sets, which ${accuracy}. The lower bound and ` +
    "guarantee are for that sample; the value is from independent simulations."
  );
}

function storedForm({ network, settings, seed }: Surveyed): Json {
  const { ids, tails, heads, weights } = network;
  return {
    ...settings,
    seed,
    ids: ids.map(String),
    tails: Array.from(tails),
    heads: Array.from(heads),
    weights: weights && Array.from(weights),
  };
}

/** `forward` are the arcs out of each vertex. Without them, the first estimate works them out. */
function sampledOracle(
  surveyed: Surveyed,
  sample: Sample,
  notes: readonly (string | undefined)[] = [],
  forward?: Adjacency,
): Oracle<Vertex> {
  const { network, settings, seed } = surveyed;
  let made: Simulator | undefined;
  const simulator = (): Simulator =>
    (made ??= new Simulator(forward ?? atOnce(arcsOf(network, settings, "out")), settings));
  const sentences = [sample.count > 0 && noteOn(sample, settings), ...notes];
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
    ...estimator(simulator, settings, seed),
    storage: {
      settings: () => storedForm(surveyed),
      ...storedWith<Vertex>("neighbors", "weights"),
    },
  };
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

  async function finish(surveyed: Surveyed, clock: Clock): Promise<Oracle<Vertex>> {
    const { network } = surveyed;
    const preparing = prepare(surveyed);
    const prepared =
      (await unlessStopped(preparing, clock)) ??
      (await unlessStopped(preparing, new Clock({ timeLimit: OVERTIME })));
    if (!prepared) {
      const empty = atOnce(indexBlocks(network.ids.length, []));
      const oracle = sampledOracle(surveyed, empty, [NO_SAMPLE, unknown]);
      // Every set is worth 0 on it, which must not pass for a proof that none reaches the target.
      return { ...oracle, monotone: undefined, omega: undefined, coverage: undefined };
    }
    const { plan, forward } = prepared;
    const sample = await sampleInTime(plan, clock, source);
    if (sample.count === plan.samples) return sampledOracle(surveyed, sample, [unknown], forward);
    const cause = clock.signal?.aborted ? "since the run was stopped" : "to fit the time limit";
    const shrunk = `The sample was cut from ${plan.samples} sets ${cause}.`;
    const drawn = { ...surveyed, settings: { ...settings, samples: sample.count } };
    return sampledOracle(drawn, sample, [shrunk, unknown], forward);
  }

  function survey({ seed, signal, timeLimit = Infinity }: SurveyContext): Survey<Vertex> {
    const limit = untimed ? Infinity : Math.max(timeLimit, Number.MIN_VALUE);
    const clock = new Clock({ signal, timeLimit: limit });
    const builder = new NetworkBuilder(settings);
    return {
      untimed,
      see: (vertex) => builder.add(vertex),
      finish: () => finish({ network: builder.finish(), settings, seed }, clock),
    };
  }
  return { name: "influence", survey };
}

/**
 * Influence: the expected number of vertices that a cascade from the chosen ones reaches. Monotone
 * and submodular. A first pass gathers the graph, and sets are then chosen on a sample of
 * reverse-reachable sets. A percentage is of the number of vertices. Unless `samples` or `accuracy`
 * is given, the sample shrinks to fit a run's time limit.
 */
export function influence(options: InfluenceOptions = {}): PendingOracle<Vertex> {
  return influenceWith(options);
}

/** Draws the same sample again from an oracle's stored settings. */
export function restoreInfluence(
  stored: InfluenceOptions & Network & { readonly seed: number },
): Oracle<Vertex> {
  const settings = readInfluence(stored);
  const surveyed = { network: checkNetwork(stored, settings), settings, seed: stored.seed };
  return sampledOracle(surveyed, atOnce(drawSample(atOnce(planOf(surveyed)))));
}
