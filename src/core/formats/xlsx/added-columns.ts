// Where added columns go on a sheet, and what must grow to take them in.
import { quoted } from '../../base/wording';
import type { Warn } from '../../table/origin';
import type { MarkedTable, Sheet } from './read-sheet';
import { cellName, cellsOf, rangeName, rangeOf, rowsOf, type Range } from './sheet-cells';
import { attribute, elements, escapeString, unescapeXml, withAttribute } from './xml';

/** The first of `count` columns right of the table in whose rows no cell has content, is merged or is another table's. */
export function firstFreeColumn(
  xml: string,
  sheet: Pick<Sheet, 'merged' | 'tables'>,
  table: Range,
  count: number,
): number {
  const taken = new Set<number>();
  for (const { top, left, bottom, right } of [...sheet.merged, ...sheet.tables]) {
    if (top <= table.bottom && bottom >= table.top)
      for (let column = left; column <= right; column++) taken.add(column);
  }
  for (const row of rowsOf(xml)) {
    if (row.number < table.top || row.number > table.bottom) continue;
    for (const { column, value, formula } of cellsOf(xml, row)) if (value !== '' || formula) taken.add(column);
  }
  let first = table.right + 1;
  for (let column = first; column < first + count; column++) if (taken.has(column)) first = column + 1;
  return first;
}

/** The added columns, from the header's last row down. */
export interface Addition extends Range {
  names: string[];
}

function widened(reference: string, { left, right, top, bottom }: Addition): string {
  const range = rangeOf(reference);
  const isBeside = range.right + 1 === left && range.top <= bottom && range.bottom >= top;
  return isBeside ? reference.replace(/(?<=:\$?)[A-Z]+/, cellName(right, '')) : reference;
}

/** For a sheet or a marked table: its filter and its sorting move the added cells with their rows. */
function withWiderFilter(xml: string, addition: Addition): string {
  return ['autoFilter', 'sortState'].reduce(
    (own, name) => withAttribute(own, name, 'ref', (old) => widened(old, addition)),
    xml,
  );
}

export function grownSheet(xml: string, addition: Addition): string {
  return withAttribute(withWiderFilter(xml, addition), 'dimension', 'ref', (reference) => {
    const { top, left, bottom, right } = rangeOf(reference);
    return rangeName({ top, left, bottom: Math.max(bottom, addition.bottom), right: Math.max(right, addition.right) });
  });
}

/** The workbook names the range of each sheet's filter again. */
export function grownWorkbook(xml: string, sheet: string, addition: Addition): string {
  return xml.replace(
    /(_xlnm\._FilterDatabase[^>]*>([^<]*)!)([^<!]*)/g,
    (whole, before: string, own: string, reference: string) =>
      unescapeXml(own).replace(/^'|'$/g, '').replaceAll("''", "'") === sheet
        ? before + widened(reference, addition)
        : whole,
  );
}

/** A marked table's part with the added columns; undefined, with a warning, if they cannot be its own. */
export function grownTable(xml: string, table: MarkedTable, addition: Addition, warn: Warn): string | undefined {
  const { names, left, top } = addition;
  const own = new Set([...table.columnNames, ...names].map((name) => name.toLowerCase()));
  const fits =
    left === table.right + 1 &&
    (!table.hasHeader || top === table.top) &&
    own.size === table.columnNames.length + names.length;
  // A query would drop the columns when it is next refreshed, and must list each.
  if (!fits || /tableType\s*=\s*["'](queryTable|xml)/.test(xml)) {
    warn(
      `The added columns could not become part of the table ${quoted(table.name)}, so sorting it would part them from their rows.`,
    );
    return undefined;
  }
  const lastId = Math.max(
    0,
    ...Array.from(elements(xml, 'tableColumn'), ({ attributes }) => Number(attribute(attributes, 'id') ?? 0)),
  );
  const wider = withAttribute(withWiderFilter(xml, addition), 'table', 'ref', (old) => widened(old, addition));
  return withAttribute(wider, 'tableColumns', 'count', () => String(own.size)).replace(
    /<\/(\w+:)?tableColumns>/,
    (end, prefix = '') => {
      const written = names.map((name) => escapeString(name).replaceAll('"', '&quot;').replaceAll('\n', '_x000a_'));
      return written.map((name, i) => `<${prefix}tableColumn id="${lastId + 1 + i}" name="${name}"/>`).join('') + end;
    },
  );
}
