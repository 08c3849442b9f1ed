import { SubcoverError, type Element, type Id } from "@subcover/core";
import {
  elementAt,
  elementsOf,
  Interner,
  isRows,
  lengthOf,
  rowSources,
  show,
  type Batch,
} from "@subcover/core/internal";
import { checkApplicable, checkOptions } from "./check-options";
import type { Dataset, Summary, Terms } from "./dataset";
import { describe } from "./describe";
import type { Family, Observer } from "./family";
import { readerFor } from "./formats/detect";
import { nearestFormat, type Format, type FormatName } from "./formats/names";
import { timed } from "./formats/test-reports";
import type { AmountOptions, Durations, TextOptions, ReadOptions } from "./options";
import { batchesOf } from "./pass";
import { isGathered, isStreamed, type Plan } from "./plan";
import { Subject } from "./subject";
import type { AmountKind, Amounts } from "./table/amounts";
import { Input } from "./text/input";
import type { Origin } from "./text/origin";
import { Reading } from "./text/reading";

/** How many elements are shown as they were understood. */
const EXAMPLES = 3;
/** `inspect` looks for a repeated id among this many elements of a stream. */
const IDS_CHECKED = 2 ** 20;

/** A place between two elements of a streamed input. */
export interface Place {
  /** In bytes of UTF-8, after any compression and byte-order mark are taken away. */
  readonly offset: number;
  /** The lines before it. */
  readonly lines: number;
  /** The elements before it. */
  readonly elements: number;
}

/** The part of an input that a pass reads. */
export interface Part {
  /** Default: the start. */
  readonly from?: Place;
  /** The offset at which to stop. Default: the end. */
  readonly end?: number;
  /** True if the places come from counting lines, so that each element must be one line. */
  readonly split?: boolean;
  /** Put before each id that is a position in JSON, FIMI, rail or vectors. */
  readonly idPrefix?: string;
}

export const START: Place = { offset: 0, lines: 0, elements: 0 };

/** The engine's own limits on arrays and maps are limits of the input too. */
function explained(error: unknown, file: string): unknown {
  if (!(error instanceof RangeError)) return error;
  return new SubcoverError("limit", `the input is too large to hold (${error.message})`, {
    file,
    cause: error,
  });
}

function withCosts(sum: number, batch: Batch<Element>): number {
  if (!isRows(batch)) for (let at = 0; at < batch.length; at++) sum += batch[at].cost ?? 1;
  else if (batch.costs === undefined) sum += lengthOf(batch);
  else for (let row = batch.first; row < batch.end; row++) sum += batch.costs[row];
  return sum;
}

/** Shows an observer a batch. False once it has seen enough. */
function observe<E>(observer: Observer<E>, batch: Batch<E>): boolean {
  for (let at = 0; at < lengthOf(batch); at++)
    if (!observer.see(elementAt(batch, at))) return false;
  return true;
}

/** An input whose format is known. */
export class Opened<E extends Element, O extends ReadOptions = ReadOptions> implements Dataset<E> {
  readonly format: Format;
  readonly fileFormat: FormatName;
  readonly gathered: boolean;
  readonly rereadable: boolean;
  /** Where the last batch ended; undefined if a pass could not start there. */
  place: Place | undefined;
  readonly examples: string[] = [];
  totalCost: number | undefined;
  /** True once the first elements have been checked for signs of a misreading. */
  private checked: boolean = false;
  private summary: Summary | undefined;

  constructor(
    private readonly family: Family<E, O>,
    readonly subject: Subject<O>,
    readonly plan: Plan<E>,
    private readonly part: Part,
  ) {
    const { account, input, options } = subject;
    this.fileFormat = account.facts.format ?? family.formats[0];
    this.format = nearestFormat(this.fileFormat);
    this.gathered = isGathered(plan);
    this.rereadable = this.gathered || input.rereadable;
    checkApplicable(options, this.fileFormat, account);
    rowSources.set(this, () => this.explainedPass());
    if (isGathered(plan)) {
      account.facts.elements = plan.count;
      this.checkCosts();
    }
    if ((part.from?.offset ?? 0) > 0 && !(isStreamed(plan) && plan.resumable)) {
      throw account.misuse(
        `an input in the format ${this.fileFormat} can be read only from its start`,
      );
    }
  }

  get notes(): readonly string[] {
    return this.subject.account.notes;
  }

  get terms(): Terms | undefined {
    return this.subject.account.terms;
  }

  get itemFiles(): ReadonlyMap<Id, string> | undefined {
    return this.subject.account.itemFiles;
  }

  async *batches(): AsyncGenerator<readonly E[]> {
    for await (const batch of this.explainedPass()) yield elementsOf(batch);
  }

  async toArray(): Promise<E[]> {
    const elements: E[] = [];
    for await (const batch of this.batches()) for (const element of batch) elements.push(element);
    return elements;
  }

  async inspect(): Promise<Summary> {
    try {
      return (this.summary ??= await this.summarize());
    } catch (error) {
      throw explained(error, this.subject.input.name);
    }
  }

  describe(): string {
    const facts = { ...this.subject.account.facts, format: this.fileFormat };
    return describe(facts, this.terms ?? { element: this.family.noun });
  }

  close(): void {
    this.subject.input.close();
  }

  private async summarize(): Promise<Summary> {
    const { account, input } = this.subject;
    const counter = this.family.counter?.(account.facts);
    const ids = new Interner();
    let elements = 0;
    let totalCost = 0;
    for await (const batch of this.batches()) {
      for (const element of batch) {
        if (elements < IDS_CHECKED && ids.numberOf(element.id) < elements) {
          throw account.refusal(
            `element ${show(element.id)} appears twice; each element needs its own id`,
          );
        }
        elements++;
        totalCost += element.cost ?? 1;
        counter?.add(element);
      }
    }
    counter?.finish();
    const { format, fileFormat, gathered } = this;
    const { gzip, encoding } = input;
    const given = {
      ...(input.binary ? {} : { encoding }),
      costs: "unit" as const,
      ...account.facts,
    };
    return Object.assign({ format, elements }, given, {
      format,
      fileFormat,
      elements,
      totalCost,
      gzip,
      gathered,
      examples: [...this.examples],
      notes: [...account.notes],
    });
  }

  private async *explainedPass(): AsyncGenerator<Batch<E>> {
    try {
      yield* this.pass();
    } catch (error) {
      throw explained(error, this.subject.input.name);
    }
  }

  private async *pass(): AsyncGenerator<Batch<E>> {
    const { plan, subject, gathered } = this;
    const { account } = subject;
    const { from = START, end = Infinity, split = false, idPrefix = "" } = this.part;
    const reading = new Reading(account);
    Object.assign(reading, {
      line: from.lines,
      position: from.elements,
      toEnd: end === Infinity,
      split,
      idPrefix,
    });
    const reached = (offset: number | undefined): void => {
      const { line: lines, position: elements } = reading;
      this.place = offset === undefined ? undefined : { offset, lines, elements };
    };
    let doubts = this.checked ? undefined : this.family.doubts?.(subject);
    let count = 0;
    let cost = 0;
    for await (const batch of batchesOf(plan, subject, reading, { ...from, end, reached })) {
      if (count < EXAMPLES && from.offset === 0) this.keepExamples(batch, count);
      if (doubts && !observe(doubts, batch)) {
        doubts.conclude(false);
        doubts = undefined;
        this.checked = true;
      }
      count += lengthOf(batch);
      if (this.totalCost === undefined) cost = withCosts(cost, batch);
      account.facts.elements = Math.max(account.facts.elements ?? 0, count);
      yield batch;
    }
    account.facts.elements = count;
    if (this.whole) this.totalCost ??= cost;
    doubts?.conclude(this.whole);
    this.checked = true;
    if (!gathered) this.checkCosts();
    if (account.firstId === 0 && !account.numbered && count > 0)
      account.note("The input names its elements, so `firstId` changes nothing.");
  }

  /** `before` is the number of elements that came before the batch. */
  private keepExamples(batch: Batch<E>, before: number): void {
    for (let index = 0; index < Math.min(lengthOf(batch), EXAMPLES - before); index++) {
      const element = elementAt(batch, index);
      const shown = this.family.show?.(element, this.subject.account.facts);
      if (shown === undefined) continue;
      const cost = element.cost === undefined ? "" : ` at cost ${element.cost}`;
      this.examples[before + index] = `${show(element.id)} ${shown}${cost}`;
    }
  }

  /** True unless a pass reads only a part of the input. */
  private get whole(): boolean {
    const { from = START, end = Infinity, idPrefix = "" } = this.part;
    return from.offset === 0 && end === Infinity && idPrefix === "";
  }

  private checkCosts(): void {
    this.subject.costs.checkMatched(this.whole);
  }
}

/** Opens an input and does `work` with it, letting go of it if that fails. */
export async function withSubject<O extends ReadOptions, T>(
  origin: Origin,
  options: O,
  work: (subject: Subject<O>) => Promise<T>,
): Promise<T> {
  let input: Input | undefined;
  try {
    input = await Input.open(origin, options);
    return await work(new Subject(input, options));
  } catch (error) {
    (input ?? origin).close?.();
    throw explained(error, origin.name);
  }
}

/** Makes the origin of an input, given the caller's name for it. */
export type Opener = (name: string | undefined) => Origin;

export async function open<E extends Element, O extends ReadOptions>(
  family: Family<E, O>,
  opener: Opener,
  options: O,
  part: Part = {},
): Promise<Opened<E, O>> {
  checkOptions(options, family.formats);
  return withSubject(opener(options.name), options, async (subject) => {
    return new Opened(family, subject, await family.plan(subject), part);
  });
}

export const COSTS: AmountKind = { amount: "cost", owner: "element", idOption: "idColumn" };
export const WEIGHTS: AmountKind = { amount: "weight", owner: "item", idOption: "idColumn" };

export async function openAmounts(
  kind: AmountKind,
  opener: Opener,
  options: AmountOptions,
): Promise<Amounts> {
  checkOptions(options, []);
  return withSubject(opener(options.name), options, async (subject) =>
    (await readerFor(subject, "amounts"))(subject, kind),
  );
}

export async function durationsAt(opener: Opener, options: TextOptions): Promise<Durations> {
  checkOptions(options, []);
  return withSubject(opener(options.name), options, timed);
}
