import type { StructureOptions } from '../table/structure-options';
import type { Column } from '../table/types';
import { ROWS, saysRows } from './options';
import { exactFormulaText } from './relations/formula-text';
import type { Structure } from './structure';

/**
 * The findings that were asked for so far, as the options that give just those. What blanks mean, and where a column
 * does not apply, is found row by row, and no option can say it.
 */
export function chosenStructure(structure: Structure): StructureOptions {
  const { time, entities, roleOf, orderOf, circleOf } = structure;
  // With "none" for the time, the header would be no axis either.
  const hasAxis = time.isKnown() && (time() !== undefined || !structure.across());
  const [times, keys] = hasAxis ? [time()?.columns, entities()?.columns] : [];
  const isOnAxis = (column: Column): boolean => [times, keys].some((columns) => columns?.includes(column));
  return {
    time: hasAxis ? (times || structure.isTimeOff() ? namesOf(times) : rowsIn(structure)) : undefined,
    units: hasAxis ? namesOf(keys) : undefined,
    roles: byColumn(roleOf.known, (column, role) => role !== 'empty' && !isOnAxis(column) && role),
    labelOrder: byColumn(
      orderOf.known,
      (column, order) => 'levels' in column && (order?.map((code) => column.levels[code]).join('<') ?? 'none'),
    ),
    circular: byColumn(circleOf.known, ({ type }, circle) => type === 'number' && String(circle?.period ?? 'none')),
    periods: wholeList(structure.periods, ({ name, length }) => name ?? String(length)),
    lookups: wholeList(structure.dependencies, ({ column, key }) => `${column.name}=${key.name}`),
    identities: wholeList(structure.formulas, (formula) => `${formula.result.name}=${exactFormulaText(formula)}`),
    inequalities: wholeList(
      structure.inequalities,
      ({ lower, upper, isStrict }) => `${lower.name}${isStrict ? '<' : '<='}${upper.name}`,
    ),
  };
}

/** "none" would also forbid the order of the rows. */
function rowsIn({ table }: Structure): string[] | undefined {
  return saysRows(table, [ROWS]) ? [ROWS] : undefined;
}

function namesOf(columns: Column[] | undefined): string[] {
  return columns?.map(({ name }) => name) ?? ['none'];
}

function byColumn<Value>(
  known: ReadonlyMap<Column, Value>,
  write: (column: Column, value: Value) => string | false,
): string[] | undefined {
  const entries = [...known]
    .sort(([a], [b]) => a.index - b.index)
    .flatMap(([column, value]) => {
      const text = write(column, value);
      return text === false ? [] : `${column.name}=${text}`;
    });
  return entries.length > 0 ? entries : undefined;
}

/** The last entry, "none", stops the search for more. */
function wholeList<Entry>(
  finding: (() => Entry[]) & { isKnown(): boolean },
  write: (entry: Entry) => string,
): string[] | undefined {
  return finding.isKnown() ? [...finding().map(write), 'none'] : undefined;
}
