import { SubcoverError, type Id, type Json, type Place } from "@subcover/core";
import { badElement, grown, Interner, isAmount, isId, show } from "@subcover/core/internal";
import { CoordinateReader, frameOf, type Frame } from "./coordinates";

/** The points to be covered, in flat arrays. A point's number is its position. */
export class Demand {
  frame: Frame = "none";
  /** The coordinates that each point has. */
  dimensions: number = 0;
  /** One point after another; there may be spare room at the end. */
  coordinates: Float64Array = new Float64Array(0);
  /** Empty if no point has one. */
  readonly names: (string | undefined)[] = [];
  /** Empty if no point has one. */
  readonly groups: (Id | undefined)[] = [];
  private reader: CoordinateReader = new CoordinateReader("none");
  private allWeights: Float64Array = new Float64Array(256);
  private readonly interner: Interner = new Interner();
  /** Made only for sites that list their demand, which may name points that are not here. */
  private numbers: Map<string, number> | undefined;

  static of(places: Iterable<Place>): Demand {
    const demand = new Demand();
    for (const place of places) demand.add(place);
    return demand;
  }

  get labels(): readonly Id[] {
    return this.interner.labels;
  }

  get count(): number {
    return this.interner.labels.length;
  }

  get weights(): Float64Array {
    return this.allWeights.subarray(0, this.count);
  }

  add(place: Place): void {
    if (!isId(place?.id)) {
      throw new SubcoverError("input", `a point of demand needs an id, not ${show(place?.id)}`);
    }
    const point = this.count;
    if (this.interner.numberOf(place.id) !== point) {
      throw badElement(place, "appears twice in the demand; each point needs its own id");
    }
    if (point === 0) this.reader = new CoordinateReader((this.frame = frameOf(place)));
    const at = this.reader.read(place);
    const dimensions = (this.dimensions = at.length);
    this.coordinates = grown(this.coordinates, (point + 1) * dimensions);
    for (let k = 0; k < dimensions; k++) this.coordinates[point * dimensions + k] = at[k];
    this.describe(point, place);
  }

  /** Adds the points that a site lists and that no site has listed before. */
  addListed({ items = [], itemWeights, itemGroups }: Place): void {
    for (let i = 0; i < items.length; i++) {
      const point = this.count;
      if (!isId(items[i]) || this.interner.numberOf(items[i]) !== point) continue;
      this.describe(point, { id: items[i], weight: itemWeights?.[i], group: itemGroups?.[i] });
    }
  }

  /** The same points, numbered in another order. */
  reordered(points: Int32Array): Demand {
    const { dimensions, coordinates, weights, labels, names, groups } = this;
    const other = new Demand();
    [other.frame, other.dimensions, other.reader] = [this.frame, dimensions, this.reader];
    other.coordinates = new Float64Array(points.length * dimensions);
    other.allWeights = new Float64Array(points.length);
    points.forEach((point, place) => {
      other.interner.numberOf(labels[point]);
      other.allWeights[place] = weights[point];
      for (let k = 0; k < dimensions; k++) {
        other.coordinates[place * dimensions + k] = coordinates[point * dimensions + k];
      }
      if (names.length > 0) other.names.push(names[point]);
      if (groups.length > 0) other.groups.push(groups[point]);
    });
    return other;
  }

  /** The number of the point with an id, or −1. */
  find(id: Id): number {
    this.numbers ??= new Map(this.labels.map((label, point) => [String(label), point]));
    return this.numbers.get(String(id)) ?? -1;
  }

  /** Reads a site's coordinates, and refuses those of another kind than the demand's. */
  locate(site: Place): ArrayLike<number> {
    return this.reader.read(site);
  }

  /** The points as plain places, from which `Demand.of` makes the same demand. */
  stored(): Json {
    const { frame, dimensions, weights } = this;
    return this.labels.map((id, point) => {
      const at = Array.from(
        this.coordinates.subarray(point * dimensions, (point + 1) * dimensions),
      );
      const where = {
        degrees: { longitude: at[0], latitude: at[1] },
        plane: { x: at[0], y: at[1] },
        vector: { vector: at },
        none: {},
      };
      const [name, group] = [this.names[point], this.groups[point]];
      return {
        id,
        ...where[frame],
        ...(weights[point] !== 1 && { weight: weights[point] }),
        ...(name !== undefined && { name }),
        ...(group !== undefined && { group }),
      };
    });
  }

  private describe(point: number, place: Place): void {
    const { weight = 1, group, name } = place;
    if (!isAmount(weight)) {
      const rule = "a weight is a finite number, 0 or more";
      throw badElement(place, `has the weight ${show(weight)}; ${rule}`);
    }
    if (group !== undefined && !isId(group)) {
      throw badElement(place, `needs text or a number as its group, not ${show(group)}`);
    }
    this.allWeights = grown(this.allWeights, point + 1);
    this.allWeights[point] = weight;
    if (group !== undefined) this.groups[point] = group;
    if (typeof name === "string") this.names[point] = name;
  }
}
