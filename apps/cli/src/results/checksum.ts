import { pick } from "../flags/flag";
import { isBudget, type Result } from "./result";

function sortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** 32-bit FNV-1a of the UTF-8 bytes. It is enough to show an edit, and node:crypto is slow to load. */
function fnv1a(text: string): string {
  const hash = Buffer.from(text).reduce(
    (sum, byte) => Math.imul(sum ^ byte, 0x01000193),
    0x811c9dc5,
  );
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/** Fields that not every result has. They are summed only where they are, so older sums hold. */
const OPTIONAL = ["total", "unreachable", "groups"];

function claimsOf(result: Result<string>): unknown[] {
  const { status, value, cost, basis, estimate } = result;
  const claims = isBudget(result)
    ? [status, value, cost, { budget: result.budget }, result.valueBound, basis, estimate]
    : [status, value, cost, result.target, result.lowerBound, basis, result.guarantee, estimate];
  const present = Object.entries(pick(result, OPTIONAL));
  return [...claims, ...present];
}

/** The checksum of what a result claims. Layout and the order of keys and ids play no part. */
export function checksumOf(result: Result<string> & { oracle: string; options: object }): string {
  const { algorithm, stopped, seed, stats, oracle, options, selected } = result;
  const setting = [algorithm, stopped, seed, stats, oracle, options];
  return fnv1a(JSON.stringify([claimsOf(result), setting, selected.toSorted()], sortedKeys));
}
