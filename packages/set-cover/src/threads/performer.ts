import type { Clock } from "@subcover/core/internal";
import { ComponentLane, type ComponentTask } from "../full-cover/component-lane";
import { RoundLane, type RoundTask } from "../search/independent-rounds";
import type { Lane, Task } from "./lanes";

/** The lane that a thread runs for a task. */
export function performerOf(task: Task, clock: Clock): Lane<unknown, unknown> {
  return task.kind === "components"
    ? ComponentLane.of(task as ComponentTask, clock)
    : RoundLane.of(task as RoundTask, clock);
}
