import { getHeapStatistics } from "node:v8";
import { SubcoverError, type BatchSource, type Element } from "@subcover/core";
import { rowSources } from "@subcover/core/internal";

/** V8 collects garbage long before this share of its heap is in use, so the rest is being held. */
const FULL = 0.85;

/** V8's own figure includes the young generation, which matters only beside a small given limit. */
function givenLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return (Number(given) || Infinity) * 2 ** 20;
}

function checkHeap(given: number): void {
  const { used_heap_size: used, heap_size_limit: most } = getHeapStatistics();
  const limit = Math.min(most, given);
  if (used < FULL * limit) return;
  const full = `the elements held have filled Node's ${Math.round(limit / 2 ** 20)} MB of memory`;
  const remedy = "use --algorithm auto with a lower `maxRetained`, or raise --max-old-space-size";
  throw new SubcoverError("limit", `${full}; ${remedy} in NODE_OPTIONS`);
}

/** The same source, which ends with a clear error where V8 would end the process. */
export function withinHeap(source: BatchSource<Element>): BatchSource<Element> {
  const given = givenLimit();
  async function* checked<T>(batches: AsyncIterable<T> | Iterable<T>): AsyncGenerator<T> {
    for await (const batch of batches) {
      checkHeap(given);
      yield batch;
    }
  }
  const watched: BatchSource<Element> = {
    rereadable: source.rereadable,
    get gathered() {
      return source.gathered;
    },
    batches: () => checked(source.batches()),
  };
  const rows = rowSources.get(source);
  if (rows) rowSources.set(watched, () => checked(rows()));
  return watched;
}
