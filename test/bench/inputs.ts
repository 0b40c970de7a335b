import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { inProject } from '../../scripts/project';
import { Random } from '../../src/core/math/random';

export class MissingData extends Error {}

export const cachePath = (name) => inProject('.cache', 'bench', name);

export function sharedFile(...parts) {
  const path = join(process.env.QUERN_REFERENCE_DATA ?? inProject('..', 'shared', 'data'), ...parts);
  if (!existsSync(path)) throw new MissingData(`the reference data has no ${parts.join('/')}`);
  return path;
}

/** The path of a file that is made only once, by `make(write)`. */
export function madeFile(name, make) {
  const path = cachePath(name);
  if (existsSync(path)) return path;
  mkdirSync(dirname(path), { recursive: true });
  const file = openSync(`${path}.partial`, 'w');
  make((text) => writeSync(file, text));
  closeSync(file);
  renameSync(`${path}.partial`, path);
  return path;
}

/** Every tenth line, after any header. */
export function tenthOfLines(path, name, headerLines = 0) {
  return madeFile(`tenth-${name}`, (write) => {
    const lines = readFileSync(path, 'utf8').trimEnd().split('\n');
    write(`${lines.filter((_, i) => i < headerLines || i % 10 === 0).join('\n')}\n`);
  });
}

export function novels(tenth) {
  const packed = sharedFile('text', 'novels.txt.gz');
  return madeFile(tenth ? 'tenth-novels.txt' : 'novels.txt', (write) => {
    const text = gunzipSync(readFileSync(packed)).toString();
    write(tenth ? text.slice(0, text.indexOf('\n\n', text.length / 10) + 1) : text);
  });
}

const [COLUMNS, FACTORS, HOLE_SHARE] = [20, 4, 0.1];
const ANSWERS = ['Strongly disagree', 'Disagree', 'Neutral', 'Agree', 'Strongly agree'];

/** The paths of a seeded table, whole and with a tenth of its cells empty. `rowMaker(random)` gives the maker of a row. */
function tableWithHoles(name, rowCount, rowMaker) {
  const pathOf = (part, share) =>
    madeFile(`${name}-${rowCount}.${part}.csv`, (write) => {
      const [makeRow, mask] = [rowMaker(new Random(1)), new Random(2)];
      for (let row = 0; row < rowCount; row++) {
        const cells = makeRow();
        // Letters, since numbered columns could pass for times.
        if (row === 0) write(`${cells.map((_, column) => lettersFor(column)).join(',')}\n`);
        write(`${cells.map((cell) => (mask.next() < share ? '' : cell)).join(',')}\n`);
      }
    });
  return { holes: pathOf('holes', HOLE_SHARE), truth: pathOf('truth', 0) };
}

const lettersFor = (number) => `q${String(number).replace(/\d/g, (digit) => 'bcdfghjklm'[digit])}`;
const normals = (random, length) => Array.from({ length }, () => random.normal());

/** Five-point answers that follow four traits. */
export const questionnaire = (rowCount, questions) =>
  tableWithHoles(`answers-${questions}`, rowCount, (random) => {
    const offsets = normals(random, questions);
    return () => {
      const traits = normals(random, FACTORS);
      return offsets.map((offset, question) => {
        const opinion = offset / 2 + 0.7 * (traits[question % FACTORS] + random.normal());
        return ANSWERS[[-1.3, -0.5, 0.3, 1.2].filter((cut) => opinion > cut).length];
      });
    };
  });

/** Numbers that follow eight factors. */
export const wideTable = (rowCount, width) =>
  tableWithHoles(`wide-${width}`, rowCount, (random) => {
    const loadings = Array.from({ length: width }, () => normals(random, 8));
    return () => {
      const factors = normals(random, 8);
      return loadings.map((weights) =>
        (50 + 3 * weights.reduce((sum, weight, i) => sum + weight * factors[i], 2 * random.normal())).toFixed(3),
      );
    };
  });

/** 120 rows of 98 numbers. `input` has rows below them that are empty but for the zeros of a few formulas. */
export function paddedSheet(paddingRows) {
  const table = wideTable(120, 98);
  const padding = `${Array.from({ length: 98 }, (_, column) => (column % 9 === 0 ? '0' : '')).join(',')}\n`;
  const input = madeFile(`padded-${paddingRows}.csv`, (write) =>
    write(readFileSync(table.holes, 'utf8') + padding.repeat(paddingRows)),
  );
  return { ...table, input };
}

/** Customers in a thousand cities, each of which has a region and a level of income. */
export const cityTable = (rowCount) =>
  tableWithHoles('cities', rowCount, (random) => {
    const levels = normals(random, 1000);
    return () => {
      const [city, age] = [random.below(levels.length), 20 + random.below(50)];
      const income = 40 + age / 2 + 8 * levels[city] + 5 * random.normal();
      const spending = income / 3 + 2 * random.normal();
      return [`Town ${lettersFor(city)}`, lettersFor(city % 6), age, income.toFixed(1), spending.toFixed(2)];
    };
  });

/** Twenty columns of numbers that follow four hidden factors, with a tenth of the cells empty unless `isWhole`. */
export function numberTable(rowCount, { isWhole = false } = {}) {
  return madeFile(`numbers-${rowCount}${isWhole ? '-whole' : ''}.csv`, (write) => {
    const random = new Random(1);
    const normal = () => Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
    const loadings = Array.from({ length: COLUMNS }, () => Array.from({ length: FACTORS }, normal));
    let text = `${loadings.map((_, column) => `v${column + 1}`).join(',')}\n`;
    for (let row = 0; row < rowCount; row++) {
      const factors = Array.from({ length: FACTORS }, normal);
      const cells = loadings.map((weights, column) => {
        const value = weights.reduce((sum, weight, i) => sum + weight * factors[i], normal());
        const isHole = random.next() < HOLE_SHARE && !isWhole;
        return isHole ? '' : (50 + 5 * value).toFixed(column % 5 < 2 ? 4 : 3);
      });
      text += `${cells.join(',')}\n`;
      if (text.length < 1 << 20) continue;
      write(text);
      text = '';
    }
    write(text);
  });
}
