import { InputError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted } from '../../core/base/wording';
import { roleOf } from '../../core/impute/model-columns';
import type { Source } from '../../core/io/source';
import { describeNonRecords } from '../../core/structure/blanks/describe-blanks';
import { countBlanksAmong } from '../../core/structure/blanks/non-records';
import { describeAbsentSteps } from '../../core/structure/describe';
import { structureOf, type Structure } from '../../core/structure/structure';
import { countMissing } from '../../core/table/holes';
import type { ReadOptions } from '../../core/table/read-options';
import { withStructure, type StructureOptions } from '../../core/table/structure-options';
import type { Survey, SurveyedBlanks } from '../operation';
import { outlineOf, peekTable, refuseWithoutRows } from '../table-input';
import { surveyProblems } from './misleading-problems';
import { METHOD_CHOICES } from './parameters';

/** Values that a neighbour search compares in a minute, roughly. */
const COMPARED_PER_MINUTE = 1e12;
const USUAL_IMPUTATIONS = 5;

export async function surveyMissing(
  source: Source,
  options: ReadOptions & StructureOptions & { ignore?: readonly string[] },
): Promise<Survey> {
  const { table, isWhole, share } = peekTable(source, options);
  refuseWithoutRows(table);
  // The first rows need not show a condition that the user has set.
  const structure = structureOf(withStructure(table, isWhole ? options : { ...options, conditions: undefined }));
  const doubts = table.reading.doubts.flatMap(({ text, remedy }) =>
    remedy?.options.missing ? [{ text, remedy }] : [],
  );
  const problems = await surveyProblems(structure.table, { ...options, isWhole, asksAboutCodes: doubts.length > 0 });
  if (isWhole && countMissing(table) === 0 && doubts.length === 0 && !problems) {
    const subject = options.where ? `These rows of ${table.name} have` : `${table.name} has`;
    const absent = structure.absentSteps();
    if (absent)
      throw new InputError(
        `${subject} no blank to fill, but ${describeAbsentSteps(table, absent)}. Clean Table can add their rows, for Fill to take.`,
      );
    throw new InputError(
      `${subject} no missing values. If they are marked in another way, add that to ${option('missing')}.`,
    );
  }
  const holes = counted(countMissing(table), 'missing value');
  const rows = table.rowCount / share;
  const minutes = Math.round(
    (Math.min(1, countMissing(table) / table.rowCount) * rows ** 2 * table.columns.length) / COMPARED_PER_MINUTE,
  );
  const cost = minutes > 0 ? `Slow here, roughly ${counted(minutes, 'minute')}: it compares each pair of rows. ` : '';
  const [auto, ...named] = Object.entries(METHOD_CHOICES).map(([value, text]) => ({
    value,
    description: (value === 'knn' || value === 'lls' ? cost : '') + text,
  }));
  const method = [
    { ...auto, options: { imputations: undefined } },
    {
      value: 'auto',
      label: 'auto, for statistical analysis',
      description: `${USUAL_IMPUTATIONS} copies filled with draws (multiple imputation), so that tests and intervals stay honest`,
      options: { imputations: USUAL_IMPUTATIONS },
    },
    ...named,
  ];
  return {
    description: `${holes} in ${isWhole ? '' : 'the first '}${counted(table.rowCount, 'row')}`,
    columns: outlineOf(table),
    suggestions: { method },
    doubts,
    problems,
    blanks: { ...surveyBlanks(structure), extent: isWhole ? undefined : `the first ${counted(table.rowCount, 'row')}` },
  };
}

function surveyBlanks(structure: Structure): NonNullable<Survey['blanks']> {
  const { table } = structure;
  const { nonRecords, columns } = structure.blanks();
  const surveyed = table.columns.map((column): SurveyedBlanks => {
    const outside = countBlanksAmong(nonRecords, column);
    const found = columns.get(column);
    return {
      name: column.name,
      type: column.type,
      count: column.holes.length - outside,
      isEstimable:
        column.holes.length > 0 &&
        (['model', 'passive'].includes(roleOf(table, column)) || structure.circleOf(column) !== undefined),
      hasCondition: found?.where !== undefined && structure.isEmptyByCondition(column),
      found: found && {
        meaning: found.meaning,
        evidence: found.evidence,
        treatment: found.treatment,
        count: found.rows.length,
      },
    };
  });
  return {
    columns: surveyed.filter(({ count }) => count > 0),
    nonRecords: nonRecords.map((rows) => describeNonRecords(table, rows)),
  };
}
