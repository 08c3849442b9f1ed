import { readFileSync } from "node:fs";

/** Processor time is read from /proc. */
export const HAS_PROCESSOR_TIME = process.platform === "linux";
const TICKS_A_SECOND = 100;

/** The sum of a user time and the system time that follows it. Fields count from 1, as in proc(5). */
function secondsAt(pid: number | "self", field: number): number {
  const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return (Number(fields[field - 3]) + Number(fields[field - 2])) / TICKS_A_SECOND;
}

/** The processor time that a running process has had, on all its threads. */
export const processorSecondsOf = (pid: number): number => secondsAt(pid, 14);

/** Adds the processor time of the processes that `run` waits for; elsewhere than on Linux, its time. */
export async function withProcessorTime<T>(run: () => Promise<T>): Promise<T & { cpu: number }> {
  const now = (): number => (HAS_PROCESSOR_TIME ? secondsAt("self", 16) : performance.now() / 1000);
  const before = now();
  const result = await run();
  return { ...result, cpu: now() - before };
}
