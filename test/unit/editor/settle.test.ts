// What a panel keeps of the user's work, and of Quern's choices, from one change to the next.
import { expect, test } from 'vitest';
import { AxisMemory } from '../../../src/editor/panel/axis-memory';
import { ownOptions, settle, withHeld } from '../../../src/editor/panel/settle';
import { findOperation } from '../../../src/operations';
import { changeOptions } from '../../../src/operations/check-options';
import { run } from '../../support/run';
import { tableOf } from '../../support/structure';

const operation = findOperation('plot');
const MEALS = tableOf(120, {
  bill: (row) => 8.25 + ((row * 7) % 40),
  tip: (row) => (1 + ((row * 7) % 40) / 8 + (row % 5) / 4).toFixed(2),
  wait: (row) => 2.5 + ((row * 13) % 17),
  when: (row) => `2024-03-${String(1 + ((row * 11) % 28)).padStart(2, '0')} ${10 + (row % 11)}:${10 + (row % 47)}`,
  day: (row) => ['Thu', 'Fri', 'Sat'][row % 3],
  meal: (row) => (row % 7 < 3 ? 'lunch' : 'dinner'),
});

/** `set` changes one option as a panel does, and gives what is shown then. */
async function panelOn(text) {
  const axes = new AxisMemory();
  let [state, outcome] = [{ options: {} }, {}];
  async function set(changes) {
    const changed = { ...state, options: changeOptions(operation, state.options, changes) };
    state = withHeld(operation, changed, changes, outcome);
    const attempt = async (options) => ({ outcome: await run('plot', text, options, { destination: 'panel' }) });
    const { finished, said, ...settled } = await settle(operation, state, {
      changed: Object.keys(changes),
      axes,
      run: attempt,
    });
    [state, outcome] = [settled, finished.outcome];
    axes.note(outcome.axes, state.options);
    return { ...outcome.view.plot, chosen: outcome.chosen, own: ownOptions(state), said: said.join(' ') };
  }
  return { set, first: await set({}) };
}

test('a new kind keeps the filter, the title, the facets and a column that it can use', async () => {
  const { set } = await panelOn(MEALS);
  for (const change of [
    { kind: 'scatter' },
    { x: 'bill' },
    { where: 'day = Sat' },
    { title: 'Tips' },
    { facetBy: 'meal' },
    { trend: 'linear' },
  ])
    await set(change);
  const { own, title, facets, said } = await set({ kind: 'box' });
  expect(own).toMatchObject({ kind: 'box', x: 'bill', where: 'day = Sat', title: 'Tips', facetBy: 'meal' });
  expect([title, facets.length, said]).toEqual([
    'Tips',
    2,
    'This kind has no use for Trend ("linear"), which is kept for the others.',
  ]);
  expect((await set({ kind: 'scatter' })).marks.some(({ formula }) => formula)).toBe(true);
});

test('it clears only what it cannot use, and says why', async () => {
  const { set } = await panelOn(MEALS);
  for (const change of [{ kind: 'box' }, { x: 'day' }, { y: 'tip' }, { where: 'wait > 4' }, { facetBy: 'meal' }])
    await set(change);
  const { own, said } = await set({ kind: 'scatter' });
  expect(own).toMatchObject({ y: 'tip', where: 'wait > 4', facetBy: 'meal' });
  expect([own.x, said]).toEqual([undefined, expect.stringMatching(/^X \("day"\) was cleared\. "day" /)]);
});

test("choosing X leaves the automatic Y and colours, which stay Quern's", async () => {
  const { set } = await panelOn(MEALS);
  const { chosen: before } = await set({ kind: 'scatter' });
  const x = ['bill', 'tip', 'wait'].find((name) => name !== before.x && name !== before.y);
  const { chosen, own } = await set({ x });
  expect([chosen.y, chosen.colorBy, own.y, own.colorBy]).toEqual([before.y, before.colorBy, undefined, undefined]);
  expect((await set({ x: before.y })).chosen).toMatchObject({ x: before.y, y: x });
});

test("a title leaves the plot as it is, and its kind Quern's", async () => {
  const { set, first } = await panelOn(MEALS);
  const { marks, own } = await set({ title: 'Tips' });
  expect([marks, own]).toEqual([first.marks, { title: 'Tips' }]);
});

test('labels and limits go with their column, leave with it, and come back with it', async () => {
  const { set } = await panelOn(MEALS);
  for (const change of [
    { kind: 'scatter' },
    { x: 'bill' },
    { y: 'tip' },
    { yLabel: 'Tip ($)' },
    { yMax: '9' },
    { xLabel: 'Bill' },
  ])
    await set(change);
  const away = await set({ x: 'when' });
  expect([away.x.label, away.y.label, away.said]).toEqual([
    'when',
    'Tip ($)',
    'What you set for the axis of "bill" comes back with it.',
  ]);
  expect((await set({ x: 'bill' })).x.label).toBe('Bill');
  await set({ y: 'wait' });
  const moved = await set({ x: 'tip' });
  expect([moved.x.label, moved.x.max, moved.y.label, moved.y.max]).toEqual(['Tip ($)', 9, 'wait', undefined]);
  const counts = await set({ kind: 'histogram' });
  expect([counts.x.label, counts.y.label]).toEqual(['Tip ($)', 'count']);
});

test('a wrong value is an error, and is not cleared away', async () => {
  const { set } = await panelOn(MEALS);
  await set({ kind: 'scatter' });
  await expect(set({ yMin: 'soon' })).rejects.toThrow('not "soon"');
  await set({ yMin: undefined });
  await expect(set({ where: 'dya = Sat' })).rejects.toThrow('dya');
});

test('several columns take the place of an automatic Y, and leave it again', async () => {
  const { set } = await panelOn(MEALS);
  await set({ kind: 'line' });
  await set({ title: 'Over time' });
  expect((await set({ columns: ['bill', 'wait'] })).chosen.columns).toEqual(['bill', 'wait']);
  expect((await set({ title: 'Again' })).chosen.columns).toEqual(['bill', 'wait']);
  expect((await set({ y: 'tip' })).chosen).toMatchObject({ y: 'tip' });
});

test('shares that Quern stacked become counts when their colours go', async () => {
  const answers = tableOf(300, {
    town: (row) => ['Ash', 'Birch', 'Cedar'][row % 3],
    vote: (row) => ((row * 7) % 10 < 2 + 3 * (row % 3) ? 'for' : 'against'),
  });
  const { set, first } = await panelOn(answers);
  expect([first.chosen.stack, (await set({ title: 'Votes' })).y.unit]).toEqual(['percent', '%']);
  expect([...(await set({ colorBy: undefined })).marks[0].value]).toEqual([100, 100, 100]);
  expect((await set({ title: 'Towns' })).y.label).toBe('count');
});
