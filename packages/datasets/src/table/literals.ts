// Python's tuples, lists, sets and dictionaries, as pandas and NetworkX write them into text.

const OPENERS = "([{";
const CLOSERS = ")]}";

/** Where the literal or string that starts at `start` ends; −1 if it never does. */
function literalEnd(text: string, start: number): number {
  let depth = 0;
  let quote = "";
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (quote !== "") {
      if (character === "\\") at++;
      else if (character === quote) quote = "";
    } else if (character === "'" || character === '"') quote = character;
    else if (OPENERS.includes(character)) depth++;
    else if (CLOSERS.includes(character)) depth--;
    if (depth === 0 && quote === "") return at + 1;
  }
  return -1;
}

/** Cuts a line, keeping whole each tuple or dictionary that starts a cell. Undefined if one is quoted. */
export function cellsWithLiterals(line: string, delimiter: string): string[] | undefined {
  const text = delimiter === " " ? line.trim().replaceAll("\t", " ") : line;
  const cells: string[] = [];
  for (let at = 0; at <= text.length;) {
    while (text[at] === " ") at++;
    if (text[at] === '"') return undefined;
    const closed = text[at] === "(" || text[at] === "{" ? literalEnd(text, at) : at;
    if (closed < 0) return undefined;
    const found = text.indexOf(delimiter, closed);
    const end = found < 0 ? text.length : found;
    const cell = text.slice(at, end);
    if (cell === "#" && delimiter === " ") break;
    cells.push(cell);
    at = end + delimiter.length;
  }
  return cells;
}

/** The entries between a literal's brackets, without their quotes or NumPy's names of types. */
export function entriesOf(literal: string): string[] {
  const inside = literal
    .slice(literal.search(/[([{]/) + 1, -1)
    .replace(/^\{(.*)\}$/s, (all, set: string) => (literal.startsWith("frozenset") ? set : all));
  // NumPy prints an array without commas.
  if (/^[-+\d\s.e]*$/.test(inside)) return inside.split(/\s+/).filter(Boolean);
  const entries: string[] = [];
  let balanced = true;
  for (let at = 0; at < inside.length; at++) {
    if (/[\s,]/.test(inside[at])) continue;
    const enclosed: number = balanced && /['"([{]/.test(inside[at]) ? literalEnd(inside, at) : 0;
    balanced &&= enclosed >= 0;
    const found = enclosed > 0 ? enclosed : inside.indexOf(",", at);
    const end = found < 0 ? inside.length : found;
    const entry = inside.slice(at, end).trim();
    entries.push(
      entry
        .replace(/^np\.\w+\((.*)\)$/, "$1")
        .replace(/^(['"])(.*)\1$/s, "$2")
        .trim(),
    );
    at = end - 1;
  }
  return entries;
}
