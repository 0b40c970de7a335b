/** A row of a result, by the names of its columns. */
export type Row = ReadonlyMap<string, string>;

/** What a click on a row does. */
export interface RowAction {
  title: string;
  /** The first and the last of the columns that are underlined. */
  columns: [string, string];
  run(): Promise<unknown>;
}
