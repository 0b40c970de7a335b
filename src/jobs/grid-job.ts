import { InputError } from '../core/base/errors';
import { formatCount } from '../core/base/wording';
import { rowFingerprint } from '../core/clean/row-fingerprint';
import { excerptLines } from '../core/formats/delimited/write/excerpt';
import { exportTable } from '../core/formats/export-table';
import { cellRange } from '../core/grid/cell-range';
import type { Grid } from '../core/grid/grid';
import { withLines } from '../core/grid/reason-lines';
import { MemoryWriter } from '../core/io/byte-writer';
import { describeStructure, type Finding } from '../core/structure/describe';
import { structureOf } from '../core/structure/structure';
import { formatFilter, parseFilter } from '../core/table/filter/filter-text';
import { onLines } from '../core/table/filter/row-filter';
import type { Warn } from '../core/table/origin';
import type { Table } from '../core/table/types';
import type { GridStructure, Profile } from '../core/view/grid';
import type { GridTask, Located } from './job';

const MOST_COPIED_CELLS = 2_000_000;
const MOST_FINDINGS = 40;
const OPTION_OF: Record<Finding['kind'], string> = {
  time: 'time',
  across: 'time',
  units: 'units',
  order: 'labelOrder',
  lookup: 'lookups',
  identity: 'identities',
  condition: 'conditions',
  blanks: 'blanks',
  inequality: 'inequalities',
  circle: 'circular',
  role: 'roles',
};

/** Lets rows that are waiting to be scrolled into view go first. */
const giveWay = (): Promise<void> => new Promise((resume) => setTimeout(resume));

/** The worker's side of the table editor. */
export async function answerGrid(grid: Grid, task: GridTask, warn?: Warn): Promise<unknown> {
  const { table } = grid;
  const { arrangement } = task;
  switch (task.kind) {
    case 'count':
      return grid.arrange(arrangement).length;
    case 'rows':
      return grid.rows(grid.excerpt(arrangement, task.positions, task.columns));
    case 'profiles': {
      const profiles: Profile[] = [];
      for (const column of table.columns.slice(...task.columns)) {
        if (table.rowCount > 50_000) await giveWay();
        profiles.push(grid.profile(arrangement, column));
      }
      return profiles;
    }
    case 'labels':
      return grid.labels(table.columns[task.column], task.text);
    case 'mark':
      return grid.stepToMark(arrangement, task.from, task.step);
    case 'structure':
      return findStructure(table);
    case 'position':
      return grid.arrange(arrangement).indexOf(task.row);
    case 'underline':
      return grid.underline(task.underlines);
    case 'records':
      return Array.from(grid.excerpt(arrangement, task.positions).rows, (row) =>
        table.columns.map(({ name, index }) => [name, table.cells.text(row, index)]),
      );
    case 'fingerprints':
      return task.rows.map((row) => (row < table.rowCount ? rowFingerprint(table, row) : undefined));
    case 'locate':
      return task.problems.map(({ row, column: name, reason }): Located | undefined => {
        const column = table.columns.find((one) => one.name === name);
        const isThere = (row ?? 0) < table.rowCount && column?.name === name;
        return isThere ? { range: cellRange(table, row, column?.index), reason: withLines(table, reason) } : undefined;
      });
    case 'where': {
      if (!arrangement.onlyMarked) return formatFilter(parseFilter(arrangement.where));
      return formatFilter([onLines(grid.filter(arrangement).map((row) => table.cells.line(row)))]);
    }
    case 'copy': {
      const excerpt = grid.excerpt(arrangement, task.positions, task.columns);
      if (excerpt.rows.length * excerpt.columns.length > MOST_COPIED_CELLS)
        throw new InputError(`At most ${formatCount(MOST_COPIED_CELLS)} cells can be copied. Export the rows instead.`);
      const lines: string[] = [];
      excerptLines(excerpt, { delimiter: '\t', hasHeader: task.hasHeader }, (line) =>
        lines.push(line === '""' ? '' : line),
      );
      return lines.join('\n');
    }
    case 'export': {
      const output = new MemoryWriter();
      await exportTable(grid.excerpt(arrangement), task.format, output, warn);
      return output.take();
    }
  }
}

async function findStructure(table: Table): Promise<GridStructure> {
  const structure = structureOf(table);
  if (table.rowCount === 0) return { roles: [], findings: [] };
  for (const finding of ['time', 'periods', 'formulas', 'dependencies', 'conditions'] as const) {
    await giveWay();
    structure[finding]();
  }
  const findings = describeStructure(structure).slice(0, MOST_FINDINGS);
  return {
    roles: table.columns.map(structure.fullRoleOf),
    findings: findings.map(({ kind, text }) => ({ text, option: OPTION_OF[kind] })),
  };
}
