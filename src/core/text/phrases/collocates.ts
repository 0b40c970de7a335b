import { lastAtMost } from '../../math/sorted';
import type { Corpus } from '../corpus/corpus';
import { ASSOCIATIONS, type AssociationName } from './association';
import type { Collocation } from './collocations';

/** The word or phrase whose neighbours are wanted. */
export interface Node {
  name: string;
  size: number;
  /** Ascending. */
  positions: readonly number[];
}

const enum Place {
  Far,
  Left,
  Right,
  Node,
}

/**
 * The words that stand within `window` words of the node, in its sentence, more often than by chance; the strongest
 * first. As in Evert's (2008) surface co-occurrence, a word in two windows counts once, and the node is no part of the total.
 */
export function findCollocates(
  corpus: Corpus,
  { name, size, positions }: Node,
  { window, minCount, measure }: { window: number; minCount: number; measure: AssociationName },
): Collocation[] {
  const { words, terms, isStop, sentenceStarts } = corpus;
  const places = new Uint8Array(words.length);
  for (const at of positions) {
    const sentence = lastAtMost(sentenceStarts, at);
    const end = Math.min(sentenceStarts[sentence + 1], at + size + window);
    for (let near = Math.max(sentenceStarts[sentence], at - window); near < at; near++) places[near] ||= Place.Left;
    for (let near = at + size; near < end; near++) places[near] ||= Place.Right;
    places.fill(Place.Node, at, at + size);
  }
  const [all, near, left] = Array.from({ length: 3 }, () => new Int32Array(terms.length));
  let [total, slots] = [0, 0];
  for (let at = 0; at < words.length; at++) {
    if (places[at] === Place.Node) continue;
    total++;
    all[words[at]]++;
    if (places[at] === Place.Far) continue;
    slots++;
    near[words[at]]++;
    if (places[at] === Place.Left) left[words[at]]++;
  }
  return [...terms.keys()]
    .filter((term) => !isStop[term] && near[term] >= minCount && near[term] * total > slots * all[term])
    .map((term) => {
      const table = { both: near[term], slots, first: positions.length, second: all[term], total };
      return { first: name, second: terms[term], table, left: left[term], score: ASSOCIATIONS[measure](table) };
    })
    .sort((a, b) => b.score - a.score || b.table.both - a.table.both);
}
