import type { Point } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { classified, point } from "../elements";
import { MAX_COLUMNS } from "../limits";
import type { VectorOptions } from "../options";
import type { Gathered, Parser, Plan } from "../plan";
import type { Subject } from "../subject";
import { startsWith } from "../text/ascii";
import type { Boundaries } from "../text/blocks";
import { Reading } from "../text/reading";
import { classPlace, keptPlaces } from "./dimensions";
import type { FileFormat } from "./format";

const NPY_MARK = "\x93NUMPY";

type Getter = (view: DataView, at: number, little: boolean) => number;

function halfFloat(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const size = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
  return exponent === 31 ? NaN : bits >> 15 ? -size : size;
}

/** By NumPy's code for the type, whose digit is its size in bytes. */
const GETTERS: Readonly<Record<string, Getter>> = {
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
  b1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u1: (view, at) => view.getUint8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
};

interface Header {
  /** Its length in bytes. */
  readonly length: number;
  readonly get: Getter;
  readonly size: number;
  readonly little: boolean;
  readonly byColumn: boolean;
  readonly rows: number;
  readonly columns: number;
  /** The sizes of the axes after the first. */
  readonly axes: readonly number[];
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function readHeader({ input: { head }, account }: Subject): Header {
  if (!startsWith(head, NPY_MARK) || head.length < 12)
    throw account.refusal("this is not a NumPy .npy file");
  const start = head[6] === 1 ? 10 : 12;
  const length =
    start + (start === 10 ? viewOf(head).getUint16(8, true) : viewOf(head).getUint32(8, true));
  const text = new TextDecoder().decode(head.subarray(start, length));
  const shape = /'shape':\s*\(([\d\s,L]*)\)/.exec(text)?.[1].match(/\d+/g)?.map(Number);
  if (length > head.length || !shape)
    throw account.refusal("the NumPy header is damaged, or gives no shape");
  const [, order, type = "records"] = /'descr':\s*'([<>|=]?)([^']*)'/.exec(text) ?? [];
  if (!Object.hasOwn(GETTERS, type)) {
    throw account.refusal(`the array holds ${show(type)}; only real numbers and booleans are read`);
  }
  const columns = shape.slice(1).reduce((product, size) => product * size, 1);
  if (!(columns >= 1 && columns <= MAX_COLUMNS)) {
    throw new Reading(account).overLimit(
      `a vector has ${columns} dimensions; the limit is 1 to ${MAX_COLUMNS}`,
    );
  }
  const byColumn = /'fortran_order':\s*True/.test(text) && columns > 1;
  return {
    length,
    get: GETTERS[type],
    size: Number(type[1]),
    little: order !== ">",
    byColumn,
    rows: shape[0],
    columns,
    axes: shape.slice(1),
  };
}

/** Where Fortran order keeps the number that C order keeps at `place`: its first axis runs fastest. */
function fortranPlace(place: number, axes: readonly number[]): number {
  let stored = 0;
  for (let axis = axes.length - 1; axis >= 0; axis--) {
    stored = stored * axes[axis] + (place % axes[axis]);
    place = Math.floor(place / axes[axis]);
  }
  return stored;
}

/** Reads points from an array whose header is known. */
class NumberArray {
  private readonly places: number[];
  /** The vector being read. */
  private readonly numbers: number[] = [];
  private readonly classAt: number | undefined;

  constructor(
    private readonly subject: Subject<VectorOptions>,
    readonly header: Header,
  ) {
    const { columns, byColumn, axes } = header;
    const stored = (place: number): number => (byColumn ? fortranPlace(place, axes) : place);
    const classAt = classPlace(subject, columns);
    this.classAt = classAt === undefined ? undefined : stored(classAt);
    this.places = (keptPlaces(subject, columns, classAt) ?? [...Array(columns).keys()]).map(stored);
    subject.account.facts.dimensions = this.places.length;
  }

  /** The point whose numbers start at `at`, and are `step` bytes apart. */
  pointAt(view: DataView, at: number, step: number, reading: Reading): Point {
    const { get, little } = this.header;
    const id = reading.positionId();
    const { places, numbers } = this;
    // Stays 0 unless a number is NaN or infinite.
    let check = 0;
    for (let i = 0; i < places.length; i++)
      check += 0 * (numbers[i] = get(view, at + places[i] * step, little));
    if (check !== 0) throw reading.refusal(`row ${reading.position + 1} holds NaN or infinity`);
    const made = point(id, this.subject.costs.of(id, undefined), numbers.slice());
    if (this.classAt === undefined) return made;
    return classified(made, String(get(view, at + this.classAt * step, little)));
  }

  checkLength(bytes: number): void {
    const { rows, columns, size } = this.header;
    if (bytes === rows * columns * size) return;
    const promise = `the header promises ${rows} rows of ${columns} numbers`;
    throw this.subject.account.refusal(
      `${promise}, but ${bytes} bytes follow, not ${rows * columns * size}`,
    );
  }

  /** Cuts after the header, and after each row. */
  boundaries(): Boundaries {
    const { length, columns, size } = this.header;
    let lead = length;
    return {
      unit: "a row",
      last(bytes) {
        if (bytes.length < lead) return 0;
        const cut = bytes.length - ((bytes.length - lead) % (columns * size));
        lead = 0;
        return cut;
      },
    };
  }

  parser(reading: Reading): Parser<Point> {
    const { length, columns, size, rows } = this.header;
    let seen = -length;
    return {
      read: (block) => {
        const view = viewOf(block);
        const batch: Point[] = [];
        let at = Math.max(0, -seen);
        for (
          ;
          at + columns * size <= block.length && reading.position < rows;
          at += columns * size
        ) {
          batch.push(this.pointAt(view, at, size, reading));
          reading.position++;
        }
        seen += block.length;
        return batch;
      },
      finish: () => this.checkLength(seen),
    };
  }

  async gather(): Promise<Gathered<Point>> {
    const { length, columns, size, rows } = this.header;
    const bytes = await this.subject.input.document("an array in column order");
    this.checkLength(bytes.length - length);
    const view = viewOf(bytes);
    const reading = new Reading(this.subject.account);
    const element = (index: number): Point => {
      reading.position = index;
      return this.pointAt(view, length + index * size, rows * size, reading);
    };
    return { count: rows, size: columns, element };
  }
}

/** NumPy's `.npy`: each entry along the first axis is a point. */
async function readNpy(subject: Subject<VectorOptions>): Promise<Plan<Point>> {
  const array = new NumberArray(subject, readHeader(subject));
  if (subject.options.firstId === undefined)
    subject.account.note(
      "Ids count the rows from 1, but NumPy counts from 0; give `firstId` 0 to index the array with them.",
    );
  if (array.header.byColumn) return array.gather();
  return {
    skip: 0,
    boundaries: () => array.boundaries(),
    parser: (reading) => array.parser(reading),
  };
}

export const NPY: FileFormat = {
  reads: ["vectors"],
  takes: ["columns", "excludeColumns", "by"],
  marked: ({ input }) => startsWith(input.head, NPY_MARK),
  readers: { vectors: readNpy },
};
