// The five to ten sentences that a report opens with.
import { greatest, rollups, sum } from 'd3-array';
import { counted, formatAmount, formatCount, formatShare, listed, listedNames, quoted } from '../base/wording';
import { cellCountOf, type ProblemGroup } from '../check/groups';
import { isSure } from '../check/problem';
import type { Finding } from '../structure/describe';
import { namesRows } from '../structure/roles/role';
import { countMissing } from '../table/holes';
import type { Table } from '../table/types';
import type { FirstLook } from './first-look';
import type { MissingColumn } from './missing-pattern';
import type { ColumnSummary } from './summary';

const MOST = { points: 10, names: 3 };
/** A mean so many times the median is no typical value. */
const SKEWED = 2;
const [FEWEST_POINTS, FEWEST_FOR_PAIRS, FEWEST_FOR_SHAPE] = [5, 10, 30];

/** What the sections of the report have worked out. */
export interface Evidence extends FirstLook {
  summaries: ColumnSummary[];
  findings: Finding[];
  groups: ProblemGroup[];
  missing: MissingColumn[];
  /** The rows with a missing value. */
  incomplete: number;
}

/** A sentence, and how much it matters. Those at ALWAYS answer what every reader asks. */
type Point = [weight: number, text: string | false | undefined];
const ALWAYS = 10;

const namesOf = (columns: { name: string }[]): string => listedNames(columns, MOST.names);

/** The weightiest, in the order of the report. */
export function keyPoints(evidence: Evidence): string[] {
  const points = [aboutRows, aboutProblems, aboutMissing, aboutRelations, aboutColumns]
    .flatMap((about) => about(evidence))
    .filter((point): point is [number, string] => Boolean(point[1]));
  const kept = points.toSorted((a, b) => b[0] - a[0]).slice(0, MOST.points);
  const texts = points.filter((point) => kept.includes(point)).map(([, text]) => text);
  const telling = evidence.summaries.filter(({ role }) => !namesRows(role));
  return [
    ...texts,
    ...[...telling, ...evidence.summaries].slice(0, Math.max(0, FEWEST_POINTS - texts.length)).map(aboutValues),
  ];
}

function aboutRows({ table, summaries, findings }: Evidence): Point[] {
  const nouns = {
    number: 'of numbers',
    date: 'of dates',
    label: 'of labels',
    boolean: 'of yes or no',
    text: 'of text',
    empty: 'empty',
  };
  const types = rollups(
    table.columns,
    ({ length }) => length,
    ({ type }) => nouns[type],
  ).sort((a, b) => b[1] - a[1]);
  const makeUp =
    types.length === 1
      ? ` ${types[0][0].replace('empty', 'without a value')}`
      : `: ${listed(
          types.map(([noun, count]) => `${formatCount(count)} ${noun}`),
          6,
        )}`;
  const [time, absent] = findings.filter(({ kind }) => kind === 'time').map(({ text }) => text) as (
    string | undefined
  )[];
  const [units, across] = ['units', 'across'].map((wanted) => findings.find(({ kind }) => kind === wanted)?.text);
  const names = summaries.filter(({ role, distinct }) => namesRows(role) && distinct === table.rowCount);
  const ofTime = time && `${time.slice(0, -1)}${units ? `, in ${units}` : '.'}`;
  const ofNames =
    names.length > 0 ? `Each row has its own ${namesOf(names)}.` : 'No column is a unique identifier of the rows.';
  return [
    [
      ALWAYS,
      `The table has ${counted(table.rowCount, 'row')} and ${counted(table.columns.length, 'column')}${makeUp}.`,
    ],
    [ALWAYS, ofTime ?? across ?? ofNames],
    [6, absent],
  ];
}

function aboutProblems({ table, checked, groups }: Evidence): Point[] {
  if (!checked)
    return [[ALWAYS, 'The table was not checked for wrong values: Check does that, as does the report as a page.']];
  const { problems, rowCount } = checked;
  const where = rowCount < table.rowCount ? ` in the first ${counted(rowCount, 'row')}` : '';
  if (problems.length === 0) return [[ALWAYS, `Check found nothing wrong${where}.`]];
  const sure = problems.filter(isSure).length;
  const certainty =
    sure === problems.length
      ? sure === 1
        ? 'which is sure'
        : 'all sure'
      : `${sure === 0 ? 'none' : formatCount(sure)} of them sure`;
  const titles = groups
    .slice(0, 2)
    .map(({ column, title }) => (column === undefined ? title : `in ${quoted(table.columns[column].name)}, ${title}`));
  const ofRows = groups.find(({ kind }, place) => kind === 'repeated-row' && place > 1);
  return [
    [
      ALWAYS,
      `Check found ${counted(problems.length, 'problem')}${where}, ${problems.length === 1 && sure === 0 ? 'which is not sure' : certainty}.`,
    ],
    [8, `First to look at: ${titles.join('; ')}.`],
    [7, ofRows && `${counted(cellCountOf(ofRows.problems), 'row repeats', 'rows repeat')} an earlier one.`],
  ];
}

function aboutMissing({ table, missing, incomplete, missingGiven, checked }: Evidence): Point[] {
  const count = sum(missing, ({ rows }) => rows.length);
  const empty = table.columns.filter(({ type }) => type === 'empty');
  const others = countMissing(table) - count - empty.length * table.rowCount;
  const coded = cellCountOf(checked?.problems.filter(({ kind }) => kind === 'missing-code') ?? []);
  const asides = [
    others > 0 && `; ${counted(others, 'blank is', 'blanks are')} taken to mean something else`,
    coded > 0 && `; ${counted(coded, 'cell seems', 'cells seem')} to hold a code for missing`,
  ];
  const aside = asides.filter(Boolean).join('');
  const none =
    others > 0 ? 'No value is missing' : `No cell is blank${empty.length > 0 ? ' outside the empty columns' : ''}`;
  if (count === 0) return [[ALWAYS, `${none}${aside}.`]];
  const [{ column, rows }] = missing;
  const share = formatShare(rows.length / table.rowCount);
  const where =
    missing.length === 1
      ? `in ${quoted(column.name)} (${share})`
      : `in ${counted(missing.length, 'column')}, most in ${quoted(column.name)} (${share})`;
  const given = missing.map((own) => missingGiven?.get(own.column.index)).find(Boolean);
  return [
    [
      ALWAYS,
      `${counted(count, 'value is', 'values are')} missing ${where}, which leaves ${formatShare(1 - incomplete / table.rowCount)} of the rows complete${aside}.`,
    ],
    [5 + 4 * (given?.share ?? 0), given?.how],
  ];
}

function aboutRelations({ target, pairs, findings, table }: Evidence): Point[] {
  const [formula, dependency] = ['identity', 'lookup'].map(
    (wanted) => findings.find(({ kind }) => kind === wanted)?.text,
  );
  const exact: Point[] = [
    [6, formula && `A formula holds: ${formula}`],
    [5, dependency?.replace(/ Some of these .*/, '')],
  ];
  if (target) {
    const [name, best] = [quoted(target.column.name), target.associations.slice(0, MOST.names)];
    const shares = best.map(
      ({ column, share }, place) =>
        `${quoted(column.name)} (${place === 0 ? 'which explains ' : ''}${formatShare(share)})`,
    );
    const ranked =
      best.length > 0
        ? `${name} goes most with ${listed(shares)}.`
        : `No column goes with ${name} more than chance would.`;
    return [[ALWAYS, ranked], [9, best.at(0)?.how], ...exact];
  }
  const [first, second] = (pairs ?? []).map(({ how }) => how) as (string | undefined)[];
  const none =
    table.rowCount < FEWEST_FOR_PAIRS
      ? 'There are too few rows to tell which columns go together.'
      : `${findings.length > 0 ? 'Beyond what the structure says, no' : 'No'} two columns were found to go together clearly.`;
  return [[ALWAYS, first ?? (pairs && table.columns.length > 1 && none)], [4, second], ...exact];
}

function aboutColumns({ table, summaries, groups }: Evidence): Point[] {
  const empty = summaries.filter(({ type }) => type === 'empty');
  const constant = summaries.filter(({ distinct, missing }) => distinct === 1 && missing === 0 && table.rowCount > 1);
  const prose = summaries.filter(({ role }) => role === 'prose');
  const idle = [
    empty.length > 0 && `${namesOf(empty)} ${empty.length === 1 ? 'is' : 'are'} empty`,
    constant.length > 0 && `${namesOf(constant)} ${constant.length === 1 ? 'has' : 'have'} the same value in every row`,
  ].filter(Boolean);
  const { length: doubts } = table.reading.doubts;
  return [
    [6, idle.length > 0 && `${idle.join(', and ')}.`],
    [3, prose.length > 0 && `${namesOf(prose)} ${prose.length === 1 ? 'holds' : 'hold'} running text.`],
    [
      3,
      aboutSkew(
        table,
        summaries.filter((_, index) => !groups.some(({ column }) => column === index)),
      ),
    ],
    [7, doubts > 0 && `The way the file was read has ${counted(doubts, 'warning')}, listed below.`],
  ];
}

function aboutSkew({ rowCount }: Table, summaries: ColumnSummary[]): string | undefined {
  const skewOf = ({ mean = 0, median = 0, min, role, missing }: ColumnSummary): number =>
    median > 0 && Number(min) >= 0 && role !== 'time' && rowCount - missing >= FEWEST_FOR_SHAPE ? mean / median : 0;
  const most = greatest(summaries, skewOf);
  if (!most || skewOf(most) < SKEWED) return undefined;
  const [mean, median] = [most.mean, most.median].map((value) => formatAmount(value ?? 0, 3));
  return `${quoted(most.name)} is skewed: its mean is ${mean}, and its median only ${median}.`;
}

function aboutValues({ name, min, max, median, distinct, commonest = [] }: ColumnSummary): string {
  const middle = median === undefined ? '' : `, with a median of ${formatAmount(median)}`;
  if (min !== undefined) return `${quoted(name)} runs from ${min} to ${max}${middle}.`;
  const first = commonest.at(0);
  const lead = first && first.count > 1 ? `, most often ${quoted(first.label)}` : '';
  return `${quoted(name)} has ${counted(distinct, 'distinct value')}${lead}.`;
}
