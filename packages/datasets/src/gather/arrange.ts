import type { Id } from "@subcover/core";
import type { Lists } from "./pairs";
import type { Roster } from "./roster";
import { STEP, type Steps } from "./steps";

/** The elements of a gathered input, by their positions in it. */
export interface Arranged {
  readonly starts: Int32Array;
  readonly members: Int32Array;
  readonly weights: Float64Array | undefined;
  readonly costs: Float64Array | undefined;
  readonly ids: readonly Id[];
  /** The roster's number of each. */
  readonly order: Int32Array;
}

interface Listed extends Pick<Lists, "starts" | "members"> {
  readonly weights?: Float64Array;
  /** True if the members are the roster's numbers too, as in a graph. They then become positions. */
  readonly own?: boolean;
}

/** Settles the costs, and moves the lists from the order of the roster's numbers into the input's. */
export function* arranging(roster: Roster, listed: Listed): Steps<Arranged> {
  const { labels } = roster;
  const given = roster.settleCosts();
  yield;
  const order = roster.order();
  const count = order.length;
  if (isIdentity(order)) {
    const { starts, members, weights } = listed;
    return { starts, members, weights, costs: given, ids: labels, order };
  }
  yield;
  const positions = listed.own ? new Int32Array(count) : undefined;
  const ids = new Array<Id>(count);
  const costs = given && new Float64Array(count);
  const starts = new Int32Array(count + 1);
  for (let position = 0; position < count; position++) {
    const number = order[position];
    if (positions) positions[number] = position;
    if (costs) costs[position] = given[number];
    ids[position] = labels[number];
    starts[position + 1] = starts[position] + listed.starts[number + 1] - listed.starts[number];
  }
  const members = new Int32Array(starts[count]);
  const weights = listed.weights && new Float64Array(members.length);
  const moved = { starts, members, weights, costs, ids, order };
  for (let position = 0; position < count; position = move(listed, moved, positions, position))
    yield;
  return moved;
}

function isIdentity(order: Int32Array): boolean {
  for (let position = 0; position < order.length; position++)
    if (order[position] !== position) return false;
  return true;
}

/** Copies one step's worth of lists, from the position `first` on, and gives the next position. */
function move(
  from: Listed,
  { starts, members, weights, order }: Arranged,
  positions: Int32Array | undefined,
  first: number,
): number {
  const stop = starts[first] + STEP;
  let position = first;
  for (; position < order.length && starts[position] < stop; position++) {
    let old = from.starts[order[position]];
    for (let at = starts[position]; at < starts[position + 1]; at++, old++) {
      members[at] = positions ? positions[from.members[old]] : from.members[old];
      if (weights && from.weights) weights[at] = from.weights[old];
    }
  }
  return position;
}
