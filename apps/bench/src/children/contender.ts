// subcover as a contender, in a process of its own like its peers: ALGORITHM TASK FILE AMOUNT SEED.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { greedy } from "@subcover/baselines";
import { growGreedily, removeRedundant } from "@subcover/baselines/internal";
import type { Point, SetElement, Vertex } from "@subcover/core";
import { openInMemory } from "@subcover/core/internal";
import { coverage, facilityLocation, influence } from "@subcover/oracles";
import { solve } from "@subcover/solver";
import type { Reply, Task } from "../measure/outsiders";
import { timed } from "../measure/race";
import { peakResidentBytes } from "../measure/resident-memory";
import { sum } from "../measure/statistics";

type Work = () => Promise<Omit<Reply, "peakBytes">>;

const [algorithm, task, file, ...numbers] = process.argv.slice(2);
const [amount, seed] = numbers.map(Number);
const [[count], ...rows] = readFileSync(file, "utf8")
  .trimEnd()
  .split("\n")
  .map((line) => line.split(" ").map(Number));

/** The two halves of `greedy`, timed apart. */
function cover(): Work {
  const sets: SetElement[] = rows.map((row, id) => ({ id, items: row.slice(1) }));
  return async () => {
    const setup = await timed(() => openInMemory(sets, { oracle: coverage(), target: amount }));
    const { problem, clock, candidates } = setup.answer;
    const { seconds, answer } = await timed(async () =>
      removeRedundant(
        problem,
        clock,
        await growGreedily(problem, clock, candidates, amount),
        amount,
      ),
    );
    return { seconds, setupSeconds: setup.seconds, selected: answer.map((e) => e.position) };
  };
}

function reverseSets(): Work {
  const graph = Array.from({ length: count }, (_, id) => ({ id, neighbors: [] as number[] }));
  for (const [tail, head] of rows) graph[tail].neighbors.push(head);
  return async () => {
    const survey = influence({ samples: amount }).survey({ seed });
    for (const vertex of graph) survey.see(vertex);
    const { seconds, answer: oracle } = await timed(() => survey.finish());
    const setsOf = (vertex: Vertex): number =>
      oracle.coverage?.items(oracle.prepare?.(vertex)).length ?? 0;
    return { seconds, members: sum(graph.map(setsOf)) };
  };
}

function facility(): Work {
  const points: Point[] = rows.map((vector, id) => ({ id, vector }));
  return async () => {
    const options = { oracle: facilityLocation({ sampleSize: count }), target: amount, seed };
    const { seconds, answer } = await timed(() =>
      algorithm === "auto" ? solve(points, options) : greedy(points, options),
    );
    return { seconds, selected: answer.selected.map((point) => Number(point.id)) };
  };
}

const work = { cover, "reverse-sets": reverseSets, facility }[task as Task]();
const requests = createInterface(process.stdin)[Symbol.asyncIterator]();
while (!(await requests.next()).done) {
  console.log(JSON.stringify({ ...(await work()), peakBytes: peakResidentBytes() }));
}
