import type { Id, SetElement } from "@subcover/core";
import { Interner } from "@subcover/core/internal";
import { named, setElement } from "../elements";
import type { SetOptions } from "../options";
import { inRows, type Gathered } from "../plan";
import { membersOf } from "../rows";
import type { Subject } from "../subject";
import type { Reading } from "../text/reading";
import { arranging, type Arranged } from "./arrange";
import { noteLookAlikes } from "./look-alikes";
import { droppingRepeats, Pairs } from "./pairs";
import { checkDeclared, Roster } from "./roster";
import { inTurns, type Steps } from "./steps";

/** Gathers sets from pairs of element and item that come in any order. */
export class SetBuilder {
  readonly elements: Roster;
  /** The names of the elements that have one, by their numbers. */
  readonly names: string[] = [];
  readonly items: Interner = new Interner();
  private readonly pairs: Pairs = new Pairs();
  private readonly transposed: boolean;

  constructor(
    private readonly subject: Subject<SetOptions>,
    private readonly reading: Reading,
  ) {
    this.elements = new Roster(subject.costs, reading);
    this.transposed = subject.options.transpose === true;
  }

  /** Records that an element covers an item, or with `transpose` the reverse. */
  add(element: Id, item: Id): void {
    if (this.transposed) this.pairs.add(this.elements.numberOf(item), this.items.numberOf(element));
    else this.pairs.add(this.elements.numberOf(element), this.items.numberOf(item));
  }

  /** Records the same by the numbers that `elements` and `items` have given them. */
  addNumbered(element: number, item: number): void {
    this.pairs.add(element, item);
  }

  /** Adds the elements that only the header on `line` counts. Call it after the last pair. */
  declare(elements: number, items: number, line: number, first: number = 1): void {
    const count = this.transposed ? items : elements;
    checkDeclared(count, this.pairs.count, this.reading, line);
    for (let id = first; id < first + count; id++) this.elements.numberOf(id);
    const uncovered = (this.transposed ? elements : items) - this.items.labels.length;
    if (uncovered <= 0) return;
    this.reading.account.note(
      `No element covers ${uncovered} of the items that the header counts.`,
    );
  }

  /** Builds the sets, and gives the event loop its turns on the way. */
  gather(): Promise<Gathered<SetElement>> {
    return inTurns(this.steps(), this.subject);
  }

  private *steps(): Steps<Gathered<SetElement>> {
    const { labels } = this.elements;
    const items = this.items.labels;
    const lists = yield* this.pairs.grouping(labels.length);
    yield* droppingRepeats(lists, items.length);
    const kept = lists.starts[labels.length];
    const { facts } = this.reading.account;
    for (const ids of [labels, items]) noteLookAlikes(ids, this.reading.account);
    facts.items = items.length;
    facts.mergedRepeats = this.pairs.count - kept;
    return gatheredSets(yield* arranging(this.elements, lists), items, this.names);
  }
}

function gatheredSets(
  sets: Arranged,
  labels: readonly Id[],
  names: readonly string[],
): Gathered<SetElement> {
  const { starts, members, costs, ids, order } = sets;
  return inRows({
    field: "items",
    starts,
    members,
    labels,
    costs,
    id: (row) => ids[row],
    element(row) {
      const made = setElement(ids[row], costs?.[row], membersOf(sets, row, labels));
      return names.length > 0 ? named(made, names[order[row]]) : made;
    },
  });
}
