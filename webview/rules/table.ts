import type { RuleMeasure } from '../../src/protocol';
import { element } from '../dom';
import { formatMeasure, usualSorting, type Rules, type Sorting, type SortKey } from './rules';

/** As in explorer.css. */
const ROW_HEIGHT = 24;
const SPARE_ROWS = 10;
const TITLES: Record<SortKey, string> = {
  antecedent: 'Baskets with',
  consequent: 'also have',
  count: 'Count',
  confidence: 'Confidence',
  lift: 'Lift',
  leverage: 'Leverage',
  conviction: 'Conviction',
  p: 'p',
};
const KEYS = Object.keys(TITLES) as SortKey[];
const MEASURES = KEYS.slice(2) as RuleMeasure[];

/** A table that builds only the rows in sight, so its length costs nothing. */
export class RuleTable {
  readonly root = element('div', { class: 'rule-table', role: 'grid', tabindex: '0', 'aria-label': 'Rules' });
  private readonly headers = KEYS.map((key) => element('div', { role: 'columnheader', class: key }));
  private readonly body = element('div', { class: 'rows', role: 'rowgroup' });
  private shown: Int32Array = new Int32Array(0);
  private sorting?: Sorting;
  private chosen = -1;

  constructor(
    private readonly rules: Rules,
    private readonly events: { onChoose(rule: number): void; onSort(sorting: Sorting): void },
  ) {
    KEYS.forEach((key, column) => {
      const sorter = element('button', {}, TITLES[key]);
      sorter.addEventListener('click', () =>
        events.onSort(this.sorting?.key === key ? { key, isAscending: !this.sorting.isAscending } : usualSorting(key)),
      );
      this.headers[column].append(sorter);
    });
    this.root.append(element('div', { class: 'row head', role: 'row' }, ...this.headers), this.body);
    this.root.addEventListener('scroll', () => this.fill());
    this.root.addEventListener('keydown', (event) => this.move(event));
    new ResizeObserver(() => this.fill()).observe(this.root);
  }

  show(shown: Int32Array, sorting: Sorting): void {
    this.shown = shown;
    this.sorting = sorting;
    const direction = sorting.isAscending ? 'ascending' : 'descending';
    KEYS.forEach((key, column) => (this.headers[column].ariaSort = key === sorting.key ? direction : null));
    this.root.ariaRowCount = String(shown.length + 1);
    this.body.style.height = `${shown.length * ROW_HEIGHT}px`;
    this.root.scrollTop = 0;
    this.fill();
  }

  /** Marks a rule and scrolls to it. */
  highlight(rule: number): void {
    this.chosen = rule;
    const { root } = this;
    const top = this.shown.indexOf(rule) * ROW_HEIGHT;
    if (top >= 0 && root.clientHeight > 0) {
      root.scrollTop = Math.min(top, Math.max(root.scrollTop, top + 2 * ROW_HEIGHT - root.clientHeight));
    }
    root.setAttribute('aria-activedescendant', top >= 0 ? `rule-${rule}` : '');
    this.fill();
  }

  private move(event: KeyboardEvent): void {
    const page = Math.max(1, Math.floor(this.root.clientHeight / ROW_HEIGHT) - 2);
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity };
    if (!Object.hasOwn(steps, event.key) || this.shown.length === 0) return;
    event.preventDefault();
    const place = this.shown.indexOf(this.chosen) + steps[event.key as keyof typeof steps];
    this.events.onChoose(this.shown[Math.max(0, Math.min(this.shown.length - 1, place))]);
  }

  private fill(): void {
    const { scrollTop, clientHeight } = this.root;
    const from = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const inSight = this.shown.subarray(from, from + Math.ceil(clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS);
    this.body.replaceChildren(...Array.from(inSight, (rule, i) => this.row(rule, from + i)));
  }

  private row(rule: number, place: number): HTMLElement {
    const { antecedents, consequents, measures } = this.rules.view;
    const sides = [antecedents[rule], consequents[rule]].map((side) => this.rules.labelOf(side));
    const texts = [...sides, ...MEASURES.map((measure) => formatMeasure(measure, measures[measure][rule]))];
    const row = element(
      'div',
      { class: 'row', role: 'row', id: `rule-${rule}`, title: this.rules.describe(rule) },
      ...texts.map((text, column) => element('div', { role: 'gridcell', class: KEYS[column] }, text)),
    );
    row.ariaRowIndex = String(place + 2);
    row.ariaSelected = String(rule === this.chosen);
    row.style.top = `${place * ROW_HEIGHT}px`;
    row.addEventListener('click', () => this.events.onChoose(rule));
    return row;
  }
}
