// Simulated studies whose truth is known, for the coverage of Estimate's intervals. All values are missing at random.
import { Random } from '../../src/core/math/random';
import { run } from './run';
import { study } from './studies';
import { cellsOf, csvOf } from './table';

const chance = (logOdds) => 1 / (1 + Math.exp(-logOdds));
const dayOf = (t) => new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10);

/** `rowOf` gets the row's number, random numbers, and a function that hides a value with given log odds. */
const tableOf = (header, length, rowOf) => (seed) => {
  const random = new Random(seed, 78);
  const hidden = (value, logOdds) => (random.next() < chance(logOdds) ? NaN : value);
  const state = {};
  const rows = Array.from({ length }, (_, row) => rowOf({ row, random, hidden, state }));
  return csvOf(
    rows.map((cells) => cells.map((cell) => (typeof cell === 'number' ? Number(cell.toFixed(3)) : cell))),
    header,
  );
};

/** Gaps of 1 to 12 days take about a quarter of the rows. */
function inGaps(value, { random, state }) {
  if (!(state.gap > 0) && random.next() < 0.05) state.gap = 1 + random.below(12);
  return state.gap-- > 0 ? NaN : value;
}

const REGRESSION = { outcome: 'y', predictors: ['x', 'z'] };

export const DESIGNS = {
  'a mean': { make: study, options: { outcome: 'y' }, truths: { mean: 1 }, studies: 2000 },
  'slopes, outcome missing': { make: study, options: REGRESSION, truths: { x: 2, z: -1 } },
  'slopes, predictors missing': {
    make: tableOf(['x', 'z', 'y'], 200, ({ random, hidden }) => {
      const x = random.normal();
      const z = 0.3 * x + random.normal();
      const y = 1 + 2 * x - z + 1.5 * random.normal();
      return [hidden(x, -1.4 + 0.4 * y), hidden(z, -1.7), y];
    }),
    options: REGRESSION,
    truths: { x: 2, z: -1 },
  },
  'slopes, a label missing': {
    make: tableOf(['x', 'z', 'y'], 200, ({ random, hidden }) => {
      const z = random.normal();
      const x = random.next() < chance(0.5 * z);
      const y = 1.5 * x + z + random.normal();
      return [hidden(x ? 'yes' : 'no', -1.3 + 0.5 * y), z, y];
    }),
    options: REGRESSION,
    truths: { 'x=yes': 1.5, z: 1 },
  },
  'log odds ratios, outcome missing': {
    make: tableOf(['x', 'z', 'y'], 300, ({ random, hidden }) => {
      const [x, z] = [random.normal(), random.below(2)];
      return [x, z, hidden(Number(random.next() < chance(-0.5 + x + 0.8 * z)), -1 + 0.8 * x)];
    }),
    options: REGRESSION,
    truths: { x: 1, z: 0.8 },
  },
  'log odds ratios, a predictor missing': {
    make: tableOf(['x', 'z', 'y'], 300, ({ random, hidden }) => {
      const [x, z] = [random.normal(), random.below(2)];
      const y = random.next() < chance(-0.5 + x + 0.8 * z);
      return [hidden(x, -1.8 + y + 0.7 * z), z, y ? 'yes' : 'no'];
    }),
    options: REGRESSION,
    truths: { x: 1, z: 0.8 },
  },
  'a difference of means': {
    make: tableOf(['arm', 'before', 'after'], 200, ({ random, hidden }) => {
      const [arm, before] = [random.below(2), random.normal()];
      return ['ab'[arm], before, hidden(0.5 * arm + before + random.normal(), -1.2 + 1.2 * before * arm)];
    }),
    options: { outcome: 'after', by: 'arm' },
    truths: { 'arm=b - arm=a': 0.5 },
  },
  'log odds ratios, two labels missing': {
    studies: 200,
    make: tableOf(['x', 'z', 'y'], 300, ({ random, hidden }) => {
      const [x, z] = [random.below(2), random.normal()];
      return [hidden(x, -1.2 + z), z, hidden(Number(random.next() < chance(-0.7 + 1.5 * x + 0.5 * z)), -1.2 + z)];
    }),
    options: REGRESSION,
    truths: { x: 1.5, z: 0.5 },
  },
  'slopes, a skewed predictor missing': {
    studies: 200,
    make: tableOf(['x', 'z', 'y'], 300, ({ random, hidden }) => {
      const [x, z] = [Math.exp(0.8 * random.normal()), random.normal()];
      return [hidden(x, -1 + z), z, 1 + x + z + 1.5 * random.normal()];
    }),
    options: REGRESSION,
    truths: { x: 1, z: 1 },
  },
  'slopes, among eight idle columns': {
    studies: 200,
    make: tableOf(['x', 'z', 'y', ...'abcdefgh'], 200, ({ random, hidden }) => {
      const [x, z] = [random.normal(), random.below(2)];
      return [
        x,
        z,
        hidden(0.4 * x + 0.4 * z + random.normal(), -0.8 + x),
        ...[...'abcdefgh'].map(() => random.normal()),
      ];
    }),
    options: REGRESSION,
    truths: { x: 0.4, z: 0.4 },
  },
  'a panel, clustered': {
    studies: 200,
    make: tableOf(['subject', 'visit', 'dose', 'y'], 240, ({ row, random, hidden, state }) => {
      if (row % 4 === 0) Object.assign(state, { dose: random.normal(), own: random.normal() });
      const y = 0.5 * state.dose + 0.3 * (row % 4) + state.own + 0.7 * random.normal();
      return [`S${1 + (row >> 2)}`, row % 4, state.dose, hidden(y, -2 + 0.6 * (row % 4))];
    }),
    options: { outcome: 'y', predictors: ['dose', 'visit'], cluster: 'subject' },
    truths: { dose: 0.5, visit: 0.3 },
  },
  'a series with a trend': {
    make: tableOf(['date', 'x', 'y'], 200, (given) => {
      const [x, noise] = [given.random.normal(), given.random.normal()];
      return [dayOf(given.row), x, inGaps(10 + 0.02 * given.row + 0.5 * x + noise, given)];
    }),
    options: { outcome: 'y', predictors: ['date', 'x'] },
    truths: { date: 0.02, x: 0.5 },
  },
  'a series with autocorrelation': {
    make: tableOf(['date', 'x', 'y'], 300, (given) => {
      const { random, state } = given;
      const x = random.normal();
      state.swing = 0.6 * (state.swing ?? random.normal()) + 0.8 * random.normal();
      return [dayOf(given.row), x, inGaps(10 + 0.5 * x + state.swing, given)];
    }),
    options: { outcome: 'y', predictors: ['x'], autocorrelation: true },
    truths: { '(Intercept)': 10, x: 0.5 },
  },
  'two series with outages': {
    make: tableOf(['date', 'x', 'y'], 300, (given) => {
      const { random, state } = given;
      state.x = 0.6 * (state.x ?? random.normal()) + 0.8 * random.normal();
      const y = inGaps(10 + state.x + random.normal(), given);
      return [dayOf(given.row), Number.isNaN(y) ? NaN : state.x, y];
    }),
    options: { outcome: 'y', predictors: ['x'] },
    truths: { '(Intercept)': 10, x: 1 },
  },
};

/** The result by term, and then by column. */
export function termsIn(text) {
  const header = text.slice(0, text.indexOf('\n')).split(',');
  const figuresOf = (cells) =>
    cells.map((cell, i) => [header[i], cell === '' ? NaN : Number(cell.replace('Inf', 'Infinity'))]);
  return Object.fromEntries(cellsOf(text).map((cells) => [cells[0], Object.fromEntries(figuresOf(cells).slice(1))]));
}

/** For each term with a truth, its figures in each study. */
export async function simulate({ make, options, truths }, studies, firstSeed = 1) {
  const results = [];
  for (let seed = firstSeed; seed < firstSeed + studies; seed++)
    results.push(termsIn((await run('estimate', make(seed), { ...options, seed }, { wantsView: false })).text));
  return Object.entries(truths).map(([term, truth]) => ({ term, truth, found: results.map((result) => result[term]) }));
}
