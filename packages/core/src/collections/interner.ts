import type { Id } from "../contracts/element";
import { checkRoom } from "../runtime/checks";
import { grown } from "./grow";

/** Whole numbers index a table while it stays within this many places for each id, plus 2²⁰. */
const TABLE_SLACK = 16;

/** The id as a number if it spells a whole number below 10⁹ in the plain way, or else −1. */
export function smallInteger(id: Id): number {
  if (typeof id === "number") return (id | 0) === id && id >= 0 && id < 1e9 ? id | 0 : -1;
  const { length } = id;
  if (length === 0 || length > 9 || (length > 1 && id.charCodeAt(0) === 48)) return -1;
  let value = 0;
  for (let i = 0; i < length; i++) {
    const digit = id.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** Numbers ids densely from 0, in the order in which they are first seen. */
export class Interner {
  /** Each id as it was first spelled. */
  readonly labels: Id[] = [];
  /** The number of each small integer, plus 1. It is a cache in front of `others`, or their home. */
  private table: Int32Array = new Int32Array(256);
  private readonly others: Map<Id, number> = new Map();

  numberOf(id: Id): number {
    const integer = smallInteger(id);
    if (integer < 0) return this.lookUp(typeof id === "string" ? id : String(id), id);
    if (integer < this.table.length && this.table[integer] !== 0) return this.table[integer] - 1;
    if (integer >= 2 ** 20 + TABLE_SLACK * this.labels.length) return this.lookUp(integer, id);
    this.table = grown(this.table, integer + 1);
    const number = this.others.get(integer) ?? this.labels.push(id) - 1;
    this.table[integer] = number + 1;
    return number;
  }

  /** A quick look for an integer, 0 or more: its number, or −1 if `numberOf` must be asked. */
  peek(integer: number): number {
    return integer < this.table.length ? this.table[integer] - 1 : -1;
  }

  private lookUp(key: Id, label: Id): number {
    let number = this.others.get(key);
    if (number !== undefined) return number;
    checkRoom(this.others.size, "ids or items that are text or large numbers");
    this.others.set(key, (number = this.labels.push(label) - 1));
    return number;
  }
}
