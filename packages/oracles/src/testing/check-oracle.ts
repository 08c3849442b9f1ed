import {
  createRandom,
  SubcoverError,
  TOLERANCE,
  type AnyOracle,
  type Element,
} from "@subcover/core";
import { badOption, checkCount, checkNumber, isPending, ready } from "@subcover/core/internal";
import { randomGroup, relatedGroup } from "../groups";
import { enrol, listOf, type Member } from "../members";
import { capabilityChecks } from "./capability-checks";
import { OracleCheckError } from "./check-error";
import { declarationChecks, shapeCheck } from "./declaration-checks";
import { selectionChecks } from "./selection-checks";
import { Trial, Violation, type Check, type Subject } from "./trial";

/** The options of {@link checkOracle}. */
export interface CheckOptions<E extends Element> {
  /** The function written plainly, to compare the oracle's values with. Default: none. */
  readonly definition?: (elements: readonly E[]) => number;
  /** How many groups of elements each check draws. Default: 30. */
  readonly rounds?: number;
  /** Default: 1. */
  readonly seed?: number;
  /** The rounding error allowed, as a share of the largest value in a group. Default: 10⁻⁹. */
  readonly tolerance?: number;
}

/** What an oracle passed. */
export interface CheckReport {
  /** The oracle's name. */
  readonly oracle: string;
  /** The checks that its declarations and capabilities called for. */
  readonly checks: string[];
  readonly rounds: number;
}

/** The elements of a trial that goes through every subset. */
const GROUP_SIZE = 6;

interface Failure {
  readonly group: readonly Member[];
  readonly problem: string;
  readonly cause?: unknown;
}

function failureOf(error: unknown, group: readonly Member[]): Failure {
  if (error instanceof Violation) return { group, problem: error.message };
  return { group, problem: `it threw ${String(error)}`, cause: error };
}

/** Runs a check on a group. */
type Attempt = (group: readonly Member[]) => Failure | undefined;

function attemptOf(check: Check, subject: Subject, seed: number): Attempt {
  return (group) => {
    try {
      check.run(new Trial(subject, group, seed));
      return undefined;
    } catch (error) {
      return failureOf(error, group);
    }
  };
}

/** Drops one element at a time for as long as the check still fails. */
function shrunk(attempt: Attempt, failure: Failure): Failure {
  for (let i = 0; i < failure.group.length; i++) {
    const smaller = attempt(failure.group.toSpliced(i, 1));
    if (smaller) return shrunk(attempt, smaller);
  }
  return failure;
}

function search(
  check: Check,
  subject: Subject,
  members: readonly Member[],
  rounds: number,
): Failure | undefined {
  const random = createRandom(subject.seed);
  const { size = GROUP_SIZE } = check;
  // One element comes first, since a fault that spoils the oracle for good cannot be shrunk.
  for (let round = 0; round <= Math.min(rounds, check.rounds ?? rounds); round++) {
    let group = randomGroup(members, round === 0 ? 1 : size, random);
    try {
      if (round > 0 && round % 2 === 0) group = relatedGroup(subject.oracle, members, size, random);
    } catch (error) {
      return failureOf(error, []);
    }
    const attempt = attemptOf(check, subject, random.below(2 ** 32));
    const failure = attempt(group);
    if (failure) return shrunk(attempt, failure);
  }
  return undefined;
}

function errorOf({ oracle, seed }: Subject, check: string, failure: Failure): OracleCheckError {
  const elements = failure.group.map(({ element }) => element);
  return new OracleCheckError({ ...failure, oracle: oracle.name, check, elements, seed });
}

/** A run can be stopped before its survey has seen anything. */
async function checkEmptySurvey(given: AnyOracle, subject: Subject): Promise<void> {
  try {
    (await ready(given, subject.seed, () => undefined)).select();
  } catch (cause) {
    const problem = `a survey that saw no element threw ${String(cause)}`;
    throw errorOf(subject, "survey", { group: [], problem, cause });
  }
}

/**
 * Checks an oracle against its contract on small groups drawn from `elements`, under any test
 * runner. Its declarations and capabilities decide which checks run.
 *
 * @throws {@link OracleCheckError} with a small counterexample, at the first check that fails.
 */
export async function checkOracle<E extends Element>(
  oracle: AnyOracle<NoInfer<E>>,
  elements: Iterable<E>,
  options: CheckOptions<E> = {},
): Promise<CheckReport> {
  const { definition, rounds = 30, seed = 1, tolerance = TOLERANCE } = options;
  checkCount("rounds", rounds, 1);
  checkNumber("tolerance", tolerance, "at least 0 and below 1", (t) => t >= 0 && t < 1);
  const list = listOf("elements", elements);
  if (list.length < 2) throw badOption("elements", "two or more in number", list.length);

  const { oracle: surveyed, members } = await enrol(oracle, list, seed);
  if (surveyed.costly) {
    const remedy = "check a quick, synchronous form of it";
    throw new SubcoverError("option", `a costly function would take thousands of calls; ${remedy}`);
  }
  const twin = isPending(oracle) ? (await enrol(oracle, list, seed)).oracle : undefined;
  const subject: Subject<E> = { oracle: surveyed, twin, definition, seed, tolerance };
  const checks = [shapeCheck, ...selectionChecks, ...declarationChecks, ...capabilityChecks].filter(
    (check) => check.applies?.(subject) ?? true,
  );
  for (const check of checks) {
    const failure = search(check, subject, members, rounds);
    if (failure) throw errorOf(subject, check.name, failure);
  }
  await checkEmptySurvey(oracle, subject);
  return { oracle: surveyed.name, checks: checks.map(({ name }) => name), rounds };
}
