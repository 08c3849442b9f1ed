// The help comes in layers: a command's common flags, one topic or oracle, or all of a command.
// All of it is laid out from the tables of flags that the parser reads, and only when asked for.
import { show } from "@subcover/core/internal";
import { commands } from "../commands/table";
import { ORACLES } from "../oracles/table";
import { misuse } from "../terminal/messages";
import { commandPage } from "./command-page";
import { topicPage, TOPICS } from "./topics";

/** The help on a command, a topic or an oracle. `depth` matters only for a command. */
export async function helpOn(name: string, depth: "short" | "full"): Promise<string> {
  if (Object.hasOwn(commands, name)) {
    const [summary, load] = commands[name];
    return commandPage(name, summary, (await load()).command, depth);
  }
  const page = topicPage(name);
  if (page !== undefined) return page;
  const names = (table: object): string => Object.keys(table).join(", ");
  throw misuse(
    `there is no help on ${show(name)}; name a command (${names(commands)}), an oracle (${names(ORACLES)}) or a topic (${names(TOPICS)})`,
  );
}
