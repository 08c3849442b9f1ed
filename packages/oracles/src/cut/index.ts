import type { Oracle, Vertex } from "@subcover/core";
import { badOption, unknownOptionsNote } from "@subcover/core/internal";
import { storedWith } from "../stored-elements";
import { cutBank } from "./bank";
import { edgeReader, type Edges } from "./edges";
import { CutBound } from "./relaxation";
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
  const oracle: Oracle<Vertex, Edges> = {
    name: "cut",
    monotone: false,
    omega: 1,
    note: unknownOptionsNote(options, ["directed"]),
    work: directed ? 30 : 10,
    prepare: edgeReader(),
    select: () => (directed ? new DirectedCutSelection() : new CutSelection()),
    relaxation: (vertices) => new CutBound(directed, vertices),
    bank: directed ? undefined : cutBank,
    tally: () => edgeTally(directed),
    storage: { settings: () => ({ directed }), ...storedWith<Vertex>("neighbors", "weights") },
  };
  return oracle;
}
