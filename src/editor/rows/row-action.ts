import type { ViewColumn } from 'vscode';
import type { Services } from '../services';

/** A row of a result, by the names of its columns. */
export type Row = ReadonlyMap<string, string>;

/** What each row of a result leads to. */
export interface RowAction {
  title: string;
  /** The first and the last of the columns that are underlined in a text editor. */
  columns: [string, string];
  /** `from` is the group that shows the result, which should stay in view. */
  run(services: Services, row: Row, from: ViewColumn | undefined): Promise<unknown>;
}

/** A cell without the apostrophe that keeps a spreadsheet from running it. */
export function unguarded(cell = ''): string {
  return cell.replace(/^'(?=\s*[=+\-@])/, '');
}
