import type { Flags } from "../flags/flag";

export const RUNNER_FLAG = {
  runner: {
    value: "name",
    help: "print a shell script that runs the chosen tests: pytest, vitest or jest",
    choices: ["pytest", "vitest", "jest"],
  },
} satisfies Flags;
