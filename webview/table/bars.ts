// The rows of buttons above the grid.
import { counted, formatCondition, formatCount, type TableCommand } from '../../src/protocol';
import { element } from '../dom';
import { openFamilyMenu, start } from './column-menu';
import { isSearch, type TableModel } from './model';
import { action, choice, field, form, popover, tick } from './widgets';

type Part = HTMLElement | false;

const LONGEST_CHIP = 80;

const commandButton = ({ link }: TableModel, command: TableCommand, label: string): HTMLElement =>
  action(label, () => link.send({ type: 'command', command }), command === 'saveResult' ? { class: 'primary' } : {});

/** What a result is, and all that can be done with it. */
export function resultBar(model: TableModel): Part[] {
  const { result } = model.page;
  if (!result) return [];
  return [
    element(
      'p',
      { class: 'summary' },
      result.summary,
      !result.isSaved && element('span', { class: 'muted' }, ' Not saved yet.'),
    ),
    ...result.commands.map(([command, label]) => commandButton(model, command, label)),
    result.notes.length > 0 && action('Details', (button) => showNotes(button, result.notes)),
    ...result.remedies.map((label, remedy) => action(label, () => model.link.send({ type: 'rerun', remedy }))),
  ];
}

function showNotes(anchor: HTMLElement, notes: string[]): void {
  popover(anchor, 'Details', element('div', { class: 'notes' }, ...notes.map((note) => element('p', {}, note))));
}

export function fillBar(model: TableModel, stepToMark: (step: 1 | -1) => void, ordinal: HTMLElement): Part[] {
  const { page, link, arrangement } = model;
  const fill = page.result?.fill;
  if (!fill) return [];
  const method = choice('Method', fill.choices, fill.method, (chosen) => link.send({ type: 'refill', method: chosen }));
  const others = fill.byColumn.map(([column, own]) => element('span', { class: 'muted' }, `${column}: ${own}`));
  if (!page.columns.some(({ marked }) => marked > 0)) return [method, ...others];
  return [
    method,
    ...others,
    action('↑', () => stepToMark(-1), { 'aria-label': 'Previous Fill', 'data-tip': 'Previous fill (P)' }),
    action('↓', () => stepToMark(1), { 'aria-label': 'Next Fill', 'data-tip': 'Next fill (N)' }),
    ordinal,
    tick('Only rows with fills', arrangement.onlyMarked === true, (onlyMarked) => model.change({ onlyMarked })),
  ];
}

/** What can be done with the rows shown. */
export function rowTools(model: TableModel): Part[] {
  const { page, link, arrangement, count } = model;
  const scope = { 'data-tip': count < page.rowCount ? `On the ${counted(count, 'row')} shown` : 'On all rows' };
  const canStart = page.operations.length > 0;
  return [
    canStart && !page.result && action('Fill', () => start(model, 'impute'), scope),
    canStart && action('Plot', () => start(model, 'plot'), scope),
    canStart &&
      action('Mine', (anchor) => openFamilyMenu(model, 'Mining', anchor), { ...scope, 'aria-haspopup': 'dialog' }),
    canStart &&
      action('Text', (anchor) => openFamilyMenu(model, 'Text', anchor), { ...scope, 'aria-haspopup': 'dialog' }),
    action('Export', () => link.send({ type: 'export', arrangement }), scope),
    !page.isBinary && commandButton(model, 'openAsText', 'Open as Text'),
  ];
}

/** A chip for each condition, which leads to the filter's text. */
export function filterChips(model: TableModel): Part[] {
  const editText = (anchor: Element): void => {
    const input = field('Only rows where', model.arrangement.where, 'size >= 2 and kind = rye, oats');
    const help = element(
      'p',
      { class: 'muted' },
      'Join conditions with "and" and "or", and group them with brackets. They take =, !=, <, <=, >, >=, contains and is missing.',
    );
    popover(
      anchor,
      'Filter',
      form('Filter', () => model.arrange({ where: input.value }), help, input),
    );
  };
  const chips = model.filter
    .filter((condition) => !isSearch(condition))
    .map(formatCondition)
    .map((text) => {
      const label = text.length > LONGEST_CHIP ? `${text.slice(0, LONGEST_CHIP)}…` : text;
      const remove = (): void => model.change({ where: model.whereWith((other) => formatCondition(other) === text) });
      return element(
        'span',
        { class: 'condition' },
        action(label, editText, { class: 'clipped' }),
        action('×', remove, { 'aria-label': `Remove ${label}` }),
      );
    });
  return chips.length > 0 ? chips : [action('Filter...', editText, { class: 'chip' })];
}

export function tally({ count, page: { rowCount, columns } }: TableModel): string {
  return `${count < rowCount ? `${formatCount(count)} of ` : ''}${counted(rowCount, 'row')}, ${counted(columns.length, 'column')}`;
}
