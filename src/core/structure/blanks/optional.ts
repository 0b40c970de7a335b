// Columns that are filled only where there is something to say.
import { sum } from 'd3-array';
import { counted, formatCount, quoted } from '../../base/wording';
import { logOdds, type Evidence } from '../../math/log-odds';
import { wordsOf } from '../../names/hints';
import { countLevels } from '../../table/labels';
import type { Column, Table } from '../../table/types';
import { BOOLEAN_PAIRS } from '../../values/booleans';
import { isAgencyMarker } from '../../values/missing';
import { isQuantity, type RoleOf } from '../roles/role';
import { isPredictable, isSmooth, lacksItsZeros } from './amounts';
import { countsOn, firstKnownRows, isSilentMarker, shareOfMarkers, sparseness } from './evidence';
import type { Rival } from './meaning';

/** Log odds for "nothing to say". Each unit moves the share of blanks at which a column is left by about 8 points. */
const WEIGHTS = {
  /** So quantities are left from 60% of blanks on, and labels from 50%. */
  quantity: -1.3,
  predictable: -1.7,
  countsWithoutZero: 3,
  ordered: -2.5,
  phrases: 1,
  /** A column that spells out "no" does not say it with a blank. */
  bothAnswers: -2.5,
  symbols: 5,
  shortCodes: 1,
  prose: 2.5,
  /** For a column all of whose labels occur once. */
  neverRepeats: 2,
  serialNumbers: 6,
  namedAsRemark: 4,
  unnamed: 3,
  /** A column of the table's first that is mostly blank names groups rather than makes remarks. */
  first: -2,
  /** Somebody wrote NA, or a code such as -999. */
  marker: -1,
  markerAmongNumbers: -4.5,
  numericCode: -9,
  smooth: -6,
  /** For a column of one value, at most. */
  oneValue: 3.5,
  oneNumber: -2.5,
  tick: 7,
  variousTicks: 8,
  /** For dashes among numbers, in a table that has another mark for what is unknown. */
  nil: 1,
  besideOtherTicks: 3,
};
/** Nearly everybody may tick a box, so few blanks count no more than this against it. */
const LEAST_SPARSENESS_OF_TICKS = -6;
const NEGLIGIBLE = -1;
const REMARK =
  /^(notes?|remarks?|comments?|memo|footnotes?|flags?|qualifier|bemerkung(en)?|anmerkung(en)?|notiz(en)?|kommentare?|remarques?|commentaires?|notas?|observaci(ones|ón)|comentarios?|observações|obs|opmerking(en)?|uwagi|poznámk[ay]|примечани[ея]|комментарий|备注|備考|비고)$/u;
const TICK = /^([^\p{L}\p{N}]{1,3}|\p{L}|1|on|ok|checked|selected|s[ií]|sim|tak|ano|evet|是|はい)$/iu;
const CHECK_MARK = /^([x×✓✔☑√]|1|s[ií]|sim|tak|ano|evet|是|はい)$/u;
const CROSSED_OUT = /^([0o✗✘☐]|nee|nej|nie|não|ne|hayır|否|いいえ)$/u;
const MOST_SPELLINGS = 8;
const SYMBOL = /^([^\p{L}\p{N}]{1,4}|[([].{1,3}[)\]])$/u;

/** The one value of a column that has no other, in any letter case. */
export function onlyValueOf(table: Table, column: Column): string | undefined {
  const isSingle =
    column.type === 'number'
      ? column.min === column.max && column.mistyped.length === 0
      : 'levels' in column &&
        column.levels.length <= 3 &&
        new Set(column.levels.map((level) => level.toLowerCase())).size === 1;
  return isSingle ? table.cells.text(firstKnownRows(table, column, 1)[0], column.index).trim() : undefined;
}

/** A tick box, or a flag that is written only where it is true: a fill could only tick it. */
export function asTickBox(table: Table, column: Column): Rival | undefined {
  const value = onlyValueOf(table, column);
  const known = table.rowCount - column.holes.length;
  const share = sparseness(column.holes.length, known);
  if (value === undefined) {
    const score = WEIGHTS.variousTicks + Math.max(LEAST_SPARSENESS_OF_TICKS, share);
    return isMostlyTicks(column, known)
      ? { meaning: 'nothing-to-say', score, evidence: 'its cells say yes, and none says no' }
      : undefined;
  }
  const isTick =
    column.type === 'boolean' ||
    TICK.test(value) ||
    (column.type === 'number' ? column.min === 1 : column.name.toLowerCase().includes(value.toLowerCase()));
  const hasSibling = [column.index - 1, column.index + 1]
    .flatMap((index) => table.columns[index] ?? [])
    .some((other) => other.holes.length > 0 && onlyValueOf(table, other) !== undefined);
  // One or two equal values are no sign that the column has no other.
  const trust = Math.min(1, (known - 1) / 3);
  const isNumber = column.type === 'number';
  const prior =
    trust * WEIGHTS.oneValue +
    (isNumber ? (1 - trust) * WEIGHTS.oneNumber : 0) +
    (isNumber ? trust : 1) * (Number(isTick) * WEIGHTS.tick + Number(hasSibling) * WEIGHTS.besideOtherTicks);
  return {
    meaning: 'nothing-to-say',
    score: prior + (isTick ? Math.max(LEAST_SPARSENESS_OF_TICKS, share) : share),
    evidence: 'a cell has one and the same value or none, as a tick box has',
  };
}

/** Typed by several hands: x, X, yes, and now and then another mark. */
function isMostlyTicks(column: Column, known: number): boolean {
  if (!('levels' in column) || column.levels.length > MOST_SPELLINGS) return false;
  const words = column.levels.map((level) => level.toLowerCase());
  const isYes = (word: string): boolean =>
    CHECK_MARK.test(word) || BOOLEAN_PAIRS.some(([yes]) => yes === word && yes !== 't');
  const isNo = (word: string): boolean => CROSSED_OUT.test(word) || BOOLEAN_PAIRS.some(([, no]) => no === word);
  const ticks = sum(countLevels(column), (count, level) => (isYes(words[level]) ? count : 0));
  // X and Y may be two kinds.
  return ticks >= 0.7 * known && !words.some(isNo) && words.toSorted().join() !== 'x,y';
}

/** Statistical offices write a dash for nil, and a dot or a colon for what is not known. */
export function asNil({ columns, cells }: Table, column: Column): Rival | undefined {
  const isDash = (marker: string): boolean => marker !== '' && isSilentMarker(marker);
  if (shareOfMarkers(column, isDash) === 0) return undefined;
  const others = columns.flatMap(({ markers }) => [...markers.keys()]).filter((marker) => !isSilentMarker(marker));
  const [other] = others;
  // Beside NA or a question mark, a dash is one more way to write the same.
  if (others.length === 0 || !others.every((marker) => /^\.+$/.test(marker) || isAgencyMarker(marker)))
    return undefined;
  const rows = column.holes.filter((row) => isDash(cells.text(row, column.index).trim()));
  return { meaning: 'uncertain', score: WEIGHTS.nil, evidence: `beside ${quoted(other)}, a dash may mean nil`, rows };
}

/** How many cells the question is about, where other evidence has explained some of a column's blanks. */
export interface Counts {
  blanks: number;
  known: number;
}

/** Remarks, footnote marks, cheque numbers, and amounts that few rows have. */
export function asSparse(table: Table, column: Column, roleOf: RoleOf, { blanks, known }: Counts): Rival {
  const isAmount = column.type === 'number' && isQuantity(roleOf(column));
  const rows = firstKnownRows(table, column);
  const isSerial = countsOn(column, rows);
  const signs: Evidence[] = [
    [isSerial, WEIGHTS.serialNumbers],
    [wordsOf(column.name).some((word) => REMARK.test(word)) && !isAmount, WEIGHTS.namedAsRemark],
    [column.name === `column ${column.index + 1}` && table.reading.headerLines.length > 0, WEIGHTS.unnamed],
    [column.index === 0 && !isAmount, WEIGHTS.first],
    [true, shareOfMarkers(column, (marker) => /^-?\d/.test(marker)) * WEIGHTS.numericCode],
    [
      true,
      shareOfMarkers(column, (marker) => !isSilentMarker(marker)) *
        (isAmount ? WEIGHTS.markerAmongNumbers : WEIGHTS.marker),
    ],
    [isAmount && lacksItsZeros(column, rows), WEIGHTS.countsWithoutZero],
  ];
  let score =
    sparseness(blanks, known) +
    logOdds(isAmount || column.type === 'date' ? WEIGHTS.quantity : priorOfWords(table, column, roleOf), signs);
  // These cost more, and can only speak for missing values.
  if (isAmount && !isSerial && score > NEGLIGIBLE && isSmooth(column, rows)) score += WEIGHTS.smooth;
  if (isAmount && score > NEGLIGIBLE && score < -WEIGHTS.predictable && isPredictable(table, column, rows))
    score += WEIGHTS.predictable;
  const share = `${known < blanks ? 'only ' : ''}${formatCount(known)} of ${counted(blanks + known, 'row')} ${known === 1 ? 'has' : 'have'} a value`;
  if (isSerial) return { meaning: 'nothing-to-say', score, evidence: 'the numbers count on by one across the blanks' };
  // An amount that few rows have may be none in the others, or unknown: the values cannot tell.
  return isAmount
    ? { meaning: 'uncertain', score, evidence: `${share}, so a blank may mean none` }
    : { meaning: 'nothing-to-say', score, evidence: `${share}, as with remarks or marks` };
}

function priorOfWords(table: Table, column: Column, roleOf: RoleOf): number {
  if (column.type === 'text') return roleOf(column) === 'prose' ? WEIGHTS.prose : 0;
  if (!('levels' in column)) return 0;
  const { levels } = column;
  if (column.type === 'boolean' && levels.length > 1) return WEIGHTS.bothAnswers;
  if (roleOf(column) === 'ordered') return WEIGHTS.ordered;
  const known = table.rowCount - column.holes.length;
  const singles = countLevels(column).filter((count) => count === 1).length;
  const isAll = (test: (level: string) => boolean): number => Number(levels.every(test));
  return (
    Math.max(
      isAll((level) => SYMBOL.test(level)) * WEIGHTS.symbols,
      isAll((level) => /^\p{L}{1,2}$/u.test(level) || SYMBOL.test(level)) * WEIGHTS.shortCodes,
    ) +
    Number(2 * levels.filter((level) => / .* /.test(level)).length > levels.length) * WEIGHTS.phrases +
    (singles / (known + 3)) * WEIGHTS.neverRepeats
  );
}
