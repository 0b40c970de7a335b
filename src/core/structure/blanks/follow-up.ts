// Columns that are filled only in some kind of row: follow-up questions, and figures that stand once for each group.
import { greatest, sum } from 'd3-array';
import { quoted } from '../../base/wording';
import { range } from '../../math/random';
import { isBlank } from '../../table/holes';
import type { Column, Table } from '../../table/types';
import { weekdayOf } from '../../values/calendar';
import { spreadRows } from '../sample';
import { surprise } from './evidence';
import type { Meaning, Rival } from './meaning';

const SAMPLED = 2000;
const MOST = { levels: 30, numbers: 12, switches: 60, groupings: 8, named: 4 };
/** A few people answer a question that was not meant for them. */
const LEAST_BLANK = 0.95;
/** Log odds that a column follows up the one before it, one of the few before it, or any other; and what it adds that there are few tick boxes and groups to try. */
const PRIORS = { next: -6, near: -7.5, far: -9, derived: 2.5 };
const NEAR = 3;
const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const UNKNOWN = MOST.levels;
const LEVELS = [...range(MOST.levels)];
/** The share of rows that must go on with the value above, for a column to make groups. */
const LEAST_IN_RUNS = 0.15;

/** Sorts the rows into a few kinds. */
interface Switch {
  on: Column;
  /** From 0 up; `UNKNOWN` at the switch's own blanks, unless they are an answer. */
  levelAt(row: number): number;
  /** The only level at which the column can be blank, if it cannot be any. */
  blankLevel?: number;
  mostBlankLevels?: number;
  /** Its levels are not the column's own values. */
  isDerived?: boolean;
  describe(exampleRows: number[]): Pick<Rival, 'evidence' | 'where'>;
}

/** With each sampled row's level, and how many rows have each. */
interface Sampled extends Switch {
  levels: Int32Array;
  sizes: Int32Array;
}

export class FollowUps {
  private readonly rows: Int32Array;
  private readonly switches: Sampled[];

  /** `meaningful` are the columns whose blanks are not plainly missing. */
  constructor(
    private readonly table: Table,
    meaningful: Map<Column, Meaning>,
    /** A sensor that never reported, or a year before records began, leaves a gap. Asked only of a likely switch. */
    private readonly namesSeriesOrTime: (column: Column) => boolean,
  ) {
    this.rows = spreadRows(table.rowCount, SAMPLED);
    const groupings = table.columns
      .filter((column) => comesInRuns(table, column, meaningful.get(column) === 'same-as-above'))
      .slice(0, MOST.groupings);
    this.switches = [
      ...table.columns.flatMap((column) => byValue(table, column) ?? []).slice(0, MOST.switches),
      ...table.columns.flatMap((column) => byWeekday(column) ?? []).slice(0, 1),
      ...[...meaningful.keys()].slice(0, MOST.switches).map(byBlank),
      ...groupings.flatMap((column) =>
        (['first', 'last'] as const).map((place) =>
          byPlace(table, column, meaningful.get(column) === 'same-as-above', place),
        ),
      ),
    ].map((one) => {
      const levels = this.rows.map(one.levelAt);
      return { ...one, levels, sizes: tally(levels, range(levels.length)) };
    });
  }

  of(column: Column): Rival | undefined {
    if (this.switches.length === 0) return undefined;
    const isWhole = this.rows.length === this.table.rowCount;
    const blank = isWhole ? column.holes : range(this.rows.length).filter((i) => isBlank(column, this.rows[i]));
    const tested = this.switches.flatMap((one) => (one.on === column ? [] : (this.test(column, one, blank) ?? [])));
    const best = greatest(
      tested.filter(({ score, by }) => score > 0 && (by.isDerived || !this.namesSeriesOrTime(by.on))),
      ({ score }) => score,
    );
    if (!best) return undefined;
    const { by, levels, score } = best;
    const exampleRows = levels.map((level) => this.rows[by.levels.indexOf(level)]);
    const rows = column.holes.filter((row) => levels.includes(by.levelAt(row)));
    return { meaning: 'nothing-to-say', score, ...by.describe(exampleRows), rows };
  }

  private test(
    column: Column,
    by: Sampled,
    blank: Int32Array,
  ): { by: Sampled; levels: number[]; score: number } | undefined {
    const [{ sizes }, blanks] = [by, tally(by.levels, blank)];
    const present = LEVELS.filter((level) => sizes[level] > 0);
    const levels = present.filter(
      (level) => blanks[level] >= LEAST_BLANK * sizes[level] && (by.blankLevel ?? level) === level,
    );
    if (levels.length === 0 || levels.length === present.length || levels.length > (by.mostBlankLevels ?? Infinity))
      return undefined;
    const totalOf = (counts: Int32Array, some = present): number => sum(some, (level) => counts[level]);
    const distance = column.index - by.on.index;
    const prior =
      distance === 1
        ? PRIORS.next
        : distance > 0 && distance <= NEAR
          ? PRIORS.near
          : PRIORS.far - Math.log(this.switches.length);
    const bonus = by.isDerived ? PRIORS.derived : 0;
    const evidence = surprise(totalOf(blanks, levels), totalOf(sizes, levels), totalOf(blanks), totalOf(sizes));
    // Each choice of levels is a test of its own.
    return { by, levels, score: prior + bonus + evidence - (present.length - 2) * Math.LN2 };
  }
}

function tally(levels: Int32Array, places: Int32Array): Int32Array {
  const counts = new Int32Array(UNKNOWN + 1);
  for (let i = 0; i < places.length; i++) counts[levels[places[i]]]++;
  return counts;
}

function notApplying(where: string): Pick<Rival, 'evidence' | 'where'> {
  return { evidence: `it does not apply where ${where}`, where };
}

function byValue({ cells }: Table, on: Column): Switch | undefined {
  const hasFewValues =
    'levels' in on
      ? on.levels.length > 1 && on.levels.length <= MOST.levels
      : on.type === 'number' && on.style.decimals <= 1 && on.max > on.min && on.max - on.min < MOST.numbers;
  if (!hasFewValues) return undefined;
  const values = 'codes' in on ? on.codes : 'values' in on ? on.values : [];
  const least = on.type === 'number' ? Math.ceil(on.min) : 0;
  return {
    on,
    levelAt: (row) => (isBlank(on, row) || !Number.isInteger(values[row]) ? UNKNOWN : values[row] - least),
    describe(rows) {
      const labels = rows.map((row) => quoted(cells.text(row, on.index).trim()));
      const shown =
        labels.length > MOST.named
          ? [...labels.slice(0, MOST.named - 1), `${labels.length - MOST.named + 1} other values`]
          : labels;
      return notApplying(`${quoted(on.name)} is ${shown.join(' or ')}`);
    },
  };
}

/** A shop that is closed on Sundays. A reading on one day of the week is a series with gaps. */
function byWeekday(on: Column): Switch | undefined {
  if (on.type !== 'date' || on.style.unit !== 'day' || on.style.isTimeOfDay) return undefined;
  const levelAt = (row: number): number => (Number.isNaN(on.values[row]) ? UNKNOWN : weekdayOf(on.values[row]));
  const describe: Switch['describe'] = (rows) =>
    notApplying(`${quoted(on.name)} is a ${rows.map((row) => WEEKDAYS[levelAt(row)]).join(' or ')}`);
  return { on, levelAt, describe, isDerived: true, mostBlankLevels: 3 };
}

function byBlank(on: Column): Switch {
  const levelAt = (row: number): number => Number(isBlank(on, row));
  return { on, levelAt, blankLevel: 1, isDerived: true, describe: () => notApplying(`${quoted(on.name)} is blank`) };
}

/** Whether a row has another value than the row above; unset where a missing value hides that. */
function startsRun({ cells, rowCount }: Table, on: Column, isCopiedDown: boolean, row: number): boolean | undefined {
  if (row === 0 || row === rowCount) return true;
  if (isCopiedDown) return !isBlank(on, row);
  if (isBlank(on, row) || isBlank(on, row - 1)) return undefined;
  const values = 'codes' in on ? on.codes : 'values' in on ? on.values : undefined;
  return values ? values[row] !== values[row - 1] : cells.text(row, on.index) !== cells.text(row - 1, on.index);
}

function comesInRuns(table: Table, column: Column, isCopiedDown: boolean): boolean {
  if (column.type === 'empty' || (column.type === 'number' && column.style.decimals > 0)) return false;
  const rows = spreadRows(table.rowCount, 100);
  const continuing = rows.filter((row) => startsRun(table, column, isCopiedDown, row) === false);
  return continuing.length >= LEAST_IN_RUNS * rows.length;
}

/** An order's total on its first line, or the balance on a day's last. */
function byPlace(table: Table, on: Column, isCopiedDown: boolean, place: 'first' | 'last'): Switch {
  return {
    on,
    levelAt(row) {
      const isThere = startsRun(table, on, isCopiedDown, place === 'first' ? row : row + 1);
      return isThere === undefined ? UNKNOWN : Number(!isThere);
    },
    blankLevel: 1,
    isDerived: true,
    describe: () => ({ evidence: `it is written only on the ${place} row of each ${quoted(on.name)}` }),
  };
}
