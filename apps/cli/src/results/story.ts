// What an answer keeps and loses, in the user's terms, for the terminal and the report alike.
import { reaches } from "@subcover/core/internal";
import { plain } from "../terminal/escape";
import type { Row } from "../terminal/layout";
import { itemLabel, type Answer } from "./answer";
import { counted, figure, percent } from "./figures";
import { isBudget } from "./result";
import { costFigure } from "./wording";

/** A sentence names this many items or groups. */
const NAMED = 5;

function some(first: readonly string[], count: number): string {
  const rest = count - Math.min(first.length, NAMED);
  return first.slice(0, NAMED).join(", ") + (rest > 0 ? ` and ${figure(rest)} more` : "");
}

/** "95% of the 4,492 lines". It says 100% only if nothing is left out. */
function shareWords({ result, terms, lost, countsUnreachable }: Answer): string {
  const { value, total, unreachable } = result;
  if (total === undefined || total <= 0) return `a value of ${figure(value)}`;
  const excused = countsUnreachable ? 0 : (unreachable?.count ?? 0);
  const complete = reaches(value, total) && (lost?.numbers.length ?? 0) <= excused;
  const share = percent(complete ? value / total : Math.min(value / total, 0.9999), "down");
  const whole =
    lost && !lost.weighted
      ? counted(lost.size - excused, ...terms.item)
      : `${terms.whole} of ${figure(total)}`;
  const coverable = excused > 0 ? " that can be covered" : "";
  return `${complete && value <= total ? "100%" : share} of the ${whole}${coverable}`;
}

function conditionWords({ result, lost, origin: { recipe } }: Answer): string {
  const { radius, metric, times } = recipe.options as Record<string, string | number | undefined>;
  const distance = String(radius).replace(/(?<=\d)(?=[km])/, " ");
  const within = ` within ${metric === "cosine" ? "a cosine distance of " : ""}${distance}`;
  const often = Number(times) > 1 ? ` ${times === 2 ? "twice" : `${times} times`} over` : "";
  // An item that fewer elements cover needs only those, which makes the total less than the count.
  const scarce = lost && !lost.weighted && !reaches(result.total ?? 0, lost.size);
  return (
    often +
    (radius === undefined ? "" : within) +
    (often && scarce ? ", where there are enough" : "")
  );
}

function costClause({ result, terms: { costUnit }, origin }: Answer): string {
  const { cost, selected, stats } = result;
  const all = origin.dataset?.totalCost;
  if (costUnit) {
    const time = (amount: number): string => `${figure(amount, amount < 10 ? 2 : 3)} ${costUnit}`;
    return `, in ${time(cost)}${all === undefined ? "" : ` of ${time(all)}`}`;
  }
  if (cost === selected.length && (all ?? stats.elements) === stats.elements) return "";
  return `, at a cost of ${costFigure(result)}${all === undefined ? "" : ` of ${figure(all)}`}`;
}

/** Such as "128 of 910 tests keep 95% of the 4,492 covered lines, in 3.8 s of 38.3 s". */
export function headline(answer: Answer): string {
  const { result, terms } = answer;
  const size = result.selected.length;
  const chosen = `${figure(size)} of ${counted(result.stats.elements, ...terms.element)}`;
  const verbs = result.total ? terms.verb : ["has", "have"];
  const kept = `${shareWords(answer)}${conditionWords(answer)}`;
  return `${chosen} ${verbs[size === 1 ? 0 : 1]} ${kept}${costClause(answer)}`;
}

/** Counts, weighs and names the items that nothing covers. */
function unreachableWords(answer: Answer): string | undefined {
  const { result, terms, countsUnreachable } = answer;
  if (!result.unreachable) return undefined;
  const { count, weight, items } = result.unreachable;
  const labels = items.slice(0, NAMED).map((item) => itemLabel(answer, item));
  const all = (result.total ?? NaN) + (countsUnreachable ? 0 : weight);
  const share = all > 0 ? `${figure((100 * weight) / all, 3)}% of ` : undefined;
  const even = weight === count && !answer.lost?.weighted;
  const weighed = even ? "" : `, weighing ${figure(weight)}`;
  const part = share ? ` (${share}${even ? "all" : "all the weight"})` : "";
  const none = `no ${terms.element[0]} ${answer.reach ? "reaches" : "covers"}`;
  return `${none} ${counted(count, ...terms.item)}${weighed}${part}: ${some(labels, count)}`;
}

function lostWords(answer: Answer): string | undefined {
  const { lost, terms, result } = answer;
  const count = lost?.numbers.length ?? 0;
  if (!lost || count <= (result.unreachable?.count ?? 0)) return undefined;
  const { groups, numbers, weight } = lost;
  const weighed = lost.weighted ? `, weighing ${figure(weight)}` : "";
  const parts = groups.slice(0, NAMED).map((group) => {
    return `${figure(lost.weighted ? group.weight : group.count)} in ${plain(String(group.name))}`;
  });
  const labels = numbers.slice(0, NAMED).map((item) => itemLabel(answer, lost.itemAt(item).id));
  const all = `${counted(count, ...terms.item)}${weighed}`;
  if (parts.length > 0) return `${all}: ${parts.join(", ")}${groups.length > NAMED ? ", …" : ""}`;
  if (lost.weighted && count > NAMED) return `${all}; the heaviest are ${labels.join(", ")}`;
  return `${all}: ${some(labels, count)}`;
}

function groupWords({ result }: Answer): string | undefined {
  const aimed = (isBudget(result) ? [] : (result.groups ?? [])).filter(({ target }) => target > 0);
  if (aimed.length === 0) return undefined;
  const sorted = aimed.toSorted((a, b) => a.value / a.total - b.value / b.total);
  const words = ({ name, value, total }: (typeof sorted)[number]): string =>
    `${plain(String(name))} at ${percent(value / total, "down")}`;
  const short = sorted.filter(({ reached }) => !reached);
  const all = counted(aimed.length, "group");
  if (short.length === 0) return `each of ${all} has its share; the lowest is ${words(sorted[0])}`;
  const named = some(short.slice(0, NAMED).map(words), short.length);
  return `short of their share are ${figure(short.length)} of ${all}: ${named}`;
}

/** What a percentage is of, and what the answer does not have. `hint` says where to see it all. */
export function lossRows(answer: Answer, hint: string): Row[] {
  const { total } = answer.result;
  const lost = lostWords(answer);
  return [
    ["100% is", total === undefined ? undefined : `${figure(total)}: ${answer.terms.scope}`],
    ["Groups", groupWords(answer)],
    ["Uncovered", lost && lost + ((answer.lost?.numbers.length ?? 0) > NAMED ? hint : "")],
    ["No cover", unreachableWords(answer)],
  ];
}
