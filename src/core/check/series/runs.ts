// Stretches in which a series keeps one value: a sensor that is stuck, or one that has dropped out and reports zero.
import { sum } from 'd3-array';
import { counted, formatCount } from '../../base/wording';
import { momentsOf, type Moments } from '../../math/moments';
import { quantileInPlace } from '../../math/quantile';
import { nameSuggests } from '../../names/hints';
import { structureOf } from '../../structure/structure';
import type { NumberColumn, Table } from '../../table/types';
import { DAY } from '../../values/calendar';
import type { Findings } from '../findings';
import { NOT_SURE } from '../problem';
import { labelThatGoesWith } from '../values/company';
import { inWords } from '../wording';
import type { Series } from './series';

interface Run {
  value: number;
  rows: Int32Array;
  /** The values around it; NaN at an end. */
  before: number;
  after: number;
}

/** How a column moves from one time to the next. */
interface Movement {
  /** How often it changes, and what nine in ten changes stay within. */
  changes: number;
  usualStep: number;
  /** The share of its values that are repeated. */
  repeats: number;
}

/** A series has calm stretches, so a further repeat is less of a surprise than the first. Its log chance counts so much. */
const CALM = 0.6;
const SHORTEST_STUCK = 4;
const FEWEST_CHANGES = 20;
/** Zeros or long runs that are commoner than this are what the series does. */
const MOST = { dropOuts: 0.03, zeros: 0.2, longRuns: 12, stuck: 0.25 };

export function findRuns(findings: Findings, table: Table, series: Series): void {
  for (const column of structureOf(table).measures()) {
    const values = findings.trusted(column);
    // A zero that was taken for a code is judged again, by its neighbours.
    for (const row of findings.rowsIn(column.index))
      if (/^0([.,]0*)?$/.test(findings.at(row, column.index)?.value ?? '')) values[row] = 0;
    const runs: Run[] = [];
    const steps: number[] = [];
    for (const track of series.tracks) {
      const rows = track.filter((row) => !Number.isNaN(values[row]));
      for (let start = 0, end = 1; start < rows.length; start = end++) {
        const value = values[rows[start]];
        while (end < rows.length && values[rows[end]] === value) end++;
        const [before = NaN, after = NaN] = [values[rows[start - 1]], values[rows[end]]];
        if (end - start > 1 || value === 0) runs.push({ value, rows: rows.subarray(start, end), before, after });
        if (value !== 0 && after !== 0 && !Number.isNaN(after)) steps.push(Math.abs(after - value));
      }
    }
    if (steps.length < FEWEST_CHANGES) continue;
    const movement = {
      changes: steps.length,
      usualStep: quantileInPlace(Float64Array.from(steps), 0.9),
      repeats: (runs.filter(({ rows }) => rows.length > 1).length + 0.5) / steps.length,
    };
    const zeros = runs.filter(({ value }) => value === 0);
    findStuck(
      findings,
      column,
      runs.filter(({ value }) => value !== 0),
      movement,
      momentsOf(values),
    );
    const isCount = column.min >= 0 && column.style.decimals === 0 && !nameSuggests(column.name, 'percent');
    // A count of none for whole days is a closed day more often than a fault.
    const isClosed = (run: Run): boolean => isCount && spansWholeDays(series, run);
    if (!labelThatGoesWith(table, Int32Array.from(zeros.flatMap(({ rows }) => [...rows]))))
      findDropOuts(findings, column, zeros, movement, isClosed);
  }
}

function spansWholeDays({ time, step }: Series, { rows }: Run): boolean {
  const [start, end] = [time.values[rows[0]], time.values[rows[rows.length - 1]] + step.size];
  return step.unit === 'millisecond' && start % DAY === 0 && end % DAY === 0;
}

function findStuck(
  findings: Findings,
  column: NumberColumn,
  runs: Run[],
  { changes, usualStep }: Movement,
  { min, max, count }: Moments,
): void {
  const long = runs.filter(({ rows }) => rows.length >= SHORTEST_STUCK).sort((a, b) => b.rows.length - a.rows.length);
  const [two, three, four] = [2, 3, 4].map((length) => runs.filter(({ rows }) => rows.length >= length).length - 1);
  const first = (two + 0.5) / (changes + 1);
  const second = (three + 2 * first) / (two + 2);
  const goesOn = Math.max(second, (four + 2 * second) / (three + 2)) ** CALM;
  for (const run of long.slice(0, MOST.longRuns)) {
    const { value, rows } = run;
    const rivals = long.filter((other) => other !== run && other.rows.length >= rows.length / 2);
    if (rivals.length >= MOST.longRuns || sum(rivals, (other) => other.rows.length) + rows.length > MOST.stuck * count)
      continue;
    const expected = changes * first * second * goesOn ** (rows.length - 3);
    // A series may rest at its floor or its ceiling, or at a value that it returns to.
    const rests = runs.filter(
      (other) => other !== run && other.value === value && other.rows.length >= Math.max(3, rows.length / 3),
    ).length;
    // A sensor that comes free jumps to where the series has gone meanwhile.
    const byJump = Math.max(0, 2.5 * Math.log(Math.abs(run.after - value) / usualStep) || 0);
    const score =
      Math.min(7, byJump - Math.log(expected) - 3) -
      2.5 * rests -
      (value === min || value === max ? 4.5 : 0) -
      rivals.length / 4;
    const reason = `It stays at ${inWords(value, column)} for ${formatCount(rows.length)} steps, while only ${Math.max(1, Math.round(100 * first))} in 100 other values are ever repeated.`;
    // The first value is the last that was measured.
    for (const row of score > 0 ? rows.subarray(1) : [])
      findings.add({ kind: 'stuck', row, column: column.index, score, reason });
  }
}

function findDropOuts(
  findings: Findings,
  column: NumberColumn,
  zeros: Run[],
  { changes, usualStep, repeats }: Movement,
  isClosed: (run: Run) => boolean,
): void {
  const lengthOf = (runs: Run[]): number => sum(runs, ({ rows }) => rows.length);

  const edgesOf = ({ before, after }: Run): number[] => [before, after].filter((edge) => !Number.isNaN(edge));
  const jumpOf = (run: Run): number => Math.min(...edgesOf(run).map(Math.abs)) / usualStep;
  // The zeros that the series reaches by ordinary steps show how long it rests there.
  const gradual = zeros.filter((run) => jumpOf(run) < 1 && !isClosed(run));
  if (
    zeros.length - gradual.length > 4 + MOST.dropOuts * changes ||
    lengthOf(zeros) > MOST.zeros * (changes + lengthOf(zeros))
  )
    return;
  const passesZero = column.min < 0;
  for (const run of zeros) {
    const [edges, others] = [edgesOf(run), gradual.filter((other) => other !== run)];
    const stays = (lengthOf(others) - others.length + 2 * Math.max(0.02, repeats)) / (lengthOf(others) + 2);
    const byLength = isClosed(run) ? 0 : Math.min(6, -CALM * (run.rows.length - 1) * Math.log(stays));
    // A series may start from nothing, or end there.
    const own =
      Math.max(passesZero || others.length > 10 ? -7 : -3.5, 3 * Math.log(jumpOf(run) / 2.2)) +
      byLength -
      (edges.length < 2 ? 4 : 0) -
      Math.min(2, others.length / 2);
    const score = Math.max(
      Math.min(isClosed(run) ? NOT_SURE : 7, own),
      Math.min(isClosed(run) ? NOT_SURE : 7, findings.at(run.rows[0], column.index)?.score ?? 0),
    );
    if (!(score > 0) || edges.length === 0) continue;
    const around = `${edges.length > 1 ? 'between' : 'next to'} ${edges.map((edge) => inWords(edge, column)).join(' and ')}`;
    const usual = jumpOf(run) > 1 ? `seldom moves by more than ${inWords(usualStep, column)}` : 'seldom rests there';
    const reason = `It is 0 for ${counted(run.rows.length, 'step')} ${around}, while the series ${usual}.`;
    for (const row of run.rows) findings.add({ kind: 'drop-out', row, column: column.index, score, reason });
  }
}
