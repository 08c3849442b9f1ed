// Preloaded into the command, to record whether it uses threads and WebAssembly.
import { appendFileSync } from "node:fs";

const record = (word) => appendFileSync("spy.txt", `${word}\n`);

// The thread that waits for Ctrl-C sends no message, unlike those that do work.
process.on("worker", (worker) => worker.once("message", () => record("thread")));
WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, parts) {
    const instance = new Instance(...parts);
    // Of the modules that this process loads, only the SIMD kernels import their memory.
    if (parts[1]?.env?.memory) record("simd");
    return instance;
  },
});
