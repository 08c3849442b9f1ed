import type { AmountOptions } from "../options";
import type { AmountKind } from "../table/amounts";
import { except, type Table } from "../table/table";
import { COST, ELEMENT, ID, ITEM, type Names } from "./names";

/** The names that the ids and the amounts go by. */
export function amountRoles({ amount }: AmountKind): [ids: Names, amounts: Names] {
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

/** The columns of the ids and of the amounts. */
export function amountColumns(
  table: Table,
  options: AmountOptions,
  kind: AmountKind,
): [number, number] {
  const [idNames, amountNames] = amountRoles(kind);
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
