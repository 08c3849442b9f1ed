import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, inject, vi } from "vitest";

if (!inject("built")) throw new Error("vitest.config.ts must list this test in RUN_BUILT_FILES");

const at = (path) => fileURLToPath(new URL(path, import.meta.url));

export const manifest = JSON.parse(readFileSync(at("../../package.json"), "utf8"));
export const bin = at(`../../${manifest.bin.subcover}`);
export const fixture = (name) => at(`../fixtures/${name}`);

/** A folder for one test file's inputs and outputs. The command runs in it. */
export const folder = mkdtempSync(join(tmpdir(), "subcover-cli-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

export function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const read = (name) => readFileSync(join(folder, name), "utf8");
export const jsonLines = (elements) => elements.map((e) => `${JSON.stringify(e)}\n`).join("");

/** A string is split at its spaces; an array's strings are taken whole. */
const wordsOf = (parts) => parts.flatMap((part) => (Array.isArray(part) ? part : part.split(" ")));

function outcome(code, stdout, stderr) {
  const parse = () => {
    if (stdout === "") throw new Error(`no output, but exit ${code}: ${stderr}`);
    return JSON.parse(stdout);
  };
  return Object.defineProperty({ code, stdout, stderr }, "json", { get: parse });
}

/** Runs the built command. */
export function subcover(line, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...wordsOf([line])], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 100_000,
    ...options,
  });
  return outcome(status, stdout, stderr);
}

/** Starts the built command. `ended` resolves to its outcome. */
export function start(line, options = {}) {
  const child = spawn(process.execPath, [bin, ...wordsOf([line])], { cwd: folder, ...options });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (output[name] += text));
  child.stdin.on("error", () => undefined);
  const ended = new Promise((resolve) => {
    child.on("close", (code) => resolve(outcome(code, output.stdout, output.stderr)));
  });
  return { child, output, ended };
}

/** Runs the command's sources in this process, which is much faster. Paths must be absolute. */
export async function call(...parts) {
  const { runProgram } = await import("../../src/program");
  const output = { stdout: "", stderr: "" };
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text, done) => {
      output[name] += Buffer.from(text).toString();
      done();
      return true;
    }),
  );
  try {
    return outcome(await runProgram(wordsOf(parts)), output.stdout, output.stderr);
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
