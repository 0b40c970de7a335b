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
