import type { Element } from "@subcover/core";
import { npy } from "../output/npy";
import { misuse } from "../terminal/messages";
import type { Origin } from "./origin";

/** In these formats an id that is a number may be the file's own. In others it is a position. */
const TYPED_FORMATS = ["json", "jsonl", "parquet"];

async function positionsOf(
  elements: readonly Element[],
  { dataset, recipe }: Origin,
): Promise<number[]> {
  const ids = elements.map(({ id }) => id);
  const format = dataset?.fileFormat;
  if (format && !TYPED_FORMATS.includes(format) && ids.every((id) => typeof id === "number")) {
    return ids.map((id) => id - Number(recipe.options.firstId ?? 1));
  }
  if (!dataset?.rereadable) {
    throw misuse(
      "a .npy file holds the rows' positions, which need one input that can be read again",
    );
  }
  const positions = new Map(ids.map((id) => [String(id), -1]));
  let position = 0;
  for await (const batch of dataset.batches()) {
    for (const { id } of batch) {
      if (positions.has(String(id))) positions.set(String(id), position);
      position++;
    }
  }
  return [...positions.values()];
}

/** The elements' positions in the input, from 0 whatever their ids, so that they index an array. */
export async function positionsNpy(
  elements: readonly Element[],
  origin: Origin,
): Promise<Uint8Array> {
  return npy(elements.length > 0 ? await positionsOf(elements, origin) : []);
}
