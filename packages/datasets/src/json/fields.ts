import { show } from "@subcover/core/internal";
import type { Account } from "../account";
import type { Column } from "../options";
import { plainName, type Names } from "../guess/names";
import type { Kind } from "./start";

/** Finds the fields of records by the names that the first record uses. */
export class Fields {
  constructor(
    private readonly kinds: ReadonlyMap<string, Kind>,
    private readonly account: Account,
  ) {}

  /** The fields that hold the given kind of value. */
  holding(kind: Kind): string[] {
    return [...this.kinds].flatMap(([key, held]) => (held === kind ? [key] : []));
  }

  /** The field that the option called `option` names. */
  given(option: string, column: Column | undefined): string | undefined {
    if (column === undefined) return undefined;
    const key = this.named([plainName(String(column))]);
    if (key !== undefined || this.kinds.size === 0) return key ?? String(column);
    const known = [...this.kinds.keys()].slice(0, 12).map(show).join(", ");
    throw this.account.misuse(`\`${option}\` names ${show(column)}, but the fields are ${known}`);
  }

  /** The only field of numbers, apart from `taken`, that `fits` a role. Notes what is decided. */
  guessed(
    role: "cost" | "weight",
    fits: (key: string) => boolean,
    taken: readonly unknown[],
  ): string | undefined {
    const keys = this.holding("other").filter((key) => fits(key) && !taken.includes(key));
    const listed = keys.slice(0, 12).map(show).join(", ");
    // One record does not show whether a time is a duration or a moment.
    if (keys.length === 1 && plainName(keys[0]) !== "time") {
      const undo = role === "cost" ? "`unitCosts`" : "`weighted` false";
      this.account.note(`The field ${listed} is read as the ${role}; see ${undo}.`);
      return keys[0];
    }
    if (keys.length > 0)
      this.account.note(`Not read as a ${role}: ${listed}; see \`${role}Column\`.`);
    return undefined;
  }

  /** The field that goes by one of `names`, among `keys`. */
  named(names: Names, keys: readonly string[] = [...this.kinds.keys()]): string | undefined {
    for (const name of names) {
      const key = keys.includes(name) ? name : keys.find((other) => plainName(other) === name);
      if (key !== undefined) return key;
    }
    return undefined;
  }
}
