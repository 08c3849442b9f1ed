import * as fs from "node:fs";
import { dirname } from "node:path";
import { SubcoverError, type CoverResult, type Element } from "@subcover/core";
import { badOption, checkNumber, isAmount } from "@subcover/core/internal";
import { fileFault, reasonOf } from "../file-fault";
import type { RunOptions } from "../options";
import { decisive, difference } from "../stored/difference";
import { lineOf, seal, sha256, trusting, unseal } from "../stored/envelope";
import { migrateCheckpoint } from "../stored/migrate";
import type { Terms } from "../terms";

/** By default a save comes after this many milliseconds, and this many times what the last took. */
const PACE = { least: 1000, factor: 20 };
const START_OVER = "remove the checkpoint to start over";

/** All that decides what a run's passes leave. A checkpoint serves only a run with the same. */
export interface Identity extends Terms {
  /** The input's fingerprint, if it has one. */
  readonly input?: string;
  readonly reading?: string;
  readonly maxRetained?: number;
  readonly passes: number;
  readonly shards: number;
}

/** Readers see the old file or the whole new one, even after a power cut. */
function replace(path: string, draft: string, bytes: Uint8Array): void {
  // What a killed run left there may be anything, and is not written through.
  fs.rmSync(draft, { force: true });
  const descriptor = fs.openSync(draft, "wx");
  try {
    fs.writeFileSync(descriptor, bytes);
    fs.fsyncSync(descriptor);
    fs.renameSync(draft, path);
  } finally {
    fs.closeSync(descriptor);
    fs.rmSync(draft, { force: true });
  }
}

/** The lines of a checkpoint; undefined if there is no such file yet. */
function load(path: string): string[] | undefined {
  try {
    fs.accessSync(dirname(path), fs.constants.W_OK);
  } catch (error) {
    throw fileFault(error, "write", path);
  }
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) throw new Error("it is not a plain file");
    if (stats === undefined) return undefined;
    const { version, lines } = unseal("checkpoint", fs.readFileSync(path), path);
    if (version > 1) return lines;
    return trusting("checkpoint", path, () => [lines[0], ...migrateCheckpoint(lines.slice(1))]);
  } catch (error) {
    throw fileFault(error, "read", path);
  }
}

/** The file of a checkpoint: the run's identity, then a line for each piece of work that it saves. */
export class CheckpointFile {
  private readonly draft: string;
  private readonly interval: number | undefined;
  private readonly onNote: ((note: string) => void) | undefined;
  private found: string[] | undefined;
  private heading: string | undefined;
  private nextSave: number = 0;
  private failure: string | undefined;
  private untasked: boolean = false;

  /** Refuses a damaged file at once, before any long work. */
  constructor(
    private readonly path: string,
    {
      checkpointInterval: seconds,
      onNote,
    }: Pick<RunOptions<Element>, "checkpointInterval" | "onNote">,
  ) {
    if (typeof path !== "string" || path === "" || path === "-") {
      throw badOption("checkpoint", "the path of a file", path);
    }
    if (seconds !== undefined) {
      this.interval =
        1000 * checkNumber("checkpointInterval", seconds, "0 or more seconds", isAmount);
    }
    this.draft = `${path}.partial`;
    this.onNote = onNote;
    this.found = load(path);
  }

  /** False for a checkpoint whose oracle was made without knowing the goal, as all were in 0.1. */
  get tasked(): boolean {
    const { found } = this;
    if (found) this.untasked = this.trusting(() => !("tasked" in JSON.parse(found[0])));
    return !this.untasked;
  }

  get due(): boolean {
    return Date.now() >= this.nextSave;
  }

  /** Starts the run, and returns the lines that an earlier start of it saved. */
  begin(identity: Identity): string[] {
    this.heading = lineOf({
      ...identity,
      ...(this.tasked && { tasked: true }),
      oracleSettings: sha256(lineOf(decisive(identity.oracleSettings))),
    });
    this.schedule(0);
    const { found, heading } = this;
    this.found = undefined;
    if (found === undefined) return [];
    const [before, now] = this.trusting(() =>
      [found[0], heading].map((line) => ({ ...(JSON.parse(line) as Identity) })),
    );
    if (before.input !== now.input) throw this.changedInput();
    const other = this.trusting(() => difference(before, now));
    if (other) throw this.refusal(`the checkpoint and this run differ in ${other}`);
    this.onNote?.(`Going on from the checkpoint ${this.path}.`);
    return found.slice(1);
  }

  /** A failure leaves the last checkpoint whole, and the run goes on: its work is worth more. */
  save(lines: () => readonly string[]): void {
    if (this.heading === undefined) return;
    const started = Date.now();
    const bytes = seal("checkpoint", [this.heading, ...lines()]);
    try {
      replace(this.path, this.draft, bytes);
    } catch (error) {
      const note = `The checkpoint ${this.path} could not be saved: ${reasonOf(error)}.`;
      if (note !== this.failure) this.onNote?.(note);
      this.failure = note;
    }
    this.schedule(Date.now() - started);
  }

  /** Removes the file, unless the run was stopped. */
  end<R extends Pick<CoverResult<Element>, "stopped" | "notes">>(result: R): R {
    if (result.stopped === null) {
      for (const path of [this.path, this.draft]) {
        if (fs.statSync(path, { throwIfNoEntry: false })?.isFile())
          fs.rmSync(path, { force: true });
      }
    }
    return this.failure && !this.onNote
      ? { ...result, notes: [...result.notes, this.failure] }
      : result;
  }

  /** Runs work on what the file held. */
  trusting<T>(work: () => T): T {
    return trusting("checkpoint", this.path, work);
  }

  changedInput(): SubcoverError {
    return this.refusal("the input has changed since the checkpoint was saved");
  }

  private refusal(reason: string): SubcoverError {
    return new SubcoverError("stored", `${reason}; ${START_OVER}`, { file: this.path });
  }

  private schedule(took: number): void {
    this.nextSave = Date.now() + (this.interval ?? Math.max(PACE.least, PACE.factor * took));
  }
}
