import { show } from "@subcover/core/internal";

/** The fields that are no options, as a message calls them. */
const SUBJECTS: ReadonlyMap<string, string> = new Map([
  ["oracleSettings", "the oracle's settings"],
  ["requiredElements", "the required elements"],
  ["reading", "the options for reading the input"],
]);

/**
 * An oracle's settings without its `freshPoints`. Those only judge an answer, so stored states that
 * have them and states that lack them belong together.
 */
export function decisive<T>(settings: T): T {
  const judged = typeof settings === "object" && settings !== null && "freshPoints" in settings;
  return judged ? { ...settings, freshPoints: undefined } : settings;
}

/**
 * Says in what two records of options first differ, as in "`seed` (1 against 2)"; undefined if in
 * nothing.
 */
export function difference(left: object, right: object): string | undefined {
  const sides = [left, right] as Readonly<Record<string, unknown>>[];
  for (const name of new Set(sides.flatMap((side) => Object.keys(side)))) {
    const values = sides.map((side) => decisive(side[name]));
    if (JSON.stringify(values[0]) === JSON.stringify(values[1])) continue;
    const subject = SUBJECTS.get(name);
    if (subject !== undefined) return subject;
    const option = /^\w+$/.test(name) ? `\`${name}\`` : show(name);
    if (values.some((value) => typeof value === "object")) return option;
    const shown = values.map((value) => (value === undefined ? "none" : show(value)));
    return `${option} (${shown.join(" against ")})`;
  }
  return undefined;
}
