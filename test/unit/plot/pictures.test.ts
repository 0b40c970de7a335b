// SVG and PNG with no browser. test/editor/plot-pages.test.ts compares them with what Chromium draws.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { brotliDecompressSync, crc32, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { inProject } from '../../../scripts/project';
import { widthOf } from '../../../src/jobs/draw-svg';
import { fontsFor } from '../../../src/jobs/node/pictures/system-fonts';
import { pngUrl } from '../../../webview/picture/encode-png';
import { quern, scratch } from '../../support/cli';
import { SAMPLE, svgOf, textsIn } from './support';

const sample = (name) => inProject('media', 'samples', name);
const sizeOf = (png) => [png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)];
const ARIMO = brotliDecompressSync(readFileSync(inProject('dist', 'regular.ttf.br')));

function written(name, ...args) {
  const path = scratch()(name);
  const { status, stderr } = quern(...args, '-o', path);
  expect(status, stderr).toBe(0);
  return readFileSync(path);
}

test.each(['html', 'svg', 'png'])('a plot as .%s has the same bytes on each run', (ending) => {
  const [one, other] = [1, 2].map(() => written(`a.${ending}`, 'plot', sample('harvest.csv')));
  expect([one.length > 5000, one.equals(other)]).toEqual([true, true]);
});

test("a page's policy allows its own script and style by their hashes, and nothing else", () => {
  const page = quern('plot', sample('harvest.csv')).stdout;
  const hashOf = (tag) =>
    createHash('sha256')
      .update(page.slice(page.indexOf(`<${tag}>`) + tag.length + 2, page.lastIndexOf(`</${tag}>`)))
      .digest('base64');
  expect(/content="(default-src[^"]*)"/.exec(page)[1]).toBe(
    `default-src 'none'; img-src data: blob:; style-src 'sha256-${hashOf('style')}' 'sha256-${createHash('sha256').digest('base64')}'; script-src 'sha256-${hashOf('script')}'`,
  );
});

test.each([
  [[], 800, 600, '0 0 800 600'],
  [['--width', 500, '--height', 301], 500, 301, '0 0 500 301'],
  [['--width', 500, '--height', 300, '--scale', 2.5], 1250, 750, '0 0 500 300'],
  [['--width', 2400, '--height', 1800], 2400, 1800, '0 0 800 600'],
])('%j gives %i by %i pixels', (flags, width, height, viewBox) => {
  const args = ['plot', sample('silo.csv'), ...flags];
  expect(sizeOf(written('a.PNG', ...args))).toEqual(['PNG', width, height]);
  expect(written('a.svg', ...args).toString()).toContain(` width="${width}" height="${height}" viewBox="${viewBox}"`);
});

test.each([
  [['plot', 'harvest.csv', '--width', 5000, '--scale', 2], 'a.png', /10000 × 1200 pixels.*--scale/],
  [['plot', 'harvest.csv'], 'a.jpg', /not write this result as \.jpg.*\.svg or \.png/],
  [['inspect', 'harvest.csv'], 'a.svg', /not write this result as \.svg/],
  [['rules', 'baskets.csv', '--min-count', 9999], 'a.svg', /nothing to draw/],
  [['rules', 'baskets.csv', '--chart-number', 3], 'a.svg', /--chart-number is 3, but this result has 2 charts/],
])('%j to %s is refused, and leaves no file', ([id, file, ...flags], name, message) => {
  const path = scratch()(name);
  const { status, stderr } = quern(id, sample(file), ...flags, '-o', path);
  expect([status > 0, existsSync(path), stderr]).toEqual([true, false, expect.stringMatching(message)]);
});

test.each([
  ['impute', 'harvest.csv', ['--method', 'knn'], 'protein_pct'],
  ['compare', 'harvest.csv', ['--columns', 'kernel_mg'], 'knn'],
  ['itemsets', 'baskets.csv', [], 'bread, milk'],
  ['rules', 'baskets.csv', [], 'confidence (%)'],
  ['words', 'story.txt', ['--chart', 'cloud'], 'quern'],
  ['ngrams', 'story.txt', [], 'hand quern'],
  ['tag', 'story.txt', [], 'NN'],
  ['concordance', 'story.txt', ['--query', 'quern', '--width', 3], 'quern'],
])('%s draws its charts, alone or beside its result', (id, file, flags, text) => {
  const args = [id, sample(file), ...flags];
  const report = scratch()('report.svg');
  const { stdout } = quern(...args, '--report', report);
  const svg = written('chart.svg', ...args).toString();
  expect(textsIn(svg).join('\n')).toContain(text);
  expect([readFileSync(report, 'utf8') === svg, /^<(svg|!)/.test(stdout), stdout.length > 50]).toEqual([
    true,
    false,
    true,
  ]);
});

test('one chart of several is picked by its number, and a concordance keeps its --width', () => {
  const svg = written('a.svg', 'rules', sample('baskets.csv'), '--chart-number', 2).toString();
  expect([svg.includes('confidence'), svg.includes('viewBox="0 0 800 600"')]).toEqual([false, true]);
  const flags = ['--query', 'quern', '--width', 3, '--picture-width', 640];
  expect(sizeOf(written('a.png', 'concordance', sample('story.txt'), ...flags))).toEqual(['PNG', 640, 600]);
});

test("the library gives the CLI's bytes", async () => {
  const { plot, words, inspect } = createRequire(import.meta.url)(inProject('dist', 'library.js'));
  const [table, text] = [sample('harvest.csv'), sample('story.txt')];
  const png = await plot({ file: table }, { picture: 'png', width: 400 });
  expect(Buffer.from(png.picture).equals(written('a.png', 'plot', table, '--width', 400))).toBe(true);
  const counted = await words({ file: text }, { picture: 'svg' });
  expect(Buffer.from(counted.picture).toString()).toBe(written('a.svg', 'words', text).toString());
  expect(counted.table.rowCount).toBeGreaterThan(20);
  await expect(inspect({ file: table }, { picture: 'svg' })).rejects.toThrow('inspect has no chart');
});

test("users' text stays text", async () => {
  const svg = await svgOf(SAMPLE.replace('a,', '"</text><script>&""\u0001",'), { kind: 'histogram' });
  expect(textsIn(svg)).toContain('&lt;/text&gt;&lt;script&gt;&amp;&quot; ');
  expect(svg).not.toContain('<script');
});

test('a PNG warns of letters that no font has, and an SVG does not', () => {
  // The last private use characters.
  const path = scratch({ 'in.csv': SAMPLE.replace('a,', '\u{10fffc}é,') });
  const warningOf = (name) => quern('plot', path('in.csv'), '--kind', 'histogram', '-q', '-o', path(name)).stderr;
  expect([warningOf('a.png'), warningOf('a.svg')]).toEqual([
    expect.stringMatching(/No installed font has "\u{10fffc}", so/u),
    '',
  ]);
});

test('installed fonts are searched for the letters that are wanted, and a broken one is passed over', () => {
  const path = scratch({ 'a-sans.ttf': 'no font at all' });
  writeFileSync(path('b.ttf'), ARIMO);
  const { fonts, lacking } = fontsFor(['ж', '米'], [path(), path('absent')]);
  expect([fonts.length, fonts[0].equals(ARIMO), lacking]).toEqual([1, true, ['米']]);
});

test("the font has the widths of Adobe's Helvetica", () => {
  const [regular] = JSON.parse(readFileSync(inProject('dist', 'letter-widths.json'), 'utf8'));
  const widths = Object.fromEntries(
    [...' 0AWimé米'].map((letter) => [letter, Math.round(1000 * widthOf(letter, regular))]),
  );
  expect(widths).toEqual({ ' ': 278, 0: 556, A: 667, W: 944, i: 222, m: 833, é: 556, 米: 1000 });
});

test("the image inside an SVG is a PNG by Node's checksums and inflation", () => {
  const data = Uint8ClampedArray.from({ length: 24 }, (_, i) => 11 * i);
  const png = Buffer.from(pngUrl({ data, width: 3, height: 2 }).split(',')[1], 'base64');
  const chunks = {};
  for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
    const body = png.subarray(at + 4, at + 8 + png.readUInt32BE(at));
    expect(png.readUInt32BE(at + 4 + body.length)).toBe(crc32(body));
    chunks[body.toString('latin1', 0, 4)] = body.subarray(4);
  }
  expect([sizeOf(png), Object.keys(chunks)]).toEqual([
    ['PNG', 3, 2],
    ['IHDR', 'IDAT', 'IEND'],
  ]);
  expect([...inflateSync(chunks.IDAT)]).toEqual([0, ...data.subarray(0, 12), 0, ...data.subarray(12)]);
});
