import type { Id } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { amountRoles } from "../guess/amounts";
import type { AmountOptions } from "../options";
import type { Subject } from "../subject";
import { AmountBuilder, type AmountKind, type Amounts } from "../table/amounts";
import { Reading } from "../text/reading";
import { idOf } from "../text/words";
import type { Cursor } from "./cursor";
import { Fields } from "./fields";
import { scanDocument, scanRecords } from "./records";
import type { JsonStart } from "./start";

/** Reads one object from id to amount, or records with an id and an amount. */
export async function readJsonAmounts(
  subject: Subject<AmountOptions>,
  start: JsonStart,
  kind: AmountKind,
): Promise<Amounts> {
  const [idNames, amountNames] = amountRoles(kind);
  const reading = new Reading(subject.account);
  const builder = new AmountBuilder(kind, reading);
  const fields = new Fields(start.fields, subject.account);
  const idKey = fields.given(kind.idOption, subject.options.idColumn) ?? fields.named(idNames);
  const amountKey =
    fields.given("valueColumn", subject.options.valueColumn) ?? fields.named(amountNames);
  const amountAt = (cursor: Cursor): [number, string] => {
    const { at } = cursor;
    return [cursor.number(), cursor.since(at)];
  };
  if (start.alone && (idKey === undefined || amountKey === undefined)) {
    await scanDocument(subject, start, reading, (cursor, key) =>
      builder.add(idOf(key), ...amountAt(cursor)),
    );
    return builder.finish(undefined);
  }
  await scanRecords(subject, start, reading, (cursor) => () => {
    let id: Id | undefined;
    let amount: [number, string] = [NaN, ""];
    cursor.members((key) => {
      if (key === idKey) id = idOf(String(cursor.id("an id", false)));
      else if (key === amountKey) amount = amountAt(cursor);
      else cursor.skip();
    });
    if (id === undefined) throw reading.refusal("this record has no id");
    builder.add(id, ...amount);
  });
  return builder.finish(idKey && `field ${show(idKey)}`);
}
