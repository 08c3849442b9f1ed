// Checks of the problem that was read, whatever its format: what looks like a misreading gets a note.
import type { Element, Id, SetElement } from "@subcover/core";
import { Interner, show } from "@subcover/core/internal";
import type { Observer } from "./family";
import { noteLookAlikes } from "./gather/look-alikes";
import type { AllOptions } from "./options";
import type { Subject } from "./subject";

/** The checks see this many ids, and this many items unless none has come twice yet. */
const IDS_SEEN = 100;
const ITEMS_SEEN = 5000;
const MOST_ITEMS_SEEN = 2 ** 18;
/** Fewer sets show no pattern. */
const TELLING_SETS = 4;

const DECIMAL = /^-?(\d*\.\d+(e[+-]?\d+)?|\d+,\d+)$/i;

/** One of the ids, if nearly all are numbers with a fraction. */
function decimalAmong(ids: readonly Id[]): Id | undefined {
  const first = ids.slice(0, IDS_SEEN);
  const decimals = first.filter((id) => typeof id === "string" && DECIMAL.test(id));
  return decimals.length > Math.max(1, first.length / 2) ? decimals[0] : undefined;
}

/** Notes ids that look like measurements. `options` choose other ids. */
export function idDoubts(subject: Subject<AllOptions>, options: string): Observer<Element> {
  const { idColumn, sourceColumn, format } = subject.options;
  const ids: Id[] = [];
  return {
    see: ({ id }) => ids.push(id) < IDS_SEEN,
    conclude() {
      const id = (idColumn ?? sourceColumn ?? format) === undefined ? decimalAmong(ids) : undefined;
      if (id !== undefined)
        subject.account.note(`Ids such as ${show(id)} look like measurements; see ${options}.`);
    },
  };
}

/** Notes sets whose items are only 0 and 1, are measurements, look alike or never repeat. */
export function setDoubts(subject: Subject<AllOptions>): Observer<SetElement> {
  const { account, options } = subject;
  const ids = idDoubts(subject, "`idColumn`");
  const items = new Interner();
  const { labels } = items;
  let sets = 0;
  let entries = 0;
  return {
    see(element) {
      if (sets++ < IDS_SEEN) ids.see(element);
      for (const item of element.items) {
        items.numberOf(item);
        if (++entries >= (labels.length < entries ? ITEMS_SEEN : MOST_ITEMS_SEEN)) return false;
      }
      return true;
    },
    conclude(whole) {
      ids.conclude(whole);
      if (account.terms) return;
      noteLookAlikes(labels, account);
      const decimal = options.itemColumn === undefined ? decimalAmong(labels) : undefined;
      const binary = labels.length === 2 && labels.every((item) => /^[01](\.0+)?$/.test(`${item}`));
      if (binary && (entries > 2 * sets || sets >= TELLING_SETS) && options.format === undefined) {
        account.note(
          'The only items are 0 and 1. If they say whether an item is covered, see `itemColumn`, or `format` "matrix".',
        );
      } else if (decimal !== undefined) {
        account.note(
          `Items such as ${show(decimal)} look like measurements; see \`itemColumn\`, or \`radius\` for distances.`,
        );
      } else if (whole && sets >= TELLING_SETS && entries >= sets && entries === labels.length) {
        account.note(
          "No item is in two sets, so no set can stand in for another. If that is not meant, see `itemColumn`, `itemSeparator` or `transpose`.",
        );
      }
    },
  };
}
