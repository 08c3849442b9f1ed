// Labels for a chart, which are wrapped and cut only if they are very long.

function sharedStart(a: readonly string[], b: readonly string[]): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/**
 * Cuts each label to `most` characters. A long one keeps its start, and the stretch in which it
 * parts from the label that is most like it.
 */
export function cutApart(labels: readonly string[], most: number): string[] {
  const spelled = labels.map((label) => [...label]);
  return spelled.map((own, index) => {
    if (own.length <= most) return labels[index];
    const head = Math.floor(most / 3);
    const room = most - head - 2;
    const others = spelled.filter((_, other) => other !== index);
    const parting = Math.max(0, ...others.map((other) => sharedStart(own, other)));
    const last = own.length - room;
    const from = parting < head ? last : Math.min(last, Math.max(head, parting - (room >> 1)));
    const kept = [...own.slice(0, head), from > head ? "…" : "", ...own.slice(from, from + room)];
    return kept.join("") + (from < last ? "…" : "");
  });
}

/** About how many narrow characters a text is as wide as. */
function widthOf(text: string): number {
  const size = (character: string): number =>
    character > "\u10ff" ? 1.9 : /[A-Z@%mw]/.test(character) ? 1.4 : 1;
  return [...text].reduce((width, character) => width + size(character), 0);
}

/** Breaks a label into lines of about `width` narrow characters, after punctuation if it can. */
export function wrapped(label: string, width: number): string[] {
  const words = label.split(/(?<=[ /:_-])(?![ /:_-])/u);
  const lines = [""];
  for (const piece of words.flatMap((word) => (widthOf(word) > width ? [...word] : word))) {
    if (widthOf(lines[lines.length - 1] + piece) > width) lines.push("");
    lines[lines.length - 1] += piece;
  }
  return lines;
}
