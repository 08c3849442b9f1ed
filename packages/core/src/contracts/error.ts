/**
 * What was wrong. `option`: an option's value. `input`: an element or a file. `oracle`: an oracle
 * broke its contract. `source`: the input cannot be read as often as needed, or changed between
 * passes. `limit`: a documented limit was passed. `stored`: a result, sketch or checkpoint.
 */
export type ErrorCode = "option" | "input" | "oracle" | "source" | "limit" | "stored";

/** Where an error lies. */
export interface ErrorDetails {
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  readonly cause?: unknown;
}

const BRAND = /* @__PURE__ */ Symbol.for("subcover.error");

/** Every error that subcover raises on purpose. Its message names options in backticks. */
export class SubcoverError extends Error {
  override readonly name: string = "SubcoverError";
  readonly code: ErrorCode;
  readonly file: string | undefined;
  readonly line: number | undefined;

  /** The file and line, when given, are put in front of the message. */
  constructor(code: ErrorCode, message: string, { file, line, cause }: ErrorDetails = {}) {
    const place = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean);
    super(
      place.length > 0 ? `${place.join(", ")}: ${message}` : message,
      cause === undefined ? undefined : { cause },
    );
    this.code = code;
    this.file = file;
    this.line = line;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Makes `instanceof` hold across the ESM and CommonJS copies of this package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== SubcoverError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}
