import type { Values } from "../flags/flag";

async function impliedOracle(
  [file]: readonly string[],
  values: Values,
): Promise<string | undefined> {
  if (values.radius !== undefined) return "radius";
  if (values.eachFile !== undefined || values.cover !== undefined) return "coverage";
  if (/^(coverage-py|lcov|istanbul|stryker)$/.test((values.format as string | undefined) ?? ""))
    return "coverage";
  const { isTestReport } = await import("@subcover/datasets/internal");
  return (await isTestReport(file)) ? "coverage" : undefined;
}

/** The flags, with `--oracle` filled in where the input or another flag settles it. */
export async function withOracle(files: readonly string[], values: Values): Promise<Values> {
  return values.oracle === undefined
    ? { ...values, oracle: await impliedOracle(files, values) }
    : values;
}
