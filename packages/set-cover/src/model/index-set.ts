/** A set of integers below a bound, with constant-time changes and access by rank. */
export class IndexSet {
  size: number = 0;
  /** The members, in its first `size` places. */
  readonly members: Int32Array;
  private readonly places: Int32Array;

  constructor(bound: number) {
    this.members = new Int32Array(bound);
    this.places = new Int32Array(bound).fill(-1);
  }

  has(index: number): boolean {
    return this.places[index] >= 0;
  }

  add(index: number): void {
    this.places[index] = this.size;
    this.members[this.size++] = index;
  }

  delete(index: number): void {
    const last = this.members[--this.size];
    this.members[this.places[index]] = last;
    this.places[last] = this.places[index];
    this.places[index] = -1;
  }

  copy(): Int32Array {
    return this.members.slice(0, this.size);
  }
}
