import type { Oracle, Vertex } from "@subcover/core";
import { badOption, rowOracles, unknownOptionsNote } from "@subcover/core/internal";
import { storedWith } from "../stored-elements";
import { cutBank } from "./bank";
import { edgeReader, keyMaker, type Edges } from "./edges";
import { CutBound } from "./relaxation";
import { rowReader } from "./rows";
import { CutSelection, DirectedCutSelection } from "./selection";
import { edgeTally } from "./tally";

export interface CutOptions {
  /** Count only the arcs that leave the set. Default: false. */
  readonly directed?: boolean;
}

/**
 * Weighted cut: the total weight of the edges between the chosen vertices and the rest. Submodular
 * and not monotone. A percentage is of the total edge weight.
 */
export function cut(options: CutOptions = {}): Oracle<Vertex> {
  const { directed = false } = options;
  if (typeof directed !== "boolean") throw badOption("directed", "true or false", directed);
  const keyOf = keyMaker();
  const oracle: Oracle<Vertex, Edges> = {
    name: "cut",
    monotone: false,
    omega: 1,
    note: unknownOptionsNote(options, ["directed"]),
    work: directed ? 30 : 10,
    prepare: edgeReader(keyOf),
    select: () => (directed ? new DirectedCutSelection() : new CutSelection()),
    relaxation: () => new CutBound(directed),
    bank: directed ? undefined : cutBank,
    tally: () => edgeTally(directed),
    storage: { settings: () => ({ directed }), ...storedWith<Vertex>("neighbors", "weights") },
  };
  rowOracles.set(oracle, rowReader(keyOf));
  return oracle;
}
