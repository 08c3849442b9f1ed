/**
 * The columns that may be dropped, the least loss per cost first and then the oldest. It is a heap
 * whose keys may be too low: a loss that rises, or a column that leaves, is noticed only at the top.
 */
export class DropQueue {
  private size: number = 0;
  private readonly heap: Int32Array;
  private readonly keys: Float64Array;
  /** Each column's place in the heap, or −1. */
  private readonly places: Int32Array;
  /** The turn on which each column was admitted; −1 if it may not be dropped. */
  private readonly since: Float64Array;
  private readonly ages: Float64Array;

  constructor(
    private readonly losses: Float64Array,
    private readonly perCost: Float64Array,
  ) {
    const width = losses.length;
    this.heap = new Int32Array(width);
    this.keys = new Float64Array(width);
    this.ages = new Float64Array(width);
    this.places = new Int32Array(width).fill(-1);
    this.since = new Float64Array(width).fill(-1);
  }

  has(column: number): boolean {
    return this.since[column] >= 0;
  }

  /** Turns must not fall from one call to the next. */
  admit(column: number, turn: number): void {
    this.since[column] = turn;
    this.lowered(column);
  }

  withdraw(column: number): void {
    this.since[column] = -1;
  }

  /** Must be called when a column's loss has fallen. */
  lowered(column: number): void {
    const { heap, keys, ages, places } = this;
    const age = this.since[column];
    if (age < 0) return;
    const key = this.losses[column] * this.perCost[column];
    let hole = places[column];
    if (hole < 0) hole = this.size++;
    else if (keys[hole] <= key) return;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (keys[parent] < key || (keys[parent] === key && ages[parent] <= age)) break;
      this.put(hole, heap[parent], keys[parent], ages[parent]);
      hole = parent;
    }
    this.put(hole, column, key, age);
  }

  /** The column to drop next, or −1 if there is none. */
  first(): number {
    const { heap, keys, ages } = this;
    while (this.size > 0) {
      const column = heap[0];
      const age = this.since[column];
      if (age < 0) {
        this.places[column] = -1;
        const last = --this.size;
        if (last > 0) this.sink(heap[last], keys[last], ages[last]);
        continue;
      }
      const key = this.losses[column] * this.perCost[column];
      if (key === keys[0] && age === ages[0]) return column;
      this.sink(column, key, age);
    }
    return -1;
  }

  /** Replaces the top. */
  private sink(column: number, key: number, age: number): void {
    const { heap, keys, ages, size } = this;
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      const right = child + 1;
      if (right < size && keys[right] <= keys[child]) {
        if (keys[right] < keys[child] || ages[right] < ages[child]) child = right;
      }
      if (key < keys[child] || (key === keys[child] && age <= ages[child])) break;
      this.put(hole, heap[child], keys[child], ages[child]);
      hole = child;
    }
    this.put(hole, column, key, age);
  }

  private put(place: number, column: number, key: number, age: number): void {
    this.heap[place] = column;
    this.keys[place] = key;
    this.ages[place] = age;
    this.places[column] = place;
  }
}
