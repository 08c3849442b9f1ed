import type { Values } from "../flags/flag";
import { lineOfId } from "../output/id-list";
import { jsonText } from "../terminal/escape";
import { answerOf, contributionsOf, type Answer } from "./answer";
import { deliver, type OutputValues, type Renderings } from "./deliver";
import { doubtsAbout } from "./doubts";
import type { Origin } from "./origin";
import type { Result } from "./result";
import { storedResult } from "./stored";
import { headline } from "./story";
import { summary } from "./summary";

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

const listings = (): Promise<typeof import("./listings")> => import("./listings");

/** Prints and saves one result as `OUTPUT_FLAGS` ask, and resolves to the exit code. */
export function printResult(
  result: Result,
  origin: Origin,
  values: OutputValues & Values,
): Promise<number> {
  const answer = once(() => answerOf(result, origin));
  const told = (): Promise<Answer> => (result.stopped ? answerOf(result, origin, false) : answer());
  const listed = once(() => contributionsOf(result, origin));
  const renderings: Renderings = {
    text: async () => summary(await told()),
    headline: async () => headline(await told()),
    json: () => jsonText(storedResult(result, origin.recipe)),
    ids: () => result.selected.map(({ id }) => `${lineOfId(String(id))}\n`).join(""),
    csv: async () => (await listings()).contributionCsv(await listed()),
    rows: async () => (await listings()).rowsCsv(await listed(), origin, values),
    geojson: async () => (await listings()).sitesGeoJson(await listed(), origin, values),
    lost: async () => (await listings()).lostCsv(await answer()),
    async npy() {
      const { positionsNpy } = await import("./positions");
      return positionsNpy(
        (await listed()).map(({ element }) => element),
        origin,
      );
    },
    async runner() {
      const { runnerScript } = await import("../runners");
      return runnerScript(values.runner ?? "", result.selected, origin.dataset);
    },
    async report() {
      const { solveReport } = await import("../report/page");
      return solveReport(await answer(), await listed(), await doubtsAbout(result, origin));
    },
  };
  return deliver([result], origin, renderings, values);
}
