import type { Element } from "@subcover/core";
import { clusteredPoints, plantedSets, randomGraph } from "@subcover/datasets";
import { checkOracle, OracleCheckError } from "@subcover/oracles/testing";
import { needed, number, pick, type Values } from "../flags/flag";
import { SEED_FLAG } from "../flags/search";
import { openInput } from "../input/load";
import type { OracleChoice } from "../oracles/choice";
import { chooseOracle, SHAPING_FLAGS } from "../oracles/choose";
import { counted } from "../results/figures";
import { paint } from "../terminal/color";
import { jsonText, plain, plainLines } from "../terminal/escape";
import { killable } from "../terminal/interrupt";
import { inFlags, misuse } from "../terminal/messages";
import { withProgress } from "../terminal/progress";
import { print } from "../terminal/streams";
import type { Command } from "./command";

/** The kit prepares every element that it is given. */
const MOST_ELEMENTS = 2000;

async function fromFile(file: string, choice: OracleChoice, values: Values): Promise<Element[]> {
  const dataset = await openInput(file, choice, values);
  // A part of a graph would name neighbours that are missing.
  if (choice.reads === "graph") return dataset.toArray();
  const elements: Element[] = [];
  for await (const batch of dataset.batches()) {
    elements.push(...batch.slice(0, MOST_ELEMENTS - elements.length));
    if (elements.length === MOST_ELEMENTS) break;
  }
  return elements;
}

function generated({ name, reads }: OracleChoice, values: Values): Element[] {
  const seed = values.seed as number | undefined;
  if (reads === "sets")
    return [...plantedSets({ sets: 40, items: 30, planted: 6, maxCost: 5, seed })];
  if (reads === "graph") return [...randomGraph({ vertices: 16, degree: 4, seed })];
  if (reads === "vectors") return [...clusteredPoints({ points: 40, dimensions: 4, seed })];
  throw misuse(`${name} reads records of its own shape: give a file of them, or export "examples"`);
}

async function run(operands: readonly string[], values: Values): Promise<number> {
  const [given, file] =
    values.oracle === undefined ? operands : [values.oracle as string, ...operands];
  if (operands.length > 1 && values.oracle !== undefined) throw misuse("name the oracle only once");
  const choice = await chooseOracle({
    ...values,
    oracle: needed(given, "oracle", "./my-oracle.mjs"),
  });
  const oracle = await choice.make();
  const elements =
    file === undefined
      ? (choice.examples ?? generated(choice, values))
      : await fromFile(file, choice, values);
  const subject = `the ${plain(oracle.name)} oracle, on ${counted(elements.length, "element")}`;
  try {
    const { checks } = await withProgress((showProgress) => {
      showProgress("Checking");
      const options = pick(values, ["seed", "rounds", "tolerance"]);
      return killable(() => checkOracle(oracle, elements, options));
    });
    const lines = [
      `${paint("green", "Passed")}: ${subject}.`,
      ...checks.map((check) => `  ${check}`),
    ];
    await print(values.json ? jsonText({ ok: true, checks }) : `${lines.join("\n")}\n`);
    return 0;
  } catch (error) {
    if (!(error instanceof OracleCheckError)) throw error;
    const { check } = error;
    const message = inFlags(error.message);
    const text = `${paint("red", "Failed")}: ${subject}.\n${plainLines(message)}\n`;
    await print(values.json ? jsonText({ ok: false, check, message }) : text);
    return 1;
  }
}

export const command: Command<Values> = {
  operands: {
    "[oracle]": "a path, a package or a built-in name",
    "[file]": "elements to try (default: the module's examples, or generated ones)",
  },
  flags: {
    Options: {
      oracle: { value: "name", help: "the oracle, in place of the first operand" },
      rounds: { value: "count", help: "how many random trials (default: 30)", parse: number },
      tolerance: {
        value: "number",
        help: "the relative error allowed (default: 1e-9)",
        parse: number,
      },
      ...SEED_FLAG,
      json: { help: "print one JSON object" },
    },
    ...SHAPING_FLAGS,
  },
  common: ["oracle", "oracleOption", "reads", "rounds", "tolerance", "seed", "json"],
  details: "The exit code is 0 if every check passes, and 1 if one fails.",
  examples: [
    "check-oracle ./my-oracle.mjs",
    "check-oracle my-oracle-package sample.jsonl --rounds 200",
  ],
  run,
};
