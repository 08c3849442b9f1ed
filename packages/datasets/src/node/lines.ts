import { Account } from "../account";
import type { TextOptions } from "../options";
import { refuseForeign } from "../text/binary";
import { blocks, LINES } from "../text/blocks";
import { Input } from "../text/input";
import { Reading } from "../text/reading";
import { atPath } from "./file";

/** The lines of a text file in any encoding, trimmed, without the blank ones. */
export async function openLines(path: string, options: TextOptions = {}): Promise<string[]> {
  const input = await Input.open(atPath(path)(options.name), options);
  const reading = new Reading(new Account(input.name));
  const lines: string[] = [];
  try {
    refuseForeign(input);
    for await (const block of blocks(input.bytes(), LINES, reading)) {
      for (const line of reading.decode(block).split("\n").slice(0, -1)) {
        reading.line++;
        if (line.trim() !== "") lines.push(line.trim());
      }
    }
  } finally {
    input.close();
  }
  return lines;
}
