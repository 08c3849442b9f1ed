import { checkOptions } from "../check-options";
import { readerFor } from "../formats/detect";
import { durationsFormat, timed } from "../formats/test-reports";
import { COSTS, withSubject } from "../opened";
import type { AmountOptions, ReadOptions } from "../options";
import { atPath } from "./file";

/**
 * Reads a file of costs, or of tests' durations, into the options that give them to a reader. `idOption` is the caller's own
 * name for the table's `idColumn`.
 */
export async function openCostOptions(
  path: string,
  options: AmountOptions,
  idOption: string,
): Promise<Omit<ReadOptions, "format">> {
  checkOptions(options, []);
  return withSubject(atPath(path)(options.name), options, async (subject) => {
    if (durationsFormat(subject)) return { durations: await timed(subject) };
    const read = await readerFor(subject, "amounts");
    const { amounts, source } = await read(subject, { ...COSTS, idOption });
    return { costs: amounts, costsSource: source };
  });
}
