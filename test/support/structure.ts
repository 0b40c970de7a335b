import { Random } from '../../src/core/math/random';
import { describeStructure } from '../../src/core/structure/describe';
import { structureOf } from '../../src/core/structure/structure';
import { withStructure } from '../../src/core/table/structure-options';
import { throwWithFlags } from './flags';
import { csvOf, read } from './table';

/** A CSV whose columns are functions of the row's number, a seeded generator and the row's earlier cells. */
export function tableOf(rowCount, columns, seed = 1) {
  const random = new Random(seed);
  const rows = Array.from({ length: rowCount }, (_, r) => {
    const row = {};
    for (const [name, cell] of Object.entries(columns)) row[name] = cell(r, random, row);
    return Object.values(row);
  });
  return csvOf(rows, Object.keys(columns));
}

export function structureIn(text, options = {}) {
  try {
    return structureOf(withStructure(read(text), options));
  } catch (error) {
    throwWithFlags(error);
  }
}

export const findings = (text, options) => describeStructure(structureIn(text, options)).map(({ text }) => text);

export function rolesIn(text, options) {
  const structure = structureIn(text, options);
  return Object.fromEntries(structure.table.columns.map((column) => [column.name, structure.fullRoleOf(column)]));
}

export const pick = (values) => (_, random) => values[random.below(values.length)];
export const between =
  (low, high, decimals = 0) =>
  (_, random) =>
    Number((low + (high - low) * random.next()).toFixed(decimals));
export const dayAt = (days) => new Date(Date.UTC(2021, 0, 4 + days)).toISOString().slice(0, 10);
export const monthAt = (months) => new Date(Date.UTC(2001, months)).toISOString().slice(0, 10);
export const hourAt = (hours) => new Date(Date.UTC(2021, 0, 4, hours)).toISOString().slice(0, 16).replace('T', ' ');

/** The same table with its rows in another order. */
export function shuffled(text, seed = 1) {
  const [header, ...lines] = text.trimEnd().split('\n');
  return `${[header, ...new Random(seed).shuffle(lines)].join('\n')}\n`;
}
