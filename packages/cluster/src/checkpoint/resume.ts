import type { CoverResult, Element, Source } from "@subcover/core";
import { conclude, openStream, parseTarget, reaches, type Run } from "@subcover/core/internal";
import {
  finishAll,
  settingsOf,
  sift,
  unpack,
  type Filling,
  type SavedState,
} from "@subcover/solver/internal";
import { Intake, Ladder, type SavedLadder } from "@subcover/streaming/internal";
import type { RunOptions } from "../options";
import { saveLadder } from "../sketch/summary";
import { UNPROVED } from "../sketch/union";
import { methodOf, termsOf, tuningOf } from "../terms";
import { CheckpointFile, type Identity } from "./checkpoint-file";
import { Journal, type Seekable } from "./journal";

/** What is known of an input that is a file. */
export interface KnownInput extends Pick<Identity, "input" | "reading"> {
  readonly seekable?: Seekable;
}

async function resumeSolver<E extends Element>(
  source: Source<E>,
  options: RunOptions<E>,
  journal: Journal<E>,
): Promise<CoverResult<E>> {
  const settings = settingsOf(options);
  let run: Run<E> | undefined;
  const fill = (filling: Filling<E>): Promise<boolean> => journal.fill((run = filling));
  const sifted = await sift(source, options, [parseTarget(options.target)], settings, fill);
  const review: typeof sifted.review = async (questions) => {
    const pass = async (): Promise<SavedState<E> | undefined> =>
      (await sifted.review(questions))?.[0][0];
    const reply = await (run ? journal.review(run, pass) : pass());
    return reply && [[reply]];
  };
  const [result] = await finishAll({ ...sifted, review }, settings.effort, options.onProgress);
  return result;
}

/** What the single pass saves. The intake's tally cannot be stored, but what it came to can. */
type SavedPass = { readonly ladder: SavedLadder; readonly ceiling?: number };

async function resumeSinglePass<E extends Element>(
  source: Source<E>,
  options: RunOptions<E>,
  journal: Journal<E>,
): Promise<CoverResult<E>> {
  const run = await openStream(source, options);
  const { problem, aim } = run;
  const tuning = { ...tuningOf(methodOf(options)), target: aim.target };
  const intake = new Intake(problem, aim);
  let ladder = new Ladder(problem, tuning);
  let ceiling = (): number | undefined => intake.ceiling;
  let tallying = true;
  const complete = await journal.fill({
    ...run,
    visit(element, position) {
      const entry = intake.take(element, position);
      if (entry) ladder.push(entry);
    },
    get revisit() {
      return tallying
        ? (element: E, position: number) => void intake.take(element, position)
        : undefined;
    },
    save() {
      const snapshot = saveLadder(ladder);
      return { ...snapshot, data: { ladder: snapshot.data, ceiling: ceiling() } };
    },
    restore(snapshot, finished) {
      const saved = snapshot.data as SavedPass;
      const entries = new Map(unpack(problem, snapshot).map((entry) => [entry.position, entry]));
      ladder = Ladder.restore(problem, tuning, saved.ladder, (position) => entries.get(position));
      // A ceiling only rises, so one that has reached the target has nothing more to show.
      tallying =
        !finished && !reaches(saved.ceiling ?? (problem.oracle.tally ? 0 : Infinity), aim.target);
      if (!tallying) ceiling = () => saved.ceiling;
    },
  });
  const outcome = { ...aim, ...ladder.outcome() };
  return conclude(
    problem,
    run,
    complete ? { ...outcome, ceiling: ceiling() } : { ...outcome, ...UNPROVED },
  );
}

export async function resume<E extends Element>(
  source: Source<E>,
  options: RunOptions<E>,
  file: CheckpointFile,
  { seekable, ...known }: KnownInput = {},
): Promise<CoverResult<E>> {
  const { maxRetained, passes } = settingsOf(options);
  const identify = ({ problem }: Run<E>): Identity => {
    return { ...known, ...termsOf(problem.oracle, options), maxRetained, passes, shards: 1 };
  };
  const method = methodOf(options).algorithm === "auto" ? resumeSolver : resumeSinglePass;
  return file.end(await method(source, options, new Journal(file, identify, seekable)));
}

/**
 * `solve` or `singlePass` with a checkpoint. However often it is stopped or killed, the call that
 * ends gives the answer of an undisturbed run. A later call reads the source from its start, and
 * refuses it unless the elements that the checkpoint covers come again.
 */
export async function solveWithCheckpoint<E extends Element>(
  source: Source<E>,
  options: RunOptions<E> & { readonly checkpoint: string },
): Promise<CoverResult<E>> {
  return resume(source, options, new CheckpointFile(options.checkpoint, options));
}
