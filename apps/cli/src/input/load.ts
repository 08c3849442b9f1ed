// From the flags to an oracle and an input. Every command that solves or verifies comes this way.
import type { AnyOracle, Element, Json, Oracle } from "@subcover/core";
import { isPending, ready, rowReaderOf } from "@subcover/core/internal";
import type { Dataset, GraphOptions } from "@subcover/datasets";
import { pick, type Values } from "../flags/flag";
import type { OracleChoice } from "../oracles/choice";
import { chooseOracle } from "../oracles/choose";
import { killable } from "../terminal/interrupt";
import { misuse } from "../terminal/messages";
import { KINDS, READING_FLAGS } from "./kinds";
import { filesRead } from "./recipe";

/** What a run needs of a dataset. */
export type Input = Pick<Dataset<Element>, "batches" | "rereadable" | "describe" | "notes"> &
  Partial<Dataset<Element>>;

export interface Loaded {
  readonly choice: OracleChoice;
  readonly oracle: AnyOracle;
  /** The options for the reader. */
  readonly reading: GraphOptions;
  /** Opens the files as one input, the first time that it is called. */
  readonly open: () => Promise<Input>;
  /** The oracle, once it has seen what it needs to. */
  readonly readyOracle: () => Promise<Oracle>;
}

/** The options for the reader, with the table of costs read. */
export async function readerOptions(choice: OracleChoice, values: Values): Promise<GraphOptions> {
  const given = pick(values, Object.keys({ ...READING_FLAGS, ...KINDS[choice.reads].flags }));
  const plain = choice.usesEdgeWeights ? given : { ...given, weighted: false };
  const {
    costs: table,
    costsIdColumn,
    costsSheet,
    ...options
  } = choice.reading?.(plain, values) ?? plain;
  if (typeof table !== "string") {
    if (costsIdColumn !== undefined) throw misuse("`costsIdColumn` needs `costs`");
    if (costsSheet !== undefined) throw misuse("`costsSheet` needs `costs`");
    return options;
  }
  const { openCostOptions } = await import("@subcover/datasets/internal");
  const layout = {
    ...pick(values, ["encoding"]),
    idColumn: costsIdColumn as string | undefined,
    sheet: costsSheet as string | undefined,
  };
  return { ...options, ...(await openCostOptions(table, layout, "costsIdColumn")) };
}

async function openFiles(
  files: readonly string[],
  { reads }: OracleChoice,
  { eachFile, ...reading }: GraphOptions & { readonly eachFile?: boolean },
  idPrefixes?: Json,
): Promise<Input> {
  const readers = await import("@subcover/datasets/node");
  if (eachFile) return readers.openEachFile(files, reading);
  if (files.length === 1 && idPrefixes === undefined)
    return readers[KINDS[reads].open](files[0], reading);
  return (await import("./several-files")).openFiles(files, { reads, reading }, idPrefixes);
}

/** Opens a file, standard input for "-", or the files of `--each-file`, for the oracle to read. */
export async function openInput(
  files: string | readonly string[],
  choice: OracleChoice,
  values: Values,
): Promise<Dataset<Element>> {
  const all = [files].flat();
  if (all.length > 1 && !values.eachFile) throw misuse("give one file, or several with `eachFile`");
  return (await openFiles(all, choice, await readerOptions(choice, values))) as Dataset<Element>;
}

/** Keeps the oracle that a pending one makes during a run, to save making it again. */
function remembering(oracle: AnyOracle, own: boolean, remember: (made: Oracle) => void): AnyOracle {
  if (!isPending(oracle)) return oracle;
  const survey: typeof oracle.survey = (context) => {
    const inner = oracle.survey(context);
    return {
      untimed: inner.untimed,
      see: (element) => inner.see(element),
      seeRows: rowReaderOf(inner),
      async finish() {
        // A user's own survey may never look at the signal.
        const made = await (own ? killable(() => inner.finish()) : inner.finish());
        remember(made);
        return made;
      },
    };
  };
  return Object.assign(Object.create(oracle) as typeof oracle, { survey });
}

/**
 * Makes the oracle, as `ORACLE_FLAG` and `SHAPING_FLAGS` say. `idPrefixes` is what a merged result
 * records of the ids of its files.
 */
export async function load(
  files: readonly string[],
  values: Values,
  idPrefixes?: Json,
): Promise<Loaded> {
  if ([...files, ...filesRead(values)].filter((path) => path === "-").length > 1) {
    throw misuse("standard input (-) can stand for only one file");
  }
  const choice = await chooseOracle(values);
  const reading = await readerOptions(choice, values);
  let opening: Promise<Input> | undefined;
  const open = (): Promise<Input> => (opening ??= openFiles(files, choice, reading, idPrefixes));
  const oracle = await choice.make(open);
  let made: Oracle | undefined;
  const survey = async (see: (element: Element) => void): Promise<void> => {
    for await (const batch of (await open()).batches()) for (const element of batch) see(element);
  };
  return {
    choice,
    oracle: remembering(oracle, choice.module !== undefined, (surveyed) => (made = surveyed)),
    reading,
    open,
    readyOracle: async () =>
      (made ??= await ready(oracle, values.seed as number | undefined, survey)),
  };
}
