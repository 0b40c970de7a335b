// The error of each filling method on the six reference tables.
import { runScript } from '../../scripts/project';
import { quern } from '../support/cli-process';
import { mean, misstatements, scoreFills } from '../support/impute-score';
import { textOf } from './answers';
import { sharedFile } from './inputs';

const TABLES = ['wine', 'breast_cancer', 'synthetic_control', 'vehicle', 'crabs', 'survey'];
const METHODS = [
  'auto',
  'mixture',
  'regression',
  'forest',
  'lls',
  'svd',
  'knn',
  'kmeans',
  'kmedoids',
  'mean',
  'simple',
];
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

function score(table, method) {
  const [holes, truth] = ['holes', 'truth'].map((part) => sharedFile('impute', `${table}.${part}.csv`));
  const { status, stdout, stderr } = quern('impute', holes, '--method', method, '--decimals', 8);
  if (status !== 0) throw new Error(stderr);
  const scores = scoreFills(textOf(holes), textOf(truth), stdout);
  return { ...scores, misstated: misstatements(stderr, scores.rmse).map(Math.abs) };
}

runScript(async () => {
  const header = ['Method', ...TABLES, 'Mean', 'Wrong labels'];
  [header, header.map(() => '---')].forEach(printRow);
  const misstated = [];
  for (const method of METHODS) {
    const scores = TABLES.map((table) => score(table, method));
    const errors = scores.map(({ nrmse }) => nrmse);
    const wrong = mean(scores.map(({ wrongShare }) => wrongShare).filter(Number.isFinite));
    printRow([`\`${method}\``, ...[...errors, mean(errors), wrong].map((value) => value.toFixed(3))]);
    misstated.push(...scores.flatMap((each) => each.misstated));
  }
  console.log(`\nThe error that auto expects is off by ${Math.round(100 * mean(misstated))}% on average.`);
});
