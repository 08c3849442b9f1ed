import type { Reading } from "../text/reading";

/** Refuses a file that does not hold as many entries as its header counts. */
export function checkEntries(
  reading: Reading,
  noun: string,
  promised: number,
  found: number,
): void {
  if (found === promised) return;
  const outcome =
    found < promised ? `the file ends after ${found}; is it cut short?` : "there are more";
  throw reading.refusal(`the header counts ${promised} ${noun}, but ${outcome}`);
}
