// Of several tables in one file or sheet, one is read, and a warning leads to the others.
import { option } from '../../../base/option-names';
import type { ReadOptions } from '../../../table/read-options';
import type { Doubt, SetAside } from '../../../table/reading';
import type { Fields } from '../scan/fields';
import { findLayout, type Layout } from './layout';
import { findTableStarts, type TableStart } from './table-starts';

/** From these log odds on, a table ends at the gap; below them it goes on, with a warning. */
const ENDING_ODDS = 1;
/** With fewer rows than this, or than this share of the table below it, a block may only be that table's details. */
const [FEWEST_ROWS, LEAST_SHARE] = [3, 1 / 3];

const isTableAbove = ({ rowsAbove, pairsAbove }: TableStart): boolean =>
  rowsAbove >= FEWEST_ROWS && pairsAbove !== 'mixed';

export function chooseTable(fields: Fields, above: SetAside[], options: ReadOptions, name: string): Layout {
  const { count } = fields.records;
  // To count the rows at the foot is to say where the table ends.
  const starts = options.footer === undefined ? findTableStarts(fields) : [];
  const ends = starts.filter(({ odds }) => odds >= ENDING_ODDS);
  const readUpTo = (next: TableStart | undefined): Layout => {
    const end = next?.first ?? count;
    const layout = findLayout(fields, end, above, options, name);
    const unsure = starts.find(({ odds, header }) => odds < ENDING_ODDS && header < end && layout.rows[0] < header);
    if (unsure) layout.doubts.push(doubtOfPooling(fields, unsure));
    if (next) layout.doubts.unshift(doubtOfNext(fields, next));
    return layout;
  };
  // Details come in blocks too, and are passed over if the header is then found below them.
  for (const [index, start] of ends.entries()) {
    const next = ends.at(index + 1);
    const rowsBelow = (next?.first ?? count) - start.header - 1;
    if (isTableAbove(start) && start.rowsAbove >= (start.pairsAbove ? 1 : LEAST_SHARE) * rowsBelow) break;
    const layout = readUpTo(next);
    if (layout.head.start < start.first) continue;
    const passed = ends.slice(0, index + 1).find(isTableAbove);
    if (passed) layout.doubts.unshift(doubtOfEarlier(fields, passed));
    return layout;
  }
  return readUpTo(ends.at(0));
}

function doubtOfNext(fields: Fields, { first, header }: TableStart): Doubt {
  const line = fields.line(header);
  return {
    text: `Another table starts on line ${fields.line(first)}, and was not read. Set ${option('header')} to ${line} to read that one, or ${option('footer')} to 0 to read both as one.`,
    remedy: { label: 'Read the Next Table', options: { header: String(line) } },
  };
}

function doubtOfEarlier(fields: Fields, { headerAbove }: TableStart): Doubt {
  const line = fields.line(headerAbove);
  return {
    text: `Another table starts on line ${line}, above the one that was read. Set ${option('header')} to ${line} to read that one.`,
    remedy: { label: 'Read the First Table', options: { header: String(line) } },
  };
}

function doubtOfPooling(fields: Fields, { first }: TableStart): Doubt {
  let footer = 0;
  for (let record = first; record < fields.records.count; record++) footer += Number(!fields.isBlank(record));
  return {
    text: `The rows from line ${fields.line(first)} on were read as data, but could be another table. Set ${option('footer')} to ${footer} to leave them out.`,
    remedy: { label: 'Leave Them Out', options: { footer } },
  };
}
