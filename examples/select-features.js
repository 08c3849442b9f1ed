// The fewest features that keep 95% of a classifier's accuracy. Training is asynchronous here, as it
// is when it runs in another process or on another machine, so every call counts.
import { setImmediate as later } from "node:timers/promises";
import { fromFunction } from "@subcover/oracles";
import { solve } from "@subcover/solver";

// Made-up measurements of 6 classes. Each feature tells them apart less well than the one before.
let state = 1;
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
const noise = () => uniform() + uniform() + uniform() - 1.5;
const features = Array.from({ length: 60 }, (_, column) => ({ id: `f${column}`, column }));
const means = Array.from({ length: 6 }, () =>
  features.map(({ column }) => 1.6 * noise() * 0.95 ** column),
);
const rows = Array.from({ length: 1800 }, (_, index) => {
  const label = index % means.length;
  return { label, values: means[label].map((mean) => mean + 1.5 * noise()) };
});
const [training, held] = [rows.slice(0, 600), rows.slice(600)];

/** Trains a nearest-centroid classifier on some features, and scores it on the rows held out. */
async function accuracy(chosen) {
  await later();
  const centroids = means.map((_, label) => {
    const own = training.filter((row) => row.label === label);
    return chosen.map(
      ({ column }) => own.reduce((sum, row) => sum + row.values[column], 0) / own.length,
    );
  });
  const right = held.filter(({ label, values }) => {
    const distances = centroids.map((centroid) =>
      chosen.reduce((sum, { column }, k) => sum + (values[column] - centroid[k]) ** 2, 0),
    );
    return distances.indexOf(Math.min(...distances)) === label;
  });
  return right.length / held.length;
}

const full = await accuracy(features);
const target = 0.95 * full;
const oracle = fromFunction(accuracy, { name: "accuracy", concurrency: 4, maxCalls: 2000 });
const { selected, value, stats } = await solve(features, { oracle, target });

// For comparison: lazy greedy, one call at a time.
const waiting = features.map((feature) => ({ feature, gain: Infinity, round: -1 }));
const picks = [];
let [reached, calls] = [await accuracy(picks), 1];
while (reached < target && waiting.length > 0) {
  const [top] = waiting.sort((a, b) => b.gain - a.gain || 0);
  if (top.round === picks.length) {
    picks.push(waiting.shift().feature);
    reached += top.gain;
  } else {
    Object.assign(top, {
      gain: (await accuracy([...picks, top.feature])) - reached,
      round: picks.length,
    });
    calls++;
  }
}

const percent = (share) => `${(100 * share).toFixed(1)}%`;
console.log(`All ${features.length} features: ${percent(full)} accuracy.`);
console.log(`${selected.length} features: ${percent(value)}, found in ${stats.queries} calls.`);
console.log(`Lazy greedy takes ${picks.length} features and ${calls} calls.`);
console.log(selected.map(({ id }) => id).join(" "));
