import { element } from '../dom';
import { filterChips, filterTool, searchField } from './filter-bar';
import { icon } from './icons';
import { isSearch, type TableModel } from './model';
import { checkTools, markTools, resultTools, rowTools, stepsTools, viewTools, type Tool, type ToolHost } from './tools';
import { entry, iconAction, popover, refill, section, stopsIn } from './widgets';

/**
 * One row of controls, and a menu with the rest and with whatever has no room. A control outlives a redraw, which
 * would otherwise lose a click, the focus or an open list.
 */
export class Toolbar {
  readonly root = element('div', { class: 'toolbar', role: 'toolbar', 'aria-label': 'Table', hidden: '' });
  private readonly ordinal = element('span', { class: 'ordinal muted', role: 'status' });
  private readonly method = element('select', { 'aria-label': 'Method' });
  private readonly methodChoice = element('label', { class: 'choice' }, element('span', {}, 'Method'), this.method);
  private readonly search: HTMLInputElement;
  private readonly conditions = element('span', { class: 'conditions' });
  private readonly spacer = element('span', { class: 'spacer' });
  private readonly more = iconAction('More Actions', 'ellipsis', () => this.openMenu(), { 'aria-haspopup': 'dialog' });
  /** By label. */
  private readonly buttons = new Map<string, HTMLElement>();
  /** The sections of the menu. */
  private groups: Tool[][] = [];
  private model?: TableModel;

  constructor(
    private readonly host: ToolHost,
    focusRows: () => void,
  ) {
    this.search = searchField(() => this.model, focusRows);
    this.method.addEventListener('change', () => this.model?.link.send({ type: 'refill', method: this.method.value }));
    this.root.addEventListener('keydown', (event) => this.moveFocus(event));
    addEventListener('resize', () => this.fit());
  }

  show(model: TableModel | undefined): void {
    this.model = model;
    if (!model) return refill(this.root);
    const [result, marks, rows] = [resultTools(model), markTools(model, this.host), rowTools(model)];
    const [filter, view] = [filterTool(model), viewTools(model, this.host)];
    const check = checkTools(model, this.host);
    const steps = stepsTools(this.host);
    this.groups = [[...result, ...steps], [...check, ...marks], rows, [filter, ...view]];
    const buttons = (tools: Tool[]): HTMLElement[] => tools.filter(({ look }) => look).map((tool) => this.button(tool));
    const isResult = model.page.result !== undefined;
    this.showMethod(model);
    refill(this.conditions, ...filterChips(model));
    if (document.activeElement !== this.search) this.search.value = model.filter.find(isSearch)?.value ?? '';
    refill(
      this.root,
      ...buttons([...(isResult ? result : rows), ...steps]),
      model.page.result?.fill && this.methodChoice,
      ...buttons([...check, ...marks]),
      marks.length > 0 && this.ordinal,
      ...buttons(view),
      this.spacer,
      this.conditions,
      this.search,
      ...buttons([filter, ...(isResult ? rows : [])]),
      this.more,
    );
    this.fit();
  }

  /** Says which fill, change or problem the active cell is. */
  showOrdinal(text: string): void {
    this.ordinal.textContent = text;
    this.fit();
  }

  private showMethod({ page }: TableModel): void {
    const fill = page.result?.fill;
    if (!fill) return;
    const { method, methodChoice } = this;
    const options = fill.choices.map(({ value, title = value, description = '' }) =>
      element('option', { value, title: description }, title),
    );
    if (options.length !== method.length || options.some((option, i) => !option.isEqualNode(method.item(i))))
      method.replaceChildren(...options);
    method.value = fill.method;
    const others = fill.byColumn.map(([column, own]) => `${column}: ${own}`);
    methodChoice.dataset.tip = ['Fill again by another method', ...others].join('\n');
  }

  private button({ label, icon: name, look, tip = label, isOn, opensMenu, badge }: Tool): HTMLElement {
    let button = this.buttons.get(label);
    if (!button) {
      const made = element('button', { type: 'button', 'aria-label': label });
      made.addEventListener('click', () => this.tools.find((tool) => tool.label === label)?.run(made));
      this.buttons.set(label, (button = made));
    }
    const className = `tool ${look}`;
    if (button.className !== className || button.dataset.icon !== (name ?? '')) {
      button.className = className;
      button.dataset.icon = name ?? '';
      button.replaceChildren(...(name ? [icon(name)] : []), element('span', {}, label));
    }
    button.dataset.tip = tip;
    button.dataset.badge = badge ?? '';
    button.ariaDescription = badge === undefined ? null : tip;
    button.ariaPressed = isOn === undefined ? null : String(isOn);
    button.ariaHasPopup = opensMenu ? 'dialog' : null;
    return button;
  }

  private get tools(): Tool[] {
    return this.groups.flat();
  }

  /** Makes room step by step: the filter takes a line of its own, labels go, and tools move to the menu. */
  private fit(): void {
    const { root } = this;
    const focused = document.activeElement;
    const overflows = (): boolean => root.scrollWidth > root.clientWidth;
    root.classList.remove('stacked', 'compact', 'tight', 'measuring');
    for (const button of this.buttons.values()) button.hidden = false;
    const isStacked = overflows() && !this.conditions.hidden;
    root.classList.toggle('measuring', isStacked);
    for (const step of ['compact', 'tight']) root.classList.toggle(step, overflows());
    const movable = this.tools.flatMap(({ label, look, rank }) => (look && rank ? [{ label, rank }] : []));
    for (const { label } of movable.sort((a, b) => a.rank - b.rank)) {
      const button = this.buttons.get(label);
      if (button && overflows()) button.hidden = true;
    }
    root.classList.replace('measuring', 'stacked');
    if (focused instanceof HTMLElement && root.contains(focused) && focused.hidden) this.more.focus();
  }

  private openMenu(): void {
    const isInMenu = ({ label, look }: Tool): boolean => !look || this.buttons.get(label)?.hidden === true;
    const entryOf = ({ label, icon: name, isOn, opensMenu, badge, run }: Tool): HTMLElement => {
      const node = entry(label, () => run(this.more), badge);
      node.prepend(name ? icon(name) : element('span', { class: 'icon' }));
      if (isOn !== undefined) node.ariaPressed = String(isOn);
      if (opensMenu) node.ariaHasPopup = 'dialog';
      return node;
    };
    popover(this.more, 'More Actions', ...this.groups.map((tools) => section(...tools.filter(isInMenu).map(entryOf))));
  }

  private moveFocus(event: KeyboardEvent): void {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    const isTyping = event.target === this.search && this.search.value !== '';
    if (!step || isTyping || event.altKey || event.ctrlKey || event.metaKey) return;
    const stops = stopsIn(this.root);
    stops.at((stops.indexOf(event.target as HTMLElement) + step) % stops.length)?.focus();
    event.preventDefault();
  }
}
