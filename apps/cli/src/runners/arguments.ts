// The arguments that make each runner run some tests and no others.
import { show } from "@subcover/core/internal";
import { misuse } from "../terminal/messages";
import type { TestName } from "./test-names";

/** `others` are the test files of which nothing is chosen. */
export type Arguments = (chosen: readonly TestName[], others: readonly string[]) => string[];

const inPattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const inGlob = (text: string): string => text.replace(/[\\*?()[\]{}!+@|]/g, "\\$&");

/** A runner would take a leading "-" for an option, and pytest a leading "@" for a file of them. */
const operand = (path: string): string => (/^[-@]/.test(path) ? `./${path}` : path);

const filesOf = (tests: readonly TestName[]): string[] => [
  ...new Set(tests.map(({ file }) => file)),
];

export const pytest: Arguments = (chosen) =>
  chosen.map(({ file, title }) => {
    if (title !== undefined) return operand(`${file}::${title}`);
    if (/\.(py|txt|rst)$/.test(file)) return operand(file);
    throw misuse(
      `pytest has no test called ${show(file)}; record its own ids with: pytest --cov --cov-context=test`,
    );
  });

/** vitest and jest match a pattern against a test's titles, joined by spaces. */
function titleFilter(chosen: readonly TestName[]): string[] {
  const stray = chosen.find(
    ({ file, title }) => title === undefined && !/\.[cm]?[jt]sx?$/.test(file),
  );
  if (stray)
    throw misuse(
      `${show(stray.file)} is no test file of JavaScript; name each report after its test file, or use --ids`,
    );
  const titles = chosen.flatMap(({ title }) => (title === undefined ? [] : [inPattern(title)]));
  return titles.length < chosen.length
    ? []
    : [`--testNamePattern=^ ?(?:${[...new Set(titles)].join("|")})$`];
}

/** vitest runs each file whose path contains a filter, in any letter case. */
export const vitest: Arguments = (chosen, others) => {
  const files = filesOf(chosen);
  const filters = files.map((file) => file.toLowerCase());
  const caught = others.filter((other) =>
    filters.some((filter) => other.toLowerCase().includes(filter)),
  );
  const excluded = caught.map(
    (other) =>
      `--exclude=${files.some((file) => file.endsWith(`/${other}`)) ? "" : "**/"}${inGlob(other)}`,
  );
  return [...files.map(operand), ...excluded, ...titleFilter(chosen)];
};

/** jest runs each file whose whole path matches a pattern. */
export const jest: Arguments = (chosen, others) => {
  const patterns = filesOf(chosen).map((file) => {
    const deeper = others
      .filter((other) => other.endsWith(`/${file}`))
      .map((other) => `(?<!/${inPattern(other.slice(0, -file.length - 1))})`);
    return `${deeper.join("")}/${inPattern(file.replace(/^\.?\//, ""))}$`;
  });
  return [...patterns, ...titleFilter(chosen)];
};
