import type { RecordElement } from "../../elements";
import { jsonElements } from "../../json/elements";
import type { JsonStart } from "../../json/start";
import type { Plan } from "../../plan";
import type { Subject } from "../../subject";

/** JSON records as they are, each with an id. */
export function readJsonRecords(subject: Subject, start: JsonStart): Promise<Plan<RecordElement>> {
  return jsonElements<RecordElement, never>(subject, start, {
    names: [],
    idNames: ["id"],
    costNames: ["cost"],
    read: (cursor) => {
      throw cursor.unexpected("an object");
    },
    make: (id, cost) => (cost === undefined ? { id } : { id, cost }),
  });
}
