// Rows that stand twice, where chance would not make them alike.
import { counted } from '../../base/wording';
import { momentsOf } from '../../math/moments';
import { groupingOfCells } from '../../structure/grouping';
import { keyInName } from '../../names/hints';
import { structureOf } from '../../structure/structure';
import { rowNumberOf } from '../../table/revision';
import type { Column, Table } from '../../table/types';
import type { Findings } from '../findings';
import { NOT_SURE, SURE } from '../problem';

/** The share of rows that are thought to be copies, before any is seen. */
const USUAL_COPIES = 0.002;
/** Copies in more of the rows than this are how the table counts things. */
const MOST_COPIES = 0.55;

/** Gives, for each row that is surely a copy, the row that it copies. */
export function findRepeatedRows(findings: Findings, table: Table): Map<number, number> {
  const { roleOf } = structureOf(table);
  const all = table.columns.filter(({ type }) => type !== 'empty');
  const copies = reportCopies(findings, table, all, []);
  // A form that was sent twice gets a new number.
  const numbering = all.filter(
    (column) =>
      roleOf(column) === 'row-number' || (roleOf(column) === 'identifier' && keyInName(column.name) === 'sure'),
  );
  const rest = all.filter((column) => !numbering.includes(column));
  if (numbering.length > 0 && rest.length > 2) reportCopies(findings, table, rest, numbering, copies);
  return copies;
}

function reportCopies(
  findings: Findings,
  table: Table,
  columns: Column[],
  apart: Column[],
  known?: Map<number, number>,
): Map<number, number> {
  const groupings = columns.map((column) => groupingOfCells(table, column));
  const hashes = new Float64Array(table.rowCount);
  const hashIn = (column: number, row: number): number => hashOf(column, groupings[column].codes[row]);
  groupings.forEach((_, column) => hashes.forEach((hash, row) => (hashes[row] = hash + hashIn(column, row))));
  const firsts = new Map<number, number>();
  const copies = new Map<number, number>();
  for (let row = 0; row < table.rowCount; row++) {
    if (known?.has(row) || !findings.isRecord(row) || groupings.every(({ codes }) => codes[row] < 0)) continue;
    const first = firsts.get(hashes[row]);
    if (first === undefined) firsts.set(hashes[row], row);
    else if (groupings.every(({ codes }) => codes[row] === codes[first])) copies.set(row, first);
  }
  if (copies.size === 0 || copies.size > MOST_COPIES * table.rowCount) return new Map();

  const counts = groupings.map(({ codes, count }) => {
    const own = new Float64Array(count + 1);
    for (const row of firsts.values()) own[codes[row] + 1]++;
    return own;
  });
  const shareIn = (column: number, row: number): number =>
    counts[column][groupings[column].codes[row] + 1] / firsts.size;
  // Rows that differ in a single column show how often rows come close by themselves.
  const byChance = Math.max(
    ...groupings.map((_, column) => {
      const agreement = counts[column].reduce((total, count) => total + (count / firsts.size) ** 2, 0);
      const near = firsts.size - new Set(Array.from(firsts.values(), (row) => hashes[row] - hashIn(column, row))).size;
      return agreement > 0.9 ? 0 : (near * agreement) / (1 - agreement);
    }),
  );
  const logChanceOf = (row: number): number =>
    groupings.reduce((log, _, column) => log + Math.log(shareIn(column, row)), 0);
  // Chance repeats the likeliest rows, and a faulty export any.
  const all = momentsOf(Float64Array.from(firsts.values(), logChanceOf));
  const lean = (momentsOf(Float64Array.from(copies.keys(), logChanceOf)).mean - all.mean) / (all.deviation || 1);
  const areLikeliest = lean > 0.5 && lean * Math.sqrt(copies.size) > 3;
  const rate = areLikeliest
    ? USUAL_COPIES / 20
    : Math.max(USUAL_COPIES, (copies.size - 4 * byChance - 2) / table.rowCount / 2);
  const sure = new Map<number, number>();
  for (const [row, first] of copies) {
    const ifIndependent = firsts.size * Math.exp(logChanceOf(row));
    const odds = rate / Math.max(ifIndependent, (4 * byChance) / table.rowCount, areLikeliest ? 1e-3 : 1e-5);
    const score = Math.min(Math.log(odds), apart.length > 0 ? NOT_SURE : Infinity);
    if (score <= 0.5) continue;
    const but = apart.length > 0 ? `, all but ${apart.map(({ name }) => `"${name}"`).join(' and ')}` : '';
    const reason = `It repeats row ${rowNumberOf(findings.table, first)} in ${counted(columns.length, 'column')}${but}.`;
    findings.add({ kind: apart.length > 0 ? 'near-duplicate' : 'repeated-row', row, score, reason });
    if (score >= SURE) sure.set(row, first);
  }
  return sure;
}

/** 40 bits, so that the sum over thousands of columns is exact. */
function hashOf(column: number, code: number): number {
  let value = Math.imul(code + 2, 0x9e3779b1) ^ Math.imul(column + 1, 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  value = Math.imul(value ^ (value >>> 15), 0x735a2d97);
  return ((value ^ (value >>> 15)) >>> 0) * 256 + (Math.imul(value + code, 0x2c1b3c6d) >>> 24);
}
