import { formatBriefly, formatCount, type Block, type ReportView } from '../src/protocol';
import { element } from './dom';
import { drawPlot } from './plot/chart';

const MOST_ROWS = 2000;

export function renderReport({ title, blocks }: ReportView): HTMLElement {
  return element('article', {}, element('h1', {}, title), ...blocks.map(renderBlock));
}

function renderBlock(block: Block): HTMLElement {
  switch (block.type) {
    case 'heading':
      return element('h2', {}, block.text);
    case 'paragraph':
      return element('p', {}, block.text);
    case 'warning':
      return element('p', { class: 'warning' }, block.text);
    case 'facts':
      return element(
        'dl',
        {},
        ...block.facts.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]),
      );
    case 'table':
      return renderTable(block.columns, block.rows);
    case 'plots':
      return element(
        'div',
        { class: block.plots.length > 2 ? 'plots small' : 'plots' },
        ...block.plots.map((plot) => drawPlot(plot)),
      );
  }
}

function renderTable(columns: string[], rows: (string | number)[][]): HTMLElement {
  const shown = rows.slice(0, MOST_ROWS);
  const classes = columns.map((_, column) =>
    shown.some((row) => typeof row[column] === 'number') ? 'number' : 'text',
  );
  const format = (cell: string | number): string =>
    typeof cell === 'string' ? cell : Number.isInteger(cell) ? formatCount(cell) : formatBriefly(cell, 3);
  return element(
    'table',
    {},
    rows.length > shown.length &&
      element('caption', {}, `The first ${formatCount(MOST_ROWS)} of ${formatCount(rows.length)} rows`),
    element(
      'thead',
      {},
      element(
        'tr',
        {},
        ...columns.map((name, column) => element('th', { scope: 'col', class: classes[column] }, name)),
      ),
    ),
    element(
      'tbody',
      {},
      ...shown.map((row) =>
        element('tr', {}, ...row.map((cell, column) => element('td', { class: classes[column] }, format(cell)))),
      ),
    ),
  );
}
