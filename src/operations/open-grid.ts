import { findOperation } from '.';
import type { Values } from '../core/base/option-values';
import type { Reporter } from '../core/base/reporter';
import { chosenReading, readingFacts } from '../core/formats/describe-reading';
import { openTable } from '../core/formats/open-table';
import { openedFileOf, recognize } from '../core/formats/registry';
import { Grid } from '../core/grid/grid';
import type { CellMarks } from '../core/grid/marks';
import { memorySource, type Source } from '../core/io/source';
import { structureOf } from '../core/structure/structure';
import { doubtsOfStacking } from '../core/table/imputations';
import type { ReadOptions } from '../core/table/read-options';
import type { Doubt } from '../core/table/reading';
import type { Cells, Table } from '../core/table/types';
import type { GridOutline } from '../core/view/grid';
import type { Operation, ResultTable } from './operation';
import { declarationOf, readResult } from './result-table';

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
  /** For a workbook: the sheet that is shown, and all that hold cells. */
  sheet?: string;
  sheets?: string[];
}

export async function openGrid(
  source: Source,
  { options, madeBy, marks }: GridSubject,
  reporter: Reporter,
): Promise<{ grid: Grid; opened: OpenedGrid }> {
  const step = `Reading ${source.name}`;
  reporter.progress(step);
  const operation = madeBy === undefined ? undefined : findOperation(madeBy);
  const declared = operation?.resultTable;
  if (declared) {
    const grid = new Grid(
      withHitsFirst(await storedResult(source, operation), declared),
      undefined,
      declared.readsBackwards,
    );
    const columns = grid
      .columns()
      .map((column) => ({ ...column, meaning: declarationOf(operation, column.name)?.[1] }));
    return { grid, opened: { rowCount: grid.table.rowCount, columns, reading: [], doubts: [], chosen: {} } };
  }

  const doubts: Doubt[] = [];
  const warn = (text: string): void => void doubts.push({ text });
  const heard = await recognize({ ...source, warn });
  const table = openTable(heard, options as ReadOptions, {
    onProgress: (share) => reporter.progress(step, share),
    warn,
  });
  // A wrong structure option is an error at once.
  structureOf(table);
  const fits = marks?.rowCount === table.rowCount;
  if (marks && !fits)
    doubts.push({ text: 'The changes are not marked, as these rows are not those that were changed.' });
  const grid = new Grid(table, fits ? marks : undefined);
  const opened = {
    rowCount: table.rowCount,
    columns: grid.columns(),
    reading: readingFacts(table),
    doubts: [...doubts, ...(marks ? [] : [...table.reading.doubts, ...doubtsOfStacking(table)])],
    chosen: chosenReading(table),
    sheet: table.origin.sheet,
    sheets: openedFileOf(heard)?.sheets?.(),
  };
  return { grid, opened };
}

/** In a narrow editor, the text of a hit would lie beyond its file, line and column. */
function withHitsFirst(table: Table, { highlight }: ResultTable): Table {
  const first = highlight?.within === highlight?.of ? undefined : highlight?.within;
  return { ...table, columns: table.columns.toSorted((a, b) => Number(b.name === first) - Number(a.name === first)) };
}

async function storedResult(source: Source, operation: Operation): Promise<Table> {
  if (!operation.resultTable?.asCsv) return readResult(operation, source);
  const { csv, lines } = await operation.resultTable.asCsv(source);
  const table = readResult(operation, memorySource(source.name, csv));
  return { ...table, cells: Object.assign(Object.create(table.cells) as Cells, { line: (row: number) => lines[row] }) };
}
