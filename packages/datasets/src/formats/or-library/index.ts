import { isPlain, linesAboveNumbers } from "../../guess/sets/baskets";
import type { Subject } from "../../subject";
import type { FileFormat, Kind } from "../format";
import { readRail } from "./by-column";
import { readOrlib } from "./by-row";
import { orLibraryLayout } from "./layout";

const layouts = new WeakMap<Subject, ReturnType<typeof orLibraryLayout>>();

function layoutOf(subject: Subject, kind: Kind): ReturnType<typeof orLibraryLayout> {
  if (kind !== "sets" || !isPlain(subject)) return undefined;
  if (!layouts.has(subject))
    layouts.set(subject, linesAboveNumbers(subject) ? undefined : orLibraryLayout(subject));
  return layouts.get(subject);
}

export const ORLIB: FileFormat = {
  reads: ["sets"],
  guessed: (subject, kind) => layoutOf(subject, kind) === "orlib",
  readers: { sets: readOrlib },
};

export const RAIL: FileFormat = {
  reads: ["sets"],
  guessed: (subject, kind) => layoutOf(subject, kind) === "rail",
  readers: { sets: readRail },
};
