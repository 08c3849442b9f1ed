import { spawn } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import type { Execution } from "./command";

const TASKS = ["cover", "select-facilities", "select-features"] as const;
type Task = (typeof TASKS)[number];
export type SelectionTask = Exclude<Task, "cover">;

/** A command that speaks the contender protocol, which the app's README describes. */
export interface Outsider {
  readonly name: string;
  readonly tasks: readonly Task[];
  readonly command: readonly string[];
}

/** What a contender prints. */
interface Reply {
  readonly peakBytes: number;
  readonly selected: readonly number[];
}

function isOutsider(given: Partial<Outsider> | null): given is Outsider {
  const listOf = (list: unknown, test: (item: unknown) => boolean): boolean =>
    Array.isArray(list) && list.length > 0 && list.every(test);
  return (
    typeof given?.name === "string" &&
    listOf(given.tasks, (task) => TASKS.includes(task as Task)) &&
    listOf(given.command, (word) => typeof word === "string")
  );
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

export async function readOutsiders(file: string): Promise<Outsider[]> {
  const list = parsed(await readFile(file, "utf8"));
  if (!Array.isArray(list)) throw new Error(`${file} must hold a JSON array of contenders`);
  return list.map((given: Partial<Outsider> | null, index) => {
    if (isOutsider(given)) return given;
    throw new Error(
      `${file}: contender ${index + 1} needs a "name", a "command" as a list of words, ` +
        `and a list of "tasks" from ${TASKS.join(", ")}`,
    );
  });
}

/** Times a contender from its start to its reply. The `output` is its selection, as JSON. */
export async function runOutsider(
  { name, command }: Outsider,
  args: readonly string[],
): Promise<Execution & Reply> {
  const start = performance.now();
  const child = spawn(command[0], [...command.slice(1), ...args], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  let failure = "ended without a reply";
  child.on("error", (error) => (failure = `could not run: ${error.message}`));
  // A contender that has ended shows as a missing reply.
  child.stdin.on("error", () => undefined).end("run\n");
  const line = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  const seconds = (performance.now() - start) / 1000;
  child.kill();
  if (line.done) throw new Error(`${name} ${failure}`);
  const { selected, peakBytes } = (parsed(line.value) ?? {}) as Partial<Reply>;
  if (selected !== undefined && typeof peakBytes === "number")
    return { seconds, peakBytes, selected, output: JSON.stringify(selected) };
  throw new Error(
    `${name} printed ${JSON.stringify(line.value.slice(0, 80))}, ` +
      'not a JSON object with "selected" and "peakBytes"',
  );
}
