import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { missingColumns, missingCombinations } from '../../../src/core/inspect/missing-pattern';
import { Random } from '../../../src/core/math/random';
import { quern, scratch } from '../../support/cli';
import { readAs } from '../../support/formats';
import { run } from '../../support/run';

const csv = (header, count, rowAt) =>
  `${header}\n${Array.from({ length: count }, (_, row) => `${rowAt(row)}\n`).join('')}`;
const pointsOf = ({ view }) => view.blocks[0].items;
const blocksOf = ({ view }, type) => view.blocks.filter((block) => block.type === type);
const headingsOf = (result) => blocksOf(result, 'heading').map(({ text }) => text);
const normal = (random) => Array.from({ length: 12 }, () => random.below(1000) / 1000).reduce((a, b) => a + b) - 6;
const goesWith = async (text, target) =>
  JSON.parse((await run('inspect', text, { target, json: true }, { wantsView: false })).text).target.goesWith;

/** Weight follows height, which follows sex. Income is mostly missing among women. */
function survey() {
  const random = new Random(1);
  return csv('id,sex,height,weight,noise,income', 400, (row) => {
    const sex = random.below(2) ? 'male' : 'female';
    const height = (sex === 'male' ? 180 : 166) + 6 * normal(random);
    const income = random.below(100) < (sex === 'male' ? 3 : 60) ? '' : 20_000 + random.below(9000);
    const weight = row % 100 === 7 ? -999 : (height - 100 + 4 * normal(random)).toFixed(1);
    return [`p${row}`, sex, height.toFixed(1), weight, normal(random).toFixed(2), income];
  });
}

describe('the report', () => {
  test('opens with what matters most, and has every section', async () => {
    const result = await run('inspect', survey());
    const points = pointsOf(result).join('\n');
    expect(points).toMatch(/^The table has 400 rows and 6 columns.*\nEach row has its own "id"\.\nCheck found/);
    expect(points).toContain('in "weight", -999 → missing: 4 cells');
    expect(points).toMatch(
      /"income" is missing in \d\d% of the rows where "sex" is "female", and in \d% of the others/,
    );
    expect(points).toMatch(/Where "height" is higher, "weight" tends to be higher \(rank correlation 0\.[89]/);
    expect(points).not.toContain('noise');
    expect(headingsOf(result)).toEqual([
      'Problems',
      'Plots',
      'Missing values',
      'Structure',
      'Columns',
      'How the file was read',
    ]);
    expect(blocksOf(result, 'ranking')[0].items[0]).toMatchObject({ subject: 'weight', grade: 'sure' });
    expect(result.text).toContain(`- ${pointsOf(result)[0]}`);
  });

  test('plots the mended table, and describes the columns as they are', async () => {
    const result = await run('inspect', survey());
    const [{ marks, title }] = blocksOf(result, 'plots')[0].plots;
    expect(title).toBe('weight against height');
    expect(Math.min(...marks.flatMap(({ y }) => [...y]))).toBeGreaterThan(30);
    expect(blocksOf(result, 'columns')[0].columns[3]).toMatchObject({
      histogram: { ends: [expect.stringMatching(/^-999/), expect.any(String)] },
      faults: ['4 doubtful'],
    });
  });

  test('leaves out what the user has ignored', async () => {
    expect(pointsOf(await run('inspect', survey(), { ignore: 'missing-code' })).join()).not.toContain('-999');
  });

  test('has five to ten sentences, whatever the table', async () => {
    const cell = fc.constantFrom('', 'NA', '0', '1', '2.5', '-999', '1e305', 'a', 'b b', '2024-01-05', 'true');
    const table = fc
      .integer({ min: 1, max: 4 })
      .chain((width) =>
        fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 25 }),
      );
    const property = fc.asyncProperty(table, async (rows) => {
      const text = csv(
        rows[0].map((_, column) => `c${column}`),
        rows.length,
        (row) => rows[row].join() || 'NA',
      );
      const result = await run('inspect', text, { header: 'yes', delimiter: 'comma', skip: 0, footer: 0 });
      expect(pointsOf(result).length).toSatisfy((count) => count >= 5 && count <= 10);
      expect(pointsOf(result).join(' ')).not.toMatch(/NaN|undefined|Infinity|\.\./);
    });
    await fc.assert(property, { numRuns: 150 });
  });

  test('of 200 columns shows 30, among them those that it speaks of', async () => {
    const random = new Random(2);
    const header = Array.from(
      { length: 200 },
      (_, column) => `gene_${'abcdefghijklmnopqrstuvwxyz'[column % 26]}${column}`,
    );
    const text = csv(header, 60, () => {
      const values = header.map(() => normal(random));
      return values.with(190, values[120] + 0.5 * values[190]).map((value) => value.toFixed(2));
    });
    const result = await run('inspect', text);
    const open = blocksOf(result, 'columns')[0].columns.map(({ name }) => name);
    expect([open.length, open.includes(header[120]), open.includes(header[190])]).toEqual([30, true, true]);
    expect(blocksOf(result, 'more').map(({ title }) => title)).toContain('170 more columns');
    expect(result.text).not.toContain('across the header');
  });

  test('as text does not check a large table, and says so', async () => {
    const { text } = await run(
      'inspect',
      csv('a,b', 30_000, (row) => [row % 97, row % 89]),
      {},
      { wantsView: false },
    );
    expect(text).toContain('The table was not checked');
  });

  test('is written as a page beside the text, and never over the source', () => {
    const at = scratch({ 'a.csv': 'name,n\n</script><b>,1\nx,2\n' });
    const { stdout, status } = quern('inspect', at('a.csv'), '--report', at('r.html'));
    expect([status, stdout]).toEqual([0, expect.stringContaining('Layout')]);
    const page = readFileSync(at('r.html'), 'utf8');
    expect(page).toMatch(/^<!doctype html>/);
    expect(page).not.toContain('</script><b>');
    expect(quern('inspect', at('a.csv'), '--page').stdout).toBe(page);
    expect(JSON.parse(quern('inspect', at('a.csv'), '--json', '--report', at('j.html')).stdout).rows).toBe(2);
    expect(readFileSync(at('j.html'), 'utf8')).toBe(page);
    expect(quern('inspect', at('a.csv'), '--report', at('a.csv')).status).not.toBe(0);
  });
});

describe('a target', () => {
  test('ranks what goes with it, and leaves out noise and identifiers', async () => {
    expect((await goesWith(survey(), 'weight')).map(({ column }) => column)).toEqual(['height', 'sex']);
    expect((await goesWith(survey(), 'sex')).map(({ column }) => column)).toEqual(['height', 'weight']);
    await expect(goesWith(survey(), 'id')).rejects.toThrow(/--target needs numbers that vary or labels that recur/);
    await expect(goesWith(survey(), 'nope')).rejects.toThrow(/has no column "nope"/);
  });

  test('of two classes is explained by the square of phi, adjusted', async () => {
    // 80, 20, 20 and 80 give phi = 0.6, and 1 - 0.64 * 199 / 198 = 0.357.
    const text = csv('smokes,coughs', 200, (row) => [
      row % 2 ? 'daily' : 'never',
      row % 2 === Number(row >= 40) ? 'often' : 'seldom',
    ]);
    expect(await goesWith(text, 'coughs')).toEqual([
      {
        column: 'smokes',
        explains: 0.357,
        how: expect.stringMatching(/in 80% of the rows where "smokes" is "\w+", and in 20% of the others/),
      },
    ]);
  });

  test('of labels names the whole stretch of values in which one is common', async () => {
    const text = csv('length,kind', 200, (row) => [
      (((row * 37) % 200) + 0.5).toFixed(1),
      (row * 37) % 200 >= 140 ? 'adult' : 'young',
    ]);
    const [{ how }] = await goesWith(text, 'kind');
    const [, share, end] = /"young" in (\d+)% of the rows where "length" is 0.5 to (14\d).5, and in 0%/.exec(how);
    expect(Number(share)).toBe(Math.round((100 * 140) / (Number(end) + 1)));
  });

  test('is found on a curve, which has no correlation', async () => {
    const random = new Random(3);
    const text = csv('dose,effect', 300, () => {
      const dose = normal(random);
      return [dose.toFixed(2), (dose ** 2 + 0.1 * normal(random)).toFixed(2)];
    });
    const [{ explains, how }] = await goesWith(text, 'effect');
    expect(explains).toBeGreaterThan(0.7);
    expect(how).toMatch(/^The median of "effect" is/);
  });

  test('among noise seldom gets a partner', async () => {
    const random = new Random(4);
    const header = 'y,k,a,b,c,d,e,f';
    let alarms = 0;
    for (let round = 0; round < 20; round++) {
      const text = csv(header, 80, () =>
        header.split(',').map((name) => (name === 'k' ? 'pqr'[random.below(3)] : normal(random).toFixed(2))),
      );
      alarms += Math.sign((await goesWith(text, round % 2 ? 'y' : 'k')).length);
    }
    expect(alarms).toBeLessThanOrEqual(2);
  });
});

test('the combinations of missing values are those that counting gives', async () => {
  const rows = fc.array(fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }), { minLength: 2, maxLength: 40 });
  const property = fc.asyncProperty(rows, async (holes) => {
    const text = csv('id,a,b,c,d', holes.length + 1, (row) => [
      row,
      ...(holes[row] ?? [0, 0, 0, 0]).map((hole) => (hole ? 'NA' : row)),
    ]);
    const table = await readAs('a.csv', text, { header: 'yes', skip: 0, footer: 0, blanks: ['none'] });
    const { incomplete, combinations, combinationCount } = missingCombinations(table, missingColumns(table));
    const keys = holes.map((row) => [...'abcd'].filter((_, column) => row[column]).join('')).filter(Boolean);
    expect([incomplete, combinationCount]).toEqual([keys.length, new Set(keys).size]);
    for (const { columns, count } of combinations)
      expect(count).toBe(keys.filter((key) => key === columns.map(({ name }) => name).join('')).length);
  });
  await fc.assert(property, { numRuns: 40 });
});
