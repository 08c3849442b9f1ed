import { statSync } from "node:fs";
import { SubcoverError, type BatchSource, type Element } from "@subcover/core";
import { rowSources, type Batch } from "@subcover/core/internal";
import { openPart, type PartDataset, type Place } from "@subcover/datasets/internal";
import { optionsFor, type Piece, type Reader } from "./input-files";

/** What the readers learned of some files. */
export interface Remarks {
  readonly formats: readonly string[];
  readonly notes: readonly string[];
}

/** Pieces of files, read one after another as one source. */
export class FileSource implements BatchSource<Element> {
  readonly rereadable: boolean;
  gathered: boolean = false;
  overdue: boolean = false;
  /** For a lone piece: the last place that the current pass has left behind. */
  place: Place | undefined;
  /** A lone piece stays open, so that it is gathered only once. */
  lone: PartDataset<Element> | undefined;
  private start: Place | undefined;
  private readonly formats: Set<string> = new Set();
  private readonly noted: Set<string> = new Set();

  private constructor(
    private readonly reader: Reader,
    private readonly pieces: readonly Piece[],
  ) {
    this.rereadable = pieces.every(({ size }) => size !== undefined);
  }

  /** Stands for an input that was given up on while it was being opened. It never delivers. */
  static stalled(reader: Reader): FileSource {
    return Object.assign(new FileSource(reader, []), { overdue: true });
  }

  static async open(reader: Reader, pieces: readonly Piece[]): Promise<FileSource> {
    const source = new FileSource(reader, pieces);
    if (pieces.length !== 1) return source;
    source.lone = await source.openPiece(pieces[0]);
    // The rows of several pieces would not be one input's: their ids might clash.
    rowSources.set(source, () =>
      source.pass((dataset) => rowSources.get(dataset)?.() ?? dataset.batches()),
    );
    return Object.assign(source, { rereadable: source.lone.rereadable });
  }

  get remarks(): Remarks {
    return { formats: [...this.formats], notes: this.notes };
  }

  /** What the readers assumed or passed over so far. */
  get notes(): readonly string[] {
    return [...this.noted];
  }

  /** One line on what has been read so far. */
  describe(): string {
    return this.lone?.describe() ?? `${[...this.formats].join(", ")}: ${this.pieces.length} files`;
  }

  /** For a lone piece: makes the next pass start at a place that an earlier one gave. */
  seek(place: Place): void {
    this.start = place;
  }

  batches(): AsyncGenerator<readonly Element[]> {
    return this.pass((dataset) => dataset.batches());
  }

  private async *pass<B extends Batch<unknown>>(
    read: (dataset: PartDataset<Element>) => AsyncIterable<B> | Iterable<B>,
  ): AsyncGenerator<B> {
    if (this.overdue) await new Promise(() => undefined);
    const from = (this.place = this.start);
    this.start = undefined;
    for (const piece of this.pieces) {
      const dataset = from
        ? await this.openPiece({ ...piece, from })
        : (this.lone ?? (await this.openPiece(piece)));
      for await (const batch of read(dataset)) {
        const { place } = dataset;
        yield batch;
        if (this.lone && place) this.place = place;
      }
      this.heed(dataset, piece);
    }
  }

  private async openPiece(piece: Piece): Promise<PartDataset<Element>> {
    const { path, name, size } = piece;
    const dataset = await openPart(this.reader.reads, path, optionsFor(this.reader, piece), piece);
    if (size !== undefined && statSync(path).size !== size) {
      throw new SubcoverError("source", "the file changed while it was in use", { file: name });
    }
    this.gathered ||= dataset.gathered;
    this.formats.add(dataset.fileFormat);
    this.heed(dataset, piece);
    return dataset;
  }

  private heed({ notes }: PartDataset<Element>, { name, idPrefix }: Piece): void {
    for (const note of notes) this.noted.add(idPrefix ? `${name}: ${note}` : note);
  }
}
