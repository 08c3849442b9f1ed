// A run is a fixed sequence of passes, with deterministic work between them. The journal records
// what each pass leaves, so that the same sequence can be run again without the passes that are done.
import type { Element } from "@subcover/core";
import type { Run } from "@subcover/core/internal";
import type { Place } from "@subcover/datasets/internal";
import type { Filling, SavedState } from "@subcover/solver/internal";
import { lineOf } from "../stored/envelope";
import { decodeState, encodeState, storageOf, type StoredState } from "../stored/states";
import type { CheckpointFile, Identity } from "./checkpoint-file";
import { RunningDigest } from "./running-digest";

/** Elements between looks at the time. */
const STRIDE = 64;
/** Milliseconds between looks at the time while a source is stalled. */
const IDLE_CHECK = 250;

/** An input that is known to be unchanged, and in which a pass can start half way. */
export interface Seekable {
  /** The last place that the current pass has left behind. */
  readonly place: Place | undefined;
  /** Makes the next pass start there. */
  seek(place: Place): void;
}

/** One pass, as far as it got. */
interface Step {
  readonly visited: number;
  readonly finished: boolean;
  /** Of the elements visited, for an input that has no fingerprint. */
  readonly digest?: string;
  readonly place?: Place;
  readonly queries: number;
  readonly peakRetained: number;
  readonly state: StoredState;
}

type Counted<E extends Element> = Pick<Run<E>, "problem" | "passes">;

export class Journal<E extends Element> {
  /** A line for each pass: those of this start so far, then any that an earlier start went on to. */
  private lines: string[] | undefined;
  private next: number = 0;

  constructor(
    private readonly file: CheckpointFile,
    private readonly identify: (run: Run<E>) => Identity,
    private readonly seekable?: Seekable,
  ) {}

  /** Makes a pass, or what is left of it. Resolves to true if it reached the end of the input. */
  async fill(filling: Filling<E>): Promise<boolean> {
    // A survey that was cut short has left another oracle than the checkpoint's.
    if (filling.clock.expired()) return false;
    this.lines ??= this.file.begin(this.identify(filling));
    const index = this.next++;
    const saved = this.recall(index, filling, (state, { finished }) =>
      filling.restore(state, finished),
    );
    if (saved?.finished && this.seekable) return skip(filling, saved);
    return this.read(index, filling, saved);
  }

  /** Makes a further pass, unless its reply is saved. One that is cut short is made again whole. */
  async review(
    run: Counted<E>,
    pass: () => Promise<SavedState<E> | undefined>,
  ): Promise<SavedState<E> | undefined> {
    const index = this.next++;
    let reply: SavedState<E> | undefined;
    const saved = this.recall(index, run, (state) => (reply = state));
    if (saved) skip(run, saved);
    else if ((reply = await pass())) {
      const state = reply;
      this.record(index, run, { visited: run.passes.elements, finished: true }, () => state);
    }
    return reply;
  }

  private async read(
    index: number,
    filling: Filling<E>,
    saved: Step | undefined,
  ): Promise<boolean> {
    const { file, seekable } = this;
    const { problem, passes, visit } = filling;
    const storage = storageOf(problem.oracle);
    const digest = seekable ? undefined : new RunningDigest();
    const revisit = saved?.finished ? undefined : filling.revisit;
    const known = saved?.visited ?? 0;
    let [visited, recorded] = [known, known];
    const save = (finished: boolean): void => {
      const progress = { visited, finished, digest: digest?.value, place: seekable?.place };
      this.record(index, filling, progress, () => filling.save());
      recorded = visited;
    };
    const saveIfDue = (): void => void (visited > recorded && file.due && save(false));
    const start = revisit ? undefined : saved?.place;
    if (start) seekable?.seek(start);
    let seen = start?.elements ?? 0;

    const timer = setInterval(saveIfDue, IDLE_CHECK).unref();
    const finished = await passes
      .read((element, position) => {
        digest?.add(storage.encode(element));
        seen = position + 1;
        if (position < known) {
          revisit?.(element, position);
          if (seen === known && digest?.value !== saved?.digest) throw file.changedInput();
          return;
        }
        if (saved?.finished) throw file.changedInput();
        visit(element, position);
        if ((visited = seen) % STRIDE === 0) saveIfDue();
      }, seen)
      .finally(() => clearInterval(timer));
    if (finished && seen < known) throw file.changedInput();
    if (finished ? !saved?.finished : visited > recorded) save(finished);
    return finished;
  }

  /** Hands a saved pass's state to `restore`, and sets the counters to what they were then. */
  private recall(
    index: number,
    { problem }: Counted<E>,
    restore: (state: SavedState<E>, step: Step) => unknown,
  ): Step | undefined {
    const line = this.lines?.[index];
    if (line === undefined) return undefined;
    return this.file.trusting(() => {
      const step = JSON.parse(line) as Step;
      restore(decodeState(problem.oracle, step.state), step);
      problem.queries = step.queries;
      problem.peakRetained = step.peakRetained;
      return step;
    });
  }

  private record(
    index: number,
    { problem }: Counted<E>,
    progress: Pick<Step, "visited" | "finished" | "digest" | "place">,
    state: () => SavedState<E>,
  ): void {
    const { lines } = this;
    if (lines === undefined) return;
    this.file.save(() => {
      const { oracle, queries, peakRetained } = problem;
      const step: Step = {
        ...progress,
        queries,
        peakRetained,
        state: encodeState(oracle, state()),
      };
      lines[index] = lineOf(step);
      return lines;
    });
  }
}

/** Counts a pass that an earlier start made. */
function skip({ passes }: Counted<Element>, { visited }: Step): true {
  passes.count++;
  passes.elements = visited;
  return (passes.complete = true);
}
