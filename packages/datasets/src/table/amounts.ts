import type { Id } from "@subcover/core";
import { isAmount, show } from "@subcover/core/internal";
import { badAmount } from "../costs";
import { eachJsonAmount } from "../json/amounts";
import { jsonStart } from "../json/start";
import { MAX_IDS } from "../limits";
import type { AmountOptions } from "../options";
import type { Subject } from "../subject";
import { Reading } from "../text/reading";
import { idIn } from "./cells";
import { COST, ELEMENT, ID, ITEM, type Names } from "./names";
import { except, Table } from "./table";

/** What a table of amounts lists: costs of elements, or weights of items. */
export interface AmountKind {
  readonly amount: "cost" | "weight";
  readonly owner: "element" | "item";
  /** What messages call the option that chooses the column of ids. */
  readonly idOption: string;
}

/** A table of amounts that has been read. */
export interface Amounts {
  readonly amounts: Map<Id, number>;
  /** Where its ids are from. Completes "the ids are from …". */
  readonly source: string;
}

function namesFor({ amount }: AmountKind): [ids: Names, amounts: Names] {
  const others = ["vertex", "node", "point"];
  return amount === "cost"
    ? [
        [...ID, ...ELEMENT, ...others],
        [...COST, "weight", "value"],
      ]
    : [
        [...ITEM, ...ID, ...others],
        ["weight", "weights", "value", "importance", ...COST],
      ];
}

function findColumns(table: Table, options: AmountOptions, kind: AmountKind): [number, number] {
  const [idNames, amountNames] = namesFor(kind);
  const columns = table.columns(2);
  let id = table.given(kind.idOption, options.idColumn);
  let value = table.given("valueColumn", options.valueColumn);
  value ??= table.named(amountNames, except(columns, id));
  value ??= table.mentioning(amountNames, except(columns, id));
  id ??= table.named(idNames, except(columns, value));
  const open = except(columns, value);
  id ??= open.find((column) => table.mentioning(["id"], [column]) !== undefined) ?? open[0];
  const rest = except(columns, id);
  const numeric = table.telling(rest).filter((c) => table.holdsNumbers(c));
  value ??= rest.length === 1 ? rest[0] : numeric.length === 1 ? numeric[0] : undefined;
  if (id !== undefined && value !== undefined) return [id, value];
  if (table.body.length === 0) return [0, 1];
  throw table.refusal(
    `expected a column of ids and one of ${kind.amount}s, but found ${table.list()}; ` +
      `name them "id" and "${kind.amount}" in a header`,
  );
}

/** Reads a table, or JSON, that gives an amount for each id. */
export async function readAmounts(
  subject: Subject<AmountOptions>,
  kind: AmountKind,
): Promise<Amounts> {
  const amounts = new Map<Id, number>();
  const reading = new Reading(subject.account);
  const add = (id: Id, amount: number, written: unknown): void => {
    if (amounts.size === MAX_IDS)
      throw reading.overLimit(`the table lists more than the limit of ${MAX_IDS} ids`);
    const earlier = amounts.get(id) ?? amount;
    if (isAmount(amount) && earlier === amount) return void amounts.set(id, amount);
    let problem = `has the ${kind.amount} ${amount} here but ${earlier} earlier`;
    if (!isAmount(amount))
      problem = written === "" ? `has no ${kind.amount}` : badAmount(kind.amount, written);
    throw reading.refusal(`${kind.owner} ${show(id)} ${problem}`);
  };
  const { name } = subject.account;
  const from = (place: string): Amounts => ({
    amounts,
    source: `the ${place} of ${name} (\`${kind.idOption}\` chooses another for that file)`,
  });
  const start = jsonStart(subject);
  if (start) {
    const key = await eachJsonAmount(subject, start, reading, namesFor(kind), kind.idOption, add);
    return key === undefined
      ? { amounts, source: `the keys in ${name}` }
      : from(`field ${show(key)}`);
  }
  const table = await Table.open(subject, { roles: namesFor(kind) });
  const [id, value] = findColumns(table, subject.options, kind);
  const rows = table.rows([value], reading);
  await table.scan(rows, () => {
    rows.endsAfter(Math.max(2, table.width));
    const amount = rows.number(value);
    add(idIn(rows, id, "the id"), amount, isAmount(amount) ? amount : rows.text(value));
  });
  return from(`column ${table.list([id])}`);
}
