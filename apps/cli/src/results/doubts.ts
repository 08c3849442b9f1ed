// Signs that a result is true of the function, but not of what the user meant.
import type { Element } from "@subcover/core";
import { Problem, reaches } from "@subcover/core/internal";
import { figure } from "./figures";
import type { Origin } from "./origin";
import { isBudget, type Result } from "./result";
import { termsOf } from "./terms";

/** How many elements are tried alone, at most and at least. */
const TRIED = { most: 32, least: 3 };

const REMEDIES: ReadonlyMap<string, string> = new Map([
  [
    "facility-location",
    "The cosine compares directions only: for places on a map use `radius`, and for other " +
      "coordinates `similarity` gaussian.",
  ],
  ["radius", "Check `radius` and its unit."],
]);

/** Some elements from the start of the input; none if it cannot be read again. */
async function firstElements({ dataset }: Origin): Promise<readonly Element[]> {
  const elements: Element[] = [];
  if (!dataset?.rereadable) return elements;
  for await (const batch of dataset.batches()) {
    if (elements.push(...batch.slice(0, TRIED.most)) >= TRIED.most) break;
  }
  return elements.slice(0, TRIED.most);
}

/** If whichever element is picked will do, the oracle does not tell them apart. */
async function anyOneWillDo(result: Result, origin: Origin): Promise<string | undefined> {
  if (isBudget(result) || result.status !== "reached" || result.stopped !== null) return undefined;
  const { selected, stats, target, total = target } = result;
  // Any one element may well meet a target that is a small part of the total.
  if (selected.length !== 1 || stats.elements < TRIED.least || target < total / 2) return undefined;
  const { oracle, options } = origin.recipe;
  const [one, many] = termsOf(origin).element;
  const cosine = oracle === "facility-location" && (options.similarity ?? "cosine") === "cosine";
  const remedy =
    (cosine || oracle === "radius" ? REMEDIES.get(oracle) : undefined) ??
    "Check that the input was read as you meant; the inspect command shows how.";
  const tried = await firstElements(origin);
  if (tried.length === 0)
    return cosine ? `One ${one} alone reaches the target. ${remedy}` : undefined;
  const ready = await origin.readyOracle();
  if (ready.costly) return undefined;
  const problem = new Problem(ready, {});
  const empty = problem.select();
  const enough = (element: Element, position: number): boolean =>
    reaches(empty.value + empty.gain(problem.entry(element, position)), target);
  if (!tried.every(enough)) return undefined;
  const which =
    tried.length === stats.elements ? one : `of the first ${figure(tried.length)} ${many}`;
  return `Any one ${which} alone reaches the target. ${remedy}`;
}

function nothingInReach({ total, unreachable }: Result, { recipe }: Origin): string | undefined {
  if (recipe.oracle !== "radius" || !total || !reaches(unreachable?.weight ?? 0, total))
    return undefined;
  return (
    "No site reaches any demand. Check `radius` and its unit, that latitude and longitude are " +
    "not swapped in one file, and that a table of distances has the ids of `demand`."
  );
}

/** A list of who follows whom has its arcs against the flow of influence. */
function followersFirst(origin: Origin): string | undefined {
  const { oracle, options } = origin.recipe;
  if (oracle !== "influence" || options.directed !== true) return undefined;
  const [, column] = /source ("(?:follower|fan|subscriber)[^"]*")/i.exec(origin.reading()) ?? [];
  return (
    column &&
    `Influence flows from an arc's source, which here is ${column}. ` +
      "To reverse it, give `sourceColumn` and `targetColumn`."
  );
}

export async function doubtsAbout(result: Result, origin: Origin): Promise<string[]> {
  const doubts = [
    await anyOneWillDo(result, origin),
    nothingInReach(result, origin),
    followersFirst(origin),
  ];
  return doubts.filter((doubt) => doubt !== undefined);
}
