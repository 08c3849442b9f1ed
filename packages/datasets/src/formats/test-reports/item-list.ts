import type { Subject } from "../../subject";
import { blocks, LINES } from "../../text/blocks";
import { Reading } from "../../text/reading";
import { idOf } from "../../text/words";
import { detached } from "../../xml/scan";
import type { Suite } from "./suite";

/** Reads one element's items, one a line, such as the trace that afl-showmap writes. */
export async function readItemList(subject: Subject, suite: Suite): Promise<void> {
  const reading = new Reading(subject.account);
  const test = suite.test(subject.input.name);
  const items = suite.file(undefined);
  for await (const block of blocks(subject.input.bytes(), LINES, reading)) {
    if (block.includes(0)) throw reading.refusal("this is no list of items, as it is not text", 0);
    for (const line of reading.decode(block).slice(0, -1).split("\n")) {
      reading.line++;
      const item = line.trim();
      if (item !== "") suite.cover(test, items.item(idOf(detached(item))));
    }
    await subject.turn();
  }
}
