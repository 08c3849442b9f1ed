import { createRandom, type Json } from "@subcover/core";
import { costOf, isAmount, show } from "@subcover/core/internal";
import { preparedBy, type Member } from "../members";
import { coveringChecks } from "./covering-checks";
import { demand, PLAIN, spell, type Check, type Trial } from "./trial";

/** A bank may pack its sets into 32-bit words, so it is grown past that. */
const BANK_SIZE = 40;
const TIGHTENINGS = 6;

function bank(trial: Trial): void {
  const first = trial.oracle.bank?.();
  if (!first) return;
  const random = createRandom(trial.seed);
  const sets = [{ banked: first, held: [] as Member[] }];
  for (const member of trial.members) {
    while (sets.length < BANK_SIZE) {
      const { banked, held } = sets[random.below(sets.length)];
      sets.push({ banked: banked.copy(), held: [...held] });
    }
    for (const { banked, held } of sets) {
      const value = trial.value(held);
      const what = (): string =>
        `in a bank, the gain of ${show(member.element.id)} on ${spell(held)}`;
      trial.same(banked.value, value, () => `in a bank, the value of ${spell(held)}`, PLAIN);
      trial.same(banked.gain(member.prepared), trial.value([...held, member]) - value, what, PLAIN);
      if (random.below(2) === 0) continue;
      banked.add(member.prepared);
      held.push(member);
    }
    for (const { banked } of sets.splice(random.below(BANK_SIZE - 8), 8)) banked.release();
  }
}

function tally(trial: Trial): void {
  const tally = trial.oracle.tally?.();
  for (const { prepared } of trial.members) tally?.add(prepared);
  const total = tally?.total();
  if (total === undefined) return;
  const problem = `the total of ${spell(trial.members)} is ${show(total)}`;
  demand(isAmount(total), () => `${problem}; it must be a finite number, 0 or more`);
  for (const set of trial.subsets()) {
    const value = trial.value(set);
    demand(value <= total + trial.slack, () => `${problem}, but ${spell(set)} is worth ${value}`);
  }
}

/** Tries the bound at random weights, and after each step that may tighten it. */
function relaxation(trial: Trial): void {
  const { oracle, members } = trial;
  const random = createRandom(trial.seed);
  const weightsOf = (count: number): Float64Array =>
    Float64Array.from({ length: count }, () => Math.min(1, Math.max(0, 2 * random.next() - 0.5)));
  const subsets = trial.subsets();
  const values = subsets.map((set) => trial.value(set));
  // The bound must hold for the members that it is not made from, too.
  let known = random.below(members.length + 1);
  const prepared = (): unknown[] => members.slice(0, known).map((member) => member.prepared);
  const bound = oracle.relaxation?.(prepared(), weightsOf(known));
  for (let step = 0; bound && step <= (bound.tighten ? TIGHTENINGS : 0); step++) {
    if (step > 0) {
      known = Math.min(members.length, known + random.below(2));
      const amount = random.next() * Math.max(...values);
      bound.tighten?.(prepared(), weightsOf(known), amount);
    }
    const slopes = new Map(members.map((member) => [member, bound.slope(member.prepared)]));
    subsets.forEach((set, index) => {
      const most = set.reduce((sum, member) => sum + (slopes.get(member) ?? NaN), bound.constant);
      const which =
        step === 0 ? "its linear bound" : `after ${step} of \`tighten\`, its linear bound`;
      demand(
        Number.isFinite(most) && values[index] <= most + trial.slack,
        () => `${which} gives ${spell(set)} ${show(most)}, but the set is worth ${values[index]}`,
      );
    });
  }
}

function estimate(trial: Trial): void {
  const prepared = trial.members.map((member) => member.prepared);
  const first = trial.oracle.estimate?.(prepared);
  const second = trial.oracle.estimate?.(prepared.toReversed());
  const { low = NaN, value = NaN, high = NaN, confidence = NaN } = first ?? {};
  const what = `the estimate of ${spell(trial.members)}`;
  demand(
    low >= 0 && low <= value && value <= high && confidence > 0 && confidence <= 1,
    () => `${what} is ${value}, from ${low} to ${high} with confidence ${confidence}`,
  );
  // Sets the scale of the tolerance.
  trial.value(trial.members);
  trial.same(second?.value ?? NaN, value, () => `in the opposite order, ${what}`, "the first call");
}

function storage(trial: Trial): void {
  const { oracle, members } = trial;
  const { storage } = oracle;
  if (!storage) return;
  const settings = JSON.stringify(storage.settings());
  const restored = members.map((member): Member => {
    const { id } = member.element;
    const stored = JSON.parse(JSON.stringify(storage.encode(member.element))) as Json;
    const element = storage.decode(stored);
    demand(
      String(element.id) === String(id) && costOf(element) === costOf(member.element),
      () => `${show(id)} comes back from storage with another id or cost`,
    );
    return { ...member, element, prepared: preparedBy(oracle, element) };
  });
  const what = (): string => `after storing and restoring, the value of ${spell(members)}`;
  trial.same(trial.value(restored), trial.value(members), what, PLAIN);
  demand(
    settings !== undefined && settings === JSON.stringify(storage.settings()),
    () => "its settings must be JSON that stays the same as the oracle is used",
  );
}

/** That each capability agrees with the plain path. */
export const capabilityChecks: readonly Check[] = [
  ...coveringChecks,
  { name: "bank", run: bank, size: 12, applies: ({ oracle }) => oracle.bank !== undefined },
  { name: "relaxation", run: relaxation, applies: ({ oracle }) => oracle.relaxation !== undefined },
  { name: "tally", run: tally, applies: ({ oracle }) => oracle.tally !== undefined },
  {
    name: "estimate",
    run: estimate,
    rounds: 2,
    applies: ({ oracle }) => oracle.estimate !== undefined,
  },
  {
    name: "storage",
    run: storage,
    rounds: 4,
    applies: ({ oracle }) => oracle.storage !== undefined,
  },
];
