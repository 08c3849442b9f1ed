import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const at = (path) => fileURLToPath(new URL(path, import.meta.url));

const PROGRAM = `
import type { CoverOptions, Element, Oracle, Point } from "@subcover/core";
import { facilityLocation, type FacilityLocationOptions } from "../src";
declare function solve<E extends Element>(input: E[], options: CoverOptions<E>): void;
declare const words: { id: string; text: string }[];
declare const points: { id: string; vector: number[]; text: string }[];
declare const records: (Element & Record<string, unknown>)[];
declare const given: FacilityLocationOptions;
const target = 1;

// @ts-expect-error
solve(words, { target, oracle: facilityLocation() });
// @ts-expect-error
solve(words, { target, oracle: facilityLocation({ similarity: "gaussian", redundancy: 0.5 }) });

solve(points, { target, oracle: facilityLocation() });
solve(records, { target, oracle: facilityLocation() });
solve(points, { target, oracle: facilityLocation(given) });
solve(words, { target, oracle: facilityLocation({ similarity: (a, b) => +(a.text === b.text) }) });
solve(points, { target, oracle: facilityLocation({ similarity: (a, b) => +(a.text === b.text) }) });
facilityLocation({ reference: words, similarity: (a, b) => +(a.text === b.text) }).select();
facilityLocation({ similarity: (a, b) => a.vector[0] * b.vector[0] }).survey({ seed: 1 });
export const ready: Oracle<Point> = facilityLocation({ reference: points });
`;

test("a built-in similarity needs vectors, and a function does not", () => {
  const file = at("program.ts");
  const { config } = ts.readConfigFile(at("../../../tsconfig.base.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, at("../../.."));
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => (path === file ? PROGRAM : readFile(path));
  const program = ts.createProgram([file], options, host);
  const faults = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(
    faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")),
  ).toEqual([]);
});
