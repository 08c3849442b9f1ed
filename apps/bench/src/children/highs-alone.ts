// Solves the integer program in a JSON file to a gap of 0, within so many seconds.
import { readFileSync } from "node:fs";
import { solveMip } from "../reference/highs";
import type { Program } from "../reference/programs";

const [file, seconds] = process.argv.slice(2);
const program = JSON.parse(readFileSync(file, "utf8")) as Program;
const options = { mip_rel_gap: 0, mip_abs_gap: 0, time_limit: Number(seconds) };
const { cost, bound } = await solveMip(program, options);
console.log(JSON.stringify({ cost, bound }));
