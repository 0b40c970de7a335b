import { counted, type CheckRequest, type PaneCell, type PaneGroup } from '../../src/protocol';
import { element } from '../dom';
import { icon } from './icons';
import type { Link } from './model';
import { action, field, form, iconAction, popover, refill } from './widgets';

const [CELLS_AT_FIRST, CELLS_AT_ONCE, MOST_ASKED] = [8, 100, 1000];
const LONGEST_VALUE = 60;

/** What the pane needs of the page. */
export interface PaneHost {
  link: Link;
  showCell(row: number | undefined, column: number | undefined): void;
  close(): void;
}

function shown(value: string): string {
  if (value === '') return 'missing';
  const cut = value.length > LONGEST_VALUE ? `${[...value].slice(0, LONGEST_VALUE).join('')}…` : value;
  return value === value.trim() ? cut : `"${cut}"`;
}

/** One group in the pane: its title, its evidence, its buttons and, once it is opened, its cells. */
export class GroupView {
  readonly root = element('li', { class: 'group' });
  private readonly title = action('', () => this.toggle(), { class: 'group-title' });
  private readonly reason = element('p', { class: 'reason muted' });
  private readonly effect = element('p', { class: 'effect', 'aria-live': 'polite' });
  private readonly accept = action('Accept', () => this.send({ act: 'accept', group: this.group.id }));
  private readonly undo = action('Undo', () => this.send({ act: 'undo', group: this.group.id }));
  private readonly ignore = action('Ignore', () => this.send({ act: 'ignore', group: this.group.id }));
  private readonly restore = action('Restore', () => this.send({ act: 'restore', group: this.group.id }));
  private readonly edit = action('Edit', (anchor) => this.askForText(anchor), { 'aria-haspopup': 'dialog' });
  private readonly buttons = element('div', { class: 'bar', role: 'group' });
  private readonly cells = element('ul', { class: 'cells', hidden: '' });
  /** How many of its cells are listed; none while it is folded. */
  private listedCount = 0;
  /** What the list was drawn from. */
  private listed = '';

  constructor(
    private readonly host: PaneHost,
    private group: PaneGroup,
  ) {
    this.root.append(this.title, this.reason, this.effect, this.buttons, this.cells);
  }

  show(group: PaneGroup): void {
    const { isSure, isIgnored, accept, decided, edit, reason } = (this.group = group);
    const hadFocus = this.buttons.contains(document.activeElement);
    this.root.className = `group ${isSure ? 'sure' : 'likely'} ${decided && !accept ? 'decided' : ''}`;
    this.drawTitle();
    this.reason.textContent = this.reason.dataset.tip = reason;
    const effect = [decided && `${decided}.`, accept && `Accept ${accept}.`].filter(Boolean).join(' ');
    const text = effect || (isIgnored ? '' : 'It takes a person to tell what is right.');
    if (this.effect.textContent !== text) this.effect.textContent = text;
    this.accept.ariaDescription = accept ?? null;
    this.buttons.ariaLabel = this.name;
    refill(
      this.buttons,
      accept !== undefined && this.accept,
      decided !== undefined && this.undo,
      isIgnored ? this.restore : this.ignore,
      edit !== undefined && this.edit,
    );
    if (hadFocus && !this.buttons.contains(document.activeElement)) this.buttons.querySelector('button')?.focus();
    if (this.listedCount > 0) this.listCells().catch(() => undefined);
  }

  private get name(): string {
    const { column, title } = this.group;
    return column === undefined ? title : `${column}: ${title}`;
  }

  private send(request: CheckRequest): void {
    this.host.link.send({ type: 'check', ...request });
  }

  private drawTitle(): void {
    const { column, title, isSure } = this.group;
    const [isOpen, certainty] = [this.listedCount > 0, isSure ? 'sure' : 'likely'];
    const label = `${this.name}, ${certainty}`;
    if (this.title.ariaLabel === label && this.title.ariaExpanded === String(isOpen)) return;
    Object.assign(this.title, { ariaLabel: label, ariaExpanded: String(isOpen) });
    this.title.replaceChildren(
      icon(isOpen ? 'chevronDown' : 'chevronRight'),
      element('span', {}, column !== undefined && element('b', {}, `${column} `), title),
      element('span', { class: `certainty ${certainty}` }, certainty),
    );
  }

  /** Opening it leads to its first cell. */
  private toggle(): void {
    this.listedCount = this.listedCount > 0 ? 0 : CELLS_AT_FIRST;
    this.cells.hidden = this.listedCount === 0;
    this.drawTitle();
    if (this.listedCount === 0) return;
    this.listCells()
      .then(([first]) => this.host.showCell(first.leadsTo, first.column))
      .catch(this.host.link.report);
  }

  private async listCells(): Promise<PaneCell[]> {
    const { group, listedCount } = this;
    const parts = Array.from({ length: Math.ceil(listedCount / MOST_ASKED) }, (_, part) =>
      this.host.link.ask({
        ...{ type: 'check', act: 'cells', group: group.id },
        cells: [part * MOST_ASKED, Math.min(listedCount, (part + 1) * MOST_ASKED)],
      }),
    );
    const cells = (await Promise.all(parts)).flat() as PaneCell[];
    const from = JSON.stringify([cells, group.count]);
    if (group !== this.group || listedCount !== this.listedCount || from === this.listed) return cells;
    this.listed = from;
    const focused = [...this.cells.children].findIndex((row) => row.contains(document.activeElement));
    const showMore = (): void => {
      this.listedCount += CELLS_AT_ONCE;
      this.listCells().catch(this.host.link.report);
    };
    const more = action(`Show more of ${counted(group.count - cells.length, 'other')}`, showMore, { class: 'link' });
    const rows = cells.map((cell) => this.rowOf(cell));
    this.cells.replaceChildren(...rows, ...(group.count > cells.length ? [element('li', {}, more)] : []));
    if (focused >= 0) (rows.at(focused) ?? rows.at(-1))?.querySelector('button')?.focus();
    return cells;
  }

  private rowOf(given: PaneCell): HTMLElement {
    const { row, place: where = 'Column', leadsTo, column, value, suggestion, text, becomes, isEdited } = given;
    const { id: group, edit, isIgnored } = this.group;
    const cell = { row, value };
    const place = action('', () => this.host.showCell(leadsTo, column), { class: 'place clipped', 'data-tip': text });
    place.ariaDescription = text;
    place.append(
      element('span', { class: 'muted' }, value === '' ? where : `${where}: `),
      value === '' ? '' : shown(value),
    );
    if (becomes !== undefined) place.append(element('b', {}, ` → ${shown(becomes)}`));
    else if (suggestion !== undefined) place.append(element('span', { class: 'muted' }, ` → ${shown(suggestion)}?`));
    return element(
      'li',
      {},
      place,
      isEdited && iconAction(`Undo the Edit of ${where}`, 'discard', () => this.send({ act: 'undo', group, cell })),
      edit !== undefined && iconAction(`Edit ${where}`, 'edit', (anchor) => this.askForText(anchor, given)),
      !isIgnored &&
        row !== undefined &&
        column !== undefined &&
        value !== '' &&
        iconAction(`Ignore ${shown(value)} in This Column`, 'eyeClosed', () =>
          this.send({ act: 'ignore', group, cell }),
        ),
    );
  }

  private askForText(anchor: Element, one?: PaneCell): void {
    const { id: group, edit, count } = this.group;
    const input = field('Replace with', one ? (one.becomes ?? one.suggestion ?? one.value) : edit, 'Missing');
    const submit = async (): Promise<void> => {
      this.send({ act: 'edit', group, text: input.value, cell: one && { row: one.row, value: one.value } });
    };
    const what = one ? `${shown(one.value)} in ${one.place?.toLowerCase()}` : counted(count, 'cell');
    const help = element('p', { class: 'muted' }, `Replace ${what} with this. Leave it empty for a missing value.`);
    popover(anchor, 'Edit', form('Replace', submit, help, input));
    input.select();
  }
}
