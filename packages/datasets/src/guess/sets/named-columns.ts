import { COST, ELEMENT, isRowLabel, ITEM } from "../names";
import { except, type Table } from "../../table/table";
import { isPlural } from "../../table/lists";
import { areMarks, holdsCounts, isFlag } from "./marks";
import { matrixItems } from "./matrix";
import {
  coveredColumn,
  distances,
  durations,
  isPerElement,
  isProse,
  listsItems,
  namesItems,
  placesInFile,
  SET_COST,
} from "./roles";
import { itemOf, type Columns, type Given } from "./shape";

/** With more columns than this, a name such as "count" may be that of an item. */
const FEW_COLUMNS = 8;

/** The element's column among `free`. An "id" beside two likelier columns only numbers the rows. */
function elementColumn(table: Table, free: number[], needed: number): number | undefined {
  const column = table.named(ELEMENT, free);
  if (column === undefined || column !== table.named(["id"], free)) return column;
  const others = except(free, column);
  const repeating =
    others.length >= needed && others.slice(0, needed).every((c) => !table.isDistinct(c));
  const marks = areMarks(table, others) || others.filter((c) => isFlag(table, c)).length > 1;
  return repeating && table.isDistinct(column) && needed === 2 && !marks ? undefined : column;
}

/** The first column, or the second if it names the rows that the first only numbers. */
function leadingColumn(table: Table, free: number[]): number {
  const [first = 0, second] = free;
  const index = isRowLabel(table.names?.[first] ?? "") && table.holdsNumbers(first);
  const named = second !== undefined && !table.holdsNumbers(second) && !isFlag(table, second);
  return index && named ? second : first;
}

/** True for columns such as "item1", "item2" and "item3" at the end of the table. */
function areNumbered(table: Table, columns: number[], cost: number | undefined): boolean {
  const tail = except(table.columns(), cost).filter((column) => column >= columns[0]);
  const last = tail.length === columns.length;
  return columns.length > 1 && last && columns.every((c) => /\D\d+$/.test(table.label(c)));
}

/** Works out the roles in a table with a header, from the surest sign to the weakest. */
class Roles {
  private element: number | undefined;
  private items: number[];
  private cost: number | undefined;
  private covered: number | undefined;

  constructor(
    private readonly table: Table,
    given: Given,
  ) {
    ({ element: this.element, items: this.items, cost: this.cost } = given);
  }

  find(): Columns {
    this.takeNamed();
    const wide = this.items.length === 0 && this.covered === undefined ? this.wide() : undefined;
    return wide ?? this.narrow();
  }

  private free(): number[] {
    return except(this.table.columns(2), this.element, ...this.items, this.cost, this.covered);
  }

  private takeItem(column: number | undefined): void {
    if (column !== undefined) this.items = [column];
  }

  private takeNamed(): void {
    const { table } = this;
    this.cost ??= table.named(SET_COST, this.free()) ?? table.mentioning(COST, this.free());
    this.covered = this.findCovered();
    if (this.items.length === 0) this.takeItem(table.named(ITEM, this.free()));
    // Beside a set, an element is what the set covers.
    if (
      this.items.length === 0 &&
      table.named(["set", "setid", "subset"], this.free()) !== undefined
    )
      this.takeItem(table.named(["element", "elementid"], this.free()));
    this.element ??= elementColumn(table, this.free(), this.items.length === 0 ? 2 : 1);
    if (this.items.length > 0) this.element ??= table.mentioning(["id"], this.free().slice(0, 1));
  }

  private findCovered(): number | undefined {
    const { table } = this;
    const free = this.free();
    const known = this.items.length > 0;
    const others = free.filter((column) => !isProse(table, column));
    if (others.length <= Number(this.element === undefined) + Number(!known)) return undefined;
    const column = coveredColumn(table, free, known);
    if (column === undefined || known) return column;
    const rest = except(free, column).slice(this.element === undefined ? 1 : 0);
    // Among columns of marks or counts, it is one more item.
    const counts = rest.filter((other) => holdsCounts(table, other));
    const flags = counts.filter((other) => isFlag(table, other));
    const named = rest.some((other) => namesItems(table, other)) && free.length <= FEW_COLUMNS;
    return (named ? flags.length < 2 : flags.length === 0 && counts.length < 2)
      ? column
      : undefined;
  }

  /** The cost, or else the only duration among `open` if each element has one. */
  private costAmong(open: number[], element: number): number | undefined {
    const timed = durations(this.table, open);
    const fits = timed.length === 1 && isPerElement(this.table, element, timed[0]);
    return this.cost ?? (fits ? timed[0] : undefined);
  }

  /** A table that spreads an element's items over several columns. */
  private wide(): Columns | undefined {
    const { table } = this;
    // With nothing but marks, the rows have no names.
    const all = except(table.columns(), this.cost);
    if (
      this.element === undefined &&
      areMarks(table, all) &&
      !isRowLabel(table.names?.[all[0]] ?? "")
    )
      return { shape: "marks", cost: this.cost, items: all };
    const element = this.element ?? leadingColumn(table, except(table.columns(), this.cost));
    const open = except(table.columns(2), element, this.cost);
    // Amid columns of counts, "time" is one more item.
    const counts = open.filter((column) => holdsCounts(table, column));
    const amid = new Set(counts.length > FEW_COLUMNS ? counts.slice(2, -2) : []);
    const cost = this.costAmong(
      open.filter((column) => !amid.has(column)),
      element,
    );
    const others = except(open, cost);
    const items = matrixItems(table, element, others);
    if (items) return { shape: "marks", element, cost, items };
    const slots = others.filter((column) => !isProse(table, column));
    const listed = areNumbered(table, slots, cost) && slots[0] > 0 && table.isDistinct(element);
    return listed ? { shape: "rest", element, cost, item: slots[0] } : undefined;
  }

  /** The free columns that may hold elements or items, without the unlikely if `needed` are left. */
  private candidates(needed: number): number[] {
    const { table } = this;
    const without = (open: number[], unlikely: number[]): number[] =>
      open.length - unlikely.length >= needed ? except(open, ...unlikely) : open;
    const timeless = without(this.free(), durations(table, this.free()));
    const telling = without(timeless, except(timeless, ...table.telling(timeless)));
    const first = this.element === undefined ? telling[0] : undefined;
    const prose = telling.filter((column) => isProse(table, column));
    // A title names its row if nothing else does.
    return without(telling, prose.length + needed > telling.length ? except(prose, first) : prose);
  }

  private unclear(advice: string = ""): Error {
    const numbers = this.table.columns().filter((column) => this.table.holdsNumbers(column));
    const far = numbers.length > 2 || distances(this.table, numbers).length > 0;
    const hint = far
      ? "; for distances, give `radius`"
      : "; `valueItems` makes an item of every value";
    const doubt = `it is not clear which of the columns ${this.table.list()} hold the elements and the items`;
    return this.table.refusal(`${doubt}; give \`idColumn\` and \`itemColumn\`${advice}${hint}`);
  }

  /** The columns of the item among `open`, when no name is sure. */
  private guessItems(open: number[], element: number): number[] {
    const { table } = this;
    const places = placesInFile(table, open);
    if (places) return places;
    const lists = open.filter((column) => listsItems(table, column));
    const [item, ...others] = lists.length === 1 ? [...lists, ...except(open, ...lists)] : open;
    if (item === undefined) throw this.unclear();
    const isRival = (column: number): boolean =>
      namesItems(table, column) || (lists.length !== 1 && !table.holdsNumbers(column));
    const flag = others.find((c) => isFlag(table, c) && !isPerElement(table, element, c));
    if (flag !== undefined) {
      throw table.refusal(
        `the column ${table.list([flag])} may say whether a row covers its item; ` +
          'call it "covered" if so, or else give `excludeColumns`',
      );
    }
    const rival = others.find(isRival);
    if (rival !== undefined) {
      const both = `${table.label(item)},${table.label(rival)}`;
      throw this.unclear(` (such as "${both}", if two make up an item), or \`excludeColumns\``);
    }
    const unnamed = !namesItems(table, item) && lists.length === 0 && table.isDistinct(element);
    if (
      unnamed &&
      others.length > 1 &&
      open.every((c) => holdsCounts(table, c) || table.holdsNumbers(c))
    )
      throw this.unclear();
    const describes =
      isProse(table, item) ||
      durations(table, [item]).length > 0 ||
      table.named(["name", "test", "testname"], [item]) === item;
    if (this.cost !== undefined && unnamed && describes) {
      throw table.refusal(
        `the columns ${table.list()} give costs but no items; a table of costs goes with \`costs\`, ` +
          "or else give `itemColumn`",
      );
    }
    return [item];
  }

  /** A table with a row's items in one cell. */
  private narrow(): Columns {
    const { table, covered } = this;
    const guessed = this.element === undefined;
    const known = this.items.length > 0;
    const open = this.candidates(Number(guessed) + Number(!known));
    const element = (this.element ??= open.shift());
    if (element === undefined) throw this.unclear();
    if (!known) this.items = this.guessItems(open, element);
    else if (guessed && open.some((column) => !table.holdsNumbers(column))) throw this.unclear();
    const cost = this.costAmong(this.free(), element) ?? this.thirdColumn(open, element);
    const cell = itemOf(this.items);
    const spills = cell.item === table.width - 1 && isPlural(table, cell.item);
    const ragged = table.body.some((row) => row.length > table.width);
    if (spills && ragged && this.items.length === 1 && covered === undefined)
      return { shape: "rest", element, item: cell.item, cost };
    return { ...cell, element, cost, covered };
  }

  /** The third of three columns, if it may be the cost. */
  private thirdColumn(open: number[], element: number): number | undefined {
    const { table } = this;
    const [column] = except(open, ...this.items);
    if (column === undefined || table.columns().length !== 3) return undefined;
    const other = isFlag(table, column) || namesItems(table, column);
    const fits = table.holdsNumbers(column) && isPerElement(table, element, column);
    return fits && !other ? column : undefined;
  }
}

/** The columns of a table with a header. */
export function byName(table: Table, given: Given): Columns {
  return new Roles(table, given).find();
}
