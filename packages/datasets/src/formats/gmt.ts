// GMT, in which gene sets are published: a name, a description and then the genes, between tabs.
import type { Id, SetElement } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { SetBuilder } from "../gather/set-builder";
import { dataLines } from "../guess/delimiter";
import { isPlain } from "../guess/sets/baskets";
import type { SetOptions } from "../options";
import type { Gathered } from "../plan";
import type { Subject } from "../subject";
import { idIn } from "../table/cells";
import { loadQuoteParser } from "../table/quotes";
import { Rows } from "../table/rows";
import { Reading } from "../text/reading";
import { idOf } from "../text/words";
import type { FileFormat } from "./format";

/** Enrichr's libraries give each gene a degree of membership. */
const MEMBERSHIP = /,\d*\.?\d+$/;

/** True if each line's second cell is a link or a filler, as no set's first item would be. */
function looksLikeGmt(subject: Subject): boolean {
  const isDescription = (cell: string): boolean => /^(https?:\/\/.*|n\/?a|null|)$/i.test(cell);
  const fits = (line: string): boolean => {
    const row = line.split("\t", 3);
    return row.length > 2 && isDescription(row[1]) && !isDescription(row[2]);
  };
  const lines = dataLines(subject);
  return lines.every(fits) && lines.some((line) => line.split("\t", 4).length > 3);
}

/** The options may only repeat what the format says. */
function checkColumns({ account, options }: Subject<SetOptions>): void {
  const { idColumn = 1, excludeColumns = [] } = options;
  if (Number(idColumn) === 1 && excludeColumns.every((column) => Number(column) === 2)) return;
  throw account.misuse(
    'in a GMT file, column 1 is the id and column 2 is left out; or give `format` "tsv"',
  );
}

async function readGmt(subject: Subject<SetOptions>): Promise<Gathered<SetElement>> {
  checkColumns(subject);
  const { account, options } = subject;
  const reading = new Reading(account);
  const hashes = options.comments === false ? "all" : "none";
  const rows = new Rows(reading, { delimiter: "\t", hashes, quotes: await loadQuoteParser() });
  const builder = new SetBuilder(subject, reading);
  const lines: number[] = [];
  const geneAt = (column: number): Id => {
    const gene = rows.id(column);
    if (typeof gene === "number" || !MEMBERSHIP.test(gene)) return gene;
    account.note("The number after a gene's comma is not read: every gene listed is covered.");
    return idOf(gene.replace(MEMBERSHIP, ""));
  };
  await subject.scan(rows, () => {
    const name = idIn(rows, 0, "the set's name");
    if (rows.fields < 2)
      throw reading.refusal("expected a name, a description and genes, between tabs");
    const earlier = lines[builder.elements.numberOf(name)];
    if (earlier !== undefined)
      throw reading.refusal(
        `the set ${show(name)} is also on line ${earlier}; rename or remove one`,
      );
    lines.push(reading.line);
    for (let column = 2; column < rows.count; column++)
      if (!rows.isEmpty(column)) builder.add(name, geneAt(column));
  });
  rows.finish();
  return builder.gather();
}

export const GMT: FileFormat = {
  reads: ["sets"],
  takes: ["idColumn", "excludeColumns"],
  named: /\.gmt(\.txt)?$/,
  guessed: (subject, kind) => kind === "sets" && isPlain(subject) && looksLikeGmt(subject),
  readers: { sets: readGmt },
};
