import { badOption, checkCount, checkNumber, isAmount } from "@subcover/core/internal";
import type { Account } from "./account";
import { REPEAT_RULES } from "./gather/edge-weights";
import type { OptionName } from "./formats/format";
import { FILE_FORMATS, FORMAT_NAMES } from "./formats/list";
import { delimiterNamed } from "./guess/delimiter";
import type { AllOptions, FormatName, ReadOptions } from "./options";

const FLAGS = [
  "header",
  "unitCosts",
  "transpose",
  "directed",
  "weighted",
  "comments",
  "ranges",
  "valueItems",
] as const;
const COLUMNS = [
  "idColumn",
  "costColumn",
  "itemColumn",
  "sourceColumn",
  "targetColumn",
  "weightColumn",
  "valueColumn",
  "by",
  "sheet",
] as const;
const COLUMN_LISTS = ["columns", "excludeColumns"] as const;

function isColumn(column: unknown): boolean {
  return typeof column === "string" || (Number.isInteger(column) && (column as number) > 0);
}

function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw badOption(
    name,
    `one of ${choices.map((choice) => JSON.stringify(choice)).join(", ")}`,
    value,
  );
}

function checkText(
  name: string,
  value: unknown,
  expected: string,
  test: (text: string) => boolean,
): void {
  if (value !== undefined && !(typeof value === "string" && test(value)))
    throw badOption(name, expected, value);
}

/** Refuses any option whose value is bad, whatever the input. */
export function checkOptions<O extends ReadOptions>(given: O, formats: readonly FormatName[]): O {
  const options: AllOptions = given;
  if (typeof options !== "object" || options === null)
    throw badOption("options", "an object", options);
  checkChoice("format", options.format, formats);
  checkChoice("decimal", options.decimal, [".", ","]);
  checkChoice("cover", options.cover, ["lines", "branches", "both", "statements", "functions"]);
  checkChoice("firstId", options.firstId, [0, 1]);
  checkChoice("repeats", options.repeats, Object.keys(REPEAT_RULES));
  for (const name of FLAGS) checkChoice(name, options[name], [true, false]);
  for (const name of ["name", "encoding", "itemSeparator", "costsSource"] as const) {
    checkText(name, options[name], "some text", (text) => text !== "");
  }
  checkText("delimiter", options.delimiter, 'one ASCII character, "::", "tab" or "space"', (text) =>
    /^([\t !#-/:-~]|::)$/.test(delimiterNamed(text)),
  );
  for (const name of COLUMNS) {
    const column = options[name];
    if (column !== undefined && !isColumn(column))
      throw badOption(name, "a name, or a number from 1", column);
  }
  for (const name of COLUMN_LISTS) {
    const list = options[name];
    if (list === undefined || (Array.isArray(list) && list.every(isColumn))) continue;
    throw badOption(name, "a list of names, or of numbers from 1", list);
  }
  const { skipLines = 0, defaultCost = 1, minRating = 0 } = options;
  checkCount("skipLines", skipLines, 0);
  checkNumber("defaultCost", defaultCost, "a finite number, 0 or more", isAmount);
  checkNumber("minRating", minRating, "a finite number", Number.isFinite);
  if (options.durations && options.costs)
    throw badOption("durations", "left out when `costs` is given", options.durations);
  if (options.unitCosts && (options.costs || options.durations))
    throw badOption("unitCosts", "left out when `costs` is given", true);
  return given;
}

/** Refuses an option that the input's format has no use for. To ignore it would mislead. */
export function checkApplicable(options: AllOptions, format: FormatName, account: Account): void {
  const { takes = [], reads } = FILE_FORMATS[format];
  const limited = FORMAT_NAMES.flatMap((name) => FILE_FORMATS[name].takes ?? []);
  const applies = (name: OptionName): boolean =>
    takes.includes(name) || (name === "transpose" && reads.includes("sets"));
  for (const name of limited) {
    if (options[name] === undefined || options[name] === false || applies(name)) continue;
    throw account.misuse(`\`${name}\` does not apply to this input, whose format is ${format}`);
  }
}
