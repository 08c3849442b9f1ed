import { spawn, type ChildProcessByStdio } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";

export const TASKS = ["cover", "reverse-sets", "facility"] as const;
export type Task = (typeof TASKS)[number];

/** The tasks that are timed as whole processes. */
const SELECTION_TASKS = ["select-facilities", "select-features"] as const;
export type SelectionTask = (typeof SELECTION_TASKS)[number];

const ALL_TASKS: readonly unknown[] = [...TASKS, ...SELECTION_TASKS];

/** A command that speaks the contender protocol, which the app's README describes. */
export interface Outsider {
  readonly name: string;
  readonly tasks: readonly (Task | SelectionTask)[];
  readonly command: readonly string[];
}

/** What a contender prints after each run. */
export interface Reply {
  readonly seconds: number;
  readonly setupSeconds?: number;
  readonly peakBytes: number;
  readonly selected?: readonly number[];
  readonly members?: number;
}

function isOutsider(given: Partial<Outsider> | null): given is Outsider {
  const listOf = (list: unknown, test: (item: unknown) => boolean): boolean =>
    Array.isArray(list) && list.length > 0 && list.every(test);
  return (
    typeof given?.name === "string" &&
    listOf(given.tasks, (task) => ALL_TASKS.includes(task)) &&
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
        `and a list of "tasks" from ${ALL_TASKS.join(", ")}`,
    );
  });
}

/** A running contender, which does its task once more each time it is asked. */
export class Contender {
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly lines: AsyncIterator<string>;
  private failure: string = "ended without a reply";

  constructor(
    private readonly outsider: Outsider,
    args: readonly string[],
  ) {
    const [program, ...words] = outsider.command;
    this.child = spawn(program, [...words, ...args], { stdio: ["pipe", "pipe", "inherit"] });
    this.child.on("error", (error) => (this.failure = `could not run: ${error.message}`));
    // A contender that has ended shows as a missing reply.
    this.child.stdin.on("error", () => undefined);
    this.lines = createInterface(this.child.stdout)[Symbol.asyncIterator]();
  }

  async run(): Promise<Reply> {
    this.child.stdin.write("run\n");
    const line = await this.lines.next();
    if (line.done) throw new Error(`${this.outsider.name} ${this.failure}`);
    const reply = parsed(line.value) as Reply | undefined;
    if (typeof reply?.seconds === "number" && typeof reply.peakBytes === "number") return reply;
    throw new Error(
      `${this.outsider.name} printed ${JSON.stringify(line.value.slice(0, 80))}, ` +
        'not a JSON object with "seconds" and "peakBytes"',
    );
  }

  stop(): void {
    this.child.stdin.end();
    this.child.kill();
  }
}
