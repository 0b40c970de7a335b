// Each picture must equal the one in the gallery or in `snapshots`. After a change, `npm test -- snapshots -u` writes them anew: look at them.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { EXAMPLES, GALLERY_SIZE } from '../../../scripts/gallery/examples';
import { inProject } from '../../../scripts/project';
import { addOperation } from '../../../src/cli/command';
import { findOperation } from '../../../src/operations';
import { fileSource } from '../../support/run';
import { svgOf } from './support';

const CASES = join(import.meta.dirname, 'cases');
const WITH_OPTIONS = {
  'twelve-tanks': ['--kind line --color-by tank'],
  'yearly-balance': ['--kind bar'],
  'daily-rain': ['--kind bar'],
  replicates: ['--kind line --x hour --y mass --color-by feed'],
  'dose-response': ['--kind regression --x dose --y response', '--kind hexmap --x dose --y response'],
  events: ['--kind histogram --x when'],
  orders: [
    '--kind heatmap --x weekday --y shift --z none',
    '--kind bar --x weekday --y loaves --color-by shift',
    '--kind bar --x answer',
    '--kind box --x dose --y loaves',
  ],
  'long-groups': ['--kind box --x treatment --y height'],
  'big-values': ['--kind bar --y-scale log'],
  'four-years': ['--kind histogram --x season'],
  epoch: ['--types timestamp=date'],
};

const all = [
  ...Object.entries(EXAMPLES).map(([name, args]) => [
    `../../../docs/gallery/${name}`,
    inProject('media', 'samples'),
    args,
  ]),
  ...readdirSync(CASES).flatMap((file) => {
    const name = file.replace('.csv', '');
    const given = (WITH_OPTIONS[name] ?? []).map((flags, i) => [
      `snapshots/${name}-${i + 2}`,
      CASES,
      [file, ...flags.split(' ')],
    ]);
    return [[`snapshots/${name}`, CASES, [file]], ...given];
  }),
];

test.each(all)('%s', async (name, folder, [file, ...flags]) => {
  const program = new Command();
  addOperation(program, findOperation('plot'));
  const [command] = program.commands;
  command.parseOptions(flags);
  const { layerFile, ...options } = command.opts();
  const others = layerFile && { layerFile: fileSource(join(folder, layerFile)) };
  const svg = await svgOf(fileSource(join(folder, file)), { ...options, ...others, ...GALLERY_SIZE });
  await expect(svg).toMatchFileSnapshot(`${name}.svg`);
});

test('no snapshot is left of a picture that is no longer drawn', () => {
  const names = all.map(([name]) => `${name}.svg`);
  expect(
    readdirSync(join(import.meta.dirname, 'snapshots')).filter((name) => !names.includes(`snapshots/${name}`)),
  ).toEqual([]);
});
