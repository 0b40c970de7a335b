import type { PaneStep, StepsCommand, StepsRequest, StepsState } from '../../src/protocol';
import { element } from '../dom';
import { icon } from './icons';
import type { Link } from './model';
import { notice } from './notices';
import { action, entry, iconAction, popover, refill, section } from './widgets';

interface PaneHost {
  link: Link;
  /** Lists the operations that can be added. */
  openAddMenu(anchor: HTMLElement): void;
  close(): void;
}

interface Item {
  root: HTMLElement;
  show(step: PaneStep): void;
}

/** The steps of a result or a recipe, in a pane beside the grid. An item outlives a redraw, which would lose a click. */
export class StepsPane {
  readonly root = element('aside', { class: 'pane steps', 'aria-label': 'Steps', hidden: '' });
  /** Stands above the table, also while the pane is folded. */
  readonly notice = element('div', { class: 'notices', hidden: '' });
  private readonly title = element('span', { tabindex: '-1' }, 'Steps');
  private readonly list = element('ol', { class: 'pane-body' });
  private readonly foot = element('div', { class: 'bar foot' });
  private readonly buttons = new Map<string, HTMLElement>();
  private items = new Map<string, Item>();
  private state?: StepsState;
  private dragged?: string;

  constructor(private readonly host: PaneHost) {
    const add = iconAction('Add Step', 'add', (anchor) => host.openAddMenu(anchor), { 'aria-haspopup': 'dialog' });
    const top = element('div', { class: 'bar top' }, this.title, add, iconAction('Close Steps', 'close', host.close));
    this.root.append(top, this.list, this.foot);
  }

  show(state: StepsState | undefined, isOpen: boolean): void {
    if (JSON.stringify(state?.notice) !== JSON.stringify(this.state?.notice)) refill(this.notice, this.noticeOf(state));
    this.state = state;
    this.root.hidden = !state || !isOpen;
    if (!state || !isOpen) return;
    const focused = this.list.contains(document.activeElement)
      ? (document.activeElement as HTMLElement).dataset.part
      : undefined;
    this.items = new Map(
      state.steps.map((step, number) => {
        const key = JSON.stringify([step.id, step.title, number]);
        const item = this.items.get(key) ?? this.itemOf(step, number);
        item.show(step);
        item.root.ariaCurrent = step.id === state.shown ? 'step' : null;
        return [key, item];
      }),
    );
    refill(this.list, ...Array.from(this.items.values(), ({ root }) => root));
    if (focused) this.list.querySelector<HTMLElement>(`[data-part="${CSS.escape(focused)}"]`)?.focus();
    refill(
      this.foot,

      state.isRecipe
        ? this.button('Run', 'runRecipe', 'primary')
        : this.button('Save as Recipe', 'saveAsRecipe', 'primary'),
      this.button('Run on Another File...', 'runOnAnotherFile'),
      state.isRecipe && this.button('Edit as JSON', 'openAsText'),
      state.isBusy && this.button('Cancel', 'cancel'),
    );
  }

  focus(): void {
    this.title.focus();
  }

  private send(request: StepsRequest): void {
    this.host.link.send({ type: 'steps', ...request });
  }

  private button(label: string, act: StepsCommand, look = ''): HTMLElement {
    const button = this.buttons.get(label) ?? action(label, () => this.send({ act }), { class: look });
    this.buttons.set(label, button);
    return button;
  }

  private noticeOf(state: StepsState | undefined): HTMLElement | undefined {
    if (!state?.notice) return undefined;
    const { text, isProblem, offersLast } = state.notice;
    return notice(
      isProblem ? 'problem' : 'warning',
      text,
      offersLast && action('Show the Last Table', () => this.send({ act: 'show' }), { class: 'primary' }),
      isProblem && action('Try Again', () => this.send({ act: 'again' })),
    );
  }

  /** The source has the number 0. */
  private itemOf({ id, title }: PaneStep, number: number): Item {
    const part = (name: string): Record<string, string> => ({ 'data-part': `${name} ${id}` });
    const name = number === 0 ? title : `${number}. ${title}`;

    const head = action(name, () => this.send({ act: 'show', step: id }), {
      class: 'step-title',

      ...part('title'),
    });
    const line = (content: string, look: string): HTMLElement =>
      element('p', { class: look, 'data-tip': content }, content);
    const box = element('input', {
      type: 'checkbox',
      'aria-label': `${name} is on`,
      'data-tip': 'Switch this step on or off',
      ...part('switch'),
    });

    box.addEventListener('change', () => this.send({ act: 'switch', step: id }));
    const tools = [
      iconAction(`Edit Step ${number}`, 'edit', () => this.send({ act: 'edit', step: id }), part('edit')),
      iconAction(`More for Step ${number}`, 'ellipsis', (anchor) => this.openMenu(id, number, anchor), {
        'aria-haspopup': 'dialog',
        ...part('more'),
      }),
    ];
    const bar = element(
      'div',
      { class: 'bar' },
      number === 0 ? icon('goToFile') : box,
      head,
      ...(number === 0 ? [] : tools),
    );
    const lines = element('div');
    const root = element('li', { class: 'step' }, bar, lines);
    root.addEventListener('click', ({ target }) => {
      if (!(target as Element).closest('button, input')) head.click();
    });
    if (number > 0) this.listenToMoves(root, id, number);
    const show = ({ options, state, text, warnings, save }: PaneStep): void => {
      const now = [
        ...options.map((option) => line(option, 'option muted')),
        ...(text === undefined ? [] : [line(text, 'reason said')]),
        ...warnings.map((warning) => line(warning, 'reason warned')),
        ...(save === undefined ? [] : [line(`Saves ${save}`, 'option saves')]),
      ];
      if (!element('div', {}, ...now).isEqualNode(lines)) lines.replaceChildren(...now);
      root.dataset.state = state;
      head.dataset.tip =
        { source: 'Show the source', view: 'Open it' }[state as string] ?? 'Show the table after this step';
      box.checked = state !== 'off';
    };
    return { root, show };
  }

  private listenToMoves(item: HTMLElement, step: string, number: number): void {
    item.draggable = true;
    item.addEventListener('keydown', (event) => {
      const by = event.altKey ? { ArrowUp: -1, ArrowDown: 1 }[event.key] : undefined;
      if (by && this.canMoveTo(number + by)) this.send({ act: 'move', step, place: number + by - 1 });
      else if (event.key === 'Delete') this.send({ act: 'delete', step });
    });
    // VS Code lays a cover over the page for any drag that it hears of.
    for (const type of ['dragstart', 'drag', 'dragenter', 'dragover', 'drop', 'dragend'] as const)
      item.addEventListener(type, (event) => {
        event.stopPropagation();
        if (type === 'dragstart' || type === 'dragend') this.dragged = type === 'dragstart' ? step : undefined;
        if (this.dragged === undefined || this.dragged === step) return;
        event.preventDefault();
        if (type === 'drop') this.send({ act: 'move', step: this.dragged, place: number - 1 });
      });
  }

  private canMoveTo(number: number): boolean {
    return number >= 1 && number < (this.state?.steps.length ?? 0);
  }

  private openMenu(step: string, number: number, anchor: HTMLElement): void {
    const move = (label: string, to: number, keys: string): HTMLElement | false =>
      this.canMoveTo(to) && entry(label, () => this.send({ act: 'move', step, place: to - 1 }), keys);
    popover(
      anchor,
      `Step ${number}`,
      section(move('Move Up', number - 1, 'Alt+Up'), move('Move Down', number + 1, 'Alt+Down')),
      section(this.state?.isRecipe && entry('Save To...', () => this.send({ act: 'saveTo', step }))),
      section(entry('Delete', () => this.send({ act: 'delete', step }))),
    );
  }
}
