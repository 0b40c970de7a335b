import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../../../scripts/project';
import { agreement, NOT_COMPARED, textOf } from '../answers';
import { numberTable } from '../inputs';
import { python, quern } from '../sides';

const OPENPYXL = { name: 'openpyxl', modules: ['openpyxl'], script: 'workbook.py' };

/** The table in another format. Filling one column is the CLI's way to convert it. */
function converted(csv, ending) {
  const path = csv.replace(/csv$/, ending);
  const command = [inProject('dist', 'cli.js'), 'impute', csv, '--method', 'median', '--columns', 'v1', '-o', path];
  if (!existsSync(path)) execFileSync(process.execPath, command, { stdio: 'pipe' });
  return path;
}

/** `factsOf` lists what both sides must find. */
function reading(name, target, rowCount, ending, peerOf, factsOf) {
  return {
    name,
    target,
    prepare({ tenth, folder }) {
      const csv = numberTable(tenth ? rowCount / 10 : rowCount);
      const input = converted(csv, ending);
      const ours = quern(folder, ['inspect', input, '--json']);
      const check = (theirs) => {
        if (!theirs) return NOT_COMPARED;
        const [our, their] = [ours, theirs].map(({ output }) => factsOf(JSON.parse(textOf(output))));
        return agreement(our.filter((fact, i) => fact === their[i]).length, their.length, 'figures');
      };
      return { quern: ours, peers: [peerOf(folder, input, csv)], check };
    },
  };
}

export const formatJobs = [
  reading(
    'inspect a workbook, 100,000 x 20',
    '5x',
    100_000,
    'xlsx',
    (folder, input) => python(folder, OPENPYXL, input),
    ({ rows, missing }) => [rows, missing],
  ),
  reading(
    'inspect Parquet, 1,000,000 x 20',
    'no slower',
    1_000_000,
    'parquet',
    (folder, _, csv) => ({
      ...quern(mkdtempSync(join(folder, 'csv-')), ['inspect', csv, '--json']),
      name: 'Quern on CSV',
    }),
    // The first column was filled on the way.
    ({ rows, columns }) => [rows, ...columns.slice(1).flatMap(Object.values)],
  ),
];
