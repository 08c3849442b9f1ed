import type { Inputs } from "./inputs/inputs";
import type { Outsider } from "./measure/outsiders";
import type { Report } from "./report/report";

/** What a suite is given. */
export interface Context {
  readonly inputs: Inputs;
  readonly outsiders: readonly Outsider[];
  /** The script of an earlier release's command. Without `--release`, it records a skip instead. */
  readonly release: () => string | undefined;
  readonly seed: number;
  /** Says what is being worked on. */
  readonly log: (text: string) => void;
  /** Records something that the run leaves out, and why. */
  readonly skip: (text: string) => void;
}

export interface Suite {
  readonly summary: string;
  /** True if its figures are times or memory, and so need a quiet machine. */
  readonly timed: boolean;
  run(context: Context): Promise<Report>;
}
