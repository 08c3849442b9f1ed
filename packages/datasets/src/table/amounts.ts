import type { Id } from "@subcover/core";
import { isAmount, show } from "@subcover/core/internal";
import { badAmount } from "../costs";
import { amountColumns } from "../guess/amounts";
import { MAX_IDS } from "../limits";
import type { AmountOptions } from "../options";
import type { Subject } from "../subject";
import { Reading } from "../text/reading";
import { idIn } from "./cells";
import type { Table } from "./table";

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

/** Gathers an amount for each id. */
export class AmountBuilder {
  private readonly amounts: Map<Id, number> = new Map();

  constructor(
    private readonly kind: AmountKind,
    readonly reading: Reading,
  ) {}

  /** `written` is the amount's spelling, for a refusal. */
  add(id: Id, amount: number, written: unknown): void {
    const { amounts, kind, reading } = this;
    if (amounts.size === MAX_IDS)
      throw reading.overLimit(`the table lists more than the limit of ${MAX_IDS} ids`);
    const earlier = amounts.get(id) ?? amount;
    if (isAmount(amount) && earlier === amount) return void amounts.set(id, amount);
    let problem = `has the ${kind.amount} ${amount} here but ${earlier} earlier`;
    if (!isAmount(amount))
      problem = written === "" ? `has no ${kind.amount}` : badAmount(kind.amount, written);
    throw reading.refusal(`${kind.owner} ${show(id)} ${problem}`);
  }

  /** `place` is the column or field of the ids; undefined if they are an object's keys. */
  finish(place: string | undefined): Amounts {
    const { name } = this.reading.account;
    const remedy = `\`${this.kind.idOption}\` chooses another for that file`;
    const source = place ? `the ${place} of ${name} (${remedy})` : `the keys in ${name}`;
    return { amounts: this.amounts, source };
  }
}

/** Reads a table that gives an amount for each id. */
export async function readAmountTable(
  { options, account }: Subject<AmountOptions>,
  table: Table,
  kind: AmountKind,
): Promise<Amounts> {
  const builder = new AmountBuilder(kind, new Reading(account));
  const [id, value] = amountColumns(table, options, kind);
  const rows = table.rows([value], builder.reading);
  await table.scan(rows, () => {
    rows.endsAfter(Math.max(2, table.width));
    const amount = rows.number(value);
    builder.add(idIn(rows, id, "the id"), amount, isAmount(amount) ? amount : rows.text(value));
  });
  return builder.finish(`column ${table.list([id])}`);
}
