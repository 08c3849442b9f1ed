import type { PointSample } from "@subcover/core/internal";
import { Assignment } from "./assignment";
import { columnsOf, emptyLists, sliceOf, without, type Columns, type Lists } from "./links";
import { inSlices, type Pause } from "./pacing";

/** Each point is linked with this many of its nearest open facilities, however far they are. */
const FAR_LINKS = 3;

/** What a graph is made of. The facilities are as the oracle prepared them. */
export interface GraphPlan {
  readonly sample: PointSample<unknown>;
  readonly facilities: readonly unknown[];
  readonly costs: Float64Array;
  /** Facilities that are open whatever is chosen. */
  readonly fixed: readonly unknown[];
  /** The nearest facilities that each point is linked with, and those that it is compared with. */
  readonly neighbors: number;
  readonly comparisons: number;
}

/**
 * Links each point with its nearest facilities. Those links alone would make a dense cluster look as
 * if it needed many facilities, so the open ones are also compared with every point, in batches.
 */
export class NeighborGraph {
  readonly assignment: Assignment;
  private readonly far: Lists;
  private readonly nearColumns: Columns;
  /** 1 for a facility that has been compared with every point. */
  private readonly compared: Uint8Array;

  private constructor(
    readonly plan: GraphPlan,
    private readonly near: Lists,
    columns: Columns,
    floors: Float32Array,
  ) {
    this.far = emptyLists(plan.sample.size, FAR_LINKS);
    this.nearColumns = columns;
    this.compared = new Uint8Array(plan.facilities.length);
    this.assignment = new Assignment(plan.costs, floors, [near, this.far], [columns]);
  }

  /** Undefined if it was ended early. */
  static async build(plan: GraphPlan, pause: Pause): Promise<NeighborGraph | undefined> {
    const { sample, facilities, neighbors: width } = plan;
    const floors = await sample.nearest(plan.fixed, 1, pause);
    const found = floors && (await sample.nearest(facilities, width, pause, plan.comparisons));
    const near = found && { ...found, width };
    const columns = near && (await columnsOf(near, facilities.length, pause));
    return floors && near && columns && new NeighborGraph(plan, near, columns, floors.similarities);
  }

  /** The open facilities that have not been compared with every point. */
  uncompared(): number[] {
    return [...this.assignment.open].filter((facility) => this.compared[facility] === 0);
  }

  /** Compares the facilities that were opened since the last call with every point. */
  async compare(pause: Pause): Promise<void> {
    const { sample, facilities } = this.plan;
    const batch = this.uncompared();
    if (batch.length === 0) return;
    const found = await sample.nearest(
      batch.map((facility) => facilities[facility]),
      FAR_LINKS,
      pause,
    );
    if (found === undefined) return;
    const { indexes, similarities } = found;
    for (let link = 0; link < indexes.length; link++) {
      if (indexes[link] < 0) continue;
      this.link(Math.floor(link / FAR_LINKS), batch[indexes[link]], similarities[link]);
    }
    for (const facility of batch) this.compared[facility] = 1;
  }

  /** Makes it safe to close facilities. Resolves to false if it was ended early, and is not. */
  async settle(pause: Pause): Promise<boolean> {
    const { assignment, near, plan } = this;
    await this.compare(pause);
    if (await pause()) return false;
    const far = await columnsOf(without(this.far, near), plan.facilities.length, pause);
    if (far === undefined) return false;
    assignment.columns = [this.nearColumns, far];
    return inSlices(plan.sample.size, sliceOf(near), pause, (start, end) => {
      for (let point = start; point < end; point++) assignment.reassign(point);
    });
  }

  /** Takes the place of the point's weakest far link. One with a closed facility is weaker than any. */
  private link(point: number, facility: number, similarity: number): void {
    const { indexes, similarities } = this.far;
    const { isOpen } = this.assignment;
    this.assignment.offer(point, facility, similarity);
    let place = -1;
    let weakest = similarity;
    for (let link = FAR_LINKS * point; link < FAR_LINKS * (point + 1); link++) {
      const strength = indexes[link] < 0 ? -2 : similarities[link] - 1 + isOpen[indexes[link]];
      if (strength >= weakest) continue;
      place = link;
      weakest = strength;
    }
    if (place < 0) return;
    indexes[place] = facility;
    similarities[place] = similarity;
  }
}
