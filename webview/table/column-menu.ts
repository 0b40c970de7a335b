import { COLUMN_OPTIONS, type Choice } from '../../src/protocol';
import { element } from '../dom';
import { filterForm } from './filter-form';
import { headingOf, isOn, type TableModel } from './model';
import { choice, closePopover, entry, popover, section } from './widgets';

/** Lists the operations of a family, to start on the rows shown. */
export function openFamilyMenu(model: TableModel, family: string, anchor: Element, column?: number): void {
  const members = model.page.operations.filter((operation) => operation.family === family);
  popover(anchor, family, ...members.map(({ id, title }) => entry(title, () => start(model, id, column))));
}

export function openOperationsMenu(model: TableModel, anchor: Element): void {
  const { operations } = model.page;
  const entriesOf = (name: string): HTMLElement[] =>
    operations.filter(({ family }) => family === name).map(({ id, title }) => entry(title, () => start(model, id)));
  const families = ['Tables', 'Plots', ...operations.map(({ family }) => family)];
  const none = operations.length === 0 && element('p', { class: 'muted' }, 'No operation can read this table.');
  popover(anchor, 'Add Step', none, ...[...new Set(families)].map((name) => section(...entriesOf(name))));
}

export function start({ link, arrangement }: TableModel, operation: string, column?: number): void {
  link.send({ type: 'start', operation, arrangement, column });
}

export function openColumnMenu(model: TableModel, index: number, anchor: Element): void {
  const { name: column, meaning } = model.page.columns[index];
  const heading = headingOf(model.page, column);
  const sortBy = (isDescending: boolean) => () => model.change({ sort: { column, isDescending } });
  popover(
    anchor,
    heading,
    section(
      meaning !== undefined && element('p', { class: 'muted' }, meaning),
      heading !== column && element('p', { class: 'muted' }, `In the file and in filters it is ${column}.`),
      entry('Sort Ascending', sortBy(false)),
      entry('Sort Descending', sortBy(true)),
      model.filter.some(isOn(column)) &&
        entry('Clear Filter', () => model.change({ where: model.whereWith(isOn(column)) })),
    ),
    section(filterForm(model, index)),
    section(...operationsOn(model, index, anchor)),
    section(...settingsOf(model, index)),
  );
}

function operationsOn(model: TableModel, index: number, anchor: Element): (HTMLElement | false)[] {
  const { type } = model.page.columns[index];
  if (model.page.operations.length === 0) return [];
  const hasWords = type === 'label' || type === 'text';
  return [
    (model.profileAt(index)?.holes ?? 0) > 0 &&
      entry('Fill Its Missing Values...', () => start(model, 'impute', index)),
    type !== 'empty' && entry('Plot It', () => start(model, 'plot', index)),
    hasWords && entry('Mine It as Items...', () => openFamilyMenu(model, 'Mining', anchor, index)),
    hasWords && entry('Analyse Its Text...', () => openFamilyMenu(model, 'Text', anchor, index)),
  ];
}

/** Its type, role and blanks in a file, or its method in a filled table. */
function settingsOf(model: TableModel, column: number): HTMLElement[] {
  const { page, reading, roles, link } = model;
  const { name, type, marked } = page.columns[column];
  const setting = (
    label: string,
    usual: string,
    choices: Choice[],
    given: [string, string][],
    set: (value?: string) => void,
  ): HTMLElement => {
    const current = new Map(given).get(name);
    return choice(label, [{ value: '', title: usual }, ...choices], current ?? '', (value) => {
      closePopover();
      set(value || undefined);
    });
  };
  const fill = page.result?.fill;
  if (fill && (marked > 0 || new Map(fill.byColumn).has(name))) {
    const refill = (method?: string): void => link.send({ type: 'refill', column, method });
    return [setting('Fill by', `As the others (${fill.method})`, fill.choices, fill.byColumn, refill)];
  }
  const { holes = 0, otherBlanks } = model.profileAt(column) ?? {};
  const found = { types: type, roles: roles.at(column), blanks: otherBlanks?.label ?? 'missing' };
  return COLUMN_OPTIONS.flatMap((option) => {
    const { choices, given } = reading.byColumn?.[option] ?? {};
    if (!choices || !given || (option === 'blanks' && holes === 0 && !new Map(given).has(name))) return [];
    const usual = new Map(given).has(name) || !found[option] ? 'Automatic' : `Automatic (${found[option]})`;
    const set = (value?: string): void => link.send({ type: 'setColumn', name: option, column, value });
    return setting({ types: 'Type', roles: 'Role', blanks: 'Blanks' }[option], usual, choices, given, set);
  });
}
