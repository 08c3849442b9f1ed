import { show } from "@subcover/core/internal";
import type { Column, VectorOptions } from "../options";
import type { Subject } from "../subject";
import { plainName } from "../guess/names";
import { except } from "../table/table";
import { quoted } from "../unused";

const LABEL = /^((class)?label|class|target|category|cluster)(id)?$/;
const LATITUDE = /^(lat|latitude|intptlat|northing)$/;
const LONGITUDE = /^(lon|long|lng|longitude|intptlong?|easting)$/;

/** Notes dimensions whose names say that they are a class, or a place on a map. */
export function noteLabels(
  { options, account }: Subject<VectorOptions>,
  names: readonly string[],
): void {
  const degrees = [LATITUDE, LONGITUDE].flatMap(
    (known) => names.find((name) => known.test(plainName(name))) ?? [],
  );
  if (degrees.length === 2) {
    account.note(
      `${quoted(degrees)} are places on a map, and the cosine of two places says nothing of their distance. ` +
        "Use `radius` with its default metric, or `similarity` gaussian.",
    );
  }
  const label = options.columns ? undefined : names.find((name) => LABEL.test(plainName(name)));
  if (label === undefined) return;
  account.note(
    `${show(label)} is read as a dimension. If it is a class, give \`excludeColumns\` or \`by\`.`,
  );
}

function placeOf({ account }: Subject, length: number, option: string, column: Column): number {
  const number = Number(column);
  if (Number.isInteger(number) && number >= 1 && number <= length) return number - 1;
  throw account.misuse(
    `\`${option}\` names ${show(column)}, but the columns are numbered from 1 to ${length}`,
  );
}

/** The place of the class among `length` unnamed numbers, if the caller asks for one. */
export function classPlace(subject: Subject<VectorOptions>, length: number): number | undefined {
  const { by } = subject.options;
  return by === undefined ? undefined : placeOf(subject, length, "by", by);
}

/** The places to keep in vectors of `length` unnamed numbers; undefined to keep all. */
export function keptPlaces(
  subject: Subject<VectorOptions>,
  length: number,
  classAt: number | undefined,
): number[] | undefined {
  const { columns, excludeColumns } = subject.options;
  if (!columns && !excludeColumns && classAt === undefined) return undefined;
  const excluded = excludeColumns?.map((one) => placeOf(subject, length, "excludeColumns", one));
  const chosen = columns?.map((one) => placeOf(subject, length, "columns", one));
  const kept = except(chosen ?? [...Array(length).keys()], classAt, ...(excluded ?? []));
  if (kept.length > 0) return kept;
  throw subject.account.misuse("`columns` and `excludeColumns` leave no column");
}
