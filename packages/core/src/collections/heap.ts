import { grown } from "./grow";

/** A priority queue of integers. The highest key is on top, and the lowest integer wins a tie. */
export class MaxHeap {
  size: number = 0;
  private items: Int32Array;
  private keys: Float64Array;

  constructor(capacity: number = 16) {
    this.items = new Int32Array(capacity);
    this.keys = new Float64Array(capacity);
  }

  get top(): number {
    return this.items[0];
  }

  get topKey(): number {
    return this.keys[0];
  }

  push(item: number, key: number): void {
    const items = (this.items = grown(this.items, this.size + 1));
    const keys = (this.keys = grown(this.keys, this.size + 1));
    let hole = this.size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (keys[parent] > key || (keys[parent] === key && items[parent] < item)) break;
      items[hole] = items[parent];
      keys[hole] = keys[parent];
      hole = parent;
    }
    items[hole] = item;
    keys[hole] = key;
  }

  pop(): number {
    const { top } = this;
    if (--this.size > 0) this.replaceTop(this.items[this.size], this.keys[this.size]);
    return top;
  }

  /** Pops and pushes in one step. */
  replaceTop(item: number, key: number): void {
    const { items, keys, size } = this;
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      const right = child + 1;
      if (right < size) {
        const tied = keys[right] === keys[child];
        if (tied ? items[right] < items[child] : keys[right] > keys[child]) child = right;
      }
      if (key > keys[child] || (key === keys[child] && item < items[child])) break;
      items[hole] = items[child];
      keys[hole] = keys[child];
      hole = child;
    }
    items[hole] = item;
    keys[hole] = key;
  }
}
