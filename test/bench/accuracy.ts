// The error of the filling methods on the reference tables, and how honest Auto's intervals are.
import { runScript } from '../../scripts/project';
import { quern } from '../support/cli-process';
import { IMPUTE_TABLES, mean, scoreFills } from '../support/impute-score';
import { textOf } from './answers';
import { sharedFile } from './inputs';

const METHODS = ['auto', 'seasonal', 'mixture', 'regression', 'forest', 'knn', 'mean'];
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);
const percent = (share) => (Number.isNaN(share) ? '' : `${(100 * share).toFixed(1)}%`);

function impute(...flags) {
  const { status, stdout, stderr } = quern('impute', ...flags);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

function score(folder, table, method) {
  const [holes, truth] = ['holes', 'truth'].map((part) => sharedFile(folder, `${table}.${part}.csv`));
  const filled = impute(holes, '--method', method, '--decimals', 8, ...(method === 'auto' ? ['--interval', 90] : []));
  return scoreFills(textOf(holes), textOf(truth), filled);
}

runScript(async () => {
  const header = ['Table', ...METHODS.map((method) => `\`${method}\``), 'Held'];
  [header, header.map(() => '---')].forEach(printRow);
  for (const [folder, tables] of Object.entries(IMPUTE_TABLES)) {
    const scores = tables.map((table) => METHODS.map((method) => score(folder, table, method)));
    const printMeans = (name, rows, measure) =>
      printRow([
        name,
        ...METHODS.map((_, method) => mean(rows.map((row) => row[method][measure]).filter(Number.isFinite)).toFixed(3)),
        measure === 'nrmse' ? percent(mean(rows.flatMap(([auto]) => auto.held))) : '',
      ]);
    tables.forEach((table, index) => printMeans(table, [scores[index]], 'nrmse'));
    printMeans('**Mean**', scores, 'nrmse');
    printMeans('Wrong labels', scores, 'wrongShare');
  }
});
