import type { Place } from "@subcover/core";
import { badElement, degreesProblem, show } from "@subcover/core/internal";
import { VectorReader } from "../point";

/** How places say where they are. With `none`, only a site's own distances can reach them. */
export type Frame = "degrees" | "plane" | "vector" | "none";

export const FRAME_WORDS: Readonly<Record<Frame, string>> = {
  degrees: "a latitude and a longitude",
  plane: "x and y",
  vector: "a vector",
  none: "no coordinates",
};

export function frameOf({ latitude, longitude, x, y, vector }: Place): Frame {
  if (latitude !== undefined || longitude !== undefined) return "degrees";
  if (x !== undefined || y !== undefined) return "plane";
  return vector === undefined ? "none" : "vector";
}

/** Refuses a point that is not on the globe. */
function checkDegrees(place: Pick<Place, "id">, longitude: number, latitude: number): void {
  const problem = degreesProblem(longitude, latitude);
  if (problem !== undefined) throw badElement(place, problem);
}

/** Reads the coordinates of places, which must all be of one kind. Degrees come longitude first. */
export class CoordinateReader {
  private readonly vectors: VectorReader = new VectorReader();
  private readonly pair: number[] = [0, 0];

  constructor(readonly frame: Frame) {}

  /** The result is good until the next call. */
  read(place: Place): ArrayLike<number> {
    const { frame, pair } = this;
    const own = frameOf(place);
    if (own !== frame) {
      throw badElement(place, `has ${FRAME_WORDS[own]}, but the demand has ${FRAME_WORDS[frame]}`);
    }
    if (frame === "none") return [];
    if (frame === "vector") return this.vectors.read({ id: place.id, vector: place.vector ?? [] });
    pair[0] = coordinate(place, frame === "degrees" ? "longitude" : "x");
    pair[1] = coordinate(place, frame === "degrees" ? "latitude" : "y");
    if (frame === "degrees") checkDegrees(place, pair[0], pair[1]);
    return pair;
  }
}

function coordinate(place: Place, name: "latitude" | "longitude" | "x" | "y"): number {
  const value = place[name];
  if (typeof value === "number" && Math.abs(value) <= 1e100) return value;
  throw badElement(place, `needs a number as its ${name}, not ${show(value)}`);
}
