import { getHeapStatistics } from "node:v8";
import { SubcoverError, type BatchSource, type Element } from "@subcover/core";

/** V8 collects garbage long before this share of its heap is in use, so the rest is being held. */
const FULL = 0.85;

function checkHeap(): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  if (used < FULL * limit) return;
  const full = `the elements held have filled Node's ${Math.round(limit / 2 ** 20)} MB of memory`;
  const remedy = "use --algorithm auto with a lower `maxRetained`, or raise --max-old-space-size";
  throw new SubcoverError("limit", `${full}; ${remedy} in NODE_OPTIONS`);
}

/** The same source, which ends with a clear error where V8 would end the process. */
export function withinHeap(source: BatchSource<Element>): BatchSource<Element> {
  return {
    rereadable: source.rereadable,
    get gathered() {
      return source.gathered;
    },
    async *batches() {
      for await (const batch of source.batches()) {
        checkHeap();
        yield batch;
      }
    },
  };
}
