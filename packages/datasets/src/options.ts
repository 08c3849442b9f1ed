// The options as the readers take them: with any format.
import type { FormatName } from "./formats/names";
import type * as Given from "./reader-options";

export type { Durations, TestDuration } from "./formats/test-reports/timetable";
export type { AmountOptions, Column, RepeatRule, TextOptions } from "./reader-options";
export type { FormatName };

export interface ReadOptions extends Given.ReadOptions<FormatName> {
  /** Where the ids of `costs` are from, such as "column 1 of a.csv", for when none matches. */
  readonly costsSource?: string;
}

export type SetOptions = Given.SetOptions<FormatName>;
export type GraphOptions = Given.GraphOptions<FormatName>;
export type VectorOptions = Given.VectorOptions<FormatName>;
export type AllOptions = ReadOptions &
  SetOptions &
  GraphOptions &
  VectorOptions &
  Given.AmountOptions;
