import { expect, test } from 'vitest';
import { predictByForest } from '../../../src/core/learn/forest';
import { Random, range } from '../../../src/core/math/random';

const { fround } = Math;
const sumOf = (values, round = Number) => values.reduce((sum, value) => round(sum + value), 0);

/** The same forest, one cut at a time on plain arrays, with the kernel's order of rows, draws and roundings. */
function plainForest({ features, target, classCount, trainingRows, queryRows, trees, seed }) {
  const tries = Math.ceil(2 * Math.sqrt(features.length));
  const classes = [...range(classCount)];
  const tally = (rows) => classes.map((c) => rows.filter((row) => target[row] === c).length);
  const sums = Array.from(queryRows, () => new Array(Math.max(1, classCount)).fill(0));

  function drawCut(rows, next) {
    const pick = (list, bits) => list[(bits * list.length) >>> 16];
    const choice = next();
    const { values, isLabel } = pick(features, choice >>> 16);
    const first = values[pick(rows, choice & 0xffff)];
    for (let draw = 0; draw < 4; draw++) {
      const bits = next();
      const second = values[pick(rows, bits >>> 16)];
      if (second === first) continue;
      const mask = isLabel ? (next() | (1 << first)) & ~(1 << second) : 0;
      const cut = fround(first + fround((((bits & 0xffff) + 0.5) / 65536) * fround(second - first)));
      return (row) => (isLabel ? (mask & (1 << values[row])) !== 0 : values[row] < cut);
    }
  }

  function gainOf(goesLeft, rows, mean) {
    const sides = [rows.filter(goesLeft), rows.filter((row) => !goesLeft(row))];
    const leftSum = sumOf(
      sides[0].map((row) => fround(target[row] - mean)),
      fround,
    );
    const squares = (side) => (classCount > 0 ? sumOf(tally(side).map((n) => n * n)) : fround(leftSum ** 2));
    return sides.some((side) => side.length === 0)
      ? NaN
      : sumOf(
          sides.map((side) => fround(squares(side) / side.length)),
          fround,
        );
  }

  function grow(rows, queries, state) {
    const random = Object.assign(new Random(0), { state });
    const next = () => random.below(2 ** 32);
    const mean = sumOf(rows.map((row) => target[row])) / rows.length;
    const cuts = [];
    if (new Set(rows.map((row) => target[row])).size > 1 && rows.length >= (classCount > 0 ? 2 : 5)) {
      for (let attempt = 0; cuts.length < tries && attempt < 3 * tries; attempt++)
        cuts.push(...[drawCut(rows, next) ?? []].flat());
    }
    const gains = cuts.map((cut) => gainOf(cut, rows, mean));
    const goesLeft = cuts[gains.indexOf(Math.max(...gains.filter((gain) => gain >= 0)))];
    if (!goesLeft) {
      const leaf = classCount > 0 ? tally(rows).map((count) => count / rows.length) : [mean];
      for (const query of queries) leaf.forEach((value, c) => (sums[query][c] += value));
      return;
    }
    let middle = 0;
    for (let i = 0; i < rows.length; i++) {
      [rows[i], rows[middle]] = [rows[middle], rows[i]];
      if (goesLeft(rows[middle])) middle++;
    }
    const [rightSeed, leftSeed] = [next(), next()];
    grow(
      rows.slice(0, middle),
      queries.filter((query) => goesLeft(queryRows[query])),
      leftSeed,
    );
    grow(
      rows.slice(middle),
      queries.filter((query) => !goesLeft(queryRows[query])),
      rightSeed,
    );
  }

  const random = new Random(seed);
  for (let tree = 0; tree < trees; tree++) grow([...trainingRows], [...queryRows.keys()], random.below(2 ** 31));
  return sums.flat().map((sum) => sum / trees);
}

test.each([
  { featureCount: 1, classCount: 0 },
  { featureCount: 7, classCount: 0 },
  { featureCount: 3, classCount: 2 },
  { featureCount: 6, classCount: 5 },
])('the kernel equals a plain forest: %j', ({ featureCount, classCount }) => {
  const random = new Random(featureCount);
  const features = Array.from({ length: featureCount }, (_, index) => {
    const isLabel = index % 3 === 1;
    return { isLabel, values: new Float32Array(200).map(() => (isLabel ? random.below(6) : random.normal())) };
  });
  const target = new Float64Array(200).map((_, row) => {
    const value = features[0].values[row] + features.at(-1).values[row] + random.normal();
    return classCount > 0 ? Math.floor(Math.abs(value)) % classCount : value;
  });
  const rows = range(200);
  const problem = {
    features,
    target,
    classCount,
    trainingRows: rows.slice(40),
    queryRows: rows.slice(0, 40),
    trees: 8,
    seed: 3,
  };
  expect([...predictByForest(problem)]).toEqual(plainForest(problem));
});
