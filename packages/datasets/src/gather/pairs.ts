import { grown } from "@subcover/core/internal";
import { atOnce, STEP, type Steps } from "./steps";

/** Lists of numbers, one after another: list `i` is `members[starts[i]]` up to `starts[i + 1]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly members: Int32Array;
  /** For each member, the pair that it came from. Empty unless asked for. */
  readonly pairs: Int32Array;
}

interface Grouping {
  readonly mirrored?: boolean;
  readonly traced?: boolean;
}

/** A growing list of pairs of small numbers. */
export class Pairs {
  count: number = 0;
  private firsts: Int32Array = new Int32Array(1024);
  private seconds: Int32Array = new Int32Array(1024);

  add(first: number, second: number): void {
    if (this.count === this.firsts.length) {
      this.firsts = grown(this.firsts, this.count + 1);
      this.seconds = grown(this.seconds, this.count + 1);
    }
    this.firsts[this.count] = first;
    this.seconds[this.count++] = second;
  }

  /** Groups the seconds by first, in the order given; with `mirrored`, the firsts by second too. */
  group(lists: number, grouping: Grouping = {}): Lists {
    return atOnce(this.grouping(lists, grouping));
  }

  *grouping(lists: number, { mirrored = false, traced = false }: Grouping = {}): Steps<Lists> {
    const { firsts, seconds, count } = this;
    const starts = new Int32Array(lists + 1);
    const tally = (from: number, to: number): void => {
      for (let pair = from; pair < to; pair++) {
        starts[firsts[pair]]++;
        if (mirrored) starts[seconds[pair]]++;
      }
    };
    for (let from = 0; from < count; from += STEP) yield tally(from, Math.min(count, from + STEP));
    for (let list = 1; list <= lists; list++) starts[list] += starts[list - 1];
    const members = new Int32Array(starts[lists]);
    const pairs = new Int32Array(traced ? members.length : 0);
    const place = (list: number, member: number, pair: number): void => {
      const at = --starts[list];
      members[at] = member;
      if (traced) pairs[at] = pair;
    };
    const fill = (from: number, to: number): void => {
      for (let pair = to - 1; pair >= from; pair--) {
        place(firsts[pair], seconds[pair], pair);
        if (mirrored) place(seconds[pair], firsts[pair], pair);
      }
    };
    for (let to = count; to > 0; to -= STEP) yield fill(Math.max(0, to - STEP), to);
    return { starts, members, pairs };
  }
}

/** Told where each member goes as repeats are dropped. */
export interface Merger {
  keep(to: number, pair: number): void;
  merge(into: number, pair: number, list: number): void;
}

/** Drops the repeats within each list, in place. Every member is below `range`. */
export function dropRepeats(lists: Lists, range: number, merger?: Merger): void {
  atOnce(droppingRepeats(lists, range, merger));
}

export function* droppingRepeats(lists: Lists, range: number, merger?: Merger): Steps<void> {
  const { starts, members, pairs } = lists;
  const lastPlace = new Int32Array(range).fill(-1);
  const count = starts.length - 1;
  let done = 0;
  /** Goes on from the list `first` for one step, and gives the next list. */
  const step = (first: number): number => {
    const stop = starts[first] + STEP;
    let list = first;
    let kept = done;
    for (; list < count && starts[list] < stop; list++) {
      const from = starts[list];
      const start = (starts[list] = kept);
      for (let at = from; at < starts[list + 1]; at++) {
        const member = members[at];
        if (lastPlace[member] >= start) {
          merger?.merge(lastPlace[member], pairs[at], list);
        } else {
          merger?.keep(kept, pairs[at]);
          lastPlace[member] = kept;
          members[kept++] = member;
        }
      }
    }
    done = kept;
    return list;
  };
  for (let list = 0; list < count; list = step(list)) yield;
  starts[count] = done;
}
