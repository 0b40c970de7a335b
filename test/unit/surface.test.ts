// surface.txt lists what programs may rely on. Lines are added to it; a released one never changes or goes.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import manifest from '../../package.json';
import { inProject } from '../../scripts/project';
import { operations } from '../../src/operations';
import { readTable } from '../../src/operations/read-write';
import { quern } from '../support/cli';
import { fileSource, run } from '../support/run';

const PINNED = join(import.meta.dirname, 'surface.txt');
const SAMPLES = { table: 'harvest.csv', baskets: 'baskets.csv', text: 'story.txt' };
const CSV_RESULTS = [
  ['compare', { columns: ['grain'] }],
  ['estimate', { outcome: 'organic', predictors: ['kernel_mg'], imputations: 2, sensitivity: true }],
  ['itemsets'],
  ['rules'],
  ['baskets', { items: ['pasta'] }],
  ['words'],
  ['ngrams'],
  ['collocations'],
  ['collocations', { measure: 'pmi' }],
  ['collocations', { word: 'mill' }],
  ['concordance', { query: 'mill' }],
  ['keywords'],
  ['search', { query: 'mill' }],
  ['search', { query: 'mill', everyMatch: true }],
  ['vectorize', { documents: 'paragraphs' }],
  ['vectorize', { documents: 'paragraphs', format: 'terms' }],
  ['stem', { table: true }],
];

function onSample(id, options) {
  const { input } = operations.find((operation) => operation.id === id);
  return run(id, fileSource(inProject('media', 'samples', SAMPLES[input])), options);
}

function optionLines({ id, parameters }) {
  return Object.entries(parameters).flatMap(([name, { type, default: usual, choices = {} }]) => [
    `option ${id} ${name}: ${type}${usual === undefined ? '' : ` = ${JSON.stringify(usual)}`}`,
    ...Object.keys(choices).map((choice) => `choice ${id} ${name}: ${choice}`),
  ]);
}

function flagLines({ id }) {
  const flags = quern(id, '--help').stdout.matchAll(/^ {2}((?:-\w, )?--[\w-]+)/gm);
  return Array.from(flags, ([, flag]) => `flag ${id} ${flag}`);
}

async function columnLine([id, options = {}]) {
  return `columns ${id} ${JSON.stringify(options)}: ${(await onSample(id, options)).text.split('\n')[0]}`;
}

async function inspectionLines() {
  const report = JSON.parse((await onSample('inspect', { json: true })).text);
  const keys = [...Object.keys(report), ...report.columns.flatMap(Object.keys).map((key) => `columns.${key}`)];
  return [...new Set(keys)].map((key) => `key inspect ${key}`);
}

function libraryLines() {
  const library = createRequire(import.meta.url)(inProject('dist', 'library.js'));
  const types = readFileSync(inProject('dist', 'library.d.ts'), 'utf8');
  // The options of each function are pinned as its command's.
  const own = [...types.matchAll(/^export interface (\w+).*\n([^]*?)^\}/gm)].filter(
    ([head]) => !head.includes('extends CallOptions'),
  );
  return [
    ...Object.entries(library).flatMap(([name, { iterate }]) => [
      `export ${name}`,
      ...(iterate ? [`export ${name}.iterate`] : []),
    ]),
    ...Array.from(types.matchAll(/^export (?:interface|type) (\w+)/gm), ([, name]) => `type ${name}`),
    ...own.flatMap(([, name, body]) =>
      Array.from(body.matchAll(/^ {2}(?:readonly )?(\w+)/gm), ([, key]) => `member ${name}.${key}`),
    ),
    ...Object.keys(readTable.parameters).map((name) => `option readTable ${name}`),
  ];
}

let current;
const pinned = readFileSync(PINNED, 'utf8').trim().split('\n');

beforeAll(async () => {
  const { commands, configuration } = manifest.contributes;
  current = [
    ...commands.map(({ command }) => `command ${command}`),
    ...Object.entries(configuration.properties).map(
      ([name, each]) => `setting ${name}: ${each.type} = ${each.default}`,
    ),
    ...operations.flatMap(optionLines),
    ...[...operations, { id: 'run' }].flatMap(flagLines),
    ...(await Promise.all(CSV_RESULTS.map(columnLine))),
    ...(await inspectionLines()),
    ...libraryLines(),
  ];
}, 120_000);

test('all that is pinned is still there', () => {
  expect(pinned.filter((line) => !current.includes(line))).toEqual([]);
});

test('all that is there is pinned: add these lines to surface.txt', () => {
  expect(current.filter((line) => !pinned.includes(line)).join('\n')).toBe('');
});
