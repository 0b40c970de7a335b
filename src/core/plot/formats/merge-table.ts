import { InputError } from '../../base/errors';
import type { Merge } from '../../math/cluster';
import type { Table } from '../../table/types';
import type { ValueColumn } from '../choose-columns';

/**
 * Reads a merge from each row. In R's form, -3 is the third leaf and 3 the third merge.
 * In SciPy's, the n leaves are 0 to n - 1 and the merges go on from n.
 */
export function readMerges(table: Table, [left, right, height]: ValueColumn[]): Merge[] {
  const leafCount = table.rowCount + 1;
  const isFromR = left.values[0] < 0;
  const isUsed = new Uint8Array(2 * leafCount);
  return Array.from(height.values, (level, row) => {
    const line = table.cells.line(row);
    const fault = (what: string): InputError => new InputError(`Line ${line} of ${table.name}: ${what}.`, { line });
    const [a, b] = [left.values[row], right.values[row]].map((id) => {
      const node = !isFromR ? id : id < 0 ? -id - 1 : leafCount + id - 1;
      const exists = Number.isInteger(node) && node >= 0 && node < leafCount + row;
      if (!exists || (isFromR && (id === 0 || id < -leafCount)))
        throw fault(`${id} is neither a leaf nor an earlier merge`);
      if (isUsed[node]++) throw fault(`${id} is merged a second time`);
      return node;
    });
    if (!Number.isFinite(level)) throw fault('the merge has no height');
    return { left: a, right: b, height: level };
  });
}
