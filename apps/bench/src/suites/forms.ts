import type { BudgetClaim, Claim, SetElement } from "@subcover/core";
import { plantedSets } from "@subcover/datasets";
import { openSets } from "@subcover/datasets/node";
import { nameOf } from "../inputs/inputs";
import { shuffled } from "../inputs/orders";
import { jsonLinesOf, linesOf } from "../inputs/text";
import { insist } from "../measure/checks";
import { runSolve, type Execution } from "../measure/command";
import { race } from "../measure/race";
import { mean, sum } from "../measure/statistics";
import {
  budgetProgram,
  groupProgram,
  holdersOf,
  multicoverProgram,
} from "../reference/form-programs";
import { highsName } from "../reference/highs";
import { optimumOf } from "../reference/optima";
import type { Program } from "../reference/programs";
import { figure, megabytes, percent, times } from "../report/format";
import { atLeast, atMost, combined, type Report } from "../report/report";
import type { Context, Suite } from "../suite";

const FILES = ["scp41", "scp42", "scp51", "scp61", "scpa1", "scpc1"];
/** Timed as well, but too large for HiGHS. */
const LARGE = "scp/rail507.txt";
/** As percentages of the full cover's cost. */
const BUDGETS = [20, 40, 60];
const GROUPS = { count: 20, percent: 80 };
const STREAM = 200_000;

type Flags = Readonly<Record<string, string | number>>;
type Answer = Claim & Pick<BudgetClaim, "valueBound"> & { stats: { peakRetained: number } };

interface Instance {
  readonly name: string;
  readonly file: string;
  readonly sets: readonly SetElement[];
  readonly holders: ReadonlyMap<string, readonly number[]>;
  /** The file of each item's group. */
  readonly groups: string;
}

const groupOf = (item: string): number => Number(item) % GROUPS.count;

async function instanceAt(file: string, { inputs }: Context): Promise<Instance> {
  const name = nameOf(file);
  const sets = await (await openSets(file)).toArray();
  const holders = holdersOf(sets);
  const table = linesOf([...holders.keys()].map((item) => [item, groupOf(item)]));
  return { name, file, sets, holders, groups: await inputs.write(`${name}-groups.txt`, table) };
}

async function instancesOf(context: Context): Promise<Instance[]> {
  const { inputs, seed } = context;
  const files = FILES.flatMap((name) => inputs.find(`scp/${name}.txt`, "it is left out") ?? []);
  if (files.length === 0) {
    const sets = plantedSets({ sets: 600, items: 100, planted: 20, maxCost: 20, seed });
    files.push(await inputs.write("planted.jsonl", sets.text()));
  }
  return Promise.all(files.map((file) => instanceAt(file, context)));
}

/** Counts an answer's covers of each item from the sets alone, and checks its cost. */
function coversIn({ sets, holders }: Instance, answer: Answer): Map<string, number> {
  const ids = new Set(answer.selected.map(String));
  const chosen = sets.map(({ id }) => ids.has(String(id)));
  const cost = sum(sets.map((set, k) => (chosen[k] ? (set.cost ?? 1) : 0)));
  insist(cost === answer.cost, `the cost is ${cost}, not ${answer.cost}`);
  return new Map([...holders].map(([item, own]) => [item, own.filter((k) => chosen[k]).length]));
}

function checkBudget(instance: Instance, answer: Answer, budget: number): Answer {
  const covered = [...coversIn(instance, answer).values()].filter((count) => count > 0).length;
  insist(covered === answer.value && answer.cost <= budget, `${instance.name} breaks its budget`);
  return answer;
}

const groupFlags = ({ groups }: Instance): Flags => ({
  groups,
  "group-target": `${GROUPS.percent}%`,
});

const run = (file: string, flags: Flags, { seed }: Context, pipe?: string): Promise<Execution> =>
  runSolve(file, { oracle: "coverage", seed, ...flags }, { pipe });

const answerOf = async (execution: Promise<Execution>): Promise<Answer> =>
  JSON.parse((await execution).output) as Answer;

async function budgets(instances: readonly Instance[], context: Context): Promise<Report> {
  const rows = [];
  for (const instance of instances) {
    const { name, file, sets, holders } = instance;
    const full = (await optimumOf(multicoverProgram(sets, 1))).best;
    const pipe = await context.inputs.write(
      "pipe.jsonl",
      jsonLinesOf(shuffled(sets, context.seed)),
    );
    const pool = Math.ceil(sets.length / 10);
    for (const budget of BUDGETS.map((share) => Math.floor((share * full) / 100))) {
      context.log(`${name}, budget ${budget}`);
      const { best: missed, proved } = await optimumOf(budgetProgram(sets, budget));
      const whole = checkBudget(instance, await answerOf(run(file, { budget }, context)), budget);
      const piped = await answerOf(run("-", { budget, "max-retained": pool }, context, pipe));
      checkBudget(instance, piped, budget);
      insist(piped.stats.peakRetained <= pool, `${name} overran its pool`);
      const [bound, pipedBound] = [whole.valueBound ?? Infinity, piped.valueBound ?? Infinity];
      insist(Math.min(bound, pipedBound) >= holders.size - missed, `${name} has a false bound`);
      const best = holders.size - proved;
      rows.push({ name, budget, best, value: whole.value, bound, piped: piped.value, pipedBound });
    }
  }
  const below = (values: number[]): number => 1 - mean(values);
  const goals = [
    atMost(
      "Budgets: mean value below the best",
      below(rows.map((r) => r.value / r.best)),
      0.003,
      percent,
    ),
    atMost(
      "Budgets: highest bound above the best",
      Math.max(...rows.map((r) => r.bound / r.best)) - 1,
      0.02,
      percent,
    ),
    atMost(
      "Budgets in one pass: mean value below the best",
      below(rows.map((r) => r.piped / r.best)),
      0.01,
      percent,
    ),
  ];
  const table = {
    title: `Budgets, against ${await highsName()}. The one pass is shuffled, and holds a tenth of the sets`,
    columns: ["Input", "Budget", "Best value", "Value", "Bound", "In one pass", "Its bound"],
    rows: rows.map(({ name, ...figures }) => [name, ...Object.values(figures).map(figure)]),
  };
  return { goals, tables: [table], measurements: rows };
}

interface TargetForm {
  readonly form: string;
  readonly flags: Flags;
  readonly program: () => Program;
  /** True if so many covers of each item meet it. */
  readonly holds: (covers: Map<string, number>) => boolean;
}

function targetForms(instance: Instance): TargetForm[] {
  const { sets, holders } = instance;
  const repeated = [2, 3].map((times) => ({
    form: `${times} times`,
    flags: { times, target: "100%" },
    program: () => multicoverProgram(sets, times),
    holds: (covers: Map<string, number>) =>
      [...holders].every(([item, own]) => (covers.get(item) ?? 0) >= Math.min(times, own.length)),
  }));
  function holds(covers: Map<string, number>): boolean {
    const surplus = new Float64Array(GROUPS.count);
    for (const [item, count] of covers)
      surplus[groupOf(item)] += (count ? 100 : 0) - GROUPS.percent;
    return surplus.every((own) => own >= 0);
  }
  const program = (): Program => groupProgram(sets, groupOf, GROUPS.percent);
  return [...repeated, { form: "groups", flags: groupFlags(instance), program, holds }];
}

async function targets(instances: readonly Instance[], context: Context): Promise<Report> {
  const rows: {
    name: string;
    form: string;
    best: number;
    cost: number;
    linear: number;
    bound: number;
  }[] = [];
  for (const instance of instances) {
    const { name, file } = instance;
    for (const { form, flags, program, holds } of targetForms(instance)) {
      context.log(`${name}, ${form}`);
      const { best, proved, linear } = await optimumOf(program());
      const answer = await answerOf(run(file, flags, context));
      const bound = answer.lowerBound ?? 0;
      insist(
        answer.status === "reached" && holds(coversIn(instance, answer)),
        `${name} breaks ${form}`,
      );
      insist(bound <= best, `${name} has a false bound for ${form}`);
      rows.push({ name, form, best: proved, cost: answer.cost, linear, bound });
    }
  }
  const goals = [...new Set(rows.map(({ form }) => form))].flatMap((form) => {
    const own = rows.filter((row) => row.form === form);
    const excess = mean(own.map(({ cost, best }) => cost / best)) - 1;
    const share = Math.min(...own.map(({ bound, linear }) => bound / linear));
    return [
      atMost(`${form}: mean cost above the cheapest`, excess, 0.005, percent),
      atLeast(`${form}: lowest bound, of the linear program's`, share, 0.98, percent),
    ];
  });
  const table = {
    title: `Every item 2 and 3 times, and ${GROUPS.percent}% of each of ${GROUPS.count} groups`,
    columns: ["Input", "Form", "Cheapest", "Cost", "Linear program", "Bound"],
    rows: rows.map(({ name, form, ...figures }) => [
      name,
      form,
      ...Object.values(figures).map(figure),
    ]),
  };
  return { goals, tables: [table], measurements: rows };
}

/** Each form beside the plain target that is most like it. */
async function timesOn(instance: Instance, context: Context): Promise<Record<string, number>> {
  const { name, file } = instance;
  context.log(`${name}, times`);
  const plain = [{ target: "100%" }, { target: `${GROUPS.percent}%` }];
  const { cost: budget } = await answerOf(run(file, plain[1], context));
  const forms = [{ budget }, ...targetForms(instance).map(({ flags }) => flags)];
  const contenders = [...plain, ...forms].map((flags) => () => run(file, flags, context));
  const laps = await race(contenders, {
    rounds: instance.sets.length > 10_000 ? 1 : 3,
    warmUps: 0,
  });
  const [full, part, budgeted, twice, thrice, grouped] = laps.map(({ time }) => time.median);
  return {
    budget: budgeted / part,
    "2 times": twice / full,
    "3 times": thrice / full,
    groups: grouped / part,
  };
}

async function speed(instances: readonly Instance[], context: Context): Promise<Report> {
  const large = context.inputs.find(LARGE, "it is left out");
  const rows: { name: string; ratios: Record<string, number> }[] = [];
  for (const instance of large ? [...instances, await instanceAt(large, context)] : instances) {
    rows.push({ name: instance.name, ratios: await timesOn(instance, context) });
  }
  const forms = Object.keys(rows[0].ratios);
  const goals = forms.map((form) => {
    const highest = Math.max(...rows.map(({ ratios }) => ratios[form]));
    return atMost(`${form}: longest time against a plain target`, highest, 2, times);
  });
  const table = {
    title: `Whole-process time against a plain target: 100% for demands, and otherwise ${GROUPS.percent}%, whose cost is the budget`,
    columns: ["Input", ...forms],
    rows: rows.map(({ name, ratios }) => [name, ...Object.values(ratios).map(times)]),
  };
  return { goals, tables: [table], measurements: rows };
}

async function memory({ inputs, seed, log }: Context): Promise<Report> {
  const rows = [];
  for (const sets of [STREAM, 10 * STREAM]) {
    log(`a budget on a stream of ${figure(sets)} sets`);
    const pipe = await inputs.write(
      "stream.jsonl",
      plantedSets({ sets, maxCost: 100, seed }).text(),
    );
    const flags = { oracle: "coverage", budget: 100, "max-retained": STREAM / 10, seed };
    const { peakBytes } = await runSolve("-", flags, { pipe, memory: true });
    rows.push({ sets, peakBytes });
  }
  const growth = rows[1].peakBytes / rows[0].peakBytes;
  const table = {
    title: `Peak memory of a budget on standard input, with a pool of ${figure(STREAM / 10)}`,
    columns: ["Sets", "Memory"],
    rows: rows.map(({ sets, peakBytes }) => [figure(sets), megabytes(peakBytes)]),
  };
  const goals = [atMost("Memory for ten times the stream", growth, 1.25, times)];
  return { goals, tables: [table], measurements: rows };
}

export const forms: Suite = {
  summary: "budgets, demands and group targets, against HiGHS and against a plain target's time",
  timed: true,
  async run(context) {
    const instances = await instancesOf(context);
    return combined({
      budgets: await budgets(instances, context),
      targets: await targets(instances, context),
      speed: await speed(instances, context),
      memory: await memory(context),
    });
  },
};
