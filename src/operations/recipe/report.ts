import type { Values } from '../../core/base/option-values';
import { counted } from '../../core/base/wording';
import type { Table } from '../../core/table/types';
import type { Block, ReportView, View } from '../../core/view/view';
import { findOperation } from '..';
import type { Parameters } from '../parameter';
import { readParameters, type RecipeStep } from './recipe';

/** What the report says of a run on one file. */
export interface RunRecord {
  source: string;
  read: Values;
  drift: string[];
  steps: { step: RecipeStep; saved: string[]; summary?: string; warnings: string[]; view?: View; rows?: Block[] }[];
}

const SHOWN = { rows: 12, columns: 12 };

export function recipeReport(recipe: string, version: string, runs: RunRecord[]): ReportView {
  const blocks = runs.flatMap(({ source, read, drift, steps }): Block[] => [
    ...(runs.length > 1 ? [{ type: 'heading', text: source } as const] : []),
    {
      type: 'facts',
      facts: [['Recipe', recipe], ['Source', source], ['Quern', version], ...optionFacts(readParameters, read)],
    },
    ...drift.map((text): Block => ({ type: 'warning', text })),
    ...steps.flatMap(stepBlocks),
  ]);
  return { type: 'report', title: runs.length > 1 ? recipe : `${runs[0].source} by ${recipe}`, blocks };
}

function stepBlocks(
  { step, saved, summary, warnings, view, rows = [] }: RunRecord['steps'][number],
  index: number,
): Block[] {
  const { title, parameters } = findOperation(step.operation);
  const heading: Block = { type: 'heading', text: `${index + 1}. ${title.replace(/\.+$/, '')}` };
  if (summary === undefined) return [heading, { type: 'paragraph', text: 'This step is switched off.' }];
  const seed = Object.hasOwn(parameters, 'seed') ? { seed: step.options.seed ?? parameters.seed.default } : {};
  const facts = [
    ...(step.from ? [['From', step.from]] : []),
    ...optionFacts(parameters, { ...step.options, ...seed }),
    ...saved.map((name) => ['Saved as', name]),
  ] as [string, string][];
  return [
    heading,
    { type: 'paragraph', text: summary },
    ...warnings.map((text): Block => ({ type: 'warning', text })),
    ...(facts.length > 0 ? [{ type: 'facts', facts } as const] : []),
    ...(view?.type === 'plot' ? [{ type: 'plots', plots: [view.plot], height: 420 } satisfies Block] : []),
    ...(view?.type === 'report' ? view.blocks.filter(({ type }) => type === 'plots') : []),
    ...rows,
  ];
}

function optionFacts(parameters: Parameters, options: Values): [string, string][] {
  return Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : [[parameters[name].label, [value].flat().join(', ')]],
  );
}

/** The start of a table. */
export function firstRows({ columns, cells, rowCount }: Table): Block[] {
  const shown = columns.slice(0, SHOWN.columns);
  const rows = Array.from({ length: Math.min(rowCount, SHOWN.rows) }, (_, row) =>
    shown.map(({ index }) => cells.text(row, index)),
  );
  const isCut = rows.length < rowCount || shown.length < columns.length;
  const size = `The whole table has ${counted(rowCount, 'row')} and ${counted(columns.length, 'column')}.`;
  return [
    { type: 'table', columns: shown.map(({ name }) => name), rows },
    ...(isCut ? [{ type: 'paragraph', text: size } as const] : []),
  ];
}
