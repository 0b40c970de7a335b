import { InputError } from '../../base/errors';
import { counted, formatCount } from '../../base/wording';

/** The entries of a matrix that are not zero. */
export interface SparseMatrix {
  height: number;
  width: number;
  /** 1-based. */
  rows: number[];
  columns: number[];
  values: number[];
  /** The source line of each entry. */
  lines: number[];
}

const BANNER =
  /^%%MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|complex|pattern)\s+(general|symmetric|skew-symmetric|hermitian)/i;

/** Reads the coordinate or the array form. A symmetric matrix gets both halves, and a complex entry its modulus. */
export function parseMatrixMarket(text: string, name: string): SparseMatrix {
  const fault = (line: number, what: string): InputError =>
    new InputError(`Line ${line} of ${name}: ${what}.`, { line });
  const banner = BANNER.exec(text);
  if (!banner) throw fault(1, 'expected a banner such as "%%MatrixMarket matrix coordinate real general"');
  const [, form, field, symmetry] = banner.map((word) => word.toLowerCase());
  const isListed = form === 'coordinate';
  const isSkew = symmetry === 'skew-symmetric';
  const valueCount = field === 'pattern' ? 0 : field === 'complex' ? 2 : 1;

  const records = numbersByLine(text);
  const { line: sizeLine, numbers: size } = records.next().value ?? { line: 1, numbers: [] };
  const [height, width] = size;
  if (size.length !== (isListed ? 3 : 2) || !size.every(Number.isSafeInteger) || height < 1 || width < 1) {
    throw fault(sizeLine, `expected the numbers of ${isListed ? 'rows, columns and entries' : 'rows and columns'}`);
  }
  const matrix: SparseMatrix = { height, width, rows: [], columns: [], values: [], lines: [] };
  const add = (row: number, column: number, value: number, line: number): void => {
    matrix.rows.push(row);
    matrix.columns.push(column);
    matrix.values.push(value);
    matrix.lines.push(line);
  };

  // The array form runs down each column; of a symmetric matrix it holds the lower triangle.
  const topOf = (column: number): number => (symmetry === 'general' ? 1 : column + Number(isSkew));
  let [row, column, count] = [topOf(1) - 1, 1, 0];
  for (const { line, numbers } of records) {
    if (isListed) [row, column] = numbers.splice(0, 2);
    else if (++row > height) row = topOf(++column);
    if (numbers.length < valueCount || numbers.some(Number.isNaN)) throw fault(line, 'an entry lacks a number');
    if (![row, column].every((index) => Number.isInteger(index) && index >= 1) || row > height || column > width) {
      throw fault(line, `row ${row}, column ${column} is outside the ${height} × ${width} matrix`);
    }
    count++;
    const value = [1, numbers[0], Math.hypot(numbers[0], numbers[1])][valueCount];
    if (value === 0) continue;
    add(row, column, value, line);
    if (symmetry !== 'general' && row !== column) add(column, row, isSkew && valueCount === 1 ? -value : value, line);
  }
  const stored = symmetry === 'general' ? height * width : (height * (height + (isSkew ? -1 : 1))) / 2;
  const promised = isListed ? size[2] : stored;
  if (count !== promised) {
    throw fault(
      sizeLine,
      `it promises ${counted(promised, 'entry', 'entries')}, but the file has ${formatCount(count)}`,
    );
  }
  return matrix;
}

function* numbersByLine(text: string): Generator<{ line: number; numbers: number[] }, undefined> {
  let line = 0;
  for (const raw of text.split(/\r\n|\r|\n/)) {
    line++;
    const content = raw.trim();
    if (content !== '' && !content.startsWith('%')) yield { line, numbers: content.split(/\s+/).map(parseEntry) };
  }
}

/** Fortran writes 1.5D+02, and C writes inf. */
function parseEntry(text: string): number {
  const plain = Number(text);
  return Number.isNaN(plain) ? Number(text.replace(/d/i, 'e').replace(/inf$/i, 'Infinity')) : plain;
}
