import type { Id, Vertex } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { badWeight, GraphBuilder } from "../../gather/graph-builder";

import { hasAttributes } from "../../guess/graphs/ends";
import { isLabelledSquare } from "../../guess/graphs/matrix";
import type { GraphOptions } from "../../options";
import type { Gathered } from "../../plan";
import type { Subject } from "../../subject";
import { idIn } from "../../table/cells";
import { SOURCE, TARGET, WEIGHT } from "../../guess/names";
import type { ListReader } from "../../table/lists";
import type { Rows } from "../../table/rows";
import type { Table } from "../../table/table";
import { OPEN_OBJECT } from "../../text/ascii";
import { isAbsent } from "../../text/numbers";
import { Reading } from "../../text/reading";
import { idOf } from "../../text/words";
import { findColumns, type EdgeColumns } from "../../guess/graphs/columns";
import { acceptCounts, countsIn } from "../../guess/graphs/counts";
import { neighborSplitter } from "../../guess/graphs/neighbor-lists";
import { readAdjacencyMatrix } from "../matrix";
import { explainEdges, weightKey } from "./explain-edges";

export const EDGE_TABLE = { roles: [SOURCE, TARGET, WEIGHT] };

/** Finds a key's value in the dictionary that NetworkX writes after an edge. */
function attributeReader(key: string): (dictionary: string) => string | undefined {
  const escaped = key.replace(/[^\w ]/g, "\\$&");
  const pattern = new RegExp(`['"]${escaped}['"]: ?(?:np\\.\\w+\\()?([^,})]*)`);
  return (dictionary) => pattern.exec(dictionary)?.[1];
}

/** Reads each row of an edge list. */
class EdgeRows {
  count: number = 0;
  private readonly width: number;
  private readonly blanks: boolean;
  /** True if nothing says what a third cell is, so that it may be the rest of a name. */
  private readonly loose: boolean;
  /** True if a dictionary follows the ends. */
  private readonly keyed: boolean;
  private readonly weightIn: (dictionary: string) => string | undefined;

  constructor(
    private readonly table: Table,
    private readonly columns: EdgeColumns,
    private readonly rows: Rows,
    private readonly builder: GraphBuilder,
    { targetColumn, weightColumn }: GraphOptions,
  ) {
    const named = targetColumn !== undefined;
    this.keyed = hasAttributes(table) && !table.names;
    this.weightIn = attributeReader(weightKey(weightColumn));
    this.width = Math.max(
      table.width,
      builder.weighted || table.names ? 2 : 3,
      (columns.weight ?? 0) + 1,
    );
    this.blanks = table.delimiter === " ";
    this.loose = (this.blanks || table.width < 3) && !table.names && !named;
  }

  read(): void {
    const { rows, builder } = this;
    const { source, target, weight } = this.columns;
    const from = idIn(rows, source, "the edge's first end");
    const to = idIn(rows, target, "the edge's second end");
    this.count++;
    if ((this.loose || this.keyed) && rows.count > 2 && rows.integers[2] < 0) {
      if (rows.initial(2) === OPEN_OBJECT) return this.readAttributes(from, to);
      if (weight === undefined || (this.blanks && Number.isNaN(rows.number(2))))
        this.checkThirdWord();
    }
    if (rows.count > this.width) this.refuseWidth();
    if (weight === undefined) builder.add(from, to);
    else builder.addWeighed(from, to, rows, weight);
  }

  /** Reads a row that lists a vertex's neighbours in one cell. */
  readList(split: ListReader): void {
    const { rows, builder } = this;
    const { source, target, weight } = this.columns;
    const from = idIn(rows, source, "the vertex");
    rows.endsAfter(this.width);
    builder.vertices.numberOf(from);
    for (const to of rows.isEmpty(target) ? [] : split(rows, target)) {
      if (weight === undefined) builder.add(from, to);
      else builder.addWeighed(from, to, rows, weight);
    }
  }

  /** Reads the dictionary that NetworkX writes after an edge, such as {'weight': 3}. */
  private readAttributes(from: Id, to: Id): void {
    const { rows, builder } = this;
    if (!builder.weighted) return builder.add(from, to);
    const written = this.weightIn(
      rows.count === 3 ? rows.text(2) : rows.texts().slice(2).join(" "),
    );
    this.builder.add(from, to, written === undefined ? 1 : Number(written), () => written);
  }

  private checkThirdWord(): void {
    const word = this.rows.text(2);
    if (!Number.isNaN(Number(word.replace(",", "."))) || isAbsent(word)) return;
    throw this.rows.reading.refusal(
      `expected a weight after the edge's ends, but found ${show(word)}; ` +
        "quote a name that holds a blank or the delimiter, or give `sourceColumn` and `targetColumn`",
    );
  }

  private refuseWidth(): void {
    if (!this.loose || !this.blanks) this.rows.endsAfter(this.width);
    throw this.rows.reading.refusal(
      `this line has ${this.rows.count} words, but most have ${this.table.width}; ` +
        "each line must be one edge, not a list of neighbours, and all or none must have a weight",
    );
  }
}

/** An edge list: one edge a row. With a first line that counts vertices and edges, it is Gset. */
export async function readEdgeList(
  subject: Subject<GraphOptions>,
  table: Table,
): Promise<Gathered<Vertex>> {
  const { account, options } = subject;
  const ended = (options.sourceColumn ?? options.targetColumn) !== undefined;
  if (!ended && isLabelledSquare(table)) return readAdjacencyMatrix(subject, table);
  const counts = countsIn(subject, table);
  if (counts?.certain) table.dropFirstRow();
  const found = findColumns(subject, table);
  const columns = options.weighted === false ? { ...found, weight: undefined } : found;
  const rows = table.rows([columns.weight], new Reading(account));
  const builder = new GraphBuilder(subject, rows.reading);
  const edges = new EdgeRows(table, columns, rows, builder, options);
  const split = neighborSplitter(subject, table, columns);
  if (split) await table.scan(rows, () => edges.readList(split));
  else
    await table.scan(rows, () => (rows.reading.line === counts?.line ? undefined : edges.read()));
  const counted = counts !== undefined && acceptCounts(counts, edges.count, builder, rows.reading);
  if (counts && !counted) {
    const [from, to] = table.body[0].map(idOf);
    if (columns.weight !== undefined && table.body[0].length < 3) {
      throw table.refusal(badWeight(from, to, ""));
    }
    builder.add(from, to);
  }
  const plain = table.format === "tsv" && !account.facts.header;
  table.isIn(options.format ?? (counted ? "gset" : plain ? "edges" : table.format));
  table.assign({ ...columns });
  const graph = await builder.gather();
  explainEdges(subject, table, found);
  return graph;
}
