import { counted, type CheckFindings, type CheckState, type PaneGroup } from '../../src/protocol';
import { element } from '../dom';
import { countProblems } from './problem-counts';
import { GroupView, type PaneHost } from './problem-group';
import { action, iconAction, refill } from './widgets';

const GROUPS_AT_ONCE = 50;

/** The problems of the table in groups, with what can be decided about them. Its controls outlive a redraw. */
export class ProblemPane {
  readonly root = element('aside', { class: 'pane', 'aria-label': 'Problems', hidden: '' });
  private readonly status = element('span', { role: 'status', tabindex: '-1' });
  private readonly start = this.button('Check', 'start', 'primary');
  private readonly cancel = this.button('Cancel', 'cancel');
  private readonly acceptSure = this.button('Accept All Sure', 'acceptSure', 'primary');
  private readonly effect = element('span', { class: 'muted', id: 'all-sure' });
  private readonly lead = element('div', { class: 'lead' });
  private readonly list = element('ul', { class: 'groups', 'aria-label': 'Groups of problems' });
  private readonly more = action('', () => this.showMore(), { class: 'link' });
  private readonly ignoredToggle = action('', () => this.toggleIgnored(), { class: 'link' });
  private readonly restoreAll = this.button('Restore All', 'restoreAll', 'link');
  private readonly ignoredBar = element('div', { class: 'bar' });
  private readonly ignoredList = element('ul', { class: 'groups', 'aria-label': 'Ignored problems' });
  private readonly body = element('div', { class: 'pane-body' });
  private readonly cleaned = element('span', { role: 'status' });
  private readonly resultButtons = [
    this.button('Run Again', 'rerun', 'primary'),
    this.button('Show', 'show'),
    this.button('Fill It', 'fill'),
  ];
  private readonly foot = element('div', { class: 'bar foot' });
  private views = new Map<string, GroupView>();
  private findings?: CheckFindings;
  private shownCount = GROUPS_AT_ONCE;
  private showsIgnored = false;

  constructor(private readonly host: PaneHost) {
    const close = iconAction('Hide Problems', 'close', () => host.close());
    this.acceptSure.setAttribute('aria-describedby', this.effect.id);
    this.body.append(this.lead, this.list, this.more, this.ignoredBar, this.ignoredList);
    const top = element('div', { class: 'bar top' }, this.status, this.start, this.cancel, close);
    this.root.append(top, this.body, this.foot);
    this.root.addEventListener('keydown', (event) => this.onKey(event));
  }

  /** While a changed table is checked again, its earlier groups stay in sight and out of reach. */
  show(state: CheckState, isOpen: boolean): void {
    this.root.hidden = !isOpen || state.phase === 'none';
    if (state.phase !== 'checking') this.findings = state.phase === 'done' ? state : undefined;
    if (this.root.hidden) return;
    const hadFocus = this.root.contains(document.activeElement);
    const text = statusOf(state);
    if (this.status.textContent !== text) this.status.textContent = text;
    // Each step of progress would be read aloud.
    this.status.ariaBusy = String(state.phase === 'checking');
    this.start.hidden = state.phase !== 'waiting';
    this.cancel.hidden = state.phase !== 'checking';
    this.body.inert = state.phase !== 'done';
    if (state.phase !== 'checking') this.draw();
    this.drawFoot();
    if (hadFocus && !this.hasFocus) this.status.focus();
  }

  focus(): void {
    (this.body.inert ? this.status : (this.titles.at(0) ?? this.status)).focus();
  }

  private get hasFocus(): boolean {
    const focused = document.activeElement;
    return this.root.contains(focused) && focused?.checkVisibility() === true && !focused.closest('[inert]');
  }

  private get titles(): HTMLElement[] {
    return [...this.root.querySelectorAll<HTMLElement>('.group-title, .place')].filter((node) =>
      node.checkVisibility(),
    );
  }

  private button(
    label: string,
    act: 'start' | 'cancel' | 'acceptSure' | 'restoreAll' | 'show' | 'fill' | 'rerun',
    look = '',
  ): HTMLElement {
    return action(label, () => this.host.link.send({ type: 'check', act }), { class: look });
  }

  private draw(): void {
    const { groups = [], allSure, hasIgnored = false } = this.findings ?? {};
    const [open, ignored] = [false, true].map((isIgnored) => groups.filter((group) => group.isIgnored === isIgnored));
    const rowsOf = (): Element[] => [...this.list.children, ...this.ignoredList.children];
    const hadFocus = this.body.contains(document.activeElement);
    const focusedRow = rowsOf().findIndex((row) => row.contains(document.activeElement));
    const earlier = this.views;
    this.views = new Map();
    const nodeOf = (group: PaneGroup): HTMLElement => {
      const view = earlier.get(group.id) ?? new GroupView(this.host, group);
      this.views.set(group.id, view);
      view.show(group);
      return view.root;
    };
    this.effect.textContent = allSure ? `It ${allSure}.` : '';
    refill(this.lead, ...(allSure ? [this.acceptSure, this.effect] : []));
    setRows(this.list, open.slice(0, this.shownCount).map(nodeOf));
    setRows(this.ignoredList, this.showsIgnored ? ignored.slice(0, this.shownCount).map(nodeOf) : []);
    const unshown = [open, this.showsIgnored ? ignored : []].map(({ length }) => Math.max(0, length - this.shownCount));
    this.more.hidden = unshown[0] + unshown[1] === 0;
    this.more.textContent = `Show more of ${counted(unshown[0] + unshown[1], 'other group')}`;
    this.ignoredToggle.textContent = `${this.showsIgnored ? 'Hide' : 'Show'} ${counted(ignored.length, 'ignored group')}`;
    this.ignoredToggle.ariaExpanded = String(this.showsIgnored);
    refill(this.ignoredBar, ignored.length > 0 && this.ignoredToggle, hasIgnored && this.restoreAll);
    if (!hadFocus || this.hasFocus) return;
    // A group that was ignored or restored hands the focus to the one that takes its place.
    const next = rowsOf().at(Math.max(0, focusedRow)) ?? rowsOf().at(-1);
    (next?.querySelector<HTMLElement>('.group-title') ?? this.ignoredToggle).focus({ preventScroll: true });
  }

  private drawFoot(): void {
    const { cleaned, isCleaning } = this.findings ?? {};
    const [rerun, show, fill] = this.resultButtons;
    const text = isCleaning ? 'Cleaning...' : (cleaned?.outdated ?? (cleaned ? `Cleaned in ${cleaned.name}` : ''));
    if (this.cleaned.textContent !== text) this.cleaned.textContent = text;
    fill.toggleAttribute('disabled', isCleaning === true);
    const buttons = cleaned ? [show, cleaned.outdated && !isCleaning ? rerun : fill] : [];
    refill(this.foot, text !== '' && this.cleaned, ...buttons);
  }

  private showMore(): void {
    this.shownCount += GROUPS_AT_ONCE;
    this.draw();
  }

  private toggleIgnored(): void {
    this.showsIgnored = !this.showsIgnored;
    this.draw();
  }

  /** Up and Down go from one group or cell to the next, past their buttons. */
  private onKey(event: KeyboardEvent): void {
    if (event.key === 'Escape') return this.host.close();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
    const { titles } = this;
    const own = (event.target as Element).closest('li')?.querySelector<HTMLElement>('.group-title, .place');
    const next = titles[own ? titles.indexOf(own) + step : 0] as HTMLElement | undefined;
    next?.focus();
    if (next?.matches('.place')) next.click();
    event.preventDefault();
  }
}

function statusOf(state: CheckState): string {
  if (state.phase === 'checking') return `${state.step}...`;
  if (state.phase === 'done') return countProblems(state).text;
  return (state.phase === 'waiting' && state.why) || 'This table has not been checked.';
}

/** Rows that stay are not moved, which would take the focus from them. */
function setRows(list: HTMLElement, rows: HTMLElement[]): void {
  const kept = new Set<Element>(rows);
  for (const row of [...list.children]) if (!kept.has(row)) row.remove();
  rows.forEach((row, index) => list.children.item(index) !== row && list.insertBefore(row, list.children.item(index)));
}
