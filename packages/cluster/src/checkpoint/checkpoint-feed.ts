// A run is a fixed sequence of passes, with deterministic work between them. A checkpoint records
// what each pass leaves, so that the same sequence can be run again without the passes that are done.
import type { Element } from "@subcover/core";
import type {
  Clock,
  Feed,
  Passes,
  PricingPass,
  Problem,
  SavedState,
  SourceFeed,
  StreamRun,
} from "@subcover/core/internal";
import type { Place } from "@subcover/datasets/internal";
import { lineOf } from "../stored/envelope";
import { decodeState, digestOf, encodeState, storageOf, type StoredState } from "../stored/states";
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

/** How far one pass got. */
interface Progress {
  readonly visited: number;
  readonly finished: boolean;
  /** Of the elements visited, for an input that has no fingerprint. */
  readonly digest?: string;
  readonly place?: Place;
  /** For a pricing pass: the digest of its request. */
  readonly request?: string;
}

/** One pass, as a checkpoint holds it. */
interface SavedPass extends Progress {
  readonly queries: number;
  readonly peakRetained: number;
  /** The excluded ids not seen so far. */
  readonly unseen?: readonly string[];
  readonly state: StoredState;
}

/** Feeds a run from a source, saving it as it goes, and from a checkpoint as far as that reaches. */
export class CheckpointFeed<E extends Element> implements Feed<E> {
  readonly clock: Clock;
  readonly passes: Passes<E>;
  readonly price: Feed<E>["price"];
  /** A line for each pass: those of this start so far, then any that an earlier start went on to. */
  private lines: string[] | undefined;
  private next: number = 0;

  constructor(
    private readonly source: SourceFeed<E>,
    private readonly problem: Problem<E>,
    private readonly file: CheckpointFile,
    private readonly identity: Identity,
    private readonly seekable?: Seekable,
  ) {
    this.clock = source.clock;
    this.passes = source.passes;
    if (source.price) this.price = (pass) => this.priceOrRecall(pass);
  }

  async fill(run: StreamRun<E>): Promise<boolean> {
    // A survey that was cut short has left another oracle than the checkpoint's.
    if (this.source.spooled || this.clock.expired()) return this.source.fill(run);
    this.lines ??= this.file.begin(this.identity);
    const index = this.next++;
    const saved = this.recall(index, undefined, (state, { finished }) =>
      run.restore(state, finished),
    );
    if (saved?.finished && this.seekable) return this.skip(saved);
    return this.read(index, run, saved);
  }

  /** A pricing pass that is cut short is made again whole. */
  private async priceOrRecall(pass: PricingPass<E>): Promise<SavedState<E>[][] | undefined> {
    const index = this.next++;
    const request = digestOf(pass.requests[0]);
    let replies: SavedState<E>[][] | undefined;
    const saved = this.recall(index, request, (reply) => (replies = [[reply]]));
    if (saved) this.skip(saved);
    else if ((replies = await this.source.price?.(pass))) {
      const [[reply]] = replies;
      this.record(index, { visited: this.passes.elements, finished: true, request }, () => reply);
    }
    return replies;
  }

  private async read(index: number, run: StreamRun<E>, saved?: SavedPass): Promise<boolean> {
    const { file, seekable } = this;
    const storage = storageOf(this.problem.oracle);
    const digest = seekable ? undefined : new RunningDigest();
    const { recount } = run;
    const known = saved?.visited ?? 0;
    let [visited, recorded] = [known, known];
    const save = (finished: boolean): void => {
      const progress = { visited, finished, digest: digest?.value, place: seekable?.place };
      this.record(index, progress, () => run.save());
      recorded = visited;
    };
    const saveIfDue = (): void => void (visited > recorded && file.due && save(false));
    const start = recount ? undefined : saved?.place;
    if (start) seekable?.seek(start);
    let seen = start?.elements ?? 0;

    const timer = setInterval(saveIfDue, IDLE_CHECK).unref();
    const finished = await this.passes
      .read((element, position) => {
        digest?.add(storage.encode(element));
        seen = position + 1;
        if (position < known) {
          recount?.(element, position);
          if (seen === known && digest?.value !== saved?.digest) throw file.changedInput();
          return;
        }
        if (saved?.finished) throw file.changedInput();
        run.push(element, position);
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
    request: string | undefined,
    restore: (state: SavedState<E>, pass: SavedPass) => unknown,
  ): SavedPass | undefined {
    const { problem, lines } = this;
    if (lines?.[index] === undefined) return undefined;
    return this.file.trusting(() => {
      const pass = JSON.parse(lines[index]) as SavedPass;
      if (pass.request !== request) return void lines.splice(index);
      restore(decodeState(problem.oracle, pass.state), pass);
      problem.narrowUnseen(pass.unseen);
      problem.queries = pass.queries;
      problem.peakRetained = pass.peakRetained;
      return pass;
    });
  }

  private record(index: number, progress: Progress, state: () => SavedState<E>): void {
    const { lines } = this;
    if (lines === undefined) return;
    this.file.save(() => {
      const { oracle, queries, peakRetained, unseen } = this.problem;
      const counts = { queries, peakRetained, unseen: [...unseen] };
      const pass: SavedPass = { ...progress, ...counts, state: encodeState(oracle, state()) };
      lines[index] = lineOf(pass);
      return lines;
    });
  }

  /** Counts a pass that an earlier start made. */
  private skip({ visited }: SavedPass): true {
    this.passes.count++;
    this.passes.elements = visited;
    return (this.passes.complete = true);
  }
}
