import { ECHO, InterruptThread } from "./interrupt-thread";

const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 } as const;
/** Milliseconds after which a run starts the thread. A shorter one is spared its cost. */
const SHORT_RUN = 150;

let controller: AbortController | undefined;
let first: { readonly code: number; readonly time: number } | undefined;
/** Only the command's own process has one. */
let thread: InterruptThread | undefined;

function interrupt(code: number, isFirst: boolean): void {
  if (controller === undefined || !isFirst) process.exit(code);
  first ??= { code, time: Date.now() };
  thread?.acknowledge();
  thread?.start();
  controller.abort();
}

function onSignal(name: NodeJS.Signals): void {
  interrupt(EXIT_CODES[name as keyof typeof EXIT_CODES], !first || Date.now() - first.time <= ECHO);
}

/** Makes Ctrl-C and SIGTERM end the process with their exit codes. */
export function watchInterrupts(): void {
  for (const name of Object.keys(EXIT_CODES)) process.on(name, onSignal);
  thread = new InterruptThread((isFirst) => interrupt(EXIT_CODES.SIGINT, isFirst));
  thread.firstIsLast = true;
  setTimeout(() => thread?.start(), SHORT_RUN).unref();
}

/** Call before running a user's code, which may never give the event loop another turn. */
export function expectBlocking(): void {
  thread?.startNow();
}

/**
 * Runs work that may give the event loop no turn for long, and has no answer to lose. If it does not
 * hear the first interrupt, that ends the process.
 */
export async function killable<T>(work: () => T | Promise<T>): Promise<T> {
  if (thread === undefined) return work();
  expectBlocking();
  thread.firstIsLast = true;
  process.off("SIGTERM", onSignal);
  try {
    return await work();
  } finally {
    process.on("SIGTERM", onSignal);
    thread.firstIsLast = controller === undefined;
  }
}

/** From now on, the first interrupt aborts this signal instead, so that the work can wind up. */
export function interruptSignal(): AbortSignal {
  if (thread && !controller) thread.firstIsLast = false;
  return (controller ??= new AbortController()).signal;
}

/** The exit code owed to an interrupt, if there was one. */
export function interruptCode(): number | undefined {
  return first?.code;
}
