import type { Id, Point, SetElement, Vertex } from "@subcover/core";
import { grown, Interner, show } from "@subcover/core/internal";
import { counted } from "../account";
import { point } from "../elements";
import { GraphBuilder } from "../gather/graph-builder";
import { Pairs } from "../gather/pairs";
import { Roster } from "../gather/roster";
import { SetBuilder } from "../gather/set-builder";
import { RATING_ROLES } from "../guess/ratings";
import { MAX_COLUMNS } from "../limits";
import type { GraphOptions, ReadOptions, SetOptions, VectorOptions } from "../options";
import type { Gathered } from "../plan";
import type { Subject } from "../subject";
import { idIn } from "../table/cells";
import { except, Table } from "../table/table";
import { Reading } from "../text/reading";
import type { FileFormat } from "./format";

async function eachRating(
  { options, account }: Subject<ReadOptions>,
  table: Table,
  reading: Reading,
  visit: (user: Id, movie: Id, rating: number) => void,
): Promise<void> {
  const [user, movie, rating] = RATING_ROLES.map(
    (names, at) => table.named(names, table.columns()) ?? at,
  );
  const rows = table.rows([rating], reading);
  const { minRating = -Infinity } = options;
  table.isIn("ratings");
  table.assign({ user, movie, rating });
  let dropped = 0;
  await table.scan(rows, () => {
    rows.endsAfter(table.width);
    const value = rows.number(rating);
    if (!Number.isFinite(value)) throw rows.unexpected(rating, "a rating");
    if (value < minRating) dropped++;
    else visit(idIn(rows, user, "the user"), idIn(rows, movie, "the movie"), value);
  });
  if (dropped > 0)
    account.note(
      `${counted(dropped, "rating is", "ratings are")} below \`minRating\`, and dropped.`,
    );
  // MovieLens itself has a column of times.
  const unused = table.names ? table.telling(except(table.columns(3), user, movie, rating)) : [];
  if (unused.length > 0)
    account.note(`Not read: ${table.list(unused)}; see \`idColumn\` and \`itemColumn\`.`);
}

/** Ratings as sets: a movie covers the users who rated it. */
export async function readRatingSets(
  subject: Subject<SetOptions>,
  table: Table,
): Promise<Gathered<SetElement>> {
  const reading = new Reading(subject.account);
  const builder = new SetBuilder(subject, reading);
  await eachRating(subject, table, reading, (user, movie) => builder.add(movie, user));
  if (!subject.options.transpose)
    subject.account.note("A movie covers the users who rated it; see `transpose`.");
  return builder.gather();
}

/** Ratings as a graph: an edge from each user to each movie rated, weighted by the rating. */
export async function readRatingGraph(
  subject: Subject<GraphOptions>,
  table: Table,
): Promise<Gathered<Vertex>> {
  const reading = new Reading(subject.account);
  const builder = new GraphBuilder(subject, reading);
  await eachRating(subject, table, reading, (user, movie, rating) => {
    builder.add(`user:${user}`, `movie:${movie}`, rating);
  });
  subject.account.note(
    'Ratings join the vertices "user:1", "movie:1" and so on; `format` "edges" reads plain edges.',
  );
  return builder.gather();
}

/** Ratings as vectors: a movie has a dimension for each user, which is 0 without a rating. */
export async function readRatingVectors(
  subject: Subject<VectorOptions>,
  table: Table,
): Promise<Gathered<Point>> {
  const { account, options } = subject;
  const reading = new Reading(account);
  const points = new Roster(subject.costs, reading);
  const axes = new Interner();
  const pairs = new Pairs();
  let ratings: Float64Array = new Float64Array(0);
  await eachRating(subject, table, reading, (user, movie, rating) => {
    ratings = grown(ratings, pairs.count + 1);
    ratings[pairs.count] = rating;
    const [own, axis] = options.transpose ? [user, movie] : [movie, user];
    pairs.add(points.numberOf(own), axes.numberOf(axis));
  });
  const dimensions = (account.facts.dimensions = axes.labels.length);
  if (dimensions > MAX_COLUMNS) {
    throw reading.overLimit(
      `the vectors would have more than the limit of ${MAX_COLUMNS} dimensions`,
    );
  }
  if (!options.transpose)
    account.note("A movie is the vector of its users' ratings; see `transpose`.");
  const lists = pairs.group(points.labels.length, { traced: true });
  const costs = points.settleCosts();
  const order = points.order();
  return {
    count: order.length,
    size: dimensions,
    element(index) {
      const number = order[index];
      const id = points.labels[number];
      const vector = new Array<number>(dimensions).fill(0);
      for (let at = lists.starts[number]; at < lists.starts[number + 1]; at++) {
        const [axis, rating] = [lists.members[at], ratings[lists.pairs[at]]];
        if (vector[axis] !== 0 && vector[axis] !== rating) {
          throw account.refusal(
            `${show(id)} and ${show(axes.labels[axis])} have two different ratings`,
          );
        }
        vector[axis] = rating;
      }
      return point(id, costs?.[number], vector);
    },
  };
}

const open = (subject: Subject): Promise<Table> => Table.open(subject, { roles: RATING_ROLES });

/** MovieLens. Its files declare nothing, and are told from other tables in `guess/ratings.ts`. */
export const RATINGS: FileFormat = {
  reads: ["sets", "graph", "vectors"],
  takes: ["transpose", "minRating"],
  readers: {
    sets: async (subject) => readRatingSets(subject, await open(subject)),
    graph: async (subject) => readRatingGraph(subject, await open(subject)),
    vectors: async (subject) => readRatingVectors(subject, await open(subject)),
  },
};
