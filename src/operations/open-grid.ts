import type { Values } from '../core/base/option-values';
import type { Reporter } from '../core/base/reporter';
import { chosenReading, readingFacts } from '../core/formats/delimited/describe-reading';
import { readWrittenTable } from '../core/formats/delimited/read-written';
import { openTable } from '../core/formats/open-table';
import { recognize } from '../core/formats/registry';
import { Grid } from '../core/grid/grid';
import type { CellMarks } from '../core/grid/marks';
import { memorySource, type Source } from '../core/io/source';
import type { StructureOptions } from '../core/structure/options';
import { understand } from '../core/structure/structure';
import type { ReadOptions } from '../core/table/read-options';
import type { Doubt } from '../core/table/reading';
import type { Cells, Table } from '../core/table/types';
import type { GridOutline } from '../core/view/grid';
import { findOperation } from '.';
import type { ResultTable } from './operation';

/** What the table editor is to show. */
export interface GridSubject {
  /** The reading and structure options. */
  options: Values;
  /** The operation whose declared table this is. Unset for a user's file, and for a filled copy of one. */
  madeBy?: string;
  marks?: CellMarks;
}

export interface OpenedGrid extends GridOutline {
  doubts: Doubt[];
  /** The reader's guesses, by option. */
  chosen: Values;
}

export async function openGrid(
  source: Source,
  { options, madeBy, marks }: GridSubject,
  reporter: Reporter,
): Promise<{ grid: Grid; opened: OpenedGrid }> {
  const step = `Reading ${source.name}`;
  reporter.progress(step);
  const declared = madeBy === undefined ? undefined : findOperation(madeBy).resultTable;
  if (declared) {
    const grid = new Grid(
      withHitsFirst(await readResult(source, declared), declared),
      undefined,
      declared.readsBackwards,
    );
    const columns = grid.columns().map((column) => ({ ...column, meaning: declarationOf(declared, column.name)?.[1] }));
    return { grid, opened: { rowCount: grid.table.rowCount, columns, reading: [], doubts: [], chosen: {} } };
  }

  const doubts: Doubt[] = [];
  const heard = await recognize({ ...source, warn: (text: string) => doubts.push({ text }) });
  const table = openTable(heard, options as ReadOptions, (share) => reporter.progress(step, share));
  understand(table, options as StructureOptions);
  const fits = marks?.rowCount === table.rowCount;
  if (marks && !fits) doubts.push({ text: 'The fills are not marked, as these rows are not those that were filled.' });
  const grid = new Grid(table, fits ? marks : undefined);
  const opened = {
    rowCount: table.rowCount,
    columns: grid.columns(),
    reading: readingFacts(table),
    doubts: [...doubts, ...(marks ? [] : table.reading.doubts)],
    chosen: chosenReading(table.reading),
  };
  return { grid, opened };
}

function declarationOf({ columns }: ResultTable, name: string): ResultTable['columns'][string] | undefined {
  return Object.hasOwn(columns, name) ? columns[name] : undefined;
}

/** In a narrow editor, the text of a hit would lie beyond its file, line and column. */
function withHitsFirst(table: Table, { highlight }: ResultTable): Table {
  const first = highlight?.within === highlight?.of ? undefined : highlight?.within;
  return { ...table, columns: table.columns.toSorted((a, b) => Number(b.name === first) - Number(a.name === first)) };
}

async function readResult(source: Source, declared: ResultTable): Promise<Table> {
  const typeOf = (name: string): 'number' | 'label' | 'text' => declarationOf(declared, name)?.[0] ?? 'number';
  if (!declared.asCsv) return readWrittenTable(source, typeOf);
  const { csv, lines } = await declared.asCsv(source);
  const table = readWrittenTable(memorySource(source.name, csv), typeOf);
  return { ...table, cells: Object.assign(Object.create(table.cells) as Cells, { line: (row: number) => lines[row] }) };
}
