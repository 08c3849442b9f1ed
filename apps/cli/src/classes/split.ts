import { SubcoverError, type BatchSource, type Element, type Source } from "@subcover/core";
import { costOf, Passes, sizeOf, type Clock } from "@subcover/core/internal";

/** Beyond this, the classes are not held, and each is read from the input by itself. */
const MOST_BYTES = 2 ** 30;
const MOST_CLASSES = 100_000;

/** The elements of one class. */
export interface Class {
  readonly name: string;
  readonly size: number;
  readonly source: Source<Element>;
}

/** An input, taken apart by the `class` that the reader gave each element. */
export interface Split {
  /** In the order in which they first appear. */
  readonly classes: readonly Class[];
  /** False if the clock ended the pass. */
  readonly complete: boolean;
  /** The passes over the input so far. */
  readonly passes: () => number;
  /** True if the elements are held in memory. */
  readonly gathered: boolean;
  /** The class of each of the ids that were asked for and found. */
  readonly classOfId: ReadonlyMap<string, string>;
  /** The place in the input of an element that a class's source gave. */
  readonly positionOf: (element: Element) => number;
}

export const classOf = (element: Element): string => (element as Element & { class: string }).class;

export async function split(
  input: BatchSource<Element>,
  ids: readonly string[],
  clock: Clock,
): Promise<Split> {
  const wanted = new Set(ids);
  const classOfId = new Map<string, string>();
  const groups = new Map<string, { size: number; held: Element[] }>();
  let positions = new WeakMap<Element, number>();
  let bytes = 0;
  const passes = new Passes(input, clock);
  const complete = await passes.read((element, position) => {
    costOf(element);
    const name = classOf(element);
    const group = groups.get(name) ?? { size: 0, held: [] };
    if (groups.set(name, group).size > MOST_CLASSES) {
      throw new SubcoverError("limit", "`by` gives over 100,000 classes; is that column a label?");
    }
    group.size++;
    if (wanted.has(String(element.id))) classOfId.set(String(element.id), name);
    if (bytes > MOST_BYTES) return;
    group.held.push(element);
    positions.set(element, position);
    if ((bytes += sizeOf(element)) <= MOST_BYTES) return;
    passes.needAgain("with `by`, each class of an input of over 1 GB needs a pass of its own");
    for (const other of groups.values()) other.held = [];
    positions = new WeakMap();
  });

  let rereadings = 0;
  const reread = (name: string): BatchSource<Element> => ({
    rereadable: true,
    async *batches() {
      let position = 0;
      rereadings++;
      for await (const batch of input.batches()) {
        yield batch.filter(
          (element, i) => classOf(element) === name && positions.set(element, position + i),
        );
        position += batch.length;
      }
    },
  });
  const gathered = bytes <= MOST_BYTES;
  return {
    classes: Array.from(groups, ([name, { size, held }]) => ({
      name,
      size,
      source: gathered ? held : reread(name),
    })),
    complete,
    passes: () => passes.count + rereadings,
    gathered,
    classOfId,
    positionOf: (element) => positions.get(element) ?? -1,
  };
}
