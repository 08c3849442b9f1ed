// The cells of one worksheet. Source: ECMA-376 part 1, 18.3.1.4 (c) and 18.4 (shared strings).
import { show } from "@subcover/core/internal";
import { counted } from "../../account";
import type { Cell } from "../../table/grid";
import type { Reading } from "../../text/reading";
import { detached, type Attributes, type XmlVisitor } from "../../xml/scan";
import type { Display } from "./number-formats";

/** Excel's own limits. */
const MAX_ROWS = 2 ** 20;
const MAX_WIDTH = 2 ** 14;
/** Cells in a sheet, with the empty ones to the left of others; and shared strings. */
export const MAX_CELLS = 2 ** 26;

/** Joins the runs of a string, without its phonetic guides. */
export class RichText {
  private text: string = "";
  private phonetic: boolean = false;

  open(name: string): void {
    if (name === "rPh") this.phonetic = true;
  }

  close(name: string, text: string): void {
    if (name === "rPh") this.phonetic = false;
    else if (name === "t" && !this.phonetic) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return detached(
      text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) =>
        String.fromCharCode(parseInt(code, 16)),
      ),
    );
  }
}

/** The column of a reference such as "AB12", from 0; or −1. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

export class Sheet implements XmlVisitor {
  readonly records: readonly string[] = ["row"];
  readonly rows: Cell[][] = [];
  private readonly inline: RichText = new RichText();
  private cell: Attributes = {};
  private column: number = -1;
  private value: string = "";
  private formula: string | undefined;
  private cells: number = 0;
  private hidden: number = 0;

  constructor(
    private readonly reading: Reading,
    private readonly strings: readonly string[],
    private readonly displays: readonly (Display | undefined)[],
  ) {}

  open(name: string, attributes: Attributes, parent: string | undefined): void {
    if (name === "c") {
      this.cell = attributes;
      this.column = attributes.r === undefined ? this.column + 1 : columnOf(attributes.r);
      this.value = "";
      this.formula = undefined;
    } else if (name === "row" && parent === "sheetData") this.startRow(attributes);
    else if (name === "mergeCell") this.fillDown(attributes.ref ?? "");
    else this.inline.open(name);
  }

  close(name: string, text: string): void {
    if (name === "v") this.value = text;
    else if (name === "c") this.put(this.rows.length - 1, this.column, this.content());
    else if (name === "f") this.formula = text;
    else if (name === "sheetData" && this.hidden > 0) {
      this.reading.account.note(
        `The sheet has ${counted(this.hidden, "hidden row")}, read like the others.`,
      );
    } else this.inline.close(name, text);
  }

  private startRow({ r, hidden }: Attributes): void {
    const number = r === undefined ? this.rows.length + 1 : Number(r);
    if (!(Number.isInteger(number) && number > this.rows.length && number <= MAX_ROWS)) {
      throw this.reading.refusal(
        `the row ${show(r ?? number)} is out of order, or beyond a sheet's last`,
      );
    }
    while (this.rows.length < number) this.rows.push([]);
    this.reading.line = number;
    this.column = -1;
    if (hidden === "1" || hidden === "true") this.hidden++;
  }

  private content(): Cell {
    const { value, formula, cell } = this;
    if (cell.t === "inlineStr") return this.inline.take();
    if (value === "")
      return formula === undefined || cell.t === "str" ? undefined : this.uncomputed(formula);
    if (cell.t === "b") return value === "1" || value === "true";
    if (cell.t === "s") {
      const text = this.strings.at(Number(value));
      if (text !== undefined && /^\d+$/.test(value)) return text;
      throw this.reading.refusal("a cell refers to a string that the workbook lacks");
    }
    const number = cell.t === undefined || cell.t === "n" ? Number(value) : NaN;
    // A long whole number is an id, whose last digits a double would lose.
    if (!Number.isFinite(number) || (value.length > 15 && /^\d+$/.test(value)))
      return detached(value);
    return this.displays[Number(cell.s ?? 0)]?.(number) ?? number;
  }

  private uncomputed(formula: string): string {
    this.reading.account.note(
      "Formulas that were never computed are read as text; open and save the workbook to compute them.",
    );
    return `=${detached(formula)}`;
  }

  private put(index: number, column: number, content: Cell): void {
    if (content === undefined || content === "") return;
    if (index < 0 || column < 0 || column >= MAX_WIDTH)
      throw this.reading.refusal("a cell lies outside the sheet");
    const row = this.rows[index];
    this.cells += Math.max(1, column + 1 - row.length);
    if (this.cells > MAX_CELLS)
      throw this.reading.overLimit(
        `the sheet spans more than the limit of ${counted(MAX_CELLS, "cell")}`,
      );
    while (row.length < column) row.push(undefined);
    row[column] = content;
  }

  /** A cell that is merged over several rows belongs to each, as pandas writes a repeated label. */
  private fillDown(range: string): void {
    const [, letters, first, last] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
    if (letters === undefined) return;
    const column = columnOf(letters);
    const content = this.rows[Number(first) - 1]?.[column];
    if (content === undefined) return;
    for (let index = Number(first); index < Math.min(Number(last), this.rows.length); index++) {
      this.put(index, column, content);
    }
  }
}
