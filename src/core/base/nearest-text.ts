import { quoted } from './wording';

/** Below this share of common letter pairs, two texts have nothing to do with each other. */
const LEAST_LIKENESS = 0.3;

/** A sentence to follow a message about a name that matched nothing, with a space before it. Empty if none is near. */
export function aboutNearest(wanted: string, candidates: Iterable<string>): string {
  const pairs = pairsOf(wanted);
  let [nearest, best] = ['', LEAST_LIKENESS];
  for (const candidate of candidates) {
    const other = pairsOf(candidate);
    // The Sørensen–Dice coefficient.
    const likeness = (2 * [...other].filter((pair) => pairs.has(pair)).length) / (pairs.size + other.size);
    if (likeness > best) [nearest, best] = [candidate, likeness];
  }
  return nearest && ` The nearest is ${quoted(nearest)}.`;
}

function pairsOf(text: string): Set<string> {
  const padded = ` ${text.slice(0, 100).toLowerCase()} `;
  return new Set(Array.from({ length: padded.length - 1 }, (_, at) => padded.slice(at, at + 2)));
}
