import type { Values } from '../../core/base/option-values';
import { StoredMap, type Store } from './stored-map';

/** How a file is read. */
interface FileEntry {
  /** The sheet that was last chosen. */
  sheet?: string;
  /** A workbook's sheets as last seen, first the one that is read unless another is chosen. */
  sheets?: string[];
  /** The reading options that the user has set, by sheet. A table whose sheet is not known has the empty name. */
  corrections: [sheet: string, options: Values][];
  /** Selectors of the problems that the user ignores, by sheet. */
  ignored?: [sheet: string, selectors: string[]][];
  /** What it looked like when it was last read, by which it is known under another name. */
  stamp?: string;
}

/** Such a file has no name that means the same in another window. */
export const isTemporary = (file: string): boolean => /^(untitled|quern-result):/.test(file);

function fromVersion1({ sheet, ...options }: Values): FileEntry {
  return { sheet: sheet as string | undefined, corrections: [[String(sheet ?? ''), options]] };
}

/** The only place that holds how a file is read. Files are given by their URI. */
export class Readings {
  private readonly lasting: StoredMap<FileEntry>;
  private readonly temporary: StoredMap<FileEntry>;

  constructor(
    workspaceState: Store,
    globalState: Store,
    private readonly onChange: () => void,
  ) {
    this.lasting = new StoredMap(globalState, 'readings', [fromVersion1]);
    this.temporary = new StoredMap(workspaceState, 'temporaryReadings', [fromVersion1]);
  }

  chosenSheet(file: string): string | undefined {
    return this.entryOf(file).sheet;
  }

  sheetsOf(file: string): string[] {
    return this.entryOf(file).sheets ?? [];
  }

  /** The name under which a sheet's corrections lie. Sheets are named in any letter case. */
  sheetKey(file: string, sheet: Values[string]): string {
    const sheets = this.sheetsOf(file);
    if (sheet === undefined) return sheets.at(0) ?? '';
    return sheets.find((name) => name.toLowerCase() === String(sheet).toLowerCase()) ?? String(sheet);
  }

  correctionsOf(file: string, sheet: Values[string]): Values {
    return new Map(this.entryOf(file).corrections).get(this.sheetKey(file, sheet)) ?? {};
  }

  chooseSheet(file: string, sheet: string | undefined): void {
    if (sheet !== this.chosenSheet(file)) this.update(file, { sheet });
  }

  /** An option without a value goes back to Quern's guess. */
  correct(file: string, sheet: Values[string], changes: Values): void {
    const options = Object.entries({ ...this.correctionsOf(file, sheet), ...changes });
    const corrections = new Map(this.entryOf(file).corrections);
    corrections.set(this.sheetKey(file, sheet), Object.fromEntries(options.filter(([, value]) => value !== undefined)));
    this.update(file, { corrections: [...corrections] });
  }

  /** Undefined if nothing has ever been ignored there. */
  ignoredIn(file: string, sheet: Values[string]): string[] | undefined {
    return new Map(this.entryOf(file).ignored).get(this.sheetKey(file, sheet));
  }

  ignore(file: string, sheet: Values[string], selectors: string[]): void {
    this.update(file, { ignored: [...new Map(this.entryOf(file).ignored).set(this.sheetKey(file, sheet), selectors)] });
  }

  /** If the first sheet had no known name, or has been renamed, its corrections go to the one that is first now. */
  noteSheets(file: string, sheets: string[] = []): void {
    const entry = this.entryOf(file);
    if (sheets.length === 0 || JSON.stringify(sheets) === JSON.stringify(entry.sheets)) return;
    const former = this.sheetKey(file, undefined);
    const isRenamed = !sheets.includes(former) && !entry.sheets?.includes(sheets[0]);
    const renamed = (name: string): string => (isRenamed && name === former ? sheets[0] : name);
    const corrections = entry.corrections.map(([name, options]): [string, Values] => [renamed(name), options]);
    const ignored = entry.ignored?.map(([name, selectors]): [string, string[]] => [renamed(name), selectors]);
    this.update(file, { sheets, corrections, ignored });
  }

  /** Keeps the stamp of a file that has an entry. For one that has none, gives the files that had its stamp. */
  noteStamp(file: string, stamp: string): string[] {
    const entry = this.lasting.get(file);
    if (!entry) return this.lasting.keysWhere((other) => other.stamp === stamp);
    if (entry.stamp !== stamp) this.lasting.set(file, { ...entry, stamp });
    return [];
  }

  /** `rename` gives each file's URI after a move. Nothing moves to a temporary one. */
  move(rename: (file: string) => string): void {
    this.lasting.renameKeys(rename);
    this.temporary.renameKeys(rename, this.lasting);
  }

  forget(file: string): void {
    if (this.mapOf(file).get(file)) this.mapOf(file).set(file, undefined);
  }

  private mapOf(file: string): StoredMap<FileEntry> {
    return isTemporary(file) ? this.temporary : this.lasting;
  }

  private entryOf(file: string): FileEntry {
    return this.mapOf(file).get(file) ?? { corrections: [] };
  }

  private update(file: string, changes: Partial<FileEntry>): void {
    this.mapOf(file).set(file, { ...this.entryOf(file), ...changes });
    this.onChange();
  }
}
