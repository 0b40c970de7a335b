import type { Labels } from '../../../table/types';
import { labelKey } from '../../../values/label-key';
import type { ColumnScan } from './column-scan';

/** Merges texts that differ only in padding, quoting, Unicode form or kind of space. `scan` must have read no numbers. */
export function labelsFromScan(scan: ColumnScan, isHole: (id: number) => boolean): Labels {
  const codeOfKey = new Map<string, number>();
  const levels: string[] = [];
  const codeOfId = Int32Array.from({ length: scan.counts.length }, (_, id) => {
    if (isHole(id)) return -1;
    const text = scan.textOf(id);
    const key = labelKey(text);
    const code = codeOfKey.get(key) ?? levels.length;
    if (code === levels.length) codeOfKey.set(key, code);
    // The plain spelling speaks for the others.
    if (code === levels.length || key === text) levels[code] = text;
    return code;
  });
  return { codes: scan.otherIds.toArray().map((id) => codeOfId[id]), levels };
}
