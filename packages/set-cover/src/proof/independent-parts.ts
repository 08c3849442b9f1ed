// The connected components of a model of any kind. A column connects its rows, and so does a slack
// that they share. A budget, or a slack on the whole, connects them all.
import { indices, Model, transpose, type Lists } from "../model/model";
import type { Component } from "../presolve/components";

/** Each row's component, numbered from 0, and how many there are. */
function labelRows({ columns, groups, height, width }: Model): [labels: Int32Array, count: number] {
  const parents = indices(height + (groups?.slacks.length ?? 0));
  function rootOf(node: number): number {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  }
  const { start, items } = columns;
  for (let column = 0; column < width; column++) {
    const root = rootOf(items[start[column]]);
    for (let p = start[column] + 1; p < start[column + 1]; p++) parents[rootOf(items[p])] = root;
  }
  groups?.of.forEach((group, row) => {
    if (groups.slacks[group] > 0) parents[rootOf(row)] = rootOf(height + group);
  });
  const numbers = new Int32Array(parents.length);
  let count = 0;
  return [indices(height).map((row) => (numbers[rootOf(row)] ||= ++count) - 1), count];
}

function membersOf(labels: Int32Array, count: number): Int32Array[] {
  const { start, items } = transpose({ start: indices(labels.length + 1), items: labels }, count);
  return Array.from({ length: count }, (_, k) => items.subarray(start[k], start[k + 1]));
}

/** `places` holds each row's number within its component. */
function listsOf({ start, items }: Lists, columns: Int32Array, places: Int32Array): Lists {
  const own = new Int32Array(columns.length + 1);
  columns.forEach((column, k) => (own[k + 1] = own[k] + start[column + 1] - start[column]));
  const rows = new Int32Array(own[columns.length]);
  columns.forEach((column, k) => {
    for (let p = own[k], q = start[column]; p < own[k + 1]; p++) rows[p] = places[items[q++]];
  });
  return { start: own, items: rows };
}

/** The components, the smallest first. No column of the model may be empty. */
export function independentParts(model: Model): Component[] {
  const { columns, costs, weights, demands, groups } = model;
  const whole = [{ model, origins: indices(model.width) }];
  if (model.slack > 0) return whole;
  const [labels, count] = labelRows(model);
  if (count <= 1) return whole;
  const byColumn = indices(model.width).map((k) => labels[columns.items[columns.start[k]]]);
  const columnsOf = membersOf(byColumn, count);
  const places = new Int32Array(model.height);
  const parts = membersOf(labels, count).map((rows, k): Component => {
    rows.forEach((row, place) => (places[row] = place));
    const own = [...new Set(groups && rows.map((row) => groups.of[row]))];
    const numbers = new Map(own.map((group, number) => [group, number]));
    const part = new Model({
      columns: listsOf(columns, columnsOf[k], places),
      costs: Float64Array.from(columnsOf[k], (column) => costs[column]),
      weights: Float64Array.from(rows, (row) => weights[row]),
      demands: demands && rows.map((row) => demands[row]),
      groups: groups && {
        of: rows.map((row) => numbers.get(groups.of[row]) ?? 0),
        slacks: Float64Array.from(own, (group) => groups.slacks[group]),
      },
      slack: 0,
    });
    return { model: part, origins: columnsOf[k] };
  });
  return parts.sort((a, b) => a.model.size - b.model.size);
}
