import type { Id, SetElement } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { setElement } from "../../elements";
import { jsonElements } from "../../json/elements";
import type { JsonStart } from "../../json/start";
import type { SetOptions } from "../../options";
import type { Plan } from "../../plan";
import type { Subject } from "../../subject";
import { ELEMENT, ID, isDuration, ITEM } from "../../guess/names";
import { SET_COST } from "../../guess/sets/roles";
import { eachInRange } from "../ranges";

/** Sets as JSON: `{"id": "a", "cost": 2, "items": ["x", "y"]}`, or a bare array of items. */
export function readJsonSets(
  subject: Subject<SetOptions>,
  start: JsonStart,
): Promise<Plan<SetElement>> {
  const { options } = subject;
  return jsonElements<SetElement, Id[]>(subject, start, {
    names: ["items", ...ITEM],
    column: options.itemColumn,
    excluded: options.excludeColumns,
    remedies: ["idColumn", "itemColumn", "costColumn"],
    idNames: [...ID, ...ELEMENT],
    costNames: SET_COST,
    isCost: isDuration,
    read(cursor) {
      const listed = cursor.ids("an item");
      if (!options.ranges) return listed;
      const items: Id[] = [];
      for (const item of listed) eachInRange(item, cursor.reading, (one) => items.push(one));
      return items;
    },
    make(id, cost, items, reading) {
      if (items) return setElement(id, cost, items);
      throw reading.refusal(
        `element ${show(id)} has no array of "items"; see \`itemColumn\`, or \`format\` "pandas" for a data frame by column`,
      );
    },
  });
}
