// The thread on which HiGHS runs. It blocks while it solves, so it is stopped by being terminated.
import { setFlagsFromString } from "node:v8";
import { parentPort } from "node:worker_threads";
import {
  runHighs,
  type IntegerProgram,
  type MipLimits,
  type MipNews,
} from "@subcover/solver/internal";
import loadHighs from "highs";

export interface Job {
  readonly program: IntegerProgram;
  readonly limits: MipLimits;
}

/** A job's news, and last whether its search is complete. */
export type Message = MipNews | boolean;

// By default V8 optimises so many of HiGHS's functions that this takes longer than a short proof.
setFlagsFromString("--wasm-tiering-budget=30000000");
const highs = await loadHighs();
const post = (message: Message): void => parentPort?.postMessage(message);
parentPort?.on("message", ({ program, limits }: Job) =>
  post(runHighs(highs, program, limits, post)),
);
