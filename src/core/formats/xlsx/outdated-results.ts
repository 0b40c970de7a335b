// Excel recalculates a workbook that asks for it. LibreOffice trusts each stored result, and so does every library.
import { lastAtMost } from '../../math/sorted';
import { placeOf, readSheet, rowAndColumn, tablesOn, type Sheet } from './read-sheet';
import { referencesOf, type Names, type Reference } from './references';
import { cellsOf, rowsOf } from './sheet-cells';
import type { Workbook } from './workbook';

/** A chain of formulas that runs upwards takes a pass for each link. After so many, all others count as outdated. */
const MOST_PASSES = 50;

/** By column, the ascending rows. */
class ChangedCells {
  private readonly columns = new Map<number, number[]>();

  add(place: number): void {
    const [row, column] = rowAndColumn(place);
    const rows = this.columns.get(column) ?? [];
    rows.splice(lastAtMost(rows, row) + 1, 0, row);
    this.columns.set(column, rows);
  }

  meets({ top, left, bottom, right }: Reference): boolean {
    const hasRow = (rows: number[] = []): boolean => rows[lastAtMost(rows, bottom)] >= top;
    if (left === right) return hasRow(this.columns.get(left));
    for (const [column, rows] of this.columns) if (column >= left && column <= right && hasRow(rows)) return true;
    return false;
  }
}

/** By the path of each sheet, the places of the formulas that read an edited cell, directly or through others. */
export function outdatedResults(
  workbook: Workbook,
  edited: Pick<Sheet, 'name' | 'path' | 'computed'>,
  places: number[],
): Map<string, Set<number>> {
  const tables = workbook.sheets.flatMap(({ name, path }) =>
    tablesOn(workbook, path).map((table) => ({ ...table, sheet: name })),
  );
  const names: Names = {
    defined: workbook.definedNames,
    tables: new Map(tables.map((table) => [table.name.toLowerCase(), table])),
  };
  const changed = new Map(workbook.sheets.map(({ name }) => [name.toLowerCase(), new ChangedCells()]));
  for (const place of places) changed.get(edited.name.toLowerCase())?.add(place);

  let waiting = workbook.sheets.flatMap((entry) => {
    const isEdited = entry.path === edited.path;
    if (!isEdited && !/<(\w+:)?f[\s>/]/.test(workbook.zip.read(entry.path).toString('latin1'))) return [];
    return Array.from((isEdited ? edited : readSheet(workbook, entry)).computed, ([place, formula]) => {
      const references = referencesOf(formula, ...rowAndColumn(place), names);
      return { entry, place, references };
    });
  });
  const outdated = new Map<string, Set<number>>();
  for (let pass = 1, before = Infinity; waiting.length < before; pass++) {
    before = waiting.length;
    waiting = waiting.filter(({ entry: { name, path }, place, references }) => {
      const isChanged = (reference: Reference): boolean =>
        changed.get((reference.sheet ?? name).toLowerCase())?.meets(reference) ?? false;
      if (pass <= MOST_PASSES && references && !references.some(isChanged)) return true;
      changed.get(name.toLowerCase())?.add(place);
      outdated.set(path, (outdated.get(path) ?? new Set<number>()).add(place));
      return false;
    });
  }
  return outdated;
}

/** A sheet's XML in which these cells keep their formulas, but have no result. */
export function withoutResults(xml: string, places: Set<number>): string {
  const rows = new Set(Array.from(places, (place) => rowAndColumn(place)[0]));
  const pieces: string[] = [];
  let at = 0;
  for (const row of rowsOf(xml)) {
    for (const { column, start, end } of rows.has(row.number) ? cellsOf(xml, row) : []) {
      if (!places.has(placeOf(row.number, column))) continue;
      const bare = xml
        .slice(start, end)
        .replace(/^<[^>]*>/, (opening) => opening.replace(/\s(t|vm)\s*=\s*(["']).*?\2/g, ''))
        .replace(/<((?:\w+:)?(?:v|is))(?:\s[^>/]*)?(?:\/>|>[^]*?<\/\1>)/, '');
      pieces.push(xml.slice(at, start), bare);
      at = end;
    }
  }
  return pieces.join('') + xml.slice(at);
}
