// Cells that break the pattern of a column of codes, such as AB-1234, or of e-mail addresses.
import { groups, rollup, sum } from 'd3-array';
import { formatCount, quoted } from '../../base/wording';
import type { Column } from '../../table/types';
import type { Findings } from '../findings';
import { editsBetween } from './edit-distance';
import { textsIn } from './texts';

type Entry = [text: string, rows: Int32Array];

const FEWEST_DISTINCT = 10;
const LONGEST = 80;
/** Of the cells. More exceptions than this leave no pattern to break. */
const MOST_EXCEPTIONS = 0.06;
const MOST_PATTERNS = 3;
const EMAIL = /^[^\s@,;]+@[^\s@,;.]+(\.[^\s@,;.]+)+$/;

export function findBrokenShapes(findings: Findings): void {
  for (const column of findings.table.columns) {
    if (column.type !== 'label' && column.type !== 'text') continue;
    const entries = textsIn(findings.table, column).filter(([, [row]]) => !findings.at(row, column.index));
    const mayHavePattern = ([text]: Entry): boolean => text.length <= LONGEST && /[\d@]/.test(text);
    if (entries.length < FEWEST_DISTINCT || cellsOf(entries.filter(mayHavePattern)) < 0.7 * cellsOf(entries)) continue;
    const fixed = fixedWords(entries);
    const runs = (text: string): string =>
      text.replace(/\p{L}+/gu, (word) => (fixed.has(word) ? word : 'a')).replace(/\d+/g, '9');
    const exact = (text: string): string => text.replace(/\p{L}/gu, 'a').replace(/\d/g, '9');
    if (entries.filter(([text]) => EMAIL.test(text)).length > entries.length / 2)
      report(findings, column, entries, (text) => (EMAIL.test(text) ? '9' : text));
    else {
      const kept = report(findings, column, entries, runs, (text) => withFixedWords(text, fixed));
      // Numbers that count up grow longer, so only codes of one length can be too long or too short.
      if (kept && kept.length >= 3 * FEWEST_DISTINCT && /(\d.*){4}/.test(kept[0][0]))
        report(findings, column, kept, exact, undefined, 1);
    }
  }
}

const cellsOf = (entries: Entry[]): number => sum(entries, ([, rows]) => rows.length);

/** Words that most values have, such as a prefix or a unit. */
function fixedWords(entries: Entry[]): Set<string> {
  const sample = entries.slice(0, 1000);
  const words = sample.flatMap(([text]) => [...new Set(text.match(/\p{L}+/gu))]);
  const counts = rollup(
    words,
    ({ length }) => length,
    (word) => word,
  );
  const rivals = [...counts].filter(([, count]) => count >= FEWEST_DISTINCT / 2 && count < 0.8 * sample.length);
  const fixed = [...counts].filter(([, count]) => count >= 0.8 * sample.length).map(([word]) => word);
  // A short word that another often replaces is a code, such as that of a state.
  return new Set(fixed.filter((word) => word.length > 4 || !rivals.some(([rival]) => rival.length === word.length)));
}

function withFixedWords(text: string, fixed: Set<string>): string {
  const isNear = (word: string, right: string): boolean =>
    editsBetween(right.toLowerCase(), word.toLowerCase(), Math.floor(right.length / 3)) !== undefined;
  return text.replace(/\p{L}+/gu, (word) => [...fixed].find((right) => isNear(word, right)) ?? word);
}

/** Gives the entries that keep to the pattern, if the column has one. */
function report(
  findings: Findings,
  column: Column,
  entries: Entry[],
  shapeOf: (text: string) => string,
  repairOf?: (text: string) => string,
  mostPatterns = MOST_PATTERNS,
): Entry[] | undefined {
  const cells = cellsOf(entries);
  const shapes = groups(entries, ([text]) => shapeOf(text))
    .map(([shape, own]) => ({ shape, own, count: cellsOf(own) }))
    .sort((a, b) => b.count - a.count);
  // A common label, such as "none", is no part of the pattern and no exception to it.
  const isUsual = ({ count }: (typeof shapes)[number]): boolean => count > Math.max(2, 0.025 * cells);
  const [usual, rare] = [shapes.filter(isUsual), shapes.filter((shape) => !isUsual(shape))];
  const patterns = usual.filter(({ own }) => own.length > 1);
  const exceptions = sum(rare, ({ count }) => count);
  if (
    !patterns[0]?.shape.includes('9') ||
    patterns.length > mostPatterns ||
    exceptions > Math.max(1, MOST_EXCEPTIONS * cells)
  )
    return undefined;

  const [
    {
      own: [[example]],
      count: keeping,
    },
  ] = patterns;
  for (const { own, count } of rare) {
    // Many cells of one other shape are a kind of their own.
    const ofShape = 2.5 - Math.log(Math.max(1, count / 4)) - 0.7 * (patterns.length - 1);
    for (const [text, rows] of own) {
      // So is a text that keeps coming back.
      const score = ofShape - 1.2 * (rows.length - 1);
      const repair = repairOf?.(text) ?? text;
      // One patient, two patients.
      if (score <= 0 || repair === `${text}s`) continue;
      const suggestion = patterns.some(({ shape }) => shape === shapeOf(repair)) ? repair : undefined;
      const reason = `${formatCount(keeping)} other cells of this column have the form of ${quoted(example)}, and this one does not.`;
      for (const row of rows) findings.add({ kind: 'pattern', row, column: column.index, score, suggestion, reason });
    }
  }
  return patterns.flatMap(({ own }) => own);
}
