// Stretches in which a series keeps one value: a sensor that is stuck, or one that has dropped out and reports zero.
import { sum } from 'd3-array';
import { counted, formatCount } from '../../base/wording';
import { momentsOf } from '../../math/moments';
import { quantileInPlace } from '../../math/quantile';
import { structureOf } from '../../structure/structure';
import type { NumberColumn, Table } from '../../table/types';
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

const SHORTEST_STUCK = 4;
const FEWEST_CHANGES = 20;
/** Zeros or long runs that are commoner than this are what the series does. */
const MOST = { zeroRuns: 0.03, zeros: 0.2, longRuns: 12, stuck: 0.25 };

export function findRuns(findings: Findings, table: Table, { tracks }: Series): void {
  for (const column of structureOf(table).measures()) {
    const values = findings.trusted(column);
    // A zero that was taken for a code is judged again, by its neighbours.
    for (const row of findings.rowsIn(column.index))
      if (/^0([.,]0*)?$/.test(findings.at(row, column.index)?.value ?? '')) values[row] = 0;
    const runs: Run[] = [];
    const steps: number[] = [];
    for (const track of tracks) {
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
    findStuck(findings, column, runs, steps.length, momentsOf(values));
    findDropOuts(
      findings,
      table,
      column,
      runs.filter(({ value }) => value === 0),
      quantileInPlace(Float64Array.from(steps), 0.9),
      steps.length,
    );
  }
}

function findStuck(
  findings: Findings,
  column: NumberColumn,
  runs: Run[],
  changes: number,
  { min, max, count }: ReturnType<typeof momentsOf>,
): void {
  const long = runs.filter(({ rows }) => rows.length >= SHORTEST_STUCK).sort((a, b) => b.rows.length - a.rows.length);
  const reaching = (length: number): number => runs.filter(({ rows }) => rows.length >= length).length - 1;
  const [two, three, four] = [2, 3, 4].map(reaching);
  const first = (two + 0.5) / (changes + 1);
  const second = (three + 2 * first) / (two + 2);
  // Real runs have a heavier tail than the geometric one, since a series has calm stretches.
  const goesOn = Math.max(second, (four + 2 * second) / (three + 2)) ** 0.6;
  for (const run of long.slice(0, MOST.longRuns)) {
    const { value, rows } = run;
    const rivals = long.filter((other) => other !== run && other.rows.length >= rows.length / 2);
    if (rivals.length >= MOST.longRuns || sum(rivals, (other) => other.rows.length) + rows.length > MOST.stuck * count)
      continue;
    const expected = changes * first * second * goesOn ** (rows.length - 3);
    // A series may rest at its floor or its ceiling, or at a value that it returns to.
    const rests = runs.filter(
      (other) => other !== run && other.value === value && other.rows.length >= Math.max(2, rows.length / 4),
    ).length;
    const isBound = value === min || value === max || value === 0;
    const score = Math.min(7, -Math.log(expected) - 3) - 2.5 * rests - (isBound ? 4.5 : 0) - rivals.length / 4;
    // A count of none for a while is a closed day as often as a fault.
    if (score <= 0 || (value === 0 && structureOf(findings.table).roleOf(column) === 'count')) continue;
    const reason = `It stays at ${inWords(value, column)} for ${formatCount(rows.length)} steps, while only ${Math.max(1, Math.round(100 * first))} in 100 other values are ever repeated.`;
    // The first value is the last that was measured.
    for (const row of rows.subarray(1)) findings.add({ kind: 'stuck', row, column: column.index, score, reason });
  }
}

function findDropOuts(
  findings: Findings,
  table: Table,
  column: NumberColumn,
  zeros: Run[],
  usualStep: number,
  changes: number,
): void {
  const rows = Int32Array.from(zeros.flatMap((run) => [...run.rows]));
  if (
    zeros.length > 4 + MOST.zeroRuns * changes ||
    rows.length > MOST.zeros * (changes + rows.length) ||
    labelThatGoesWith(table, rows)
  )
    return;
  const edgesOf = ({ before, after }: Run): number[] => [before, after].filter((edge) => !Number.isNaN(edge));
  const jumpOf = (run: Run): number => Math.min(...edgesOf(run).map(Math.abs)) / usualStep;
  const gradual = zeros.filter((run) => jumpOf(run) < 1).length / zeros.length;
  for (const run of zeros) {
    const edges = edgesOf(run);
    const earlier = findings.at(run.rows[0], column.index) ?? findings.at(run.rows[run.rows.length - 1], column.index);
    // A series may start from nothing.
    const own =
      3 * Math.log(jumpOf(run) / 2.2) +
      Math.min(1.5, Math.log(run.rows.length)) -
      2 * gradual -
      (edges.length < 2 ? 2 : 0);
    const score = Math.max(Math.min(own, gradual > 0.5 ? NOT_SURE : 7), earlier?.score ?? 0);
    if (!(score > 0) || edges.length === 0) continue;
    const around = edges.map((edge) => inWords(edge, column)).join(' and ');
    const reason = `It is 0 for ${counted(run.rows.length, 'step')} ${edges.length > 1 ? 'between' : 'next to'} ${around}, while the series seldom moves by more than ${inWords(usualStep, column)}.`;
    for (const row of run.rows) findings.add({ kind: 'drop-out', row, column: column.index, score, reason });
  }
}
