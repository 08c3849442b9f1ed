import type { RecordElement } from "../../elements";
import { ID } from "../../guess/names";
import type { Plan } from "../../plan";
import type { Subject } from "../../subject";
import { costIn, idIn } from "../../table/cells";
import { except, type Table } from "../../table/table";

export const RECORD_TABLE = { roles: [ID, ["cost"]] };

/** Rows as records: each column is a field, and a column of numbers gives numbers. */
export function readRecordTable({ options, costs }: Subject, table: Table): Plan<RecordElement> {
  const all = table.columns();
  const idAt = table.given("idColumn", options.idColumn) ?? table.named(["id"], all);
  const costAt = table.given("costColumn", options.costColumn) ?? table.named(["cost"], all);
  const others = except(all, idAt, costAt).filter(
    (column) => !/^(id|cost)$/.test(table.label(column)),
  );
  const numeric = new Set(others.filter((column) => table.holdsNumbers(column)));
  if (costAt !== undefined) costs.expect();
  table.assign({ id: idAt, cost: costAt });
  return table.stream([...numeric, costAt], (rows) => {
    const { reading } = rows;
    const fieldAt = (column: number): [string, unknown] => {
      const number = numeric.has(column) ? rows.number(column) : NaN;
      const value = Number.isNaN(number) ? (rows.list(column) ?? rows.text(column)) : number;
      return [table.label(column), value];
    };
    return () => {
      rows.endsAfter(table.width);
      const id = idAt === undefined ? reading.positionId() : idIn(rows, idAt, "the id");
      const cost = costs.of(id, costIn(rows, costAt, id, costs), reading.line);
      return {
        id,
        ...(cost === undefined ? {} : { cost }),
        ...Object.fromEntries(others.map(fieldAt)),
      };
    };
  });
}
