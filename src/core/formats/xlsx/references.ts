// The cells that a formula reads.
import type { Formula, MarkedTable } from './read-sheet';
import { columnOf, MOST_COLUMNS, MOST_ROWS, type Range } from './sheet-cells';

/** Without a sheet, it is on the formula's own. */
export interface Reference extends Range {
  sheet?: string;
}

/** What names in a formula stand for. Keys are in lower case. */
export interface Names {
  defined: Map<string, string[]>;
  tables: Map<string, MarkedTable & { sheet: string }>;
}

const [COLUMN, ROW] = [String.raw`\$?[A-Z]{1,3}`, String.raw`\$?\d+`];
const WORD = String.raw`[\p{L}\p{N}_.\\]+`;
const BRACKETED = String.raw`(?:'.|[^\[\]'])*`;
const TOKEN = new RegExp(
  [
    String.raw`"[^"]*"`,
    String.raw`(?:(?<sheet>'(?:''|[^'])+'|(?:\[\d+\])?${WORD}(?::${WORD})?)!)?(?:` +
      String.raw`(?<area>${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW})(?![\p{L}\p{N}_.(\[!])|` +
      String.raw`(?<name>${WORD})(?<after>\(|\[${BRACKETED}(?:\[${BRACKETED}\]${BRACKETED})*\])?)`,
  ].join('|'),
  'gu',
);
/** These find their cells only when they are calculated. */
const COMPUTED_REFERENCE = /^(INDIRECT|OFFSET|.*ANCHORARRAY)$/i;
const DEEPEST_NAME = 8;

/** For the cell at `row` and `column`, which may share the formula with its first. Undefined if it may read any cell. */
export function referencesOf(
  formula: Formula,
  row: number,
  column: number,
  names: Names,
  depth = 0,
): Reference[] | undefined {
  if (formula.text === '' || depth > DEEPEST_NAME) return undefined;
  const references: Reference[] = [];
  for (const { groups } of formula.text.matchAll(TOKEN)) {
    const { sheet, area, name, after } = groups as Partial<Record<string, string>>;
    if (area !== undefined) {
      // A name's relative reference moves with the cell that uses it, and 'Jan:Mar'! spans sheets.
      if (sheet?.includes(':') || (depth > 0 && /(^|:)[^$]|[A-Z]\d/.test(area))) return undefined;
      const own = sheet?.replace(/^'|'$/g, '').replaceAll("''", "'");
      references.push({ ...areaOf(area, row - formula.row, column - formula.column), sheet: own });
    } else if (name !== undefined) {
      if (after === '(' && COMPUTED_REFERENCE.test(name)) return undefined;
      const table = after === '(' ? undefined : names.tables.get(name.toLowerCase());
      if (table) references.push(partOfTable(table, after ?? '', row));
      else if (after?.startsWith('[')) return undefined;
      for (const text of names.defined.get(name.toLowerCase()) ?? []) {
        const inner = referencesOf({ text, row, column }, row, column, names, depth + 1);
        if (!inner) return undefined;
        references.push(...inner);
      }
    }
  }
  return references;
}

function areaOf(area: string, rowShift: number, columnShift: number): Range {
  const ends = area.split(':').map((end) => {
    const [, fixesColumn, letters, fixesRow, digits] = /^(?:(\$?)([A-Z]+))?(\$?)(\d*)$/.exec(end) as string[];
    return {
      rows: digits ? [Number(digits) + (fixesRow ? 0 : rowShift)] : [1, MOST_ROWS],
      columns: letters ? [columnOf(letters) + (fixesColumn ? 0 : columnShift)] : [0, MOST_COLUMNS - 1],
    };
  });
  const [rows, columns] = [ends.flatMap((end) => end.rows), ends.flatMap((end) => end.columns)];
  return { top: Math.min(...rows), bottom: Math.max(...rows), left: Math.min(...columns), right: Math.max(...columns) };
}

/** For such as Sales[price] and Sales[[#This Row],[price]:[count]]. */
function partOfTable(table: MarkedTable & { sheet: string }, specifier: string, row: number): Reference {
  const parts = Array.from(specifier.matchAll(/\[((?:'.|[^[\]'])*)\]/g), ([, part]) => part);
  const columns = parts
    .filter((part) => part !== '' && !part.startsWith('#'))
    .map((part) =>
      table.columnNames.findIndex((name) => name.toLowerCase() === part.replace(/'(.)/g, '$1').toLowerCase()),
    );
  const areKnown = columns.length > 0 && !columns.includes(-1);
  const [left, right] = areKnown ? [Math.min(...columns), Math.max(...columns)] : [0, table.right - table.left];
  const hasTotals = table.hasTotals && /#(All|Totals)/i.test(specifier);
  const [top, bottom] = /#This Row/i.test(specifier) ? [row, row] : [table.top, table.bottom + Number(hasTotals)];
  return { sheet: table.sheet, top, bottom, left: table.left + left, right: table.left + right };
}
