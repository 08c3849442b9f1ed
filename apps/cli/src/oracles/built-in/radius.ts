import type { Place } from "@subcover/core";
import { needed, pick, type Flags, type Values } from "../../flags/flag";
import { DISTANCE_FLAGS } from "../../input/place-flags";
import { misuse } from "../../terminal/messages";
import { library, type BuiltIn } from "./built-in";
import { DEMAND_FILES, DEMAND_FLAGS, withTables } from "./coverage";

const FLAGS: Flags = {
  ...DISTANCE_FLAGS,
  demand: { value: "file", help: "radius: the points to cover (default: the sites themselves)" },
  demandIdColumn: { value: "column", help: "radius: where the ids are in that file" },
  ...DEMAND_FLAGS,
};

/** The reading flags that hold for the file of demand. The others are for the sites alone. */
const FOR_DEMAND = [
  ...["latitudeColumn", "longitudeColumn", "xColumn", "yColumn", "weightColumn", "groupColumn"],
  ...["metric", "columns", "excludeColumns", "encoding", "decimal", "firstId"],
];

async function readDemand(path: string, values: Values, notes: string[]): Promise<Place[]> {
  const { openPlaces } = await import("@subcover/datasets/node");
  const idColumn = values.demandIdColumn as string | undefined;
  const dataset = await openPlaces(path, { ...pick(values, FOR_DEMAND), idColumn, role: "demand" });
  const points = await dataset.toArray();
  notes.push(...dataset.notes);
  return points;
}

export const radius: BuiltIn = {
  about: "the demand within --radius of the chosen sites",
  reads: "places",
  flags: FLAGS,
  files: ["demand", ...DEMAND_FILES],
  reading(options, values) {
    const shared = { ...options, ...pick(values, Object.keys(DISTANCE_FLAGS)) };
    if (values.demand === undefined) return shared;
    return { ...shared, weightColumn: undefined, groupColumn: undefined, role: "sites" };
  },
  async make({ demand: path, demandIdColumn, ...options }, values) {
    const radius = needed(options.radius as number | string | undefined, "radius", "50km");
    if (path === undefined && demandIdColumn !== undefined)
      throw misuse("`demandIdColumn` needs `demand`");
    if (options.groups !== undefined && values.groupColumn !== undefined)
      throw misuse("`groups` and `groupColumn` cannot both be given; choose one");
    const notes: string[] = [];
    const demand = typeof path === "string" ? await readDemand(path, values, notes) : undefined;
    const given = {
      ...(await withTables(pick(options, Object.keys(FLAGS)), values)),
      radius,
      demand,
    };
    const oracle = (await library()).radius(given);
    if (notes.length === 0 || "survey" in oracle) return oracle;
    return { ...oracle, note: [...notes, oracle.note ?? []].flat().join(" ") };
  },
};
