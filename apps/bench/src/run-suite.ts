import { Inputs } from "./inputs/inputs";
import type { Outsider } from "./measure/outsiders";
import { machine, versions } from "./report/circumstances";
import type { Results } from "./report/report";
import type { Suite } from "./suite";

export interface RunOptions {
  /** The folder of public data sets. */
  readonly data?: string;
  readonly outsiders?: readonly Outsider[];
  /** The script of an earlier release's command. */
  readonly release?: string;
  readonly seed: number;
  readonly log: (text: string) => void;
}

/** Runs a suite, and records how, where and without what. */
export async function runSuite(name: string, suite: Suite, options: RunOptions): Promise<Results> {
  const { data, outsiders = [], seed, log } = options;
  const skipped = new Set<string>();
  const skip = (text: string): void => void skipped.add(text);
  const inputs = new Inputs(data, seed, skip);
  let usedRelease = false;
  const release = (): string | undefined => {
    if (options.release) usedRelease = true;
    else skip("the comparison with an earlier release, which needs --release.");
    return options.release;
  };
  // Scratch files can take a gigabyte, so they go even when the run is interrupted.
  const cleanUp = (): void => inputs.removeScratch();
  process.once("exit", cleanUp);
  try {
    const report = await suite.run({ inputs, outsiders, release, seed, log, skip });
    const command = [
      `pnpm bench ${name}`,
      inputs.usedData ? " --data DIR" : "",
      ["peers", "selection"].includes(name) && outsiders.length > 0 ? " --contenders FILE" : "",
      usedRelease ? " --release DIR" : "",
      seed === 1 ? "" : ` --seed ${seed}`,
    ].join("");
    const circumstances = { command, machine: machine(), versions: versions(), seed };
    return { version: 1, suite: name, ...circumstances, skipped: [...skipped], ...report };
  } finally {
    process.off("exit", cleanUp);
    cleanUp();
  }
}
