import type { Labels } from '../../../table/types';
import type { ColumnScan } from './column-scan';

/** Merges texts that differ only in padding, quoting or Unicode form. `scan` must have read no numbers. */
export function labelsFromScan(scan: ColumnScan, isHole: (id: number) => boolean): Labels {
  const codeOfText = new Map<string, number>();
  const codeOfId = Int32Array.from({ length: scan.counts.length }, (_, id) => {
    if (isHole(id)) return -1;
    const text = scan.textOf(id);
    if (!codeOfText.has(text)) codeOfText.set(text, codeOfText.size);
    return codeOfText.get(text) ?? -1;
  });
  return { codes: scan.otherIds.toArray().map((id) => codeOfId[id]), levels: [...codeOfText.keys()] };
}
