import { sizeOf } from "../collections/size";
import type { Element } from "../contracts/element";
import type { CoverOptions } from "../contracts/options";
import type { Oracle } from "../contracts/oracle";
import type { Source } from "../contracts/source";
import { Clock } from "./clock";
import type { Feed, PricingPass, Push, StreamRun } from "./lifecycle";
import { Passes, type RowVisitor } from "./passes";
import { isPending, Problem } from "./problem";
import type { SavedState } from "./saved-state";
import { ready } from "./survey";

/** The options that every run takes, whatever its goal. */
export type CommonOptions<E extends Element> = Omit<CoverOptions<E>, "target">;

/** How much of an input that is read once may be held, so that an oracle can see it first. */
export interface Spool {
  readonly elements: number;
  readonly bytes: number;
}

export interface Opening {
  /** Without it, a pending oracle refuses an input that is read once. */
  readonly spool?: Spool;
  /** True if a later run must make the same oracle. Its survey then comes on top of a time limit. */
  readonly repeatable?: boolean;
}

/** Feeds a run from a source in this process. */
export class SourceFeed<E extends Element> implements Feed<E> {
  readonly clock: Clock;
  readonly passes: Passes<E>;
  readonly price: Feed<E>["price"];
  private held: E[] | undefined;
  /** True from the end of a survey until the pass after it. */
  protected surveyed: boolean = false;

  constructor(
    source: Source<E>,
    options: Pick<CommonOptions<E>, "signal" | "timeLimit" | "onProgress">,
  ) {
    this.clock = new Clock(options);
    this.passes = new Passes(source, this.clock, options.onProgress);
    if (this.passes.rereadable) this.price = (pass) => this.priceHere(pass);
  }

  /** True if the input was read once and is held, so that no pass is left to save. */
  get spooled(): boolean {
    return this.held !== undefined;
  }

  /** Makes the problem, after the counted pass that a pending oracle needs. */
  async open(options: CommonOptions<E>, { spool, repeatable }: Opening = {}): Promise<Problem<E>> {
    const { passes, clock } = this;
    if (!isPending(options.oracle)) return new Problem(options.oracle, options);
    const reason = `the ${options.oracle.name} oracle needs a pass of its own`;
    if (spool && !passes.rereadable) await this.hold(spool, reason);
    else passes.needAgain(reason);
    const survey = (by: Clock): Promise<Oracle<E>> =>
      ready(
        options.oracle,
        options.seed,
        (see, seeRows?: RowVisitor<E>) => this.read(see, seeRows),
        by,
      );
    const oracle = await (repeatable
      ? clock.untimed(() => survey(new Clock({ signal: clock.signal })))
      : survey(clock));
    this.surveyed = passes.complete;
    return Object.assign(new Problem(oracle, options), { provisional: !passes.complete });
  }

  /** Makes a pass. A run that was stopped after its survey gets the grace, to have an answer. */
  async read(push: Push<E>, pushRows?: RowVisitor<E>): Promise<boolean> {
    const { held, passes, surveyed } = this;
    this.surveyed = false;
    const visit: Push<E> = (element, position) => void push(element, position);
    const clock = surveyed || held ? this.clock.withGrace() : this.clock;
    if (held === undefined) return passes.read(visit, 0, clock, pushRows);
    return (await new Passes(held, clock).read(visit)) && passes.complete;
  }

  fill(run: StreamRun<E>): Promise<boolean> {
    return this.read((element, position) => run.push(element, position), run.pushRows);
  }

  private async priceHere(pass: PricingPass<E>): Promise<SavedState<E>[][] | undefined> {
    const pricing = pass.start();
    const complete = await this.read(pricing.push, pricing.pushRows);
    const replies = pricing.replies();
    return complete ? replies.map((reply) => [reply]) : undefined;
  }

  private async hold(most: Spool, reason: string): Promise<void> {
    const held: E[] = [];
    let bytes = 0;
    await this.passes.read((element) => {
      if (held.push(element) <= most.elements && (bytes += sizeOf(element)) <= most.bytes) return;
      const over = `${reason} when there are over ${held.length - 1} elements`;
      this.passes.needAgain(over, "raise `maxRetained`");
    });
    this.held = held;
  }
}
