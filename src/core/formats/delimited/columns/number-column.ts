import { option } from '../../../base/option-names';
import { listed, quoted } from '../../../base/wording';
import type { NumberColumn } from '../../../table/types';
import { isLimit, mayBeLimit } from '../../../values/limits';
import { arePhoneNumbers, judgeNumbers, NumberReader, type NumberRules } from '../../../values/number-reader';
import type { DecimalMark, NumberStyle } from '../../../values/number-style';
import { otherMark } from '../../../values/numbers';
import { plainValuesOf, type UntypedColumn } from './candidate';
import { ColumnScan } from './column-scan';
import { areFew, assemble, extremesOf, isConvincing, LIMIT, readAll, rowsOf, type Reading } from './value-column';

interface NumberReading extends Reading {
  candidate: UntypedColumn;
  /** Has read the cells that are not plain numbers. */
  reader: NumberReader;
  hasIdentifiers: boolean;
}

function readNumbers(
  candidate: UntypedColumn,
  numberRules: NumberRules,
  hasLimits: boolean,
): NumberReading | undefined {
  const { scan, rules } = candidate;
  const mark = scan.decimalMark ?? '.';
  const [reader, otherReader] = [mark, otherMark(mark)].map((either) => new NumberReader(numberRules, either));
  let [hasIdentifiers, fitsOtherMark] = [false, 0];
  const parse = (text: string, count: number): number => {
    const number = reader.read(text, count);
    if (!number) {
      if (otherReader.read(text, count)) fitsOtherMark += count;
      return NaN;
    }
    // The dash for zero and a code for missing say nothing about decimals.
    if (/\d/.test(text) && !rules.missing.numbers.includes(number.value)) scan.numbers.tally(number.decimals);
    hasIdentifiers ||= number.isIdentifier;
    return number.value;
  };
  const reading = readAll(candidate, parse, {
    isLimit: (text) => isLimit(text) || (hasLimits && mayBeLimit(text)),
    sentinels: rules.missing.numbers,
  });
  // One column can use the other decimal mark than the rest of its table, but a few such cells are slips or lists.
  const mayDiffer = mark === rules.decimalMark && !rules.isMarkGiven && fitsOtherMark > scan.numbers.fractions;
  if (mayDiffer && (candidate.forced ?? !areFew(fitsOtherMark, scan.plainCount + (reading?.valueCount ?? 0)))) {
    const rescan = new ColumnScan(scan.cells, scan.column, otherMark(mark)).readRows();
    const other = readNumbers({ ...candidate, scan: rescan }, numberRules, hasLimits);
    if (other && other.mistypedCount < (reading?.mistypedCount ?? Infinity)) return other;
  }
  return reading && { ...reading, candidate, reader, hasIdentifiers, valueCount: reading.valueCount + scan.plainCount };
}

/** The column as numbers; 'identifiers' if it is digits that are no quantity; undefined if it is something else. */
export function numberColumn(first: UntypedColumn, sample: string[]): NumberColumn | 'identifiers' | undefined {
  const { plainCount } = first.scan;
  if (!first.forced && plainCount === 0 && arePhoneNumbers(sample)) return 'identifiers';
  const measured = sample.filter((text) => !isLimit(text));
  const numberRules = judgeNumbers(measured, {
    name: first.name,
    bareShare: plainShareOf(first),
    bareValues: () => plainValuesOf(first),
    isForced: !!first.forced,
  });
  const reads = (mark: DecimalMark): boolean => {
    const probe = new NumberReader(numberRules, mark);
    return measured.some((text) => probe.read(text, 1));
  };
  const hasNumbers = plainCount > 0 || reads('.') || reads(',');
  if (!first.forced && !hasNumbers && measured.length === sample.length) return undefined;

  const reading = readNumbers(first, numberRules, measured.length < sample.length);
  if (!reading || !isConvincing(reading, reading.candidate, 'number')) return undefined;
  const { candidate } = reading;
  if (!candidate.forced && reading.hasIdentifiers && candidate.scan.numbers.mostDecimals === 0) return 'identifiers';
  const plainNegatives = reading.reader.hasNegatives ? countNegatives(candidate.scan.values) : 0;
  const column = assemble(reading, candidate, 'number');
  const limits =
    reading.limitCount > 0 ? rowsOf(candidate.scan, (id) => reading.kinds[id] === LIMIT) : new Int32Array();
  doubtDecorations(reading, limits);
  return {
    ...column,
    ...extremesOf(column.values),
    type: 'number',
    limits,
    style: styleOf(reading, column.markers, plainNegatives),
  };
}

/** The share of plain numbers among the cells that are numbers, or may be. */
function plainShareOf({ scan, rules }: UntypedColumn): number {
  if (scan.plainCount === 0) return 0;
  let others = scan.otherRows.length;
  // Markers and limits repeat, and so are among the first texts.
  for (let id = 0; id < Math.min(scan.counts.length, 200); id++) {
    const text = scan.textOf(id);
    if (rules.missing.amongValues(text) || isLimit(text)) others -= scan.counts.values[id];
  }
  return scan.plainCount / (scan.plainCount + others);
}

function countNegatives(values?: Float64Array): number {
  return values?.reduce((count, value) => count + Number(value < 0), 0) ?? 0;
}

function styleOf(
  { candidate: { scan, rules }, reader }: NumberReading,
  markers: Map<string, number>,
  negatives: number,
): NumberStyle {
  const { mostDecimals, fewestDecimals, wholes, omitsLeadingZero } = scan.numbers;
  const sentinels = rules.missing.numbers.reduce((sum, number) => sum + (markers.get(String(number)) ?? 0), 0);
  return {
    decimalMark: reader.decimalMark,
    decimals: mostDecimals,
    isPadded: mostDecimals === fewestDecimals && wholes <= sentinels,
    omitsLeadingZero,
    ...reader.style({ count: scan.plainCount, negatives }),
  };
}

function doubtDecorations({ candidate, reader }: NumberReading, limits: Int32Array): void {
  const { scan, name, rules, forced } = candidate;
  const { doubts } = rules;
  const units = reader.units();
  if (units.length > 1) {
    doubts.add(
      name,
      `${quoted(name)} mixes ${listed(units)}; its numbers were read as if in one unit.`,
      doubts.asType([name], 'label', 'labels'),
    );
  }
  const offerLabels = (
    kind: string,
    example: string | undefined,
    text: (example: string, names: string) => string,
  ): void => {
    if (example === undefined) return;
    doubts.share(kind, name, (names, columns) => ({
      text: text(quoted(example), names),
      remedy: doubts.asType(columns, 'label', 'labels'),
    }));
  };
  if (reader.decimalMark !== rules.decimalMark && !forced && scan.numbers.wholes > scan.numbers.fractions) {
    doubts.share('other mark', name, (names, columns) => ({
      text: `Some cells in ${names} were read with a decimal ${reader.decimalMark === ',' ? 'comma' : 'point'}, unlike the rest of the table. If they are lists or codes, set ${option('types')}.`,
      remedy: doubts.asType(columns, 'label', 'labels'),
    }));
  }
  const { flag, side, trailingMinus } = reader.examples;
  const change = `Set ${option('types')} to change that.`;
  offerLabels(
    'flag',
    flag,
    (example, names) => `Numbers such as ${example} in ${names} were read without the flag after them. ${change}`,
  );
  offerLabels(
    'minus',
    trailingMinus,
    (example, names) => `Cells such as ${example} in ${names} were read as negative numbers. ${change}`,
  );
  offerLabels(
    'side',
    side,
    (example, names) =>
      `In amounts such as ${example} in ${names}, DR was read as negative, and so was CR where only credits are marked.`,
  );
  offerLabels(
    'limit',
    limits.length > 0 ? scan.cells.text(limits[0], scan.column).trim() : undefined,
    (example, names) =>
      `Limits such as ${example} on line ${scan.cells.line(limits[0])} in ${names} are not missing, and are left as they are. Statistics leave them out, and so lean to the other side.`,
  );
}
