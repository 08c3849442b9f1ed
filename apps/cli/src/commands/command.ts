import type { Flags } from "../flags/flag";

/** What each file in this folder exports as `command`. */
export interface Command<V = never> {
  /** The help for each operand, by its form: `<file>`, `[file]` or `<files...>`. */
  readonly operands: Readonly<Record<string, string>>;
  /** The flags, under their headings in the help. */
  readonly flags: Readonly<Record<string, Flags>>;
  /** The names of the flags that `--help` shows. `help NAME` shows them all. Default: all. */
  readonly common?: readonly string[];
  /** Whether the help lists the built-in oracles. */
  readonly listsOracles?: boolean;
  /** Text for the end of the help. */
  readonly details?: string;
  /** The lines of the examples, each command without its leading "subcover". */
  readonly examples: readonly string[];
  /** Resolves to the exit code. */
  run(operands: readonly string[], values: V): Promise<number>;
}
