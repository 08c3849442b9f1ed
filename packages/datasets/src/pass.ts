import { lengthOf, type Batch } from "@subcover/core/internal";
import { isGathered, isStreamed, type Gathered, type Plan, type Streamed } from "./plan";
import type { Subject } from "./subject";
import { afterLine, blocks, LINES } from "./text/blocks";
import type { Reading } from "./text/reading";

/** About how many numbers a batch of gathered elements holds. */
const BATCH_SIZE = 8192;

/** The bytes that a pass over a streamed input reads. */
interface Span {
  readonly offset: number;
  readonly end: number;
  /** Called after each block, with the offset at which another pass could start, if one could. */
  reached?(offset: number | undefined): void;
}

async function* gatheredBatches<E>(plan: Gathered<E>, subject: Subject): AsyncGenerator<Batch<E>> {
  const length = Math.ceil(BATCH_SIZE / (8 + (plan.size || 0)));
  for (let start = 0; start < plan.count; start += length) {
    await subject.turn();
    const end = Math.min(plan.count, start + length);
    if (plan.rows) {
      yield { ...plan.rows, first: start, end };
      continue;
    }
    const batch: E[] = [];
    for (let index = start; index < end; index++) batch.push(plan.element(index));
    yield batch;
  }
}

async function* streamedBatches<E>(
  plan: Streamed<E>,
  { input }: Subject,
  reading: Reading,
  span: Span,
): AsyncGenerator<Batch<E>> {
  const parser = plan.parser(reading);
  const boundaries = plan.boundaries?.() ?? LINES;
  let { offset } = span;
  for await (const block of blocks(input.bytes(offset, span.end), boundaries, reading)) {
    const batch = parser.read(afterLine(block, plan.skip, reading));
    offset += block.length;
    span.reached?.(plan.resumable && !parser.unfinished?.() ? offset : undefined);
    if (lengthOf(batch) > 0) yield batch;
  }
  yield* parser.finish?.() ?? [];
}

/** Makes one pass over a plan of any kind. */
export function batchesOf<E>(
  plan: Plan<E>,
  subject: Subject,
  reading: Reading,
  span: Span = { offset: 0, end: Infinity },
): AsyncIterable<Batch<E>> {
  if (isGathered(plan)) return gatheredBatches(plan, subject);
  return isStreamed(plan) ? streamedBatches(plan, subject, reading, span) : plan.batches(reading);
}
