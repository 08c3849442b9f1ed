import { SubcoverError } from "@subcover/core";
import { show } from "@subcover/core/internal";
import type { Chunks, Data } from "../dataset";

/** Chunks of bytes. Each is valid only until the next is asked for. */
export type Bytes = AsyncIterable<Uint8Array>;

/** Where raw bytes come from. */
export interface Origin {
  readonly name: string;
  readonly rereadable: boolean;
  /** True if `open` honours its offset. */
  readonly seekable: boolean;
  /** Its bytes, if it is a plain file. */
  readonly size?: number;
  open(offset: number): Bytes;
  gunzip(bytes: Bytes): Bytes;
  close?(): void;
}

async function* encoded(chunks: Chunks): Bytes {
  const encoder = new TextEncoder();
  let halfPair = "";
  for await (const chunk of chunks) {
    if (typeof chunk === "string") {
      const text = halfPair + chunk;
      halfPair = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      yield encoder.encode(halfPair ? text.slice(0, -1) : text);
    } else if (ArrayBuffer.isView(chunk)) {
      yield chunk;
    } else {
      throw new SubcoverError("source", `a chunk must be text or bytes, not ${show(chunk)}`);
    }
  }
}

/** Not every browser can iterate a stream. */
async function* streamed<T>(stream: ReadableStream<T>): AsyncGenerator<T> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => undefined);
  }
}

function chunksOf(data: unknown): Chunks {
  if (typeof data === "string" || data instanceof Uint8Array) return [data];
  if (data instanceof ArrayBuffer) return [new Uint8Array(data)];
  if (typeof data === "object" && data !== null) {
    if ("getReader" in data) return streamed(data as ReadableStream<Uint8Array>);
    if (Symbol.asyncIterator in data || Symbol.iterator in data) return data as Chunks;
  }
  throw new SubcoverError("source", `the input must be text, bytes or chunks, not ${show(data)}`);
}

function gunzip(bytes: Bytes): Bytes {
  const chunks = bytes[Symbol.asyncIterator]();
  const compressed = new ReadableStream<BufferSource>({
    async pull(controller): Promise<void> {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(new Uint8Array(next.value));
    },
    cancel: () => void chunks.return?.(),
  });
  return streamed(compressed.pipeThrough(new DecompressionStream("gzip")));
}

/** The origin of data that the caller holds. */
export function originOf(data: Data, name: string = "input"): Origin {
  const whole = typeof data === "string" || data instanceof Uint8Array;
  return {
    name,
    rereadable:
      whole || data instanceof ArrayBuffer || Array.isArray(data) || typeof data === "function",
    seekable: false,
    open: () => encoded(chunksOf(typeof data === "function" ? data() : data)),
    gunzip,
  };
}
