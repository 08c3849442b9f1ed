// The rows of a table that stand for some of its elements, with all their columns.
import { Reading } from "../text/reading";
import { sizeOf } from "./file";
import { openAny, type AnyOptions, type Kind } from "./parts";

export interface ChosenRows {
  /** The header, if the table has one. */
  readonly names: readonly string[] | undefined;
  /** By id. An element has several rows where each has one of its items or distances. */
  readonly rows: Map<string, string[][]>;
}

export function isRereadable(path: string): boolean {
  return sizeOf(path) !== undefined;
}

/** Undefined unless the files are tables with one header, whose rows give every one of `ids`. */
export async function chosenRows(
  kind: Kind,
  paths: readonly string[],
  options: AnyOptions,
  ids: readonly string[],
): Promise<ChosenRows | undefined> {
  if (kind === "graph" || options.transpose || options.symmetric) return undefined;
  const found = new Map(ids.map((id) => [id, [] as string[][]]));
  const headers: (readonly string[] | undefined)[] = [];
  for (const path of paths) {
    const { table, account } = (await openAny(kind, path, options)).subject;
    if (!table || account.facts.format === "ratings") return undefined;
    headers.push(table.names);
    const key = table.roles.id ?? table.roles.site;
    if (Array.isArray(key) || (key === undefined && paths.length > 1)) return undefined;
    const rows = table.rows([], new Reading(account));
    let position = 0;
    await table.scan(rows, () => {
      const id = key === undefined ? account.idAt(++position) : rows.id(key);
      found.get(String(id))?.push(
        Array.from({ length: Math.max(table.width, rows.count) }, (_, column) => {
          const list = rows.list(column);
          return list ? JSON.stringify(list) : rows.text(column);
        }),
      );
    });
  }
  const alike = new Set(headers.map((names) => JSON.stringify(names))).size === 1;
  const whole = [...found.values()].every((rows) => rows.length > 0);
  return alike && whole ? { names: headers[0], rows: found } : undefined;
}
