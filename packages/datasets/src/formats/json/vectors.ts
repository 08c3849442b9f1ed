import type { Point } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { classified, point } from "../../elements";
import { jsonElements, type Others } from "../../json/elements";
import { Fields } from "../../json/fields";
import type { JsonStart } from "../../json/start";
import type { VectorOptions } from "../../options";
import type { Plan } from "../../plan";
import type { Subject } from "../../subject";
import { ID, VECTOR } from "../../guess/names";
import { classPlace, keptPlaces, noteLabels } from "../dimensions";

function fieldsOf({ account }: Subject, record: Others): Fields {
  return new Fields(new Map(Object.keys(record).map((key) => [key, "other"])), account);
}

/** For records without an array: the fields that make up a vector, judged by the first record. */
function numericKeys(subject: Subject<VectorOptions>, first: Others): string[] {
  const { columns, excludeColumns = [], by } = subject.options;
  const fields = fieldsOf(subject, first);
  const excluded = excludeColumns.map((column) => fields.given("excludeColumns", column));
  excluded.push(fields.given("by", by));
  const chosen = columns?.map((column) => fields.given("columns", column) ?? "");
  const keys = chosen ?? Object.keys(first).filter((key) => typeof first[key] === "number");
  return keys.filter((key) => !excluded.includes(key));
}

/** Vectors as JSON: `{"id": "a", "vector": [1, 2]}`, a bare array, or a record of numbers. */
export function readJsonVectors(
  subject: Subject<VectorOptions>,
  start: JsonStart,
): Promise<Plan<Point>> {
  const { facts } = subject.account;
  const { excludeColumns = [], by } = subject.options;
  const [inner = []] = start.alone ? start.inner.values() : [];
  if (
    subject.options.format === undefined &&
    (inner[0] === "0" || inner.length > start.fields.size + 2)
  )
    subject.account.note(
      'Each outer key is read as a point; `format` "pandas" reads it as a column.',
    );
  let length: number | undefined;
  let places: number[] | undefined;
  let keys: string[] | undefined;
  let classKey: string | undefined;
  let classAt: number | undefined;
  return jsonElements<Point, number[]>(subject, start, {
    names: VECTOR,
    idNames: ID,
    costNames: ["cost"],
    excluded: by === undefined ? excludeColumns : [...excludeColumns, by],
    remedies: ["idColumn", "costColumn", "by"],
    read: (cursor) => cursor.numbers(),
    make(id, cost, list, reading, others = {}) {
      if (length === undefined && !list) keys = numericKeys(subject, others);
      const vector = keys?.map((key) => others[key]) ?? list;
      if (!vector?.length) throw reading.refusal(`element ${show(id)} has no "vector" of numbers`);
      const bad = keys?.find((key) => !Number.isFinite(others[key]));
      if (bad !== undefined)
        throw reading.refusal(`element ${show(id)} has no number as its ${show(bad)}`);
      if (length === undefined) {
        if (keys) noteLabels(subject, keys);
        if (Object.keys(others).length > 0) classKey = fieldsOf(subject, others).given("by", by);
        else classAt = classPlace(subject, vector.length);
        places = keys ? undefined : keptPlaces(subject, vector.length, classAt);
        facts.dimensions = (places ?? vector).length;
        length = vector.length;
      } else if (vector.length !== length) {
        throw reading.refusal(
          `element ${show(id)} has ${vector.length} dimensions, but the first has ${length}`,
        );
      }
      const made = point(id, cost, (places?.map((place) => vector[place]) ?? vector) as number[]);
      if (by === undefined) return made;
      const label = classAt === undefined ? others[classKey ?? ""] : vector[classAt];
      if (typeof label === "string" || typeof label === "number" || typeof label === "boolean")
        return classified(made, String(label));
      throw reading.refusal(`element ${show(id)} has no class as its ${show(by)}`);
    },
  });
}
