import { group } from 'd3-array';
import { counted, formatCount, formatShare, quoted, shortened } from '../base/wording';
import { groupProblems, type ProblemGroup } from '../check/groups';
import { isSure } from '../check/problem';
import { describeStructure, type Finding } from '../structure/describe';
import { structureOf } from '../structure/structure';
import { rowNumberOf } from '../table/revision';
import type { Table } from '../table/types';
import type { Block, RankedItem, ReportView } from '../view/view';
import { columnCards } from './column-cards';
import type { FirstLook } from './first-look';
import { keyPoints, type Evidence } from './key-points';
import {
  describeCauses,
  describeCombinations,
  missingColumns,
  missingCombinations,
  missingPlot,
} from './missing-pattern';
import { columnTables, findingsBlock, readingBlocks } from './plain-sections';
import { summarizeColumn } from './summary';

/** How many of each a report shows before the rest is folded away. */
const OPEN = { problems: 8, associations: 10, cards: 30, findingsOfAKind: 4, warnings: 4 };
const MOST_CARDS = 2000;

const isRelation = ({ kind }: Finding): boolean => kind === 'identity' || kind === 'lookup';
const heading = (text: string): Block => ({ type: 'heading', text });
const paragraph = (text: string): Block => ({ type: 'paragraph', text });

/** A table at first sight, in the two forms that its readers take. Each is laid out only when it is asked for. */
export function inspectionReport(look: FirstLook): Record<'asPage' | 'asText', () => ReportView> {
  const { table, checked } = look;
  const missing = missingColumns(table);
  const found = missingCombinations(table, missing);
  const findings = describeStructure(structureOf(table));
  const evidence: Evidence = {
    ...{ ...look, missing, incomplete: found.incomplete },
    summaries: table.columns.map((column) => summarizeColumn(table, column)),
    findings: look.mended ? withRelationsOf(look.mended, findings) : findings,
    groups: groupProblems(table, checked?.problems ?? []),
  };
  const opening: Block[] = [
    ...(look.caveat ? [{ type: 'warning', text: look.caveat } as const] : []),
    { type: 'list', items: keyPoints(evidence) },
    ...targetSection(look),
    ...problemSection(evidence),
  ];
  const report = (...blocks: Block[]): ReportView => ({
    type: 'report',
    title: `Inspect ${table.name}`,
    blocks: [...opening, ...blocks],
  });

  const missingSection = (): Block[] => {
    if (missing.length === 0) return [];
    const { plot, height } = missingPlot(table, missing);
    const items = [...describeCombinations(missing, found), ...describeCauses(look)];
    return [
      heading('Missing values'),
      { type: 'plots', plots: [plot], height },
      ...(items.length > 0 ? [{ type: 'list', items } as const] : []),
    ];
  };
  return {
    asText: () =>
      report(
        ...[heading('Reading'), ...readingBlocks(table)],
        ...[heading('Structure'), findingsBlock(findings)],
        ...[heading('Columns'), ...columnTables(evidence.summaries)],
      ),
    asPage: () =>
      report(
        ...plotSection(look),
        ...missingSection(),
        ...structureSection(evidence),
        ...columnSection(evidence),
        heading('How the file was read'),
        ...folded(readingBlocks(table), 1 + OPEN.warnings, 'warning', (blocks) => blocks),
      ),
  };
}

/** A few wrong cells hide a formula or a dependency. What else is found, such as the blanks, is a fact of the file. */
function withRelationsOf(mended: Table, findings: Finding[]): Finding[] {
  return [...findings.filter((own) => !isRelation(own)), ...describeStructure(structureOf(mended)).filter(isRelation)];
}

/** The first items, and the others behind a fold. A fold is not worth it for one. */
function folded<Item>(items: Item[], open: number, noun: string, blocksOf: (some: Item[]) => Block[]): Block[] {
  if (items.length <= open + 1) return blocksOf(items);
  const title = counted(items.length - open, `more ${noun}`);
  return [...blocksOf(items.slice(0, open)), { type: 'more', title, blocks: blocksOf(items.slice(open)) }];
}

const asRanking = (items: RankedItem[]): Block[] => [{ type: 'ranking', items }];

function targetSection({ table, target, mended }: FirstLook): Block[] {
  if (!target) return [];
  const { column, associations, tried, rowCount } = target;
  const items = associations.map(({ column: { name }, share, how }) => ({
    subject: shortened(name),
    text: how,
    grade: formatShare(share),
    weight: share,
  }));
  const sample = rowCount < table.rowCount ? `, in a sample of ${counted(rowCount, 'row')}` : '';
  const rest = tried - items.length;
  return [
    heading(`What goes with ${quoted(column.name)}`),
    paragraph(
      (items.length > 0
        ? `The share of its variation that each column explains by itself${sample}${mended ? ', with the sure problems mended' : ''}. That need not be a cause. `
        : '') +
        (rest > 0
          ? `${counted(rest, items.length > 0 ? 'other column does' : 'column does', items.length > 0 ? 'other columns do' : 'columns do')} no better than chance.`
          : tried === 0
            ? 'No other column can be compared with it.'
            : ''),
    ),
    ...(items.length > 0 ? folded(items, OPEN.associations, 'column', asRanking) : []),
  ];
}

function problemSection({ table, checked, groups }: Evidence): Block[] {
  if (!checked || groups.length === 0) return [];
  const items = groups.map((own) => problemItem(table, own));
  return [
    heading('Problems'),
    ...(checked.isQuick
      ? [paragraph('The table is large, so this was a quick check. Check itself may find more.')]
      : []),
    ...folded(items, OPEN.problems, 'group', asRanking),
  ];
}

function problemItem(table: Table, { column, title, problems }: ProblemGroup): RankedItem {
  const [{ row, value, reason }, sure] = [problems[0], problems.filter(isSure).length];
  const cell = column === undefined ? '' : ` has ${quoted(value)}`;
  const place =
    row === undefined
      ? ''
      : `${problems.length > 1 ? 'For example, row' : 'Row'} ${formatCount(rowNumberOf(table, row))}${cell}: `;
  return {
    subject: column === undefined ? 'Rows' : shortened(table.columns[column].name),
    text: title,
    grade: sure === 0 ? 'likely' : sure === problems.length ? 'sure' : `${formatCount(sure)} sure`,
    weight: sure / problems.length,
    detail: place + reason,
  };
}

function plotSection({ plots = [], mended }: FirstLook): Block[] {
  if (plots.length === 0) return [];
  return [
    heading('Plots'),
    ...(mended ? [paragraph('They show the table with its sure problems mended.')] : []),
    { type: 'plots', plots, height: 340 },
  ];
}

function structureSection({ findings, mended }: Evidence): Block[] {
  const isOfMended = mended && findings.some(isRelation);
  const byKind = [...group(findings, ({ kind }) => kind).values()];
  const first = byKind.flatMap((own) => own.slice(0, OPEN.findingsOfAKind));
  const all = [...first, ...byKind.flatMap((own) => own.slice(OPEN.findingsOfAKind))];
  const isFolded = all.length > first.length + 1;
  return [
    heading('Structure'),
    ...(isOfMended
      ? [paragraph('Formulas and dependencies are those that hold once the sure problems are mended.')]
      : []),
    ...folded(isFolded ? all : findings, first.length, 'finding', (some) => [findingsBlock(some)]),
  ];
}

function columnSection({ table, summaries, checked, target, pairs, groups, missing }: Evidence): Block[] {
  const { length } = table.columns;
  // Of a wide table, those that the report speaks of come first, each list in turn.
  const lists = [
    target ? [target, ...target.associations] : (pairs ?? []).flatMap((pair) => [{ column: pair.of }, pair]),
    missing,
  ].map((list) => list.map(({ column }) => column.index));
  lists.push(
    groups.flatMap(({ column }) => column ?? []),
    table.columns.slice(0, OPEN.cards).map(({ index }) => index),
  );
  const inTurn = Array.from({ length: OPEN.cards }, (_, place) => lists.flatMap((list) => list.at(place) ?? [])).flat();
  const open = new Set([...new Set(inTurn)].slice(0, OPEN.cards));
  const isWide = length > OPEN.cards + 1;
  const columns = table.columns.toSorted((a, b) =>
    isWide ? Number(open.has(b.index)) - Number(open.has(a.index)) : 0,
  );
  const cards = columnCards(table, columns.slice(0, MOST_CARDS), summaries, checked?.problems);
  return [
    heading('Columns'),
    ...(isWide
      ? [
          paragraph(
            `First ${OPEN.cards} of the ${formatCount(length)}: those named above, and the table's first.${length > MOST_CARDS ? ` The report has room for ${formatCount(MOST_CARDS)}.` : ''}`,
          ),
        ]
      : []),
    ...folded(cards, OPEN.cards, 'column', (some) => [{ type: 'columns', columns: some }]),
    { type: 'more', title: 'All columns in figures', blocks: columnTables(summaries.slice(0, MOST_CARDS)) },
  ];
}
