// Brings what version 1 stored into today's form. It saved a bare pool or ladder where today a run's
// state holds one, and saved pricing replies without their requests, so those passes are made again.
import type { SavedPoolRun } from "@subcover/solver/internal";
import type { SavedLadder } from "@subcover/streaming/internal";
import { lineOf } from "./envelope";
import type { RunState } from "./states";

type Old = SavedPoolRun["pool"] | SavedLadder | (RunState & { readonly waiting?: boolean });

interface Holder {
  readonly state?: { readonly data: Old | { readonly findings: unknown } };
}

function runStateOf(old: Old): RunState {
  if ("bands" in old) return { ladder: old };
  if ("whole" in old) return { pool: old };
  const { waiting, ...state } = old;
  return "pool" in state ? { ...state, deferred: waiting } : state;
}

/** Undefined for a pricing reply. */
function migrated(holder: Holder): object | undefined {
  const { state } = holder;
  if (state === undefined) return "reply" in holder ? undefined : holder;
  if ("findings" in state.data) return undefined;
  return { ...holder, state: { ...state, data: runStateOf(state.data) } };
}

export function migrateSummary(line: string): string {
  return lineOf(migrated(JSON.parse(line) as Holder));
}

/** The lines after the heading: a pass each, or with shards a job each. */
export function migrateCheckpoint(lines: readonly string[]): string[] {
  return lines.flatMap((line) => {
    const saved = JSON.parse(line) as Holder | [round: number, index: number, output: Holder];
    const today = migrated(Array.isArray(saved) ? saved[2] : saved);
    if (today === undefined) return [];
    return lineOf(Array.isArray(saved) ? [saved[0], saved[1], today] : today);
  });
}
