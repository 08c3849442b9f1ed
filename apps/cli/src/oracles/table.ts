import type { BuiltIn } from "./built-in/built-in";
import { coverage, dominating } from "./built-in/coverage";
import { cut, influence } from "./built-in/graphs";
import { radius } from "./built-in/radius";
import { VECTOR_ORACLES } from "./built-in/vectors";

/** The built-in oracles, in the order of the help. */
export const ORACLES: Readonly<Record<string, BuiltIn>> = {
  coverage,
  cut,
  dominating,
  influence,
  radius,
  ...VECTOR_ORACLES,
};
