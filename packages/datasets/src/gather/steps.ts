/** Long work that yields now and then, so that its caller may give the event loop a turn. */
export type Steps<T> = Generator<void, T, void>;

/** About how many entries one step handles. */
export const STEP = 2 ** 18;

export function atOnce<T>(steps: Steps<T>): T {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

export async function inTurns<T>(steps: Steps<T>, host: { turn?(): Promise<void> }): Promise<T> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await host.turn?.();
  }
}
