import { counted, formatCount, shortened } from '../base/wording';
import { countInBins, roundBreaks } from '../math/bins';
import { finiteOf, momentsOf } from '../math/moments';
import type { Bars, Mark, Path, PlotSpec } from '../view/plot-spec';
import type { Analysis, Inference } from './analyse';
import { imputedRows, type Variable } from './sample';
import type { Tipping } from './sensitivity';
import { labelled } from './terms';
import { brief, isLogistic } from './wording';

const MOST = { terms: 30, levels: 10 };
const APART = 0.14;

function guide(x: number[], y: number[]): Path {
  return {
    type: 'path',
    isGuide: true,
    color: 'grey',
    style: 'dashed',
    width: 1,
    x: Float64Array.from(x),
    y: Float64Array.from(y),
  };
}

/** The slopes; or the groups' own figures, and their differences. */
export function estimatePlots(analysis: Analysis): PlotSpec[] {
  const { terms, sample, rows } = analysis;
  const { outcome } = sample;
  const subject = shortened(outcome.levels ? labelled(outcome, 1) : outcome.name);
  const ofKind = (...kinds: string[]): number[] => [...terms.keys()].filter((term) => kinds.includes(terms[term].kind));
  const average = outcome.levels ? 'share' : 'mean';
  // Slopes in unlike units cannot share an axis.
  const stepOf = (term: number): number => {
    const { of, kind } = terms[term];
    const isScaled = kind === 'slope' && sample.predictors.length > 1 && of && !of.levels;
    return isScaled ? Number(momentsOf(Float64Array.from(rows, (row) => of.values[row])).deviation.toPrecision(1)) : 1;
  };
  const plots: [number[], string, string, boolean][] = [
    [
      ofKind('slope'),
      'Estimates',
      isLogistic(analysis) ? `log odds ratio of ${subject}` : `change in ${subject}`,
      true,
    ],
    [ofKind('mean', 'share'), 'Estimates', `${average} of ${subject}`, false],
    [ofKind('difference'), 'Differences', `difference in the ${average} of ${subject}`, true],
  ];
  return plots
    .filter(([own]) => own.length > 0)
    .map(([own, title, label, hasZero]): PlotSpec => {
      const shown = own.slice(0, MOST.terms);
      const steps = shown.map(stepOf);
      const { pooled, complete, imputations } = analysis;
      const hasBoth = imputations > 0 && typeof complete !== 'string';
      const marks = (all: Inference[], name: string | undefined, color: number, offset: number): Mark[] =>
        intervalMarks(
          shown.map((term) => all[term]),
          steps,
          { name, color, offset },
        );
      return {
        title,
        description: `${title} of ${counted(shown.length, 'term')} with their 95% confidence intervals.`,
        notes: [
          'Lines are 95% confidence intervals.',
          ...(own.length > shown.length ? [`The first ${MOST.terms} of ${formatCount(own.length)} are shown.`] : []),
        ],
        x: { label },
        y: {
          label: '',
          categories: shown.map((term, i) => terms[term].name + (steps[i] === 1 ? '' : `, per ${brief(steps[i])}`)),
          reverse: true,
        },
        marks: [
          ...(hasZero ? [guide([0, 0], [-0.5, shown.length - 0.5])] : []),
          ...marks(pooled, imputations > 0 ? 'pooled' : undefined, 0, hasBoth ? -APART : 0),
          ...(hasBoth ? marks(complete, 'complete rows', 1, APART) : []),
        ],
      };
    });
}

function intervalMarks(
  inferences: Inference[],
  steps: number[],
  { offset, ...look }: { name?: string; color: number; offset: number },
): Mark[] {
  return [
    {
      ...{ type: 'path', ...look, isGuide: true, width: 2 },
      x: Float64Array.from(inferences.flatMap(({ low, high }, i) => [low * steps[i], high * steps[i], NaN])),
      y: Float64Array.from(inferences.flatMap((_, i) => [i + offset, i + offset, NaN])),
    },
    {
      ...{ type: 'points', ...look, symbol: '@' },
      x: Float64Array.from(inferences, ({ value }, i) => value * steps[i]),
      y: Float64Array.from(inferences, (_, i) => i + offset),
    },
  ];
}

/** The imputed values are those of all copies together. */
export function observedAndImputed(variable: Variable, rows: Int32Array): PlotSpec {
  const { name, values, copies, levels } = variable;
  const holes = imputedRows(variable, rows);
  const observed = finiteOf(Float64Array.from(rows, (row) => values[row]));
  const imputed = finiteOf(
    new Float64Array(holes.length * copies.length).map(
      (_, i) => copies[i % copies.length][holes[Math.floor(i / copies.length)]],
    ),
  );
  const shown = levels?.slice(0, MOST.levels);
  const { min, max } = momentsOf(imputed);
  const isWhole = observed.every(Number.isInteger);
  const breaks = shown
    ? Float64Array.from({ length: shown.length + 1 }, (_, level) => level - 0.5)
    : roundBreaks(Float64Array.from([...observed, ...(isWhole ? [Math.round(min), Math.round(max)] : [min, max])]));
  const within = (share: number): Float64Array =>
    breaks.slice(0, -1).map((from, bin) => from + share * (breaks[bin + 1] - from));
  const bars = (label: string, sample: Float64Array, side: number): Bars => ({
    ...{ type: 'bars', name: label, color: 2 + side },
    from: within(0.08 + 0.42 * side),
    to: within(0.5 + 0.42 * side),
    value: countInBins(sample, breaks).map((count) => (100 * count) / sample.length),
  });
  return {
    title: `Observed and imputed ${shortened(name)}`,
    description: `${counted(observed.length, 'observed value')} beside ${counted(holes.length, 'imputed one')}.`,
    notes: levels && levels.length > MOST.levels ? [`The first ${MOST.levels} labels are shown.`] : [],
    x: { label: name, categories: shown },
    y: { label: '%', min: 0 },
    marks: [bars('observed', observed, 0), bars('imputed', imputed, 1)],
  };
}

export function tippingPlot({ terms }: Analysis, { term, scenario, shift, path }: Tipping): PlotSpec {
  const { name } = terms[term];
  const x = path.map((point) => point.shift * scenario.unit);
  const [low, high] = (['low', 'high'] as const).map((end) => path.map((point) => point[end]));
  const at = shift === undefined ? undefined : shift * scenario.unit;
  return {
    title: `Sensitivity of ${shortened(name)}`,
    description: `The estimate of ${shortened(name)} and its 95% confidence interval as imputed values are shifted.`,
    notes: at === undefined ? [] : [`The conclusion changes at ${brief(at)}.`],
    x: { label: `shift of the imputed ${scenario.name}`, unit: scenario.variable.levels && 'log odds' },
    y: { label: 'estimate' },
    marks: [
      {
        type: 'areas',
        color: 0,
        x: Float64Array.from([...x, ...x.toReversed()]),
        y: Float64Array.from([...low, ...high.toReversed()]),
      },
      guide([x[0], x[x.length - 1]], [0, 0]),
      ...(at === undefined ? [] : [guide([at, at], [Math.min(...low), Math.max(...high)])]),
      { type: 'path', color: 0, x: Float64Array.from(x), y: Float64Array.from(path, ({ value }) => value) },
    ],
  };
}
