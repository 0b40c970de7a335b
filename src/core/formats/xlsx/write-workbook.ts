import { zipSync } from 'fflate/browser';
import { InputError } from '../../base/errors';
import { formatCount, listedNames } from '../../base/wording';
import { MemoryWriter, type ByteWriter } from '../../io/byte-writer';
import type { Excerpt } from '../../table/excerpt';
import type { Warn } from '../../table/origin';
import { exportedColumns, warnOfMarkers, type Capacity, type ExportedColumn } from '../typed/exported-columns';
import { SAFE_DIGITS, significantDigits } from '../typed/exported-numbers';
import { cellXml } from './cell-xml';
import { serialOf } from './number-formats';
import { cellName, MOST_COLUMNS, MOST_ROWS } from './sheet-cells';
import { ZIP_OPTIONS } from './zip';

const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;
/** Indexes into the `cellXfs` below. */
const STYLES = { header: 1, day: 2, moment: 3, milliseconds: 4 };
const CAPACITY: Capacity = {
  hasDecimals: false,
  hasInfinity: false,
  allowsMixedTypes: true,
  fractionDigits: 3,
  zones: 'clock',
};
/** The serial of 1 January 10000. */
const END_OF_CALENDAR = 2_958_466;

const links = (...targets: [type: string, path: string][]): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets.map(([type, path], i) => `<Relationship Id="rId${i + 1}" Type="${LINKS}/${type}" Target="${path}"/>`).join('')}</Relationships>`;
const part = (path: string, type: string): string =>
  `<Override PartName="/xl/${path}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;

const FIXED_PARTS = {
  '[Content_Types].xml':
    `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
    `${part('workbook', 'sheet.main')}${part('worksheets/sheet1', 'worksheet')}${part('styles', 'styles')}</Types>`,
  '_rels/.rels': links(['officeDocument', 'xl/workbook.xml']),
  'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${LINKS}"><sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': links(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']),
  'xl/styles.xml':
    `<styleSheet ${MAIN}><numFmts count="3"><numFmt numFmtId="164" formatCode="yyyy-mm-dd"/><numFmt numFmtId="165" formatCode="yyyy-mm-dd hh:mm:ss"/><numFmt numFmtId="166" formatCode="yyyy-mm-dd hh:mm:ss.000"/></numFmts>` +
    '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>' +
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
    '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>' +
    '<cellXfs count="5"><xf/><xf fontId="1" applyFont="1"/><xf numFmtId="164" applyNumberFormat="1"/><xf numFmtId="165" applyNumberFormat="1"/><xf numFmtId="166" applyNumberFormat="1"/></cellXfs>' +
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
};

/** A new workbook of one sheet, with a bold, frozen header. */
export function writeWorkbook(excerpt: Excerpt, output: ByteWriter, warn: Warn): void {
  const { rows } = excerpt;
  const columns = exportedColumns(excerpt, CAPACITY, warn);
  if (rows.length >= MOST_ROWS || columns.length > MOST_COLUMNS)
    throw new InputError(
      `A sheet holds ${formatCount(MOST_ROWS - 1)} rows below its header, and ${formatCount(MOST_COLUMNS)} columns. Write this table as CSV or Parquet.`,
    );
  warnOfMarkers(excerpt, warn);
  warnOfLongNumbers(columns, rows, warn);
  const sheet = new MemoryWriter();
  const widths = columns.map(({ name, kind }, i) => {
    const width = Math.min(40, Math.max(kind === 'moment' ? 24 : 12, name.length + 2));
    return `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1"/>`;
  });
  sheet.text(`${HEAD}<worksheet ${MAIN}><dimension ref="A1:${cellName(columns.length - 1, rows.length + 1)}"/>`);
  sheet.text(
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>',
  );
  sheet.text(`<cols>${widths.join('')}</cols><sheetData>`);
  sheet.text(`<row r="1">${columns.map(({ name }, i) => cellXml(cellName(i, 1), STYLES.header, name)).join('')}</row>`);
  rows.forEach((row, place) => {
    sheet.text(
      `<row r="${place + 2}">${columns.map((column, i) => cellOf(column, row, cellName(i, place + 2))).join('')}</row>`,
    );
  });
  sheet.text('</sheetData></worksheet>');
  const parts = Object.fromEntries(Object.entries(FIXED_PARTS).map(([path, xml]) => [path, Buffer.from(HEAD + xml)]));
  output.bytes(zipSync({ ...parts, 'xl/worksheets/sheet1.xml': sheet.take() }, ZIP_OPTIONS));
}

function warnOfLongNumbers(columns: ExportedColumn[], rows: Int32Array, warn: Warn): void {
  const isLong = (digits = ''): boolean =>
    digits.length > SAFE_DIGITS && !isLongInteger(digits) && significantDigits(digits).length > SAFE_DIGITS;
  const long = columns.filter((column) => column.kind === 'number' && rows.some((row) => isLong(column.digitsAt(row))));
  if (long.length > 0) warn(`A spreadsheet rounds the numbers in ${listedNames(long)} to ${SAFE_DIGITS} digits.`);
}

/** Most are identifiers, and so are written as text. */
function isLongInteger(digits: string): boolean {
  return /^-?\d{16,}$/.test(digits);
}

function cellOf(column: ExportedColumn, row: number, place: string): string {
  const text = column.textAt(row);
  if (text === null) return '';
  if (column.kind === 'string') return cellXml(place, 0, text);
  if (column.kind === 'boolean') return cellXml(place, 0, /t/i.test(text));
  if (column.kind === 'number') {
    const digits = column.digitsAt(row);
    return cellXml(place, 0, digits === undefined || isLongInteger(digits) ? (digits ?? text) : Number(digits));
  }
  const moment = column.momentAt(row);
  const serial = moment ? serialOf(1000 * moment.seconds + Number(moment.fraction.padEnd(3, '0')), false) : NaN;
  // Excel has no dates before 1900.
  if (!(serial >= 1 && serial < END_OF_CALENDAR)) return cellXml(place, 0, text);
  return cellXml(place, STYLES[column.fractionDigits > 0 ? 'milliseconds' : column.kind], serial);
}
