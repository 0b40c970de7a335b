import { formatBriefly, formatCount, type Block, type RankedItem, type ReportView } from '../src/protocol';
import { renderCard } from './column-card';
import { element } from './dom';
import type { Host } from './host';
import { drawPlot } from './plot/chart';
import { button } from './toolkit';

const MOST_ROWS = 2000;

/** `host` is absent in an exported page. */
export function renderReport({ title, blocks, actions = [] }: ReportView, host?: Host): HTMLElement {
  const buttons = (host ? actions : []).map(({ label, operation, options }) =>
    button(label, () => void host?.request({ type: 'run', operation, options })),
  );
  return element(
    'article',
    {},
    element('header', {}, element('h1', {}, title), ...buttons),
    ...blocks.map(renderBlock),
  );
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
      return element('div', { class: 'scrolls' }, renderTable(block.columns, block.rows));
    case 'list':
      return element('ul', {}, ...block.items.map((item) => element('li', {}, item)));
    case 'ranking':
      return element('ol', { class: 'ranking' }, ...block.items.map(renderRanked));
    case 'columns':
      return element('div', { class: 'cards' }, ...block.columns.map(renderCard));
    case 'more':
      return element('details', {}, element('summary', {}, block.title), ...block.blocks.map(renderBlock));
    case 'plots': {
      const { plots, height } = block;
      const grid = element(
        'div',
        { class: plots.length > 2 && !height ? 'plots small' : 'plots' },
        ...plots.map((plot) => drawPlot(plot)),
      );
      if (height) grid.style.gridAutoRows = `${height}px`;
      return grid;
    }
  }
}

function renderRanked({ subject, text, grade, weight, detail }: RankedItem): HTMLElement {
  const badge = element('span', { class: 'grade share' }, grade);
  badge.style.backgroundSize = `${100 * weight}% 100%`;
  const body = element('div', {}, text, detail && element('div', { class: 'detail' }, detail));
  return element('li', {}, badge, element('b', {}, subject), body);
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
