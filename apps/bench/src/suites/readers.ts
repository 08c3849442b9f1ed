// The CSV and JSON readers beside the libraries that could take their place. Every contender does
// the same job, from a file to elements, and a library gets the whole text at once, its fastest way.
import { readFile } from "node:fs/promises";
import { createRandom, type Id } from "@subcover/core";
import type { Dataset } from "@subcover/datasets";
import { openSets, openVectors } from "@subcover/datasets/node";
import { insist } from "../measure/checks";
import { race, timed } from "../measure/race";
import { duration, times } from "../report/format";
import { atLeast } from "../report/report";
import type { Suite } from "../suite";

const SETS = 40_000;
const SET_SIZE = 10;
const ITEMS = 20_000;
const POINTS = 20_000;
const DIMENSIONS = 32;

interface Read {
  readonly id: Id;
  readonly items?: Iterable<Id>;
  readonly vector?: ArrayLike<number>;
}

interface Job {
  readonly work: string;
  readonly name: string;
  readonly lines: readonly string[];
  readonly open: (path: string) => Promise<Dataset<Read>>;
  /** Each rival gives the elements of a text to `see`. */
  readonly rivals: Readonly<Record<string, (text: string, see: See) => void>>;
}

type See = (element: Read) => void;

/** Follows the sizes and the last entries, so that nothing can be skipped. */
function checksumOf({ id, items: listed = [], vector = [] }: Read): number {
  const items = listed as readonly Id[];
  const last = vector.length > 0 ? Math.round(1000 * vector[vector.length - 1]) : 0;
  const item = items.length > 0 ? String(items[items.length - 1]).length : 0;
  return String(id).length + items.length + vector.length + item + last;
}

/** Gathers rows of element and item, without repeats, as the reader of tables does. */
function gather(rows: readonly string[][], see: See): void {
  const sets = new Map<string, Set<string>>();
  for (const [id, item] of rows) {
    const items = sets.get(id);
    if (items) items.add(item);
    else sets.set(id, new Set([item]));
  }
  for (const [id, items] of sets) see({ id, items: [...items] });
}

function points(rows: readonly string[][], see: See): void {
  for (const row of rows) {
    const vector: number[] = [];
    for (let column = 1; column < row.length; column++) vector.push(Number(row[column]));
    see({ id: row[0], vector });
  }
}

async function csvRivals(make: typeof gather): Promise<Job["rivals"]> {
  const [{ inferSchema, initParser }, { default: Papa }] = await Promise.all([
    import("udsv"),
    import("papaparse"),
  ]);
  return {
    udsv: (text, see) => make(initParser(inferSchema(text)).stringArrs<string[]>(text), see),
    "Papa Parse": (text, see) =>
      make(Papa.parse<string[]>(text, { delimiter: ",", skipEmptyLines: true }).data.slice(1), see),
  };
}

const BY_LINE: Job["rivals"] = {
  "JSON.parse": (text, see) => {
    for (const line of text.split("\n")) if (line !== "") see(JSON.parse(line) as Read);
  },
};

const AT_ONCE: Job["rivals"] = {
  "JSON.parse": (text, see) => (JSON.parse(text) as Read[]).forEach(see),
};

async function jobs(seed: number): Promise<Job[]> {
  const random = createRandom(seed);
  const numbered = Array.from({ length: SETS }, (_, index) => ({
    id: `set${index}`,
    items: Array.from({ length: SET_SIZE }, () => random.below(ITEMS)),
  }));
  const worded = numbered.map(({ id, items }) => ({
    id,
    items: items.map((item) => `item${item}`),
  }));
  const vectors = Array.from({ length: POINTS }, (_, index) => ({
    id: `point${index}`,
    vector: Array.from({ length: DIMENSIONS }, () => Number((random.next() - 0.5).toFixed(6))),
  }));
  const doubles = vectors.map(({ id }) => ({
    id,
    vector: Array.from({ length: DIMENSIONS }, () => (random.next() - 0.5) / 3),
  }));
  const pairs = (quote: string): string[] => [
    "element,item",
    ...worded.flatMap(({ id, items }) =>
      items.map((item) => `${quote}${id}${quote},${quote}${item}${quote}`),
    ),
  ];
  const table = (rows: typeof vectors): string[] => [
    ["id", ...Array.from({ length: DIMENSIONS }, (_, index) => `x${index}`)].join(),
    ...rows.map(({ id, vector }) => [id, ...vector].join()),
  ];
  const records = (list: readonly Read[]): string[] => list.map((record) => JSON.stringify(record));
  const ofSets = { name: "sets.csv", open: openSets, rivals: await csvRivals(gather) };
  const ofPoints = { name: "points.csv", open: openVectors, rivals: await csvRivals(points) };
  const lined = { name: "records.jsonl", rivals: BY_LINE };
  return [
    { ...ofSets, work: "CSV of element and item", lines: pairs("") },
    { ...ofSets, work: "The same, every cell quoted", lines: pairs('"') },
    { ...ofPoints, work: "CSV of vectors, 6 digits", lines: table(vectors) },
    { ...ofPoints, work: "CSV of vectors, 17 digits", lines: table(doubles) },
    { ...lined, work: "JSON Lines of sets of numbers", lines: records(numbered), open: openSets },
    { ...lined, work: "JSON Lines of sets of words", lines: records(worded), open: openSets },
    {
      ...lined,
      work: "JSON Lines of vectors, 6 digits",
      lines: records(vectors),
      open: openVectors,
    },
    {
      ...lined,
      work: "JSON Lines of vectors, 17 digits",
      lines: records(doubles),
      open: openVectors,
    },
    {
      work: "One JSON array of sets of words",
      name: "sets.json",
      lines: [JSON.stringify(worded)],
      open: openSets,
      rivals: AT_ONCE,
    },
  ];
}

async function checksum(read: (see: See) => Promise<void>): Promise<number> {
  let sum = 0;
  await read((element) => (sum += checksumOf(element)));
  return sum;
}

export const readers: Suite = {
  summary: "the CSV and JSON readers against udsv, Papa Parse and JSON.parse, in one warm process",
  timed: true,
  async run({ inputs, seed, log }) {
    const duels = [];
    for (const { work, name, lines, open, rivals } of await jobs(seed)) {
      log(work);
      const path = await inputs.write(name, `${lines.join("\n")}\n`);
      const contenders = [
        async (see: See) => {
          for await (const batch of (await open(path)).batches()) batch.forEach(see);
        },
        ...Object.values(rivals).map(
          (parse) => async (see: See) => parse(await readFile(path, "utf8"), see),
        ),
      ];
      const laps = await race(
        contenders.map((read) => () => timed(() => checksum(read))),
        { rounds: 7, warmUps: 1 },
      );
      const answers = new Set(laps.flatMap(({ runs }) => runs.map(({ answer }) => answer)));
      insist(answers.size === 1, `the readers disagree on: ${work}`);
      for (const [index, rival] of Object.keys(rivals).entries())
        duels.push({ work, rival, ours: laps[0].time, theirs: laps[index + 1].time });
    }
    const rows = duels.map(({ work, rival, ours, theirs }) => [
      work,
      duration(ours),
      rival,
      duration(theirs),
    ]);
    return {
      goals: duels.map(({ work, rival, ours, theirs }) =>
        atLeast(`${work}: speed against ${rival}`, theirs.median / ours.median, 1, times),
      ),
      tables: [{ title: "Times", columns: ["Work", "subcover", "Rival", "Rival's time"], rows }],
      measurements: duels,
    };
  },
};
