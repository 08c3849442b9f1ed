import { SubcoverError } from "@subcover/core";
import { flagOf, offFlagOf } from "../flags/flag";
import { plain, plainLines } from "./escape";
import { tell } from "./streams";

/** The library's options whose flags have other names. */
const RENAMED: Map<string, string> = new Map([
  ["required", "require"],
  ["excluded", "exclude"],
  ["maximizer", "unconstrained"],
  ["oracleModule", "oracle"],
]);

/** Rewrites a library's message for the command line, where options are flags. */
export function inFlags(message: string): string {
  return message
    .replace(/`(\w+)`(?: (true|false)\b)?/g, (_, option: string, state?: string) => {
      const name = RENAMED.get(option) ?? option;
      return state === "false" ? offFlagOf(name) : flagOf(name);
    })
    .replace("a file, an array or a function that opens it again", "a file");
}

/** Refuses the way the command was called. */
export function misuse(message: string): SubcoverError {
  return new SubcoverError("option", message);
}

export function note(message: string): void {
  tell(`note: ${plain(inFlags(message))}\n`);
}

/** Explains why the command failed. An error that is not ours keeps its stack, to be debugged. */
export function explain(error: unknown): void {
  const unexpected = error instanceof Error ? (error.stack ?? error.message) : String(error);
  tell(
    `error: ${plainLines(error instanceof SubcoverError ? inFlags(error.message) : unexpected)}\n`,
  );
}

/** Turns a failure of the file system into a sentence. `verb` completes "cannot … it". */
export function fileError(error: unknown, verb: "read" | "write", file: string): SubcoverError {
  const { message } = error as Error;
  const reason = /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
  return new SubcoverError("input", `cannot ${verb} it: ${reason}`, { file, cause: error });
}
