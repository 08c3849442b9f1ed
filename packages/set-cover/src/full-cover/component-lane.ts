// The open components of a full cover that one thread searches. A component stays in its lane, since
// its row weights and prices last from turn to turn.
import { createRandom } from "@subcover/core";
import type { Clock } from "@subcover/core/internal";
import { Model, type Lists } from "../model/model";
import { refine } from "../search/independent-rounds";
import { Incumbent } from "../search/incumbent";
import type { PricedSearchOptions } from "../search/priced";
import type { Lane, Task } from "../threads/lanes";
import { ComponentSearch } from "./component-search";

/** A component's priced rounds number about this many at an effort of 1. */
const ROUNDS = 12;

type Settings = Pick<PricedSearchOptions, "seed" | "effort" | "divisor">;

/** A component with its first cover. */
interface Begun {
  readonly number: number;
  readonly columns: Lists;
  readonly costs: Float64Array;
  readonly height: number;
  readonly cover: Int32Array;
}

export interface ComponentTask extends Task, Settings {
  readonly kind: "components";
  readonly components: readonly Begun[];
}

/** A stage of the search. Steps are for each unit of a component's size. */
export type Stage =
  | { readonly kind: "relax" | "refine"; readonly steps: number }
  /** Searches until `steps` in all, and frees the runs that have gained nothing for `patience`. */
  | { readonly kind: "weigh"; readonly steps: number; readonly patience: number }
  | { readonly kind: "collect" };

export interface ComponentOrder {
  readonly stage: Stage;
  readonly numbers: readonly number[];
}

/** How far a component has come. */
export interface Standing extends Pick<ComponentSearch, "cost" | "bound" | "steps"> {
  /** True if row weighting has long gained nothing. */
  readonly stale: boolean;
  /** The best cover, in reply to `collect`. */
  readonly cover?: ArrayLike<number>;
}

/** The task that takes some components, by their numbers, to another thread. */
export function taskFor(
  searches: ReadonlyMap<number, ComponentSearch>,
  { seed, effort, divisor }: Settings,
): ComponentTask {
  const components = Array.from(searches, ([number, search]): Begun => {
    const { columns, costs, height } = search.model;
    // The items are a view of the whole kernel's, all of which would be copied.
    const own = { start: columns.start, items: columns.items.slice() };
    return { number, columns: own, costs, height, cover: Int32Array.from(search.columns()) };
  });
  return { kind: "components", components, seed, effort, divisor };
}

export class ComponentLane implements Lane<ComponentOrder, Standing[]> {
  constructor(
    private readonly searches: ReadonlyMap<number, ComponentSearch>,
    private readonly options: Settings & Pick<PricedSearchOptions, "clock" | "threads">,
  ) {}

  static of({ components, ...settings }: ComponentTask, clock: Clock): ComponentLane {
    const searches = new Map<number, ComponentSearch>();
    for (const { number, columns, costs, height, cover } of components) {
      const model = Model.fullCover(columns, costs, height);
      const random = createRandom(settings.seed, number);
      const search = new ComponentSearch(model, settings.divisor, clock, random);
      search.offer(cover);
      searches.set(number, search);
    }
    return new ComponentLane(searches, { ...settings, clock });
  }

  async perform({ stage, numbers }: ComponentOrder): Promise<Standing[]> {
    const standings: Standing[] = [];
    for (const number of numbers) {
      const search = this.searches.get(number) as ComponentSearch;
      const found = await this.work(search, stage);
      const { cost, bound, steps } = search;
      standings.push({ cost, bound, steps, stale: false, ...found });
    }
    return standings;
  }

  private async work(search: ComponentSearch, stage: Stage): Promise<Partial<Standing>> {
    const { clock, effort } = this.options;
    const { size } = search.model;
    if (stage.kind === "collect") return { cover: search.columns() };
    if (await clock.pause()) return {};
    if (stage.kind === "weigh") {
      await search.advance(stage.steps * size);
      const stale = search.steps > 2 * search.improvedAt + stage.patience * size;
      if (stale) search.endRun();
      return { stale };
    }
    if (stage.kind === "relax") await search.relax(stage.steps * size, effort);
    else await this.refine(search, stage.steps * size);
    return {};
  }

  /** The priced rounds, from the best cover. */
  private async refine(search: ComponentSearch, usual: number): Promise<void> {
    const { model, relaxation, bound, random } = search;
    if (relaxation === undefined) return;
    const incumbent = new Incumbent(model, this.options.divisor, undefined);
    incumbent.offer(Array.from(search.columns()));
    const plan = { usual, each: usual / ROUNDS, bound };
    await refine(relaxation, incumbent, plan, random, this.options);
    search.offer(incumbent.columns);
  }
}
