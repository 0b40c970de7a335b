// A dataset with what the table's structure adds, for the methods that go by it.
import { describeCondition, describeSwitch } from '../structure/describe';
import { columnsOf } from '../structure/relations/formula';
import { isOnScale } from '../structure/roles/label-order';
import { structureOf, type Structure } from '../structure/structure';
import { countLevels, labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';
import { naturalBounds } from './bounds';
import { MOST_LEVELS, type Dataset } from './dataset';
import type { Rules } from './exact/rules';
import { datasetOf, neverRepeats, roleOf, type Binding, type Tables } from './model-columns';
import { gridValues } from './series/time-grid';
import { axisAcross, continuedTimeline, timelineOf } from './series/timeline';

const COMMON_SHARE = 0.01;

export function isKey(structure: Structure, column: Column): boolean {
  const role = structure.fullRoleOf(column);
  return (
    role === 'key' ||
    (role === 'code' && column.type !== 'label') ||
    ('levels' in column && column.levels.length > MOST_LEVELS)
  );
}

/** The columns that Auto reads even if it could not estimate them: keys, times, and those of a rule. */
export function columnsInStructure(structure: Structure): Set<Column> {
  return new Set([
    ...structure.table.columns.filter((column) => isKey(structure, column)),
    ...(structure.time()?.columns.filter(({ holes }) => holes.length > 0) ?? []),
    ...structure.formulas().flatMap(columnsOf),
    ...structure.dependencies().flatMap(({ key, column }) => [key, column]),
    ...structure.conditions().flatMap(({ column, on }) => [column, on]),
  ]);
}

export interface DatasetOptions {
  /** The rows form a series even if they share times. */
  isSeries: boolean;
  hasRules: boolean;
  /** Columns that the user asked to have filled by name. */
  named?: Set<Column>;
}

/**
 * Gives each binding's variable its traits. With another table to learn from, each row stands alone and has no time,
 * unless the rows continue its series.
 */
export function structuredDataset(
  tables: Tables,
  bindings: Binding[],
  { isSeries, hasRules, named }: DatasetOptions,
): Dataset {
  const { table, fitOn } = tables;
  const structure = structureOf(fitOn ?? table);
  const across = fitOn ? undefined : axisAcross(structure);
  const axis = [...(structure.time()?.columns ?? []), ...(structure.entities()?.columns ?? [])];
  for (const binding of bindings) {
    const { column, model, variable } = binding;
    const role = roleOf(structure.table, model);
    const canBeModelled =
      role === 'identifiers' || (hasRules && neverRepeats(structure.table, model))
        ? named?.has(column) === true
        : role === 'model' || role === 'passive';
    // A column for each of its commonest values would say little about a key.
    const isOnlyKey =
      isKey(structure, model) &&
      (variable.levelCount === 0
        ? !named?.has(column)
        : variable.levelCount > MOST_LEVELS && variable.wanted.length === 0);
    variable.traits = {
      id: model.index,
      isModelled: canBeModelled && !isOnlyKey,
      isKey: isKey(structure, model) && (variable.levelCount === 0 || variable.levelCount > 8 || !canBeModelled),
      isAxis: axis.includes(model),
      bounds: variable.levelCount > 0 ? [-Infinity, Infinity] : naturalBounds(model, structure.fullRoleOf(model)),
      order: scaleOf(structure, binding),
      commonLevels: variable.levelCount > MOST_LEVELS ? countCommon(structure.table, model) : undefined,
      across: variable.levelCount === 0 && canBeModelled ? across?.places.get(model) : undefined,
    };
  }
  const data = datasetOf(tables, bindings);
  // Only Auto has rules. The seasonal method is asked for by name, and has nothing but an order to go by.
  const isTimeless = hasRules && structure.isTimeOff();
  const timeline = fitOn
    ? continuedTimeline(structure, table)
    : isTimeless
      ? undefined
      : timelineOf(structure, isSeries);
  return {
    ...data,
    // A gap is bridged from both sides, so the new rows cannot stand alone.
    learnRows: timeline ? data.rows : data.learnRows,
    timeline,
    cyclesAcross: across?.cycles,
    rules: hasRules ? rulesOf(structure, bindings, !fitOn) : undefined,
  };
}

function scaleOf(structure: Structure, { model, variable, exampleRows }: Binding): number[] | undefined {
  const order = exampleRows && variable.levelCount <= MOST_LEVELS ? structure.orderOf(model) : undefined;
  if (!exampleRows || !order) return undefined;
  const { codes, levels } = labelsOf(structure.table, model);
  const codeOfLevel = new Map(Array.from(exampleRows, (row, code) => [codes[row], code]));
  const scale =
    variable.scale ??
    order.filter((level) => isOnScale(levels[level])).flatMap((level) => codeOfLevel.get(level) ?? []);
  return scale.length > 2 ? scale : undefined;
}

/** The effects of its key stand for the rarer levels. */
function countCommon(table: Table, column: Column): number {
  return countLevels(labelsOf(table, column)).filter((count) => count >= COMMON_SHARE * table.rowCount).length;
}

function rulesOf(structure: Structure, bindings: Binding[], hasTime: boolean): Rules {
  const { table } = structure;
  const variables = new Map(bindings.map(({ model, variable }) => [model, variable]));
  const valueIn = (column: Column, row: number): number => variables.get(column)?.values[row] ?? NaN;
  const isNumber = (column: Column): boolean => variables.get(column)?.levelCount === 0;
  return {
    formulas: structure.formulas().filter((formula) => columnsOf(formula).every(isNumber)),
    dependencies: structure.dependencies(),
    conditions: structure.conditions().map((condition) => ({
      id: condition.column.index,
      on: condition.on.index,
      levels: condition.exampleRows.map((row) => valueIn(condition.on, row)),
      constant: condition.constantRow === undefined ? NaN : valueIn(condition.column, condition.constantRow),
      where: describeSwitch(table, condition),
      text: describeCondition(table, condition),
    })),
    grid: bindings.flatMap(({ model }) => {
      const values = hasTime && isNumber(model) ? gridValues(structure, model) : undefined;
      const known = Array.from(values ?? [], (value, i): [number, number] => [model.holes[i], value]);
      return values ? [{ id: model.index, values: new Map(known.filter(([, value]) => !Number.isNaN(value))) }] : [];
    }),
  };
}
