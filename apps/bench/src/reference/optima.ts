import { createHash } from "node:crypto";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { relaxationOf, solveMip } from "./highs";
import type { Program } from "./programs";

const SECONDS = 300;
const FOLDER = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "subcover-bench");

/** What HiGHS makes of a program whose objective is a whole number. */
export interface Optimum {
  /** The lowest objective found. */
  readonly best: number;
  /** No solution has a lower one. It is below `best` only if time ran out. */
  readonly proved: number;
  readonly linear: number;
}

/** Solves a program, or reads the answer from the user's cache, since some take minutes. */
export async function optimumOf(program: Program): Promise<Optimum> {
  const path = join(FOLDER, createHash("sha256").update(JSON.stringify(program)).digest("hex"));
  const cached = await readFile(path, "utf8").catch(() => undefined);
  if (cached !== undefined) return JSON.parse(cached) as Optimum;
  const { cost, bound } = await solveMip(program, { time_limit: SECONDS, mip_rel_gap: 0 });
  const optimum = {
    best: cost,
    proved: Math.ceil(bound - 1e-6),
    linear: await relaxationOf(program),
  };
  await mkdir(FOLDER, { recursive: true });
  if (cost < Infinity) await writeFile(path, JSON.stringify(optimum));
  return optimum;
}
