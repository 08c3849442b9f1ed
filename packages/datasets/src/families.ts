// The kinds of element that can be read.
import type { Id, Point, SetElement, Vertex } from "@subcover/core";
import { Interner, show } from "@subcover/core/internal";
import { idDoubts, setDoubts } from "./doubts";
import type { RecordElement } from "./elements";
import type { Family } from "./family";
import { readerFor } from "./formats/detect";
import { FILE_FORMATS, formatsOf } from "./formats/list";
import { transposed } from "./gather/transpose";
import type { GraphOptions, ReadOptions, SetOptions, VectorOptions } from "./options";

/** An example shows this many of an element's items, neighbours, numbers or fields. */
const SHOWN = 4;

/** The first few of some values. Text is quoted only where it could be taken for several. */
function some(values: readonly Id[]): string {
  const spelled = (value: Id): string =>
    /^[\w.:/+@#-]{1,60}$/.test(String(value)) ? String(value) : show(value);
  return values.slice(0, SHOWN).map(spelled).join(", ") + (values.length > SHOWN ? ", …" : "");
}

/** Counts the distinct items, and the repeats within a set. */
const counter: Family<SetElement, SetOptions>["counter"] = (facts) => {
  const items = new Interner();
  const lastSet: number[] = [];
  let sets = 0;
  let repeats = 0;
  return {
    add(element) {
      sets++;
      for (const item of element.items) {
        const number = items.numberOf(item);
        if (lastSet[number] === sets) repeats++;
        lastSet[number] = sets;
      }
    },
    finish() {
      facts.items = items.labels.length;
      facts.mergedRepeats ??= repeats;
    },
  };
};

export const SETS: Family<SetElement, SetOptions> = {
  noun: ["set", "sets"],
  formats: formatsOf("sets"),
  async plan(subject) {
    const read = await readerFor(subject, "sets");
    const { takes } = FILE_FORMATS[subject.account.facts.format ?? "csv"];
    const swapped = subject.options.transpose === true && !takes?.includes("transpose");
    return swapped ? transposed(subject, read) : read(subject);
  },
  show: ({ items }) => `covers ${some(Array.from(items)) || "nothing"}`,
  doubts: setDoubts,
  counter,
};

export const GRAPH: Family<Vertex, GraphOptions> = {
  noun: ["vertex", "vertices"],
  formats: formatsOf("graph"),
  plan: async (subject) => (await readerFor(subject, "graph"))(subject),
  doubts: (subject) => idDoubts(subject, "`sourceColumn` and `targetColumn`"),
  show({ neighbors, weights }, { directed }) {
    const ends = some(Array.from(neighbors));
    if (ends === "") return directed ? "leads nowhere" : "has no neighbours";
    const weighed = weights ? ` (weighing ${some(Array.from(weights))})` : "";
    return `${directed ? "leads" : "is joined"} to ${ends}${weighed}`;
  },
};

export const VECTORS: Family<Point, VectorOptions> = {
  noun: ["point", "points"],
  formats: formatsOf("vectors"),
  plan: async (subject) => (await readerFor(subject, "vectors"))(subject),
  show(point) {
    const numbers = Array.from(point.vector, (value) => Number(value.toPrecision(7)));
    return `is (${some(numbers)})${"class" in point ? ` in class ${show(point.class)}` : ""}`;
  },
};

/** Elements of any kind, for an oracle of the caller's own. */
export const RECORDS: Family<RecordElement, ReadOptions> = {
  noun: ["element", "elements"],
  formats: formatsOf("records"),
  plan: async (subject) => (await readerFor(subject, "records"))(subject),
  show(record) {
    const fields = Object.keys(record).filter((key) => key !== "id" && key !== "cost");
    return fields.length === 0 ? "has no fields" : `has the fields ${some(fields)}`;
  },
};
