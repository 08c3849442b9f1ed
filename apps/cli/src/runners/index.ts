// A selection as a POSIX shell script. Every version of every runner takes its tests as arguments,
// and a script is the one form that carries spaces, quotes and brackets to it unchanged.
import type { Element } from "@subcover/core";
import { plain } from "../terminal/escape";
import { jest, pytest, vitest, type Arguments } from "./arguments";
import { testNameOf, type TestName } from "./test-names";

const RUNNERS: Readonly<Record<string, readonly [command: string, Arguments]>> = {
  pytest: ["${RUNNER:-pytest}", pytest],
  vitest: ["${RUNNER:-npx --no -- vitest} run", vitest],
  jest: ["${RUNNER:-npx --no -- jest}", jest],
};

/** Linux allows one argument 128 KiB. */
const MAX_ARGUMENT = 120_000;

/** One word of the shell. A character that a terminal would act on is spelled in octal. */
function quoted(word: string): string {
  const spelled = (character: string): string => {
    if (character === "\n" || plain(character) === character) return character;
    const octal = Array.from(
      Buffer.from(character),
      (byte) => `\\${byte.toString(8).padStart(3, "0")}`,
    );
    return `'"$(printf '${octal.join("")}')"'`;
  };
  return `'${word.replaceAll("'", "'\\''").replace(/[^ -~]/gu, spelled)}'`;
}

/** The arguments of one run, or of several if the pattern of titles would be too long. */
function runsOf(
  chosen: readonly TestName[],
  files: readonly string[],
  make: Arguments,
): string[][] {
  const own = new Set(chosen.map(({ file }) => file));
  const words = make(
    chosen,
    files.filter((file) => !own.has(file)),
  );
  if (chosen.length === 1 || words.every((word) => Buffer.byteLength(word) < MAX_ARGUMENT))
    return [words];
  const half = chosen.length >> 1;
  return [chosen.slice(0, half), chosen.slice(half)].flatMap((part) => runsOf(part, files, make));
}

/** A script that runs the selected tests, and passes its own arguments on to the runner. */
export async function runnerScript(
  runner: string,
  selected: readonly Element[],
  dataset?: { readonly rereadable?: boolean; batches(): AsyncIterable<readonly Element[]> },
): Promise<string> {
  // With no arguments, a runner would run everything.
  if (selected.length === 0) return "#!/bin/sh\n# No test is chosen.\n";
  const [command, make] = RUNNERS[runner];
  const ids = new Set(selected.map(({ id }) => id));
  const inOrder = new Map<Element["id"], TestName>();
  const files = new Set<string>();
  // The suite's own order keeps the tests that share a fixture together.
  for await (const batch of dataset?.rereadable ? dataset.batches() : [selected]) {
    for (const element of batch) {
      const name = testNameOf(element);
      files.add(name.file);
      if (ids.has(element.id)) inOrder.set(element.id, name);
    }
  }
  const runs = runsOf([...inOrder.values()], [...files], make);
  const lines = runs.map((words) => `${[command, ...words.map(quoted), '"$@"'].join(" \\\n  ")}\n`);
  return `#!/bin/sh\nset -e\n${lines.join("")}`;
}
