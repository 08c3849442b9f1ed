import type { Id } from "@subcover/core";
import { checkOptions } from "../check-options";
import type { ReadOptions } from "../options";
import { Subject } from "../subject";
import { readGroups, readItems, readTimes } from "../table/item-tables";
import { Input } from "../text/input";
import { atPath } from "./file";

const READERS = { groups: readGroups, items: readItems, times: readTimes };

/** Reads a file for the option of this name of `coverage` and `dominating`. */
export async function openItemTable(
  option: keyof typeof READERS,
  path: string,
  options: Pick<ReadOptions, "encoding"> = {},
): Promise<Id[] | Map<Id, number> | Map<Id, Id[]>> {
  checkOptions(options, []);
  const input = await Input.open(atPath(path)(undefined), options);
  try {
    return await READERS[option](new Subject(input, options));
  } finally {
    input.close();
  }
}
