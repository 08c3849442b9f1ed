import type { CoveringView, Id, Oracle } from "@subcover/core";
import { coveringOf, grown } from "@subcover/core/internal";
import type { Parts, Term } from "./terms";

type View = CoveringView<unknown>;

/** The items of several views, numbered together as they are first seen. */
class JointItems {
  /** For each joint item, its term and its number there. */
  readonly owners: number[] = [];
  readonly ownNumbers: number[] = [];
  /** For each term, the joint number of each of its items, plus 1. */
  private readonly numbers: Int32Array[];

  constructor(private readonly views: readonly View[]) {
    this.numbers = views.map(() => new Int32Array(0));
  }

  /** The joint numbers of those of each term's items that weigh something. */
  join(itemsIn: (view: View, term: number) => ArrayLike<number>): number[] {
    const joint: number[] = [];
    this.views.forEach((view, term) => {
      const items = itemsIn(view, term);
      for (let i = 0; i < items.length; i++) {
        if (view.weight(items[i]) > 0) joint.push(this.jointNumber(term, items[i]));
      }
    });
    return joint;
  }

  labelOf(item: number): Id {
    const [term, own] = [this.owners[item], this.ownNumbers[item]];
    return `${term}:${this.views[term].labels?.labelOf(own) ?? own}`;
  }

  numberOf(label: Id): number {
    const text = String(label);
    const term = parseInt(text);
    const own = text.slice(text.indexOf(":") + 1);
    return this.jointNumber(term, this.views[term].labels?.numberOf(own) ?? Number(own));
  }

  private jointNumber(term: number, own: number): number {
    const numbers = (this.numbers[term] = grown(this.numbers[term], own + 1));
    if (numbers[own] === 0) {
      this.owners.push(term);
      numbers[own] = this.ownNumbers.push(own);
    }
    return numbers[own] - 1;
  }
}

/** The parts of all the terms. A term without caps is one part with no limit. */
function jointCaps(
  terms: readonly Term[],
  views: readonly View[],
  joint: JointItems,
): View["caps"] {
  const limits: number[] = [];
  const firstParts = views.map(({ caps }, term) => {
    const first = limits.length;
    for (const limit of caps?.limits ?? [Infinity]) limits.push(terms[term].weight * limit);
    return first;
  });
  function of(item: number): number {
    const term = joint.owners[item];
    return firstParts[term] + (views[term].caps?.of(joint.ownNumbers[item]) ?? 0);
  }
  return { limits, of };
}

/** The named items of the terms whose percentages count them, or else of all. */
function jointNamed(views: readonly View[], joint: JointItems): View["named"] {
  if (!views.some(({ named }) => named)) return undefined;
  const counted = views.some(({ named }) => named?.counted);
  const items = (): number[] =>
    joint.join(({ named }) => (named?.counted === counted ? named.items() : []));
  return { items, counted };
}

/** A sum is weighted coverage if all its terms are, and has their demands and caps if they have any. */
export function sumViews(
  terms: readonly Term[],
): Pick<Oracle<never, Parts>, "coverage" | "covering"> {
  const views = terms.map(({ oracle }) => coveringOf(oracle));
  if (!views.every((view) => view !== undefined)) return {};
  const joint = new JointItems(views);
  const { owners, ownNumbers } = joint;
  const view: CoveringView<Parts> = {
    items: (parts) => joint.join((own, term) => own.items(parts[term])),
    weight: (item) => terms[owners[item]].weight * views[owners[item]].weight(ownNumbers[item]),
    count: () => owners.length,
    labels: joint,
    named: jointNamed(views, joint),
  };
  if (terms.every(({ oracle }) => oracle.coverage)) return { coverage: view };
  const demand = (item: number): number => views[owners[item]].demand?.(ownNumbers[item]) ?? 1;
  return {
    covering: {
      ...view,
      demand: views.some((own) => own.demand !== undefined) ? demand : undefined,
      caps: views.some(({ caps }) => caps) ? jointCaps(terms, views, joint) : undefined,
    },
  };
}
