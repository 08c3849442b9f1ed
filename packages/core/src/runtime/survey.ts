import type { Element } from "../contracts/element";
import type { AnyOracle, Oracle } from "../contracts/oracle";
import { checkSeed } from "../random";
import { costOf } from "./checks";
import { Clock } from "./clock";
import { isPending } from "./problem";

/** Shows a pending oracle the elements that `read` gives, and returns the oracle that it makes. */
export async function ready<E extends Element>(
  oracle: AnyOracle<E>,
  seed: number | undefined,
  read: (see: (element: E) => void) => unknown,
  clock: Clock = new Clock({}),
): Promise<Oracle<E>> {
  if (!isPending(oracle)) return oracle;
  const { signal, secondsLeft } = clock;
  const survey = oracle.survey({
    seed: checkSeed(seed ?? 1),
    ...(signal && { signal }),
    ...(secondsLeft < Infinity && { timeLimit: secondsLeft }),
  });
  await read((element) => {
    costOf(element);
    survey.see(element);
  });
  return survey.untimed ? clock.untimed(() => survey.finish()) : survey.finish();
}
