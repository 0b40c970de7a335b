import { mkdirSync } from 'node:fs';
import { inProject } from '../../../scripts/project';
import { mean, scoreFills } from '../../support/impute-score';
import { agreement, linesOf, NOT_COMPARED, textOf } from '../answers';
import {
  cachePath,
  cityTable,
  numberTable,
  paddedSheet,
  questionnaire,
  sharedFile,
  tenthOfLines,
  wideTable,
} from '../inputs';
import { emptyNode, python, quern, rscript } from '../sides';

const TABLES = ['breast_cancer', 'crabs', 'survey', 'synthetic_control', 'vehicle', 'wine'];
const KNN = { name: 'scikit-learn', modules: ['sklearn', 'pandas'], script: 'knn.py' };
const MEDIAN = [
  { name: 'polars', modules: ['polars'], script: 'median_polars.py' },
  { name: 'pandas', modules: ['pandas'], script: 'median.py' },
];
const MISSFOREST = { name: 'missForest over ranger', library: 'ranger', script: 'missforest.R' };

/** Quern writes a fill to six digits or more. */
function compareFills(input, ourPath, theirPath, least) {
  const [holes, ours, theirs] = [input, ourPath, theirPath].map(linesOf);
  let [same, total] = [0, 0];
  for (let row = 1; row < holes.length; row++) {
    const [our, their] = [ours[row].split(','), theirs[row].split(',')];
    holes[row].split(',').forEach((cell, column) => {
      if (cell !== '') return;
      total++;
      if (Math.abs(our[column] - their[column]) <= 1e-5 * Math.abs(their[column])) same++;
    });
  }
  return agreement(same, total, 'fills', least);
}

function exactFill(name, target, rowCount, flags, peers, least) {
  return {
    name,
    target,
    prepare({ tenth, folder }) {
      const input = numberTable(tenth ? rowCount / 10 : rowCount);
      const ours = quern(folder, ['impute', input, ...flags]);
      const check = (theirs) => (theirs ? compareFills(input, ours.output, theirs.output, least) : NOT_COMPARED);
      return { quern: ours, peers: peers.map((peer) => python(folder, peer, input)), check };
    },
  };
}

/** Over the tables, the mean scaled error of numbers and the mean share of wrong labels. */
function errorOf({ outputs }, tables) {
  const scores = tables.map(({ holes, truth }, i) => scoreFills(textOf(holes), textOf(truth), textOf(outputs[i])));
  const wrongShares = scores.map(({ wrongShare }) => wrongShare).filter((share) => !Number.isNaN(share));
  const nrmse = mean(scores.map((score) => score.nrmse));
  const [hasNumbers, hasLabels] = [!Number.isNaN(nrmse), wrongShares.length > 0];
  const parts = [
    hasNumbers && `NRMSE ${nrmse.toFixed(3)}`,
    hasLabels && `wrong labels ${mean(wrongShares).toFixed(3)}`,
  ];
  // A column's mean would score 1, and the commonest of five answers about 0.67.
  return { ok: hasNumbers ? nrmse < 1 : mean(wrongShares) < 0.65, text: parts.filter(Boolean).join(', ') };
}

/** The peer of both `forest` and `auto`, so its outputs outlive a job. */
let missForest;

/** The tables are small already, so `--tenth` leaves them as they are. */
function sixTables(method, target) {
  return {
    name: `${method}-six-tables`,
    target,
    prepare({ folder }) {
      const tables = TABLES.map((table) => ({
        holes: sharedFile('impute', `${table}.holes.csv`),
        truth: sharedFile('impute', `${table}.truth.csv`),
      }));
      const inputs = tables.map(({ holes }) => holes);
      const ours = quern(folder, ...inputs.map((input) => ['impute', input, '--method', method]));
      mkdirSync(cachePath(''), { recursive: true });
      missForest ??= rscript(cachePath(''), MISSFOREST, inputs);
      const check = (theirs) => {
        const { ok, text } = errorOf(ours, tables);
        return { ok, text: theirs ? `${text}; peer ${errorOf(theirs, tables).text}` : text };
      };
      return { quern: ours, peers: [missForest], check };
    },
  };
}

/** `tableOf(share)` gives the paths of a table with that share of the full size. */
function autoOn(name, target, tableOf) {
  return {
    name: `auto-${name}`,
    target,
    prepare({ tenth, folder }) {
      const table = tableOf(tenth ? 0.1 : 1);
      const ours = quern(folder, ['impute', table.input ?? table.holes, '--method', 'auto']);
      return { quern: ours, check: () => errorOf(ours, [table]) };
    },
  };
}

const autoOnSample = {
  name: 'auto-sample',
  target: 'at most 10x its time',
  prepare({ folder }) {
    const ours = quern(folder, ['impute', inProject('media', 'samples', 'harvest.csv')]);
    const check = () => {
      const left = linesOf(ours.output).flatMap((line) => line.split(',').filter((cell) => cell === '')).length;
      return { ok: left === 0, text: `${left} missing values left` };
    };
    return { quern: ours, peers: [emptyNode], check };
  },
};

/** `inputOf(tenth)` gives the file and its flags. */
function comparison(name, inputOf) {
  return {
    name,
    target: 'within 10 s',
    prepare({ tenth, folder }) {
      const ours = quern(folder, ['compare', ...inputOf(tenth)]);
      const check = () => {
        const [best, , , , error] = linesOf(ours.output)[1].split(',');
        return { ok: error < 1, text: `${best} leads, with ${error} of the mean's error` };
      };
      return { quern: ours, check };
    },
  };
}

function airQuality(tenth) {
  const whole = sharedFile('tables', 'real', 'air-quality-uci.csv');
  return [tenth ? tenthOfLines(whole, 'air.csv', 1) : whole, '--missing', -200];
}

const KNN_FLAGS = ['--method', 'knn', '--k', 5, '--no-standardize'];

export const imputeJobs = [
  // Rounding may put either of two equally near rows fifth.
  exactFill('knn', '25x faster, under 300 MB', 20_000, KNN_FLAGS, [KNN], 0.9999),
  exactFill('median', '1.1x faster than polars, no more memory', 1_000_000, ['--method', 'median'], MEDIAN, 1),
  sixTables('forest', '5x faster, no worse error'),
  sixTables('auto', '2x faster'),
  autoOn('large', 'within 60 s', (share) => ({
    holes: numberTable(100_000 * share),
    truth: numberTable(100_000 * share, { isWhole: true }),
  })),
  autoOn('questionnaire', 'within 5 s', (share) => questionnaire(1000 * share, 30)),
  autoOn('wide-1000', 'within 10 s', (share) => wideTable(500, 1000 * share)),
  autoOn('wide-3000', 'near linear in the columns', (share) => wideTable(500, 3000 * share)),
  autoOn('padded', 'within 10 s', (share) => paddedSheet(1000 * share)),
  autoOn('cities', 'within 5 s', (share) => cityTable(10_000 * share)),
  autoOnSample,
  comparison('compare', airQuality),
  comparison('compare-questionnaire', (tenth) => [questionnaire(tenth ? 100 : 1000, 30).holes]),
];
