// Solves FILE with ORACLE for TARGET, with or without the oracle's relaxation, and prints the result.
// A last argument names a column of labels to leave out.
import type { AnyOracle, Element } from "@subcover/core";
import { ready } from "@subcover/core/internal";
import { openGraph, openVectors } from "@subcover/datasets/node";
import { cut, design, facilityLocation, featureBased, logDeterminant } from "@subcover/oracles";
import { solve } from "@subcover/solver";

const ORACLES: Readonly<Record<string, () => AnyOracle<never>>> = {
  cut,
  design,
  "facility-location": facilityLocation,
  "feature-based": featureBased,
  "log-determinant": logDeterminant,
};

const [relaxed, file, name, target, label] = process.argv.slice(2);
const dataset =
  name === "cut"
    ? await openGraph(file)
    : await openVectors(file, { excludeColumns: label ? [Number(label)] : [] });
const elements: Element[] = await dataset.toArray();
const full = await ready(ORACLES[name]() as AnyOracle, 1, (see) => elements.forEach(see));
const oracle = relaxed === "with" ? full : { ...full, relaxation: undefined };
const result = await solve(elements, { oracle, target: target as `${number}%` });
console.log(JSON.stringify({ ...result, selected: result.selected.map(({ id }) => String(id)) }));
