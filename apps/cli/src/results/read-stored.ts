import { SubcoverError } from "@subcover/core";
import { isId, show } from "@subcover/core/internal";
import { readTextFile } from "../input/text-file";
import { RESULT_VERSION, type Stored } from "./stored";

type Fields = Readonly<Record<string, unknown>>;
type Rule = readonly [expected: string, test: (value: unknown) => boolean];

const isObject = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const NUMBER: Rule = ["a number", Number.isFinite];
const OBJECT: Rule = ["an object", isObject];

function optional([expected, test]: Rule): Rule {
  return [expected, (value) => value === undefined || value === null || test(value)];
}

function oneOf(...choices: unknown[]): Rule {
  return [`one of ${choices.join(", ")}`, (value) => choices.includes(value)];
}

type Rules = Readonly<Record<string, Rule>>;

const SHARED: Rules = {
  selected: ["a list of ids", (value) => Array.isArray(value) && value.every(isId)],
  value: NUMBER,
  cost: NUMBER,
  total: optional(NUMBER),
  unreachable: optional(OBJECT),
  seed: optional(["a whole number", Number.isSafeInteger]),
  oracle: optional(["text", (value) => typeof value === "string"]),
  options: optional(OBJECT),
};

const FOR_TARGET: Rules = {
  status: oneOf("reached", "infeasible", "bicriteria", "unreached"),
  ...SHARED,
  target: NUMBER,
  lowerBound: optional(NUMBER),
  guarantee: optional(OBJECT),
};

const FOR_BUDGET: Rules = {
  status: oneOf("solved", "infeasible", "unreached"),
  ...SHARED,
  budget: NUMBER,
  valueBound: optional(NUMBER),
  target: ['left out when it has a "budget"', (value) => value === undefined],
};

/** True if the value has more than `levels` levels of objects and arrays. */
function deeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => deeperThan(levels - 1, inner));
}

const MOST_LEVELS = 100;

/** Reads what `solve` or `sweep` saved. The optional fields may be missing. */
export function readResults(file: string): Stored[] {
  const refuse = (message: string): never => {
    throw new SubcoverError("stored", message, { file });
  };
  function checked(result: unknown): Stored {
    if (!isObject(result)) return refuse(`a result is an object, not ${show(result)}`);
    if (result.version !== undefined && result.version !== RESULT_VERSION) {
      refuse(
        `its version is ${show(result.version)}, but this subcover reads version ${RESULT_VERSION}`,
      );
    }
    for (const [field, [expected, test]] of Object.entries(
      "budget" in result ? FOR_BUDGET : FOR_TARGET,
    )) {
      if (!test(result[field]))
        refuse(`a result's "${field}" is ${expected}, not ${show(result[field])}`);
    }
    return result as unknown as Stored;
  }

  const text = readTextFile(file);
  let saved: unknown;
  try {
    saved = JSON.parse(text);
  } catch {
    refuse(
      "this is not JSON; save a result with --json, or with --out and a name that ends in .json",
    );
  }
  if (deeperThan(MOST_LEVELS, saved)) refuse(`it nests deeper than ${MOST_LEVELS} levels`);
  const sweep = isObject(saved) && Array.isArray(saved.results) && saved.results.length > 0;
  return (sweep ? ((saved as Fields).results as unknown[]) : [saved]).map(checked);
}
