import { createRandom, type Place } from "@subcover/core";
import { openPlaces } from "@subcover/datasets/node";
import { jsonLinesOf } from "../inputs/text";
import { insist } from "../measure/checks";
import { runSolve, type Execution } from "../measure/command";
import { figure, megabytes, percent, times } from "../report/format";
import { atLeast, atMost, combined, everyCase, type Report } from "../report/report";
import type { Context, Suite } from "../suite";

type Flags = Parameters<typeof runSolve>[1];

interface Answer {
  readonly status: string;
  readonly selected: string[];
  readonly value: number;
  readonly cost: number;
  readonly lowerBound?: number;
  readonly valueBound?: number;
}

interface Row extends Omit<Answer, "selected"> {
  readonly question: string;
  readonly seconds: number;
  readonly peakBytes: number;
}

const EARTH = 6_371_008.8;
const RADIANS = Math.PI / 180;
const PEOPLE = { "weight-column": "population" };

/** The optima that HiGHS proved: the value for a budget, and the cost for a target. */
const OPTIMA: readonly (readonly [file: string, flags: Flags, optimum: number])[] = [
  ["sf-distances.csv", { radius: 5000, target: "100%" }, 8],
  ["sf-distances.csv", { radius: 5000, budget: 4 }, 875_247],
  ["sf-distances.csv", { radius: 3000, target: "100%" }, 11],
  ["sf-distances.csv", { radius: 3000, budget: 4 }, 557_571],
  ["sjc324.csv", { radius: 400, budget: 8 }, 10_896],
  ["sjc500.csv", { radius: 400, budget: 12 }, 16_980],
  ["sjc500.csv", { radius: 400, target: "95%" }, 17],
  ["sjc708.csv", { radius: 800, budget: 6 }, 22_504],
  ["sjc708.csv", { radius: 400, budget: 20 }, 22_674],
];

/** By the haversine formula, which the oracle does not use. */
function within(metres: number, a: Place, b: Place): boolean {
  const [p, q] = [(a.latitude ?? NaN) * RADIANS, (b.latitude ?? NaN) * RADIANS];
  if (Math.abs(p - q) * EARTH > metres) return false;
  const across = Math.sin((((a.longitude ?? NaN) - (b.longitude ?? NaN)) * RADIANS) / 2);
  const half = Math.sin((p - q) / 2) ** 2 + Math.cos(p) * Math.cos(q) * across ** 2;
  return 2 * EARTH * Math.asin(Math.sqrt(half)) <= metres;
}

/** How many of the selected sites reach each point. */
function coversOf(
  { selected }: Answer,
  sites: readonly Place[],
  demand: readonly Place[],
  metres: number,
): number[] {
  const ids = new Set(selected);
  const chosen = sites.filter(({ id }) => ids.has(String(id)));
  return demand.map((point) => chosen.filter((site) => within(metres, site, point)).length);
}

const weightOf = (points: readonly Place[]): number =>
  points.reduce((sum, { weight = 1 }) => sum + weight, 0);

function rowOf(question: string, { output, seconds, peakBytes }: Execution): Row {
  const { status, value, cost, lowerBound, valueBound } = JSON.parse(output) as Answer;
  return { question, status, value, cost, lowerBound, valueBound, seconds, peakBytes };
}

function tableOf(title: string, rows: readonly Row[]): Report["tables"][number] {
  return {
    title,
    columns: ["Question", "Sites", "Value", "Bound", "Time", "Peak memory"],
    rows: rows.map(({ question, cost, value, lowerBound, valueBound, seconds, peakBytes }) => [
      question,
      ...[cost, value, lowerBound ?? valueBound].map((amount) => (amount ? figure(amount) : "–")),
      `${figure(seconds)} s`,
      megabytes(peakBytes),
    ]),
  };
}

async function proved({ inputs, seed, log }: Context): Promise<Report> {
  const rows: (Row & { optimal: boolean })[] = [];
  for (const [file, flags, optimum] of OPTIMA) {
    const path = inputs.find(`places/${file}`, "its questions are left out");
    if (!path) continue;
    const question = `${file}, ${Object.entries(flags).flat().join(" ")}`;
    log(question);
    const row = rowOf(question, await runSolve(path, { ...flags, seed }, { memory: true }));
    rows.push({ ...row, optimal: ("budget" in flags ? row.value : row.cost) === optimum });
  }
  if (rows.length === 0) return { tables: [], measurements: rows };
  const goals = [everyCase("A proved optimum is found", rows, ({ optimal }) => optimal)];
  return { goals, tables: [tableOf("Questions with a proved optimum", rows)], measurements: rows };
}

async function country({ inputs, release, seed, log }: Context): Promise<Report> {
  const path = inputs.find("places/us-places.csv", "the questions on it are left out");
  if (!path) return { tables: [], measurements: [] };
  const reading = { weightColumn: "population", groupColumn: "state" };
  const places = await (await openPlaces(path, reading)).toArray();
  const sets = places.map((site) => ({
    id: site.id,
    items: places.filter((point) => within(50_000, site, point)).map(({ id }) => id),
  }));
  const covered = (covers: number[]): Place[] => places.filter((_, index) => covers[index] > 0);
  const ask = async (
    question: string,
    flags: Flags,
    holds: (covers: number[], answer: Answer) => boolean,
  ): Promise<Row> => {
    log(question);
    const execution = await runSolve(path, { radius: "50km", seed, ...flags }, { memory: true });
    const answer = JSON.parse(execution.output) as Answer;
    insist(holds(coversOf(answer, places, places, 50_000), answer), question);
    return rowOf(question, execution);
  };
  const share = await ask("95% of the people", { ...PEOPLE, target: "95%" }, (covers) => {
    return weightOf(covered(covers)) >= 0.95 * weightOf(places);
  });
  const best = await ask("The best 20", { ...PEOPLE, budget: 20 }, (covers, { value, cost }) => {
    return cost <= 20 && weightOf(covered(covers)) === value;
  });
  const twice = await ask("Every place twice", { times: 2, target: "100%" }, (covers) =>
    covers.every((count, index) => count >= Math.min(2, sets[index].items.length)),
  );
  const byState = { ...PEOPLE, "group-column": "state", "group-target": "80%" };
  const states = await ask("80% of every state", byState, (covers) =>
    [...new Set(places.map(({ group }) => group))].every((state) => {
      const of = (points: Place[]): number => weightOf(points.filter((p) => p.group === state));
      return of(covered(covers)) >= 0.8 * of(places) * (1 - 1e-9);
    }),
  );
  const rows = [share, best, twice, states];
  const gapOf = ({ cost, lowerBound = 0 }: Row): number => 1 - lowerBound / cost;
  const goals = [
    atMost("Sites for 95% of the people", share.cost, 316, figure),
    atLeast("People within reach of the best 20", best.value, 122.5e6, figure),
    atMost("The bound's gap for covering twice", gapOf(twice), 0.03, percent),
    atMost("The bound's gap for 80% of every state", gapOf(states), 0.03, percent),
  ];
  const command = release();
  if (command) {
    const table = places.map(({ id, weight }) => `${id},${weight}\n`).join("");
    const weights = await inputs.write("weights.csv", `item,weight\n${table}`);
    const flags = { oracle: "coverage", target: "95%", weights, seed };
    const file = await inputs.write("sets.jsonl", jsonLinesOf(sets));
    const execution = await runSolve(file, flags, { command, memory: true });
    for (const { question, seconds } of rows)
      goals.push(
        atMost(`${question}: time ÷ the release's`, seconds / execution.seconds, 2, times),
      );
    rows.push(rowOf("95%, by the earlier release on ready-made sets", execution));
  }
  return { goals, tables: [tableOf("US places within 50 km", rows)], measurements: rows };
}

/** Points on 10° by 15° of the globe: most in 200 towns of many sizes, and the rest anywhere. */
function settlements(count: number, seed: number, stream: number): Place[] {
  const [map, random] = [createRandom(seed), createRandom(seed + stream)];
  const towns = Array.from({ length: 200 }, () => [map.next(), map.next(), 0.04 * map.next()]);
  const bell = (): number => random.next() + random.next() + random.next() - 1.5;
  return Array.from({ length: count }, (_, index) => {
    const [x, y, size] = towns[Math.floor(towns.length * random.next() ** 2)];
    const rural = random.next() < 0.2;
    const [east, north] = rural
      ? [random.next(), random.next()]
      : [x + size * bell(), y + size * bell()];
    const [latitude, longitude] = [42 + 10 * north, 15 * east].map((angle) => +angle.toFixed(5));
    return { id: index + 1, latitude, longitude, weight: 1 + random.below(5) };
  });
}

async function million({ inputs, seed, log }: Context): Promise<Report> {
  const write = (name: string, points: readonly Place[]): Promise<string> => {
    const lines = points.map((p) => `${p.id},${p.latitude},${p.longitude},${p.weight}\n`);
    return inputs.write(name, `id,latitude,longitude,weight\n${lines.join("")}`);
  };
  const sites = settlements(1000, seed, 1);
  const path = await write("sites.csv", sites);
  const rows: Row[] = [];
  for (const count of [1e5, 1e6]) {
    const points = settlements(count, seed, 2);
    const demand = await write("demand.csv", points);
    for (const goal of [{ target: "90%" }, { budget: 50 }] as Flags[]) {
      const question = `${figure(count)} points, ${Object.entries(goal).flat().join(" ")}`;
      log(question);
      const flags = { demand, radius: "50km", seed, ...goal };
      const execution = await runSolve(path, flags, { memory: true });
      const answer = JSON.parse(execution.output) as Answer;
      const covers = coversOf(answer, sites, points, 50_000);
      insist(weightOf(points.filter((_, index) => covers[index] > 0)) === answer.value, question);
      rows.push(rowOf(question, execution));
    }
  }
  const growth = Math.max(rows[2].seconds / rows[0].seconds, rows[3].seconds / rows[1].seconds);
  const peak = Math.max(...rows.map(({ peakBytes }) => peakBytes));
  const goals = [
    atMost("Peak memory for a million points of demand", peak, 1e9, megabytes),
    atMost("Time for ten times the demand", growth, 12, times),
  ];
  return {
    goals,
    tables: [tableOf("1,000 candidate sites within 50 km", rows)],
    measurements: rows,
  };
}

export const sites: Suite = {
  summary: "the radius oracle on public places, and on a million points of demand",
  timed: true,
  run: async (context) =>
    combined({
      proved: await proved(context),
      country: await country(context),
      million: await million(context),
    }),
};
