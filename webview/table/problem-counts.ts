import { sum } from 'd3-array';
import { counted, formatCount, type CheckFindings } from '../../src/protocol';

/** Of the cells, rows and columns that are underlined. */
export function countProblems({ groups }: CheckFindings): { all: number; text: string } {
  const [sure, likely] = [true, false].map((isSure) =>
    sum(groups, (group) => (group.isSure === isSure && !group.isIgnored ? group.count : 0)),
  );
  const all = sure + likely;
  const text = `${counted(all, 'problem')}: ${formatCount(sure)} sure, ${formatCount(likely)} likely`;
  return { all, text: all > 0 ? text : groups.length > 0 ? 'No problem that is not ignored' : 'No problem was found' };
}
