// Puts errors of known kinds into a clean table, and scores a list of problems against the two.
import { deviation } from 'd3-array';
import { parse } from 'csv-parse/sync';
import { csvCell } from '../../src/core/io/csv-writer';
import { Random } from '../../src/core/math/random';

export const rowsOf = (text) => parse(text, { bom: true, relax_column_count: true });
export const problemsOf = (text) => parse(text, { columns: true });
export const textOfRows = (rows) =>
  rows.map((row) => row.map((cell) => (/[",\n]/.test(cell) ? csvCell(String(cell)) : cell)).join(',')).join('\n') +
  '\n';

const SLIPS = [10, 0.1, 10, 0.1, 2.54, 1 / 2.54, 2.2046, 100];
const CODES = [0, -1, -999, 9999];
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

function misspelt(label, random) {
  const at = 1 + random.below(label.length - 2);
  return [
    label.toUpperCase(),
    label.slice(0, at) + label.slice(at + 1),
    label.slice(0, at) + label[at] + label.slice(at),
    label.slice(0, at) + LETTERS[random.below(26)] + label.slice(at + 1),
    label.slice(0, at) + label[at + 1] + label[at] + label.slice(at + 2),
  ][random.below(5)];
}

/** Misspelt labels, slips of at least two deviations, and codes, in `share` of the cells of up to eight columns. */
export function plantErrors(text, seed, share = 0.01) {
  const random = new Random(seed);
  const [header, ...rows] = rowsOf(text);
  const isKnown = (cell) => !['', 'NA', '?'].includes(cell);
  const spoilers = header.flatMap((_, column) => {
    const cells = rows.map((row) => row[column]).filter(isKnown);
    const distinct = new Set(cells);
    if (!cells.every((cell) => Number.isFinite(Number(cell)))) {
      const isLabel = distinct.size <= cells.length / 10 && [...distinct].every((cell) => /^\D{4,}$/.test(cell));
      return isLabel ? [{ column, spoil: (cell) => misspelt(cell, random) }] : [];
    }
    if (distinct.size < 15 || cells.every((cell, row) => row === 0 || Number(cell) >= Number(cells[row - 1])))
      return [];
    const spread = deviation(cells, Number);
    const spoil = (cell) => {
      const slipped = (cell * SLIPS[random.below(SLIPS.length)]).toFixed(cell.split('.')[1]?.length ?? 0);
      const wrong = random.next() < 0.2 ? String(CODES[random.below(CODES.length)]) : slipped;
      return Math.abs(wrong - cell) >= 2 * spread ? wrong : cell;
    };
    return [{ column, spoil }];
  });
  for (const { column, spoil } of random.shuffle(spoilers).slice(0, 8)) {
    let left = Math.max(2, Math.round(share * rows.length));
    for (const row of random.shuffle([...rows])) {
      const wrong = left > 0 && isKnown(row[column]) ? spoil(row[column]) : row[column];
      left -= Number(wrong !== row[column]);
      row[column] = wrong;
    }
  }
  return textOfRows([header, ...rows]);
}

/** A wrong cell is one that differs from the clean table's and is not empty. */
export function scoreProblems(dirtyText, cleanText, problems) {
  const [[header, ...dirty], [, ...clean]] = [dirtyText, cleanText].map(rowsOf);
  const wrong = new Set(
    dirty.flatMap((cells, row) =>
      cells.flatMap((cell, column) =>
        cell !== '' && cell !== clean[row][column] ? `${row + 1} ${header[column]}` : [],
      ),
    ),
  );
  const listed = problems.filter(({ row, column }) => row !== '' && column !== '');
  const isWrong = ({ row, column }) => wrong.has(`${row} ${column}`);
  const found = listed.filter(isWrong).length;
  const sure = listed.filter(({ certainty }) => certainty === 'sure');
  return {
    ...{ wrong: wrong.size, listed: listed.length, found, f1: (2 * found) / (wrong.size + listed.length) },
    ...{ sure: sure.length, sureFound: sure.filter(isWrong).length },
  };
}
