import { SubcoverError, type Id } from "@subcover/core";
import type { Summary, Terms } from "./dataset";
import type { FormatName } from "./formats/names";

const MAX_NOTES = 20;

/** The parts of a summary that a reader knows. */
export type Facts = {
  -readonly [K in Exclude<keyof Summary, "format" | "fileFormat">]?: Summary[K];
} & { format?: FormatName };

/** What has been learned about an input, for its summary. */
export class Account {
  readonly facts: Facts = {};
  readonly notes: string[] = [];
  terms: Terms | undefined;
  itemFiles: ReadonlyMap<Id, string> | undefined;
  /** True once an element has been named by its position. */
  numbered: boolean = false;

  constructor(
    readonly name: string,
    readonly firstId: number = 1,
  ) {}

  /** The id of what stands at a position, which counts from 1. */
  idAt(position: number): number {
    this.numbered = true;
    return position - 1 + this.firstId;
  }

  note(sentence: string): void {
    if (this.notes.length < MAX_NOTES && !this.notes.includes(sentence)) this.notes.push(sentence);
  }

  refusal(message: string, line?: number): SubcoverError {
    return new SubcoverError("input", message, { file: this.name, line: line || undefined });
  }

  /** Refuses an option that does not suit this input. */
  misuse(message: string): SubcoverError {
    return new SubcoverError("option", message, { file: this.name });
  }
}

/** A count with its noun, as in "1,200 edges". */
export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
}
