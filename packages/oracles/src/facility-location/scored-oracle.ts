import type { Element, Estimate, Oracle, Point, Tally } from "@subcover/core";
import { storedWith } from "../stored-elements";
import { Leaders, type Desk } from "./leaders";
import type { FacilitySettings } from "./options";
import { bind, isSample, type Reference } from "./reference";
import { FacilityBound, workspaceSimilarities } from "./relaxation";
import { Facility, type Rows } from "./rows";
import { FacilitySelection, overlapOf, type Scoring } from "./selection";
import { sharesOf } from "./shares";
import { lastOf } from "./true-value";

/** The members that a typical selection charges a facility for its overlap with. */
const TYPICAL_MEMBERS = 100;

function workOf(
  rows: Rows<Element>,
  { population }: Reference<Element>,
  redundancy: number,
): number {
  const { space, measure } = rows;
  const missing = space.slots >= (population ?? Infinity) ? 0 : 0.5;
  const overlaps = redundancy > 0 ? TYPICAL_MEMBERS * (10 + 20 * measure.work) : 0;
  return Math.ceil(
    40 + space.layout.length * (space.layout.width / 16 + missing * measure.work) + overlaps,
  );
}

function noteOn(reference: Reference<Element>, judged: boolean): string | undefined {
  const { points, given, population } = reference;
  if (given) return `Values are scored against the ${points.length} reference points given.`;
  if (!isSample(reference)) return undefined;
  const sample = `a sample of ${points.length} of the ${population} points`;
  return judged
    ? `The set was chosen on ${sample}, which a bound is true of. The value does not rest on it.`
    : `The value is that on ${sample}, which flatters the set that was chosen on it. ` +
        "No other points were stored to judge it by: make the sketches again.";
}

/** Makes the oracle that scores selections against a reference. */
export function scoredOracle<E extends Element>(
  settings: FacilitySettings<E>,
  reference: Reference<E>,
): Oracle<E> {
  const { redundancy } = settings;
  const { points, given, population = 0, held } = reference;
  const binding = bind(settings, reference);
  const { rows, counted, attained, refine } = binding;
  const sampled = isSample(reference);
  const whole = !given && !sampled;
  /** What representing every reference point in full is worth. */
  const full = given ? points.length : population;
  /** So many points of the input, and so many of the reference, that stand for the same share. */
  const [ofInput, ofSample] = held ? [held.count, Math.max(1, counted)] : [full, points.length];
  const scoring: Scoring<E> = {
    worth: sampled ? (sum) => (sum * ofInput) / ofSample : (sum) => sum,
    penalty: population > 0 ? (redundancy * full) / population ** 2 : 0,
    overlap: overlapOf(rows, points.length, whole),
  };
  const desk: Desk = { user: undefined };
  const select = (): FacilitySelection<E> =>
    new FacilitySelection(new Leaders(rows, desk), scoring);

  function tally(): Tally<Facility<E>> {
    if (attained)
      return { add: () => undefined, total: () => held?.count ?? scoring.worth(counted) };
    const leaders = new Leaders(rows, desk);
    return { add: (facility) => leaders.add(facility), total: () => scoring.worth(leaders.total) };
  }

  function estimate(selected: readonly Facility<E>[]): Estimate {
    if (refine) return lastOf(refine(selected));
    // Without fresh points, only what the sample's own points score is certain.
    const selection = select();
    for (const facility of selected) selection.add(facility);
    const { value } = selection;
    const low = redundancy > 0 ? 0 : (value * ofSample) / ofInput;
    return { value, low, high: Math.max(value, population), confidence: 1 };
  }

  const note =
    [noteOn(reference, refine !== undefined), settings.note].filter(Boolean).join(" ") || undefined;
  const view = binding.view && { ...binding.view, note: sampled ? settings.note : note };
  const oracle: Oracle<E, Facility<E>> = {
    name: "facility-location",
    monotone: redundancy === 0,
    omega: 1,
    basis: whole ? "proved" : "sample",
    note,
    work: workOf(rows, reference, redundancy),
    prepare(element) {
      binding.check(element);
      return new Facility(element);
    },
    select,
    // The charge for redundancy only lowers the value, so the bound holds with it too.
    relaxation: (facilities, weights) =>
      new FacilityBound(
        workspaceSimilarities(rows, desk, (sum) => scoring.worth(sum)),
        facilities,
        weights,
      ),
    tally,
    estimate: sampled ? estimate : undefined,
    refine,
    facilities: redundancy === 0 ? view : undefined,
    shares: (selected) =>
      sharesOf(selected.length, counted, (i) => rows.space.rowsAt(rows.of(selected[i]))),
    storage: binding.settings && { settings: binding.settings, ...storedWith<E & Point>("vector") },
  };
  return oracle;
}
