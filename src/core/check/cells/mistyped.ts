// Cells that are no number in a column of numbers, or no date among dates.
import { groups, sum } from 'd3-array';
import { counted, formatCount, quoted } from '../../base/wording';
import { isQuantity } from '../../structure/roles/role';
import { structureOf } from '../../structure/structure';
import type { DateColumn, NumberColumn } from '../../table/types';
import { parseDate } from '../../values/dates';
import { isLimit, mayBeLimit } from '../../values/limits';
import { otherMark, parseNumber } from '../../values/numbers';
import { openEndOf } from '../../values/open-ends';
import { symbolOf, unitInName } from '../../values/unit-names';
import { writeDate } from '../../values/write-date';
import type { Findings } from '../findings';
import { asCell } from '../wording';
import { textsIn } from './texts';

type Repair = { suggestion: string; isSuggestionSure: boolean; how: string } | undefined;

/** So many cells of one form are a convention, such as a C before the number of a cancelled order, or chromosome X. */
const FEWEST_IN_CONVENTION = { forms: 25, words: 5 };
const LOOKALIKES: Record<string, string> = { O: '0', o: '0', l: '1', I: '1' };

export function findMistyped(findings: Findings): void {
  const { table } = findings;
  for (const column of table.columns) {
    if (!('mistyped' in column) || column.mistyped.length === 0) continue;
    const texts = textsIn(findings.table, column).filter(
      ([text, [row]]) => !findings.at(row, column.index) && !isLimit(text) && !mayBeLimit(text) && !openEndOf(text),
    );
    const others = table.rowCount - column.holes.length - column.mistyped.length;
    const usual = `${formatCount(others)} other cells of this column are ${column.type}s`;
    const isAmount = isQuantity(structureOf(table).roleOf(column));
    const repairOf = (text: string): Repair =>
      column.type === 'date' ? asDate(text, column) : asNumber(text, column, isAmount);
    for (const [, alike] of groups(texts, ([text]) => text.replace(/\d+/g, '9'))) {
      const count = sum(alike, ([, rows]) => rows.length);
      const [[example]] = alike;
      if (
        count >= (/\d/.test(example) ? FEWEST_IN_CONVENTION.forms : FEWEST_IN_CONVENTION.words) &&
        !repairOf(example)
      ) {
        const reason = `${counted(count, 'cell is', 'cells are')} like ${quoted(example)}, while ${usual}.`;
        findings.add({
          kind: 'pattern',
          column: column.index,
          value: example,
          score: 0.5,
          needsJudgement: true,
          reason,
        });
        continue;
      }
      for (const [text, rows] of alike) {
        const { how, ...repair } = repairOf(text) ?? { how: 'is not', isSuggestionSure: false };
        const problem = {
          ...repair,
          score: repair.isSuggestionSure ? 5 : 2.5,
          reason: `${usual}, and this one ${how}.`,
        };
        for (const row of rows) findings.add({ ...problem, kind: 'pattern', row, column: column.index });
      }
    }
  }
}

function asNumber(text: string, column: NumberColumn, isAmount: boolean): Repair {
  const { decimalMark, duration } = column.style;
  const [, digits = text, unit = ''] = /^(.*\d)\s*(\p{L}+)\.?$/u.exec(text) ?? [];
  const isOwnUnit = isAmount && unit !== '' && [undefined, symbolOf(unit)].includes(unitInName(column.name));
  const readings: [value: number | undefined, how: string, isSure: boolean][] = [
    [
      /\d/.test(text)
        ? parseNumber(
            text.replace(/[OolI]/g, (letter) => LOOKALIKES[letter]),
            decimalMark,
          )?.value
        : undefined,
      'has a letter for a digit',
      !/\d\s*l$/.test(text),
    ],
    [parseNumber(text, otherMark(decimalMark))?.value, 'has the other decimal mark', true],
    [
      parseNumber(text.replace(/([.,])[.,]/, decimalMark).replace(/^['`´]|['`´]$/, ''), decimalMark)?.value,
      'has a stray mark',
      true,
    ],
    [
      isOwnUnit ? parseNumber(digits, decimalMark)?.value : undefined,
      'has a word after its number',
      unitInName(column.name) !== undefined,
    ],
  ];
  const [value, how, isSure] = readings.find(([own = NaN]) => own >= column.min && own <= column.max) ?? [];
  if (value === undefined || how === undefined || duration) return undefined;
  return { suggestion: asCell(value, column, 15), isSuggestionSure: isSure === true, how };
}

function asDate(text: string, { style }: DateColumn): Repair {
  const [dayFirst, monthFirst] = [parseDate(text, 'dmy'), parseDate(text, 'mdy')];
  const readings = [...new Set([dayFirst, monthFirst].filter(Number.isFinite))];
  if (readings.length !== 1 || style.isTimeOfDay) return undefined;
  return { suggestion: writeDate(readings[0], style), isSuggestionSure: false, how: 'is written in another way' };
}
