import { counted, formatCount, type RulesView } from '../../src/protocol';
import { element } from '../dom';
import type { Host } from '../host';
import { destroyPlotsIn, drawPlot } from '../plot/chart';
import { button, dropdown, textField } from '../toolkit';
import type { RuleChart } from './chart';
import { explain } from './explanation';
import './explorer.css';
import { ruleNetwork } from './network';
import { Rules, usualSorting, type Side, type Sorting } from './rules';
import { ruleScatter } from './scatter';
import { RuleTable } from './table';

const TABS = ['Scatter', 'Network', 'Items'] as const;
const SIDES: Record<Side, string> = { either: 'on either side', left: 'on the left', right: 'on the right' };

/** Outlives a view, so that a change of threshold keeps the user's place. */
const settings: { tab: (typeof TABS)[number]; filter: string; side: Side; sorting?: Sorting } = {
  tab: 'Scatter',
  filter: '',
  side: 'either',
};

export function renderRules(view: RulesView, host?: Host): HTMLElement {
  return new Explorer(view, host).root;
}

class Explorer {
  readonly root: HTMLElement;
  private readonly rules: Rules;
  private readonly table: RuleTable;
  private readonly tabs = TABS.map((tab) => element('button', { role: 'tab' }, tab));
  private readonly stage = element('div', { class: 'stage', role: 'tabpanel' });
  private readonly tally = element('span', { class: 'muted tally', role: 'status' });
  private readonly explanation = element('div', { class: 'explanation', 'aria-live': 'polite' });
  private readonly givenSorting: Sorting;
  private field = this.filterField();
  private chart?: RuleChart;
  private shown: Int32Array = new Int32Array(0);
  private chosen = -1;

  constructor(
    private readonly view: RulesView,
    private readonly host?: Host,
  ) {
    this.rules = new Rules(view);
    this.givenSorting = usualSorting(view.sortedBy);
    this.table = new RuleTable(this.rules, {
      onChoose: (rule) => this.choose(rule),
      onSort: (sorting) => this.change({ sorting }),
    });
    this.tabs.forEach((tab, i) => tab.addEventListener('click', () => this.openTab(TABS[i])));
    const sides = Object.keys(SIDES) as Side[];
    const sideChoices = sides.map((side) => ({ label: SIDES[side], onChoose: () => this.change({ side }) }));
    const isPart = this.rules.length < view.total;
    const part = `Only the best ${formatCount(this.rules.length)} by ${view.sortedBy} are here. Raise a threshold to see all.`;
    this.root = element(
      'div',
      { class: 'explorer' },
      element(
        'div',
        { class: 'overview' },
        !host && element('h1', {}, view.title),
        element('p', { title: view.reading }, view.summary),
        isPart && element('p', { class: 'warning' }, part),
      ),
      element('div', { class: 'picture' }, element('div', { role: 'tablist' }, ...this.tabs), this.stage),
      element(
        'div',
        { class: 'listing' },
        element(
          'div',
          { class: 'strip' },
          this.field,
          dropdown('Side', sideChoices, sides.indexOf(settings.side)),
          this.tally,
          host && button('Export', () => void host.request({ type: 'exportRules', rules: [...this.shown] })),
        ),
        this.table.root,
      ),
      this.explanation,
    );
    this.change({});
  }

  private filterField(): HTMLElement {
    const content = { value: settings.filter, placeholder: 'Filter by item' };
    return textField('Filter by item', content, { onInput: (filter) => this.change({ filter }) });
  }

  private change(changes: Partial<typeof settings>): void {
    const { filter, side, sorting = this.givenSorting } = Object.assign(settings, changes);
    const shown = (this.shown = this.rules.select(filter, side, sorting));
    const all = counted(this.rules.length, 'rule');
    this.tally.textContent = shown.length < this.rules.length ? `${formatCount(shown.length)} of ${all}` : all;
    this.table.show(shown, sorting);
    if (changes.sorting || !shown.includes(this.chosen)) this.chosen = shown.at(0) ?? -1;
    if (!changes.sorting || settings.tab === 'Network') this.openTab(settings.tab);
    this.choose(this.chosen);
  }

  private choose(rule: number): void {
    this.chosen = rule;
    this.explanation.replaceChildren(
      ...(rule < 0
        ? [element('p', { class: 'muted' }, 'No rule has such an item there.')]
        : explain(this.rules, rule, this.host)),
    );
    this.table.highlight(rule);
    this.chart?.highlight(rule);
  }

  private openTab(tab: (typeof TABS)[number]): void {
    settings.tab = tab;
    this.tabs.forEach((node, i) => (node.ariaSelected = String(TABS[i] === tab)));
    destroyPlotsIn(this.stage);
    const draw = { Scatter: ruleScatter, Network: ruleNetwork, Items: undefined }[tab];
    this.chart = this.shown.length > 0 ? draw?.(this.rules, this.shown, (rule) => this.choose(rule)) : undefined;
    this.stage.replaceChildren(draw ? (this.chart?.root ?? '') : this.frequencies());
    this.chart?.highlight(this.chosen);
  }

  /** A click on a bar filters the rules by its item. */
  private frequencies(): HTMLElement {
    const { frequencies } = this.view;
    const names = frequencies.y.categories ?? [];
    const figure = drawPlot(
      { ...frequencies, title: '' },
      {
        onPick: (_, bar) => {
          this.change({ filter: names[bar] });
          const old = this.field;
          old.replaceWith((this.field = this.filterField()));
        },
      },
    );
    // Tall enough for every name, even if the stage must scroll.
    figure.style.minHeight = `${70 + 17 * names.length}px`;
    return figure;
  }
}
