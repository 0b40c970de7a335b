// No answer may depend on the number of threads.
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { inProject } from '../../scripts/project';
import { InputError } from '../../src/core/base/errors';
import { boardFor, OrderedPieces } from '../../src/core/io/ordered-pieces';
import { Random } from '../../src/core/math/random';
import { quern, scratch } from '../support/cli';

const listOf = (length, make) => Array.from({ length }, (_, i) => make(i));

describe('ordered pieces', () => {
  const textOf = (piece) => `${piece},`.repeat((piece * 7919) % 40);
  const HELPER = `
    import { workerData } from 'node:worker_threads';
    import { InputError } from './src/core/base/errors';
    import { OrderedPieces } from './src/core/io/ordered-pieces';
    const { board, made, refuses } = workerData;
    const pieces = new OrderedPieces(board);
    pieces.help((piece) => {
      Atomics.add(made, 0, 1);
      Atomics.notify(made, 0);
      if (refuses) throw new InputError('No room.');
      pieces.sink(Buffer.from((${textOf})(piece)));
      return piece;
    });`;

  beforeEach(() => {
    // No test's time limit interrupts a wait, so an endless one would hold up the whole run.
    const { wait } = Atomics;
    const spy = vi.spyOn(Atomics, 'wait').mockImplementation((array, index, value) => {
      const result = wait(array, index, value, 30_000);
      if (result === 'timed-out') throw new Error('The leader would wait for ever.');
      return result;
    });
    return () => spy.mockRestore();
  });

  /** The lanes are so short that they fill up, and the slots so small that a piece needs several. */
  function lead(pieceCount, helpers, refuses = false) {
    const [{ text: code }] = buildSync({
      stdin: { contents: HELPER, resolveDir: inProject() },
      ...{ bundle: true, platform: 'node', write: false },
    }).outputFiles;
    const [board, made] = [boardFor(pieceCount, helpers + 1, 200, 16), new Int32Array(new SharedArrayBuffer(4))];
    for (let i = 0; i < helpers; i++) {
      const helper = new Worker(code, { eval: true, workerData: { board, made, refuses } });
      onTestFinished(() => helper.terminate());
    }
    const pieces = new OrderedPieces(board);
    const found = { text: '', tallies: [] };
    const make = (piece) => {
      if (helpers > 0) Atomics.wait(made, 0, 0);
      pieces.sink(Buffer.from(textOf(piece)));
      return piece;
    };
    pieces.lead(
      make,
      (bytes) => (found.text += Buffer.from(bytes)),
      (tally) => found.tallies.push(tally),
    );
    return { ...found, wasHelped: made[0] > 0 };
  }

  test.each([0, 1, 3])('come out in turn with %i helpers', (helpers) => {
    const expected = { text: listOf(3000, textOf).join(''), tallies: listOf(3000, (piece) => piece) };
    expect(lead(3000, helpers)).toEqual({ ...expected, wasHelped: helpers > 0 });
  });

  test("end with a helper's error", () => {
    expect(() => lead(100, 1, true)).toThrow(new InputError('No room.'));
  });

  describe("end with the outlet's error, even if it is caught on its way through a piece", () => {
    const refuse = () => {
      throw new InputError('Too many.');
    };
    const leadCatching = (board, sink, onTally) => {
      const pieces = new OrderedPieces(board);
      const make = (piece) => {
        try {
          pieces.sink(Buffer.from('bytes'));
          return piece;
        } catch {
          return Infinity;
        }
      };
      pieces.lead(make, sink, onTally);
    };

    test('from its sink', () => {
      expect(() => leadCatching(boardFor(3, 1, 200, 16), refuse, () => {})).toThrow('Too many.');
    });

    test("from the tally of a helper's piece, and no more pieces are begun", () => {
      const [board, begun] = [boardFor(5, 2, 200, 16), []];
      let failure;
      // The leader starts inside the helper's second piece, so that the first is due during its own.
      new OrderedPieces(board).help((piece) => {
        begun.push(piece);
        try {
          if (piece === 1) leadCatching(board, () => {}, refuse);
        } catch (error) {
          failure = error.message;
        }
        return piece;
      });
      expect([failure, begun]).toEqual(['Too many.', [0, 1]]);
    });
  });
});

describe('one thread and three write the same', () => {
  const random = new Random(1);
  const baskets = () =>
    listOf(3000, () =>
      listOf(46, (i) => i)
        .filter(() => random.next() < 0.45)
        .join(' '),
    );
  const reading = (hour) => listOf(5, (i) => (random.next() < 0.05 ? '' : Math.sin(hour / 4 + i) + random.next()));
  const hours = () => listOf(5000, (hour) => `${new Date(36e5 * hour).toISOString()},${reading(hour)}`);

  test.each([
    ['itemsets', () => baskets().join('\n'), '--min-count 62 --limit 50000000 --format fimi'],
    ['impute', () => ['time,a,b,c,d,e', ...hours()].join('\n'), '--method seasonal'],
  ])('%s', (operation, make, flags) => {
    const input = scratch({ 'input.txt': make() })('input.txt');
    const [one, three] = [1, 3].map((threads) => quern(operation, input, ...flags.split(' '), '--threads', threads));
    expect([one.status, one.bytes.length > 100_000, three.bytes.equals(one.bytes)]).toEqual([0, true, true]);
    expect(three.stderr.split('\n').at(-2)).toBe(one.stderr.split('\n').at(-2));
  });

  test('refusal of too many itemsets', () => {
    const input = scratch({ 'input.txt': baskets().join('\n') })('input.txt');
    const flags = ['--min-count', 62, '--limit', 300_000, '--quiet', '--threads'];
    const [one, three] = [1, 3].map((threads) => quern('itemsets', input, ...flags, threads).stderr);
    expect([three, one]).toEqual([one, expect.stringContaining('gives more than 300,000 itemsets')]);
  });
});
