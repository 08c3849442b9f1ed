import { openPlaces, openSets } from "@subcover/datasets/node";
import { nameOf } from "../inputs/inputs";
import { plantedProblem } from "../inputs/known-optima";
import { numberedSets } from "../inputs/numbering";
import { jsonLinesOf } from "../inputs/text";
import { insist } from "../measure/checks";
import { runNode, runSolve, script } from "../measure/command";
import { mean } from "../measure/statistics";
import { highsName } from "../reference/highs";
import { coverProgram, type Program } from "../reference/programs";
import {
  bestSitesProgram,
  demandOf,
  fewestSitesProgram,
  isWithin,
} from "../reference/site-programs";
import { figure, times } from "../report/format";
import { atLeast, everyCase } from "../report/report";
import type { Context, Suite } from "../suite";

/** HiGHS alone is stopped after this many seconds, and then counts as having taken that long. */
const CAP = 10;

/** OR-Library's files, with their published optima. */
const COVERS = { 41: 429, 42: 512, 51: 253, 61: 138, a1: 253, b1: 69, c1: 227, d1: 60 };
/** The optimum is the value for a budget, and the cost for a percentage. */
const SITES = [
  { file: "sjc324.csv", radius: 400, budget: 8, optimum: 10_896 },
  { file: "sjc500.csv", radius: 400, budget: 12, optimum: 16_980 },
  { file: "sjc500.csv", radius: 400, percent: 95, optimum: 17 },
  { file: "sjc708.csv", radius: 800, budget: 6, optimum: 22_504 },
  { file: "sjc708.csv", radius: 400, budget: 20, optimum: 22_674 },
] as const;

interface Question {
  readonly name: string;
  readonly path: string;
  readonly flags: Parameters<typeof runSolve>[1];
  readonly optimum: number;
  readonly program: Program;
  /** The program's own optimum. */
  readonly least: number;
  /** The cost or value of some ids, by the definition. NaN if they break the goal. */
  readonly score: (ids: ReadonlySet<string>) => number;
}

interface Row {
  readonly name: string;
  readonly optimum: number;
  readonly proved: boolean;
  readonly ours: number;
  readonly alone: number;
}

async function coverQuestion(name: string, path: string, optimum: number): Promise<Question> {
  const sets = await (await openSets(path)).toArray();
  const { items } = numberedSets(sets);
  const score = (ids: ReadonlySet<string>): number => {
    const chosen = sets.filter(({ id }) => ids.has(String(id)));
    const cost = chosen.reduce((total, { cost = 1 }) => total + cost, 0);
    return numberedSets(chosen).items === items ? cost : NaN;
  };
  const flags = { oracle: "coverage", target: "100%" };
  return { name, path, flags, optimum, program: coverProgram(sets, items), least: optimum, score };
}

async function siteQuestion(path: string, row: (typeof SITES)[number]): Promise<Question> {
  const { file, radius, optimum } = row;
  const points = await (await openPlaces(path)).toArray();
  const total = demandOf(points);
  const reached = (ids: ReadonlySet<string>): number => {
    const sites = points.filter(({ id }) => ids.has(String(id)));
    return demandOf(points.filter((point) => sites.some((site) => isWithin(radius, site, point))));
  };
  const own =
    "budget" in row
      ? {
          name: `${file} within ${radius}, the best ${row.budget}`,
          flags: { radius, budget: row.budget } as Question["flags"],
          program: bestSitesProgram(points, radius, row.budget),
          least: total - optimum,
          score: (ids: ReadonlySet<string>) => (ids.size <= row.budget ? reached(ids) : NaN),
        }
      : {
          name: `${file} within ${radius}, ${row.percent}%`,
          flags: { radius, target: `${row.percent}%` },
          program: fewestSitesProgram(points, radius, row.percent / 100),
          least: optimum,
          score: (ids: ReadonlySet<string>) =>
            100 * reached(ids) >= row.percent * total ? ids.size : NaN,
        };
  return { ...own, path, optimum };
}

async function questionsOf({ inputs, seed }: Context): Promise<Question[]> {
  const questions: Question[] = [];
  for (const [name, optimum] of Object.entries(COVERS)) {
    const path = inputs.find(`scp/scp${name}.txt`, "its row is left out");
    if (path) questions.push(await coverQuestion(nameOf(path), path, optimum));
  }
  for (const row of SITES) {
    const path = inputs.find(`places/${row.file}`, "its rows are left out");
    if (path) questions.push(await siteQuestion(path, row));
  }
  if (questions.length > 0) return questions;
  const { name, elements, best } = plantedProblem(1000, seed);
  return [await coverQuestion(name, await inputs.write("sets.jsonl", jsonLinesOf(elements)), best)];
}

async function rowOf(question: Question, { inputs, seed }: Context): Promise<Row> {
  const { name, path, flags, optimum, program, least, score } = question;
  const ours = await runSolve(path, { ...flags, seed, prove: true });
  const answer = JSON.parse(ours.output) as {
    selected: unknown[];
    lowerBound?: number;
    valueBound?: number;
  };
  const found = score(new Set(answer.selected.map(String)));
  const proved = found === optimum && (answer.lowerBound ?? answer.valueBound) === optimum;
  const file = await inputs.write("program.json", JSON.stringify(program));
  const alone = await runNode([script("highs-alone"), file, String(CAP)]);
  const { cost } = JSON.parse(alone.output) as { cost: number | null };
  insist(alone.seconds >= CAP || cost === least, `HiGHS finds another optimum for ${name}`);
  return { name, optimum, proved, ours: ours.seconds, alone: Math.min(CAP, alone.seconds) };
}

export const prove: Suite = {
  summary: "how soon --prove, and HiGHS alone, prove an optimum",
  timed: true,
  async run(context) {
    const rows: Row[] = [];
    for (const question of await questionsOf(context)) {
      context.log(question.name);
      rows.push(await rowOf(question, context));
    }
    const sooner = Math.exp(mean(rows.map(({ ours, alone }) => Math.log(alone / ours))));
    const goals = [
      everyCase("The known optimum is proved", rows, ({ proved }) => proved),
      atLeast("How much sooner than HiGHS alone, on the geometric mean", sooner, 2, times),
    ];
    const table = {
      title: `Whole processes, once each. ${await highsName()} alone is stopped at ${CAP} s`,
      columns: ["Question", "Optimum", "--prove", "HiGHS alone", "How much sooner"],
      rows: rows.map(({ name, optimum, ours, alone }) => {
        const over = alone === CAP ? "over " : "";
        const seconds = [`${figure(ours)} s`, `${over}${figure(alone)} s`];
        return [name, figure(optimum), ...seconds, over + times(alone / ours)];
      }),
    };
    return { goals, tables: [table], measurements: rows };
  },
};
