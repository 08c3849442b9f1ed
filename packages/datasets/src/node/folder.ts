import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { statOf, unreadable } from "./file";

/** What a desktop or git leaves in a folder. */
const LITTER = /^(\.DS_Store|Thumbs\.db|\.git(keep|ignore)?)$/;

/** The files under a folder, in the order of their names. A link to a folder is not followed. */
function filesUnder(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(
    ({ name }) => !LITTER.test(name),
  );
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesUnder(path);
      return entry.isFile() || (entry.isSymbolicLink() && statSync(path).isFile()) ? [path] : [];
    });
}

/** The files under a path, or undefined if it is no folder. */
export function filesInFolder(path: string): string[] | undefined {
  try {
    const stats = path === "-" ? undefined : statOf(path);
    return stats?.isDirectory() ? filesUnder(path) : undefined;
  } catch (error) {
    throw unreadable(error, (error as NodeJS.ErrnoException).path ?? path);
  }
}
