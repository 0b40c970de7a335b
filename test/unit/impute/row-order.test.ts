// When Auto goes by the order of the rows, or by another table's series, and what it says.
import { expect, test } from 'vitest';
import { Random } from '../../../src/core/math/random';
import { refill, withHoles } from '../../support/fills';
import { mean } from '../../support/impute-score';
import { run, sourceOf } from '../../support/run';
import { between, dayAt, pick, tableOf } from '../../support/structure';

const random = new Random(1);
let level = 100;
const WALK = Array.from({ length: 200 }, () => (level += random.normal()));
const meanMiss = ({ cells }) => mean(cells.map(({ miss }) => miss));
const everyFifth = (r, name) => name === 'depth' && r % 5 === 2;

test('the order of the rows is used with a note, also when the guesses are passed back, but not with no time', async () => {
  const text = tableOf(200, { depth: (r) => WALK[r].toFixed(2), other: between(0, 9, 2) });
  const [guessed, without] = [await refill(text, everyFifth), await refill(text, everyFifth, { time: ['none'] })];
  const saysSo = ({ notes }) => notes.some((note) => note.includes('alike in "depth", so those fills go by the order'));
  expect([meanMiss(guessed) < 0.8, saysSo(guessed), meanMiss(without) > 2, saysSo(without)]).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect((await refill(text, everyFifth, { time: guessed.guesses.time })).text).toBe(guessed.text);
});

test('in a file that is sorted by a label, the label is read off the rows around it', async () => {
  const text = tableOf(150, { size: between(0, 9, 2), wood: (r) => ['ash', 'elm', 'oak'][Math.floor(r / 50)] });
  const isHole = (r, name) => name === 'wood' && r % 7 === 3;
  const wrongIn = async (options) =>
    (await refill(text, isHole, options)).cells.filter(({ fill, truth }) => fill !== truth).length;
  expect([await wrongIn({}), (await wrongIn({ time: ['none'] })) > 8]).toEqual([0, true]);
});

/** Two wells, of which a file may list either first. */
function wells(firstDay, days, names = ['mill', 'quay']) {
  const dayOf = (r) => firstDay + (r >> 1);
  const depth = (r, _, { well }) => (well === 'mill' ? WALK[dayOf(r)] : 300 - WALK[199 - dayOf(r)]).toFixed(2);
  return tableOf(2 * days, { date: (r) => dayAt(dayOf(r)), well: (r) => names[r % 2], depth });
}

test("next month's file continues the series of the table to learn from", async () => {
  const [fitOn, next] = [sourceOf(wells(0, 170), 'past.csv'), wells(170, 30, ['quay', 'mill'])];
  const isHole = (r, name) => everyFifth(r, name) || (name === 'depth' && r < 2);
  const [joined, apart] = [
    await refill(next, isHole, { fitOn }),
    await refill(next, isHole, { fitOn, time: ['none'] }),
  ];
  expect([joined.worst < 3, meanMiss(joined) < meanMiss(apart) / 2]).toEqual([true, true]);
  expect(joined.notes).toContainEqual(expect.stringContaining('continue the series of past.csv'));
  expect((await refill(wells(170, 1), (_, name) => name === 'depth', { fitOn })).worst).toBeLessThan(3);
});

test('rows from within that series stand alone, as test data must', async () => {
  const fitOn = sourceOf(wells(0, 100));
  const fills = async (days) =>
    (await refill(wells(50, days), (r, name) => name === 'depth' && r === 2, { fitOn })).cells[0].fill;
  expect(await fills(20)).toBe(await fills(2));
});

test("a value far out in next month's file is named there", async () => {
  const next = withHoles(wells(170, 30), everyFifth).replace(/(\n.*,)[\d.]+\n$/, '$190000\n');
  const { warnings } = await run('impute', next, { fitOn: sourceOf(wells(0, 170), 'past.csv') });
  expect(warnings).toContainEqual(expect.stringContaining('"90000" in "depth" on line 61 of input.csv'));
});

test('each column has one line, with its own baseline; the weights are in the editor and the report', async () => {
  const columns = {
    x: between(0, 9, 2),
    y: (_, own, { x }) => (x + own.normal()).toFixed(2),
    wood: pick(['ash', 'ash', 'ash', 'elm']),
  };
  const text = withHoles(tableOf(100, columns), (r, name) => name !== 'x' && r % 10 === name.length);
  const [plain, inEditor] = [await run('impute', text), await run('impute', text, {}, { destination: 'editor' })];
  expect(plain.notes.slice(1)).toEqual([
    expect.stringMatching(/^"y": expected error ±[\d.]+, against ±[\d.]+ with the mean\.$/),
    expect.stringMatching(/^"wood": expected error \d+% wrong, against \d+% wrong with the commonest value\.$/),
  ]);
  const weights = /\((.+ \d+%)\)/.exec(inEditor.notes[1])[1];
  expect(plain.view.blocks.find(({ type }) => type === 'table').rows[0].at(-1)).toBe(weights);
});
