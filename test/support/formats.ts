import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate/browser';
import { inProject } from '../../scripts/project';
import { exportTable } from '../../src/core/formats/export-table';
import { openTable } from '../../src/core/formats/open-table';
import { recognize } from '../../src/core/formats/registry';
import { MemoryWriter } from '../../src/core/io/byte-writer';
import { throwWithFlags } from './flags';
import { sourceOf } from './run';

export const readAs = (name, content, options = {}) =>
  recognize(sourceOf(content, name))
    .then((source) => openTable(source, options))
    .catch(throwWithFlags);

/** The made-up files there were written by pandas, pyarrow, openpyxl and LibreOffice. */
export const casePath = (name) => inProject('test', 'unit', 'formats', 'cases', name);
export const caseSource = (name) => sourceOf(readFileSync(casePath(name)), name);
export const readCase = (name, options) => readAs(name, readFileSync(casePath(name)), options);

export async function exported(table, format) {
  const [output, warnings] = [new MemoryWriter(), []];
  const rows = new Int32Array(table.rowCount).map((_, row) => row);
  await exportTable({ table, rows, columns: table.columns }, format, output, (text) => warnings.push(text));
  return { bytes: output.take(), warnings };
}

export const doubtsOf = ({ reading }) => reading.doubts.map(({ text }) => text).join('\n');

export const partsOf = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, part]) => [path, Buffer.from(part).toString()]));

export const rowsOf = ({ rowCount, columns, cells }) =>
  Array.from({ length: rowCount }, (_, row) => columns.map(({ index }) => cells.text(row, index)));

export const outline = ({ columns }) => columns.map(({ name, type, holes }) => `${name} ${type} ${holes.length}`);

/** Styles: 1 is a date, 2 a time, 3 has two decimals, 4 is a postcode, 5 only has a colour, and 6 is a date with a time. */
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts>
<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="21"/><xf numFmtId="2"/><xf numFmtId="164"/><xf fillId="2"/><xf numFmtId="22"/></cellXfs></styleSheet>`;

/** A cell is a number, a string, null, or `{ xml }` with what follows its place. */
function sheetXml(rows, after) {
  const cell = (value, place) => {
    if (value === null) return '';
    if (value.xml) return `<c r="${place}"${value.xml}</c>`;
    if (typeof value === 'number') return `<c r="${place}"><v>${value}</v></c>`;
    return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, String.fromCharCode(65 + j) + (i + 1))).join('')}</row>`;
  return `<worksheet><sheetData>${rows.map(row).join('')}</sheetData>${after}</worksheet>`;
}

export const links = (...targets) =>
  `<Relationships>${targets.map(([type, path], i) => `<Relationship Id="r${i}" Type="x/${type}" Target="${path}"/>`).join('')}</Relationships>`;

/** A workbook written by hand, from rows by sheet name. */
export function workbookOf(sheets, { strings = '', settings = '', after = '', parts = {} } = {}) {
  const names = Object.keys(sheets);
  const files = {
    '_rels/.rels': links(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': `<workbook>${settings}<sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i + 2}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links(
      ['styles', 'styles.xml'],
      ['sharedStrings', 'strings.xml'],
      ...names.map((_, i) => ['worksheet', `s${i}.xml`]),
    ),
    'xl/styles.xml': STYLES,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(names.map((name, i) => [`xl/s${i}.xml`, sheetXml(sheets[name], after)])),
    ...parts,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, Buffer.from(xml)]))));
}
