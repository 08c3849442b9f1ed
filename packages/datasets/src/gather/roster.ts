import type { Id } from "@subcover/core";
import { grown, Interner, show } from "@subcover/core/internal";
import type { Costs } from "../costs";
import { mostDeclared } from "../limits";
import type { Reading } from "../text/reading";

/** Refuses a header that counts far more elements than `entries` entries can explain. */
export function checkDeclared(
  count: number,
  entries: number,
  reading: Reading,
  line: number,
): void {
  const most = mostDeclared(entries);
  if (count <= most) return;
  const claim = `the header counts ${count} elements, but only ${entries} entries follow`;
  throw reading.overLimit(`${claim}; the limit for so few is ${most}`, line);
}

/** The elements of a gathered input: their ids, their costs and their order. */
export class Roster extends Interner {
  /** NaN where the input has given none. */
  private given: Float64Array = new Float64Array(0);
  /** The line on which each element first lacked a cost. */
  private lacking: Int32Array = new Int32Array(0);

  constructor(
    private readonly costs: Costs,
    private readonly reading: Reading,
  ) {
    super();
  }

  /** Records what the current line says of an element's cost. */
  price(id: Id, cost: number | undefined, number: number = this.numberOf(id)): void {
    if (cost === undefined) {
      this.lacking = grown(this.lacking, number + 1);
      this.lacking[number] ||= this.reading.line;
      return;
    }
    this.given = grown(this.given, number + 1, NaN);
    const earlier = this.given[number];
    if (earlier !== cost && !Number.isNaN(earlier)) {
      throw this.reading.refusal(
        `element ${show(id)} has the cost ${cost} here but ${earlier} earlier; ` +
          "make them agree, or give `costColumn`, `costs` or `unitCosts`",
      );
    }
    this.given[number] = cost;
  }

  /** Each element's cost; undefined if all cost 1. */
  settleCosts(): Float64Array | undefined {
    let settled: Float64Array | undefined;
    this.labels.forEach((id, number) => {
      const given = number < this.given.length ? this.given[number] : NaN;
      const line = number < this.lacking.length ? this.lacking[number] : undefined;
      const cost = this.costs.of(id, Number.isNaN(given) ? undefined : given, line);
      if (cost !== undefined) (settled ??= new Float64Array(this.labels.length))[number] = cost;
    });
    return settled;
  }

  /** The elements' numbers: by id if all ids are whole numbers, or else as first seen. */
  order(): Int32Array {
    const { labels } = this;
    if (!labels.every((id) => typeof id === "number"))
      return new Int32Array(labels.length).map((_, number) => number);
    const most = labels.reduce((highest, id) => Math.max(highest, id), 0);
    if (most > 4 * labels.length || labels.some((id) => id < 0))
      return new Int32Array(labels).sort().map((id) => this.numberOf(id));
    // Dense ids sort themselves.
    const numbers = new Int32Array(most + 1).fill(-1);
    for (let number = 0; number < labels.length; number++) numbers[labels[number]] = number;
    let count = 0;
    for (let id = 0; id <= most; id++) if (numbers[id] >= 0) numbers[count++] = numbers[id];
    return numbers.slice(0, count);
  }
}
