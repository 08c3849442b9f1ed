import {
  verify,
  type AnyOracle,
  type BatchSource,
  type Claim,
  type Element,
  type Verification,
} from "@subcover/core";
import { agree, Clock, show } from "@subcover/core/internal";
import { goalOf, type Result } from "../results/result";
import { worstOf, type ClassResult } from "./join";
import { split } from "./split";

function isRecord(record: Partial<ClassResult> | null): record is ClassResult {
  const figures = record && [record.value, record.cost, goalOf(record as unknown as Result)];
  return (
    typeof record?.class === "string" &&
    typeof record.status === "string" &&
    figures?.every(Number.isFinite) === true
  );
}

/** What the whole claims beyond its classes. */
function* againstClasses(
  result: Result<string>,
  records: readonly ClassResult[],
): Generator<string> {
  const goals = records.map((record) => goalOf(record as unknown as Result));
  const goal = goals.reduce((a, b) => a + b, 0);
  if (!agree(goal, goalOf(result)))
    yield `the classes' goals add up to ${goal}, not ${goalOf(result)}`;
  const status = worstOf(records.map((record) => record.status));
  if (result.status !== "unreached" && result.status !== status) {
    yield `the status is "${result.status}", but the worst of the classes' is ${show(status)}`;
  }
}

/** Verifies each class's own claim on its own elements, and that the whole is their sum. */
export async function verifyByClass(
  input: BatchSource<Element>,
  result: Result<string> & { readonly classes?: unknown },
  options: { readonly oracle: AnyOracle; readonly required: readonly string[] },
): Promise<Verification> {
  const selected = result.selected.map(String);
  const { classes, classOfId } = await split(
    input,
    [...selected, ...options.required],
    new Clock({}),
  );
  if (classes.length === 0) return verify([], result, options);
  const records = Array.isArray(result.classes)
    ? (result.classes as ClassResult[]).filter(isRecord)
    : [];
  const byName = new Map(records.map((record) => [record.class, record]));
  const problems = [
    ...selected.filter((id) => !classOfId.has(id)).map((id) => `${show(id)} is not in the input`),
    ...againstClasses(result, records),
  ];
  if (records.length > classes.length)
    problems.push(`the result has ${records.length} classes, but the input has ${classes.length}`);
  let [value, cost] = [0, 0];
  for (const { name, source } of classes) {
    const record = byName.get(name);
    if (record === undefined) {
      problems.push(`the result says nothing of the class ${show(name)}`);
      continue;
    }
    const own = (ids: readonly string[]): string[] =>
      ids.filter((id) => classOfId.get(id) === name);
    const claim = { ...record, selected: own(selected), seed: result.seed } as unknown as Claim;
    const found = await verify(source, claim, {
      oracle: options.oracle,
      required: own(options.required),
    });
    problems.push(...found.problems.map((problem) => `in the class ${show(name)}, ${problem}`));
    value += found.value;
    cost += found.cost;
  }
  if (!agree(value, result.value)) problems.push(`the value is ${value}, not ${result.value}`);
  if (!agree(cost, result.cost)) problems.push(`the cost is ${cost}, not ${result.cost}`);
  return { ok: problems.length === 0, value, cost, problems };
}
