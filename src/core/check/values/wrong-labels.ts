// Labels that the rest of their row rules out. Where classes overlap, a forest's misses thin out as it grows surer. Wrong
// labels are misses that it is sure of, with none between them and the hits.
import { formatCount, quoted } from '../../base/wording';
import { predictByForest, type Feature } from '../../learn/forest';
import { argmax } from '../../math/matrix';
import { spreadRows } from '../../structure/sample';
import { copiedText } from '../../table/revision';
import type { Table } from '../../table/types';
import type { Findings } from '../findings';
import { NOT_SURE } from '../problem';
import { crossValidate, type Work } from './cross-validate';
import type { Factor } from './predictors';

const MOST = { levels: 12, missed: 0.04, screenedRows: 1200 };
/** The probability that the forest gives a label: up to this it is ruled out, and up to that missed. */
const CHANCE = { ruledOut: 0.08, missed: 0.5 };
/** A label can be ruled out only if the forest knows it: so many rows have it, and it finds this share of them. */
const KNOWN = { rows: 20, found: 0.9 };

/** `features` end with the factors'. The labels that it reports become missing in their factors. */
export async function findWrongLabels(
  findings: Findings,
  { table, isConfirmed }: { table: Table; isConfirmed(row: number, column: number): boolean },
  factors: Factor[],
  features: Feature[],
  work: Work,
): Promise<void> {
  const asked = factors.flatMap((factor, index) => {
    const { codes, counts } = factor;
    const others = features.filter((_, other) => other !== features.length - factors.length + index);
    const question = {
      features: others,
      target: Float64Array.from(codes),
      classCount: counts.length,
      isLearnt: (row: number) => codes[row] >= 0,
    };
    return counts.length <= MOST.levels && counts[1] >= KNOWN.rows && isPredictable(question, counts[0])
      ? [{ factor, question }]
      : [];
  });
  const answers = await crossValidate(
    asked.map(({ question }) => question),
    work,
  );
  asked.forEach(({ factor: { column, codes, counts } }, index) => {
    const chanceOf = (row: number, level = codes[row]): number => answers[index][row * counts.length + level];
    const missed = [...codes.keys()].filter((row) => codes[row] >= 0 && chanceOf(row) <= CHANCE.missed);
    const ruledOut = missed.filter((row) => chanceOf(row) <= CHANCE.ruledOut && !isConfirmed(row, column.index));
    const score = Math.log(ruledOut.length / (0.7 * (missed.length - ruledOut.length) + 0.7));
    if (!(score > 0) || missed.length > MOST.missed * codes.length) return;
    const examples = counts.map((_, level) => codes.indexOf(level));
    const missesOf = counts.map((_, level) => missed.filter((row) => codes[row] === level).length);
    for (const row of ruledOut) {
      const [own, level] = [codes[row], argmax(answers[index], row * counts.length, counts.length)];
      if (counts[own] < KNOWN.rows || missesOf[own] > (1 - KNOWN.found) * counts[own] || findings.at(row, column.index))
        continue;
      const suggestion = copiedText(table, examples[level], column.index);
      const reason = `The rest of its row points to ${quoted(suggestion)}, and gives the right label in all but ${formatCount(missed.length)} of ${formatCount(codes.length)} rows.`;
      findings.add({
        kind: 'implausible',
        row,
        column: column.index,
        score: Math.min(score, NOT_SURE),
        suggestion,
        reason,
      });
      codes[row] = -1;
    }
  });
}

/** The quick refusal, by a few trees on a sample. */
function isPredictable(
  question: { features: Feature[]; target: Float64Array; classCount: number },
  commonest: number,
): boolean {
  const { target, classCount } = question;
  const rows = spreadRows(target.length, MOST.screenedRows).filter((row) => target[row] >= 0);
  const pick = <Values extends Float32Array | Float64Array>(values: Values): Values =>
    values.subarray(0, rows.length).map((_, i) => values[rows[i]]) as Values;
  const [queryRows, trainingRows] = [true, false].map((isQuery) =>
    rows.map((_, i) => i).filter((i) => (i % 4 === 0) === isQuery),
  );
  const sample = {
    features: question.features.map((feature) => ({ ...feature, values: pick(feature.values) })),
    target: pick(target),
  };
  const chances = predictByForest({ ...sample, classCount, trainingRows, queryRows, trees: 8, seed: 0 });
  const misses = queryRows.filter(
    (row, i) => argmax(chances, i * classCount, classCount) !== sample.target[row],
  ).length;
  return misses / queryRows.length <= Math.min(0.1, 0.4 * (1 - commonest / target.length));
}
