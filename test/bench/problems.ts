// How well Check finds wrong cells, and how often it lists right ones.
import { mean, sum } from 'd3-array';
import { runScript } from '../../scripts/project';
import { quern } from '../support/cli-process';
import { IMPUTE_TABLES } from '../support/impute-score';
import { ORDINARY, ordinaryTable } from '../support/ordinary-tables';
import { plantErrors, problemsOf, rowsOf, scoreProblems } from '../support/plant-errors';
import { textOf } from './answers';
import { madeFile, sharedFile } from './inputs';

const PLANTED = ['penguins', 'cars', 'chicks', 'counties', 'schools', 'seoul'];
/** Not those of the tests. */
const SEEDS = [101, 102];
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);
const printHeader = (cells) => [cells, cells.map(() => '---')].forEach(printRow);

function output(...flags) {
  const { status, stdout, stderr } = quern(...flags);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

const score = (dirty, clean) => scoreProblems(textOf(dirty), textOf(clean), problemsOf(output('check', dirty)));
const written = (name, text) => madeFile(`problems-${name}.csv`, (write) => write(text()));

function printScores(name, scores) {
  const total = (field) => sum(scores, (own) => own[field]);
  const share = (part, whole) => `${((100 * total(part)) / total(whole)).toFixed(1)}%`;
  printRow([
    name,
    total('wrong'),
    mean(scores, ({ f1 }) => f1).toFixed(3),
    share('found', 'wrong'),
    share('found', 'listed'),
    share('sureFound', 'sure'),
  ]);
}

function printFalseAlarms(name, paths) {
  const rates = paths.map((path) => {
    const [header, ...rows] = rowsOf(textOf(path));
    const problems = problemsOf(output('check', path));
    const changed = problems.filter((problem) => problem.default_fix !== 'leave');
    return [problems, changed].map(({ length }) => (1000 * length) / (rows.length * header.length));
  });
  const figures = [0, 1].flatMap((which) => [
    mean(rates, (own) => own[which]),
    Math.max(...rates.map((own) => own[which])),
  ]);
  printRow([name, paths.length, ...figures.map((figure) => figure.toFixed(2))]);
}

runScript(async () => {
  const pairOf = (table) => ['dirty', 'clean'].map((part) => sharedFile('dirty', `${table}.${part}.csv`));
  const real = Object.entries(IMPUTE_TABLES).flatMap(([folder, tables]) =>
    tables.map((table) => [table, sharedFile(folder, `${table}.truth.csv`)]),
  );
  const madeUp = ORDINARY.flatMap((name) =>
    SEEDS.map((seed) => [`${name}-${seed}`, written(`${name}-${seed}`, () => ordinaryTable(name, seed))]),
  );
  const withErrors = (tables, seeds) =>
    tables
      .flatMap(([name, clean]) =>
        seeds.map((seed) =>
          score(
            written(`${name}-dirty-${seed}`, () => plantErrors(textOf(clean), seed)),
            clean,
          ),
        ),
      )
      .filter(({ wrong }) => wrong > 0);

  printHeader(['Tables', 'Wrong cells', 'F1', 'Found', 'Listed cells that are wrong', 'Sure cells that are wrong']);
  const scores = PLANTED.map((table) => score(...pairOf(table)));
  PLANTED.forEach((table, index) => printScores(table, [scores[index]]));
  printScores('**Those six**', scores);
  for (const table of ['hospital', 'flights']) printScores(table, [score(...pairOf(table))]);
  printScores('Real tables, errors planted', withErrors(real, SEEDS));
  printScores('Made-up tables, errors planted', withErrors(madeUp, SEEDS.slice(0, 1)));

  console.log();
  printHeader(['Ordinary tables', 'Count', 'Listed per 1,000 cells', 'At most', 'Changed per 1,000 cells', 'At most']);
  printFalseAlarms(
    'Real',
    real.map(([, path]) => path),
  );
  printFalseAlarms(
    'Made up',
    madeUp.map(([, path]) => path),
  );

  const [dirty, clean] = pairOf('hospital');
  const [before, truth, after] = [textOf(dirty), textOf(clean), output('clean', dirty, '--fix', 'all')].map((text) =>
    rowsOf(text).flat(),
  );
  const wrong = [...before.keys()].filter((cell) => before[cell] !== truth[cell]);
  const mended = wrong.filter((cell) => after[cell] === truth[cell]).length;
  const harmed = before.filter((text, cell) => text === truth[cell] && after[cell] !== text).length;
  console.log(
    `\nWith --fix all, ${mended} of hospital's ${wrong.length} wrong cells get their true value, and ${harmed} right ones change.`,
  );
});
