// The toolbar's controls for the filter: the search field, the filter's text, and a chip for each condition.
import { formatCondition } from '../../src/protocol';
import { element } from '../dom';
import { isSearch, type TableModel } from './model';
import type { Tool } from './tools';
import { action, field, form, iconAction, popover } from './widgets';

const LONGEST_CHIP = 80;
const TYPING_PAUSE_MS = 200;

export function searchField(currentModel: () => TableModel | undefined, focusRows: () => void): HTMLInputElement {
  const search = field('Search');
  let timer: number | undefined;
  search.addEventListener('input', () => {
    clearTimeout(timer);
    const { value } = search;
    timer = setTimeout(() => {
      const model = currentModel();
      model?.change({ where: model.whereWith(isSearch, value.trim() ? [{ test: 'contains', value }] : []) });
    }, TYPING_PAUSE_MS);
  });
  search.addEventListener('keydown', ({ key }) => (key === 'Enter' || key === 'ArrowDown') && focusRows());
  document.addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.key.toLowerCase() !== 'f') return;
    event.preventDefault();
    event.stopPropagation();
    search.select();
  });
  return search;
}

function editFilter(model: TableModel, anchor: Element): void {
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
}

export function filterTool(model: TableModel): Tool {
  return { label: 'Filter...', icon: 'filter', look: 'bare', rank: 4, run: (anchor) => editFilter(model, anchor) };
}

export function filterChips(model: TableModel): HTMLElement[] {
  return model.filter
    .filter((condition) => !isSearch(condition))
    .map(formatCondition)
    .map((text) => {
      const label = text.length > LONGEST_CHIP ? `${text.slice(0, LONGEST_CHIP)}…` : text;
      const remove = (): void => model.change({ where: model.whereWith((other) => formatCondition(other) === text) });
      return element(
        'span',
        { class: 'condition' },
        action(label, (anchor) => editFilter(model, anchor), { class: 'clipped' }),
        iconAction(`Remove ${label}`, 'close', remove),
      );
    });
}
