import type { Element } from "@subcover/core";
import {
  holdable,
  MaxHeap,
  pack,
  store,
  unpack,
  type Entry,
  type Problem,
  type SavedState,
  type StoredNumber,
} from "@subcover/core/internal";

/** Says which elements a further pass may bring back. */
export interface Vacancies {
  /** The positions of those in the pool already. */
  readonly held: readonly number[];
  readonly room: number;
}

/** What a pricing pass answers. Its saved state holds the shortlisted elements. */
interface Reply<Findings> {
  readonly findings: Findings;
  readonly lowest: StoredNumber;
  /** A stored reply may lack it. */
  readonly lowestLeftOut?: StoredNumber;
  readonly scores: readonly StoredNumber[];
}

/** A request for one of several shards, whose replies must fit the pool together. */
export function shareOf<E extends Element>(request: SavedState<E>, shards: number): SavedState<E> {
  const data = request.data as Vacancies;
  return { ...request, data: { ...data, room: Math.floor(data.room / shards) } };
}

export function vacanciesOf(entries: readonly Entry[], limit: number): Vacancies {
  // A merged pool may be over its limit. It then has room for half as many again.
  const room = entries.length <= limit ? limit - entries.length : Math.floor(limit / 2);
  return { held: entries.map((entry) => entry.position), room };
}

/** The entries with the lowest scores, among those not held already. */
export class Shortlist<E extends Element> {
  readonly entries: Entry<E>[] = [];
  /** The lowest score offered for an entry that is not held, whether or not there was room. */
  lowest: number = Infinity;
  /** The lowest score of an entry that is neither held nor listed. */
  lowestLeftOut: number = Infinity;
  private readonly scores: number[] = [];
  private readonly worst: MaxHeap = new MaxHeap();
  private readonly held: Set<number>;
  private readonly room: number;

  constructor({ held, room }: Vacancies) {
    this.held = new Set(held);
    this.room = room;
  }

  offer(entry: Entry<E>, score: number): void {
    const full = this.entries.length >= this.room;
    const fits = !full || (this.room > 0 && score < this.worst.topKey);
    if ((!fits && score >= this.lowestLeftOut) || this.held.has(entry.position)) return;
    this.lowest = Math.min(this.lowest, score);
    if (full) this.lowestLeftOut = Math.min(this.lowestLeftOut, fits ? this.worst.topKey : score);
    if (!fits) return;
    const place = full ? this.worst.pop() : this.entries.length;
    this.entries[place] = holdable(entry);
    this.scores[place] = score;
    this.worst.push(place, score);
  }

  /** A pricing pass's reply: its own findings, with these entries. */
  reply<Findings>(findings: Findings): SavedState<E, Reply<Findings>> {
    return pack(
      {
        findings,
        lowest: store(this.lowest),
        lowestLeftOut: store(this.lowestLeftOut),
        scores: this.scores.map(store),
      },
      this.entries,
    );
  }

  /** Takes the entries of a reply, and returns its findings. */
  receive<Findings>(problem: Problem<E>, reply: SavedState<E>): Findings {
    const data = reply.data as Reply<Findings>;
    this.lowest = Math.min(this.lowest, Number(data.lowest));
    this.lowestLeftOut = Math.min(this.lowestLeftOut, Number(data.lowestLeftOut ?? data.lowest));
    unpack(problem, reply).forEach((entry, i) => this.offer(entry, Number(data.scores[i])));
    return data.findings;
  }

  /** The entries in input order. */
  sorted(): Entry<E>[] {
    return this.entries.toSorted((a, b) => a.position - b.position);
  }
}
