import type { Element, Id, Point, SetElement, Vertex } from "@subcover/core";

/** An element with whatever fields its input gives it. */
export type RecordElement = Element & Readonly<Record<string, unknown>>;

/**
 * An element has no field for what its input does not give. It starts from `{}`, and readers slice
 * its lists, since V8 would move a filled literal to the old generation: see core's `Entry`.
 */
function element<E extends Element>(
  id: Id,
  cost: number | undefined,
): { -readonly [K in keyof E]: E[K] } {
  const made = {} as { id: Id; cost?: number };
  made.id = id;
  if (cost !== undefined) made.cost = cost;
  return made as E;
}

export function setElement(id: Id, cost: number | undefined, items: Id[]): SetElement {
  const made = element<SetElement>(id, cost);
  made.items = items;
  return made;
}

export function point(id: Id, cost: number | undefined, vector: number[]): Point {
  const made = element<Point>(id, cost);
  made.vector = vector;
  return made;
}

export function vertex(
  id: Id,
  cost: number | undefined,
  neighbors: Id[],
  weights: number[] | undefined,
): Vertex {
  const made = element<Vertex>(id, cost);
  made.neighbors = neighbors;
  if (weights) made.weights = weights;
  return made;
}

/** Gives a point the class that the option `by` asks for. */
export function classified(made: Point, label: string): Point {
  return Object.assign(made, { class: label });
}

/** Gives an element the name under which it is shown, if it has one. */
export function named<E extends Element>(made: E, name: string | undefined): E {
  return name ? Object.assign(made, { name }) : made;
}
