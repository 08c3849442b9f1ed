/** The names that a column in some role goes by, plain and most telling first. */
export type Names = readonly string[];

export const names = (list: string): Names => list.split(" ");

export const ID = /* @__PURE__ */ names("id key name identifier uuid");
export const ELEMENT = /* @__PURE__ */ names(
  "element elementid set setid subset id key name test testid testname testcase transaction transactionid",
);
export const ITEM = /* @__PURE__ */ names(
  "item items itemid covers covered member members elements",
);
/** What an element is called, where another column holds its id. */
export const DISPLAY = /* @__PURE__ */ names("name title label");
export const COST = /* @__PURE__ */ names("cost costs price");
export const SOURCE = /* @__PURE__ */ names(
  "source from src origin sourceid fromid fromnodeid fromnode sourcenode start sender tail u",
);
export const TARGET = /* @__PURE__ */ names(
  "target to dst dest destination targetid toid tonodeid tonode targetnode end receiver head v",
);
export const WEIGHT = /* @__PURE__ */ names(
  "weight weights w value count strength capacity probability prob frequency score cost distance",
);
export const VECTOR = /* @__PURE__ */ names("vector embedding features values coordinates point");
/** Columns of numbers that are never a cost or a weight. */
export const INCIDENTAL = /* @__PURE__ */ names("time timestamp ts date year id index row type");

/** Words that people give to columns, and hardly ever to a thing in one. */
export const COMMON = /* @__PURE__ */ names(
  "person employee skill customer product category supplier requirement location facility sensor " +
    "candidate document keyword topic author username title label",
);

/** A name without its case, spaces and punctuation. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[\s!-/:-@[-`{-~]/g, "");
}

/** The words of a name such as "unitCost (USD)". */
export function wordsIn(name: string): string[] {
  return name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[\s!-/:-@[-`{-~]+/);
}

const DURATION = /* @__PURE__ */ names(
  "duration time runtime elapsed effort hours hrs minutes mins seconds secs sec ms millis milliseconds",
);
const MOMENT = /* @__PURE__ */ names("start end created updated at date stamp id zone");

/** True for a name such as "Duration (s)", but not "start_time" or "time2". */
export function isDuration(name: string): boolean {
  const words = wordsIn(name);
  return words.some((word) => DURATION.includes(word)) && !words.some((w) => MOMENT.includes(w));
}

/** True for the name that pandas and R give to the column of row labels. */
export function isRowLabel(name: string): boolean {
  return /^(unnamed0)?$/.test(plainName(name));
}
