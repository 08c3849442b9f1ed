import { show } from "@subcover/core/internal";
import type { Account } from "../../account";
import { plainName, type Names } from "../../guess/names";
import type { Column } from "../../options";
import { idOf } from "../../text/words";
import { detached } from "../../xml/scan";
import { quoted } from "../../unused";

/** The values of one attribute, for those vertices or edges that have one. */
interface Sparse {
  readonly owners: number[];
  readonly values: (string | number)[];
}

/** A value as a number; NaN if it is none. */
export function amountOf(value: string | number): number {
  if (typeof value === "number") return value;
  return /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(value.slice(0, 400))
    ? Number(value)
    : NaN;
}

/** The attributes of all vertices, or of all edges. Their roles are settled once all are known. */
export class AttributeTable {
  private readonly columns: Map<string, Sparse> = new Map();
  private readonly defaults: Map<string, string> = new Map();
  private readonly used: Set<string> = new Set();

  constructor(
    private readonly owner: "vertex" | "edge",
    private readonly account: Account,
  ) {}

  set(owner: number, name: string, value: string): void {
    const column = this.column(name);
    column.owners.push(owner);
    column.values.push(idOf(detached(value)));
  }

  setDefault(name: string, value: string): void {
    this.column(name);
    this.defaults.set(name, value);
  }

  /** The attribute that `option` names, or else the first that goes by one of `names`. */
  find(option: string, given: Column | undefined, names: Names): string | undefined {
    const all = [...this.columns.keys()];
    for (const wanted of given === undefined ? names : [String(given)]) {
      const found = this.columns.has(wanted)
        ? wanted
        : all.find((name) => plainName(name) === plainName(wanted));
      if (found !== undefined) return found;
    }
    if (given === undefined) return undefined;
    const known =
      all.length > 0
        ? `the ${this.owner} attributes are ${quoted(all)}`
        : `no ${this.owner} has attributes`;
    throw this.account.misuse(`\`${option}\` names ${show(given)}, but ${known}`);
  }

  /** The attribute's value for each of `count` owners. */
  values(name: string, count: number): (string | number | undefined)[] {
    const { owners, values } = this.column(name);
    const dense = new Array<string | number | undefined>(count).fill(this.defaults.get(name));
    owners.forEach((owner, index) => (dense[owner] = values[index]));
    return dense;
  }

  use(name: string | undefined): void {
    if (name !== undefined) this.used.add(name);
  }

  /** The attributes that have no role: those of numbers, and the others. */
  unused(): [numeric: string[], others: string[]] {
    const left: [string[], string[]] = [[], []];
    for (const [name, { values }] of this.columns) {
      if (this.used.has(name)) continue;
      const given = values.length > 0 ? values : [this.defaults.get(name) ?? ""];
      if (given.some((value) => value !== ""))
        left[given.some((value) => Number.isNaN(amountOf(value))) ? 1 : 0].push(name);
    }
    return left;
  }

  private column(name: string): Sparse {
    let column = this.columns.get(name);
    if (!column) this.columns.set(name, (column = { owners: [], values: [] }));
    return column;
  }
}
