import { describeStep, describeStructure, showTime } from '../structure/describe';
import { formulaText } from '../structure/relations/formula-text';
import type { Structure } from '../structure/structure';
import type { Column } from '../table/types';

const namesOf = (columns: Column[]): string[] => columns.map(({ name }) => name);

/** The findings for `inspect --json`: in words, and each as data. What was not found is null or empty. */
export function structureJson(structure: Structure): object {
  const [time, step, entities, across] = [structure.time(), structure.step(), structure.entities(), structure.across()];
  const { cells, columns } = structure.table;
  const blanks = structure.blanks();
  return {
    findings: describeStructure(structure).map(({ text }) => text),
    time: !time
      ? null
      : {
          of: namesOf(time.columns),
          isSeries: time.isSeries,
          isRegular: step?.isRegular ?? false,
          step: step && describeStep(time, step).toLowerCase(),
          from: step && showTime(time, step.first),
          to: step && showTime(time, step.last),
          periods: structure
            .periods()
            .map(({ length, name, columns }) => ({ steps: length, cycle: name, in: namesOf(columns) })),
          absentSteps: structure.absentSteps()?.count ?? 0,
        },
    units: entities ? { of: namesOf(entities.columns), count: entities.count } : null,
    across: across ? { scale: across.scale, of: namesOf(across.columns) } : null,
    identities: structure.formulas().map((formula) => ({
      column: formula.result.name,
      formula: formulaText(formula),
      exceptions: formula.exceptions,
    })),
    lookups: structure
      .dependencies()
      .map(({ key, column, exceptions }) => ({ column: column.name, key: key.name, exceptions })),
    conditions: structure.conditions().map(({ column, on, exampleRows, constantRow }) => ({
      column: column.name,
      is: constantRow === undefined ? null : cells.text(constantRow, column.index).trim(),
      where: on.name,
      has: exampleRows.map((row) => cells.text(row, on.index).trim()),
    })),
    blanks: [...blanks.columns].map(([column, { meaning, evidence, rows, treatment }]) => ({
      column: column.name,
      meaning,
      count: rows.length,
      evidence,
      treatment: structure.treatmentOf(column) ?? treatment,
    })),
    nonRecords: blanks.nonRecords.map(({ kind, rows }) => ({
      kind,
      lines: Array.from(rows, (row) => cells.line(row)),
    })),
    inequalities: structure
      .inequalities()
      .filter(({ isProven }) => isProven)
      .map(({ lower, upper, isStrict }) => ({ lower: lower.name, upper: upper.name, isStrict })),
    circles: columns.flatMap((column) => {
      const circle = column.type === 'number' ? structure.circleOf(column) : undefined;
      return circle ? { column: column.name, ...circle } : [];
    }),
  };
}
