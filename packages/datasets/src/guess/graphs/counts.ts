import type { Id } from "@subcover/core";
import type { GraphBuilder } from "../../gather/graph-builder";
import { MAX_COUNT } from "../../limits";
import type { GraphOptions } from "../../options";
import type { Subject } from "../../subject";
import type { Table } from "../../table/table";
import { checkEntries } from "../../formats/entries";
import type { Reading } from "../../text/reading";

/** A first line that may count the vertices and edges, as Gset's does, or may be an edge. */
export interface Counts {
  readonly vertices: number;
  readonly edges: number;
  readonly line: number;
  /** True if it cannot be an edge. */
  readonly certain: boolean;
}

/** With fewer edges, a first line that holds the largest numbers says nothing. */
const TELLING_EDGES = 8;

/** True if the rows below a first line show that it is no edge like them. */
function standsApart(first: string[], rest: string[][]): boolean {
  const narrower = first.length === 2 && rest.every((row) => row.length > 2 && row[2][0] !== "{");
  const vertices = Number(first[0]);
  const dwarfs = (row: string[]): boolean => Number(row[0]) + Number(row[1]) < vertices / 1e6;
  return rest.length > 0 && (narrower || (vertices > MAX_COUNT && rest.every(dwarfs)));
}

/** The first row as counts, if the sample allows: `n m`, or the `n n m` of a matrix. */
export function countsIn({ options }: Subject<GraphOptions>, table: Table): Counts | undefined {
  const { format, sourceColumn, targetColumn } = options;
  const [first = [], ...rest] = table.body;
  const shaped = first.length === 2 || (first.length === 3 && first[0] === first[1]);
  const fits = shaped && first.every((cell) => /^(0|[1-9]\d*)$/.test(cell));
  const [vertices, edges] = [Number(first[0]), Number(first.at(-1))];
  const counts = { vertices, edges, line: table.line, certain: true };
  if (format === "gset" && !fits) throw table.refusal("expected the numbers of vertices and edges");
  if (format === "gset") return counts;
  const told = (format ?? sourceColumn ?? targetColumn ?? table.names) !== undefined;
  if (!fits || told || table.format !== "tsv") return undefined;
  if (standsApart(first, rest)) return counts;
  const few = new Set(rest.flatMap((row) => row.slice(0, 2))).size <= vertices;
  const telling = rest.length >= TELLING_EDGES && rest.length <= 2 * edges;
  return few && (rest.length === edges || telling) ? { ...counts, certain: false } : undefined;
}

function rangeOf(ids: readonly Id[]): { least: number; most: number } {
  let least = Infinity;
  let most = -1;
  for (const id of ids) {
    least = Math.min(least, typeof id === "number" ? id : -1);
    most = Math.max(most, typeof id === "number" ? id : Infinity);
  }
  return { least, most };
}

/**
 * Decides, once `edges` more lines are read, whether the first line holds counts. If so, adds the
 * vertices that no edge touches.
 */
export function acceptCounts(
  counts: Counts,
  edges: number,
  builder: GraphBuilder,
  reading: Reading,
): boolean {
  const { vertices, line, certain } = counts;
  const { least, most } = rangeOf(builder.vertices.labels);
  const first = least === 0 ? 0 : 1;
  const inRange = most < vertices + first;
  const counted = edges === counts.edges || (edges === 2 * counts.edges && edges > TELLING_EDGES);
  // Ids that are names, or far apart, are all there if they are as many as the line says.
  const named = !inRange && counted && edges > 2 && builder.vertices.labels.length === vertices;
  if (!certain && !named && !(inRange && counted && edges > 0)) {
    const towers = counts.edges > vertices + 1 || (most >= vertices - 1 && counts.edges > edges);
    if (!inRange || !towers || edges < TELLING_EDGES || counts.edges <= most + 1) return false;
    throw reading.refusal(
      `this line seems to count ${vertices} vertices and ${counts.edges} edges, but ${edges} follow; ` +
        'is the file cut short? If the line is an edge, give `format` "edges"',
      line,
    );
  }
  if (!counted) checkEntries(reading, "edges", counts.edges, edges);
  if (!inRange && !named) {
    const found =
      most === Infinity ? "some ids are not whole numbers" : `the ids run from ${least} to ${most}`;
    throw reading.refusal(`the header counts ${vertices} vertices, but ${found}`, line);
  }
  if (!certain)
    reading.account.note('The first line is read as counts; `format` "edges" reads it as an edge.');
  if (!named) builder.declare(vertices, line, (ordinal) => ordinal - 1 + first);
  return true;
}
