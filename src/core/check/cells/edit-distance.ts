/** One step that turns a text into another. `from` is empty for an insertion, and `to` for a deletion. */
export interface Edit {
  from: string;
  to: string;
  /** Where, in the text that it starts from. */
  at: number;
}

export const substitutes = ({ from, to }: Edit): boolean => from.length === 1 && to.length === 1;

/**
 * The fewest insertions, deletions, substitutions and swaps of neighbours that turn one text into the other (the optimal
 * string alignment), or undefined if it takes more than `most`.
 */
export function editsBetween(source: string, target: string, most: number): Edit[] | undefined {
  if (Math.abs(source.length - target.length) > most) return undefined;
  let start = 0;
  while (start < source.length && source[start] === target[start]) start++;
  let end = 0;
  while (start + end < Math.min(source.length, target.length) && source.at(-1 - end) === target.at(-1 - end)) end++;
  const [a, b] = [source.slice(start, source.length - end), target.slice(start, target.length - end)];
  const width = b.length + 1;
  const costs = new Uint16Array((a.length + 1) * width).fill(most + 1);
  const isSwap = (i: number, j: number): boolean => i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
  for (let i = 0; i <= a.length; i++) {
    let least = most + 1;
    for (let j = Math.max(0, i - most); j <= Math.min(b.length, i + most); j++) {
      const at = i * width + j;
      let cost = i + j;
      if (i > 0 && j > 0)
        cost = Math.min(costs[at - width] + 1, costs[at - 1] + 1, costs[at - width - 1] + +(a[i - 1] !== b[j - 1]));
      if (isSwap(i, j)) cost = Math.min(cost, costs[at - 2 * width - 2] + 1);
      least = Math.min(least, (costs[at] = cost));
    }
    if (least > most) return undefined;
  }
  if (costs[costs.length - 1] > most) return undefined;

  const edits: Edit[] = [];
  for (let [i, j] = [a.length, b.length]; i + j > 0;) {
    const cost = costs[i * width + j];
    const leadsHere = (back: number, forth: number, price: number): boolean =>
      i >= back && j >= forth && costs[(i - back) * width + j - forth] + price === cost;
    const [back, forth] = leadsHere(1, 1, +(a[i - 1] !== b[j - 1]))
      ? [1, 1]
      : isSwap(i, j) && leadsHere(2, 2, 1)
        ? [2, 2]
        : leadsHere(1, 0, 1)
          ? [1, 0]
          : [0, 1];
    const edit = { from: a.slice(i - back, i), to: b.slice(j - forth, j), at: start + i - back };
    if (edit.from !== edit.to) edits.unshift(edit);
    [i, j] = [i - back, j - forth];
  }
  return edits;
}
