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

/** Sets as JSON: `{"id": "a", "cost": 2, "items": ["x", "y"]}`, or a bare array of items. */
export function readJsonSets(
  subject: Subject<SetOptions>,
  start: JsonStart,
): Promise<Plan<SetElement>> {
  if (subject.options.excludeColumns)
    throw subject.account.misuse("`excludeColumns` applies to a table of sets, but this is JSON");
  return jsonElements<SetElement, Id[]>(subject, start, {
    names: ["items", ...ITEM],
    column: subject.options.itemColumn,
    idNames: [...ID, ...ELEMENT],
    costNames: SET_COST,
    isCost: isDuration,
    read: (cursor) => cursor.ids("an item"),
    make(id, cost, items, reading) {
      if (items) return setElement(id, cost, items);
      throw reading.refusal(`element ${show(id)} has no array of "items"; see \`itemColumn\``);
    },
  });
}
