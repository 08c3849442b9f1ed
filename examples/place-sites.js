// Places the fewest depots, each at an airport, that put 95% of US ZIP codes within a given distance.
import { openPlaces } from "@subcover/datasets/node";
import { explain, radius } from "@subcover/oracles";
import { solve } from "@subcover/solver";

const open = (name, options) =>
  openPlaces(`${import.meta.dirname}/node_modules/vega-datasets/data/${name}`, options);

const airports = await open("airports.csv", { idColumn: "iata", role: "sites" });
const zips = await open("zipcodes.csv", { groupColumn: "state", role: "demand" });
const oracle = radius({ radius: process.argv[2] ?? "150mi", demand: await zips.toArray() });

// More effort takes longer, and may save a depot or two.
const result = await solve(airports, { oracle, target: "95%", effort: 0.1 });
const { contributions, uncovered } = await explain(airports, result, { oracle });

const { selected, value, total, status, lowerBound } = result;
const states = uncovered.groups.slice(0, 3).map(({ name }) => name);
console.log(`${selected.length} depots reach ${value} of ${total} ZIP codes.`);
console.log(status === "reached" ? `95% takes at least ${lowerBound}.` : "95% is out of reach.");
console.log(`The busiest is ${contributions[0]?.element.name}.`);
console.log(`Most of the rest are in ${states.join(", ")}.`);
