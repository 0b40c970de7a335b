import sidebar from '@vscode/codicons/src/icons/layout-sidebar-right.svg';
import { READING_GROUP, type Control, type PanelControls } from '../../src/protocol';
import { element } from '../dom';
import type { Host } from '../host';
import { iconOf } from '../icon';
import { button, checkbox } from '../toolkit';
import './controls.css';
import { checklistFor, dropdownFor, fieldFor, type SetValue } from './widgets';

const PANE = 'pane';

interface Drawn {
  node: HTMLElement;
  /** What it was drawn from; unset once the user has changed it. */
  look?: string;
}

/** Puts these children in place without moving those that are, since a moved element loses the focus. */
function setChildren(parent: HTMLElement, children: HTMLElement[]): HTMLElement {
  for (const child of [...parent.children]) if (!children.includes(child as HTMLElement)) child.remove();
  children.forEach((child, i) => parent.children[i] === child || parent.insertBefore(child, parent.children.item(i)));
  return parent;
}

/**
 * The main options in a strip above a view, and the others by group in a side pane that folds.
 * A redraw changes only what differs, and never what the user is typing in.
 */
export class Controls {
  readonly strip = element('div', { class: 'strip controls', hidden: '' });
  readonly pane = element('aside', { class: 'pane', 'aria-label': 'Options', hidden: '' });
  /** The parts that the user has folded or unfolded, which stay so when they are replaced. */
  private readonly folds = new Map<string, boolean>();
  private readonly drawn = new Map<string, Drawn>();
  private latest: PanelControls = { main: [] };
  /** A control in use was left as it is, and is to be drawn when the user leaves it. */
  private isBehind = false;

  constructor(private readonly host: Host) {
    // A list of columns lies over the view, so a click elsewhere folds it.
    document.addEventListener('pointerdown', (event) => {
      for (const list of this.strip.querySelectorAll<HTMLDetailsElement>('.control > details[open]')) {
        list.open = event.composedPath().includes(list);
      }
    });
    // The focus arrives only after this event.
    document.addEventListener('focusout', () => setTimeout(() => this.isBehind && this.show(this.latest)));
  }

  show(controls: PanelControls): void {
    const { main, layers } = (this.latest = controls);
    const focused = document.activeElement;
    const key = focused?.closest<HTMLElement>('[data-control]')?.dataset.control;
    this.isBehind = false;
    const toggle = this.toggle(PANE, 'More options', sidebar);
    const hasPane = layers !== undefined || main.some(({ group }) => group);
    const prominent = main.filter(({ group }) => !group).map((control) => this.render(control));
    this.strip.hidden = main.length === 0;
    setChildren(this.strip, [...prominent, ...(hasPane ? [toggle] : [])]);
    this.pane.hidden = !hasPane || !this.folds.get(PANE);
    setChildren(this.pane, this.pane.hidden ? [] : this.partsOfPane(controls));
    if (key === undefined || focused === document.activeElement) return;
    const again = this.drawn.get(key)?.node;
    requestAnimationFrame(() => again?.querySelector<HTMLElement>(':not(span, div, details)')?.focus());
  }

  /** The element of this key, made anew only if its `look` has changed. */
  private kept(key: string, make: () => HTMLElement, look = ''): HTMLElement {
    const drawn = this.drawn.get(key);
    if (drawn?.look === look) return drawn.node;
    if (drawn && isInUse(drawn.node)) {
      this.isBehind = true;
      return drawn.node;
    }
    const node = make();
    this.drawn.set(key, { node, look });
    return node;
  }

  private partsOfPane({ main, layers }: PanelControls): HTMLElement[] {
    const fieldsOf = (title: string): HTMLElement[] =>
      main.filter(({ group }) => group === title).map((control) => this.render(control));
    const titles = [...new Set(main.flatMap(({ group }) => group ?? []))];
    const groups = titles.filter((title) => title !== READING_GROUP).map((title) => this.group(title, title, fieldsOf));
    const ofLayers = (layers?.each ?? []).map((controls, layer) => {
      const kind = controls.find(({ name }) => name === 'kind');
      const title = `Layer ${layer + 1}: ${kind?.choices.find(({ value }) => value === kind.value)?.title ?? ''}`;
      return this.group(`layer ${layer}`, title, () => [
        ...controls.map((control) => this.render(control, layer)),
        ...(layer === 0 ? (layers?.shared ?? []) : []).map((control) => this.render(control)),
        this.kept(`remove ${layer}`, () =>
          button('Remove Layer', () => void this.host.request({ type: 'removeLayer', layer })),
        ),
      ]);
    });
    const addLayer = (): void => {
      const key = `layer ${this.latest.layers?.each.length}`;
      this.folds.delete(key);
      void this.host.request({ type: 'addLayer' }).then(() => this.scrollTo(this.drawn.get(`group ${key}`)?.node));
    };
    const hasReading = titles.includes(READING_GROUP);
    const corrections = main.filter(({ group, value, isGuessed }) => group === READING_GROUP && value && !isGuessed);
    return [
      ...groups,
      ...ofLayers,
      ...(layers ? [this.kept('add layer', () => button('Add Layer', addLayer))] : []),
      ...(hasReading
        ? [this.toggle(READING_GROUP, `Reading${corrections.length > 0 ? ` (${corrections.length} set)` : ''}...`)]
        : []),
      ...(hasReading && this.folds.get(READING_GROUP) ? [this.fields(READING_GROUP, fieldsOf(READING_GROUP))] : []),
    ];
  }

  /** A button that unfolds a part, or folds it. */
  private toggle(key: string, label: string, icon?: string): HTMLElement {
    const make = (): HTMLElement => {
      const node = button(label, () => {
        this.folds.set(key, !this.folds.get(key));
        this.show(this.latest);
        if (key !== PANE) requestAnimationFrame(() => this.scrollTo(node));
      });
      node.classList.add('toggle');
      if (icon) node.append(element('span', { slot: 'start' }, iconOf(icon)));
      return node;
    };
    const node = this.kept(`toggle ${key}`, make, label);
    node.setAttribute('aria-expanded', String(this.folds.get(key) === true));
    return node;
  }

  /** `scrollIntoView` would move VS Code's frame around the page too. */
  private scrollTo(node: HTMLElement | undefined): void {
    if (node) this.pane.scrollBy(0, node.getBoundingClientRect().top - this.pane.getBoundingClientRect().top - 8);
  }

  private fields(key: string, children: HTMLElement[]): HTMLElement {
    return setChildren(
      this.kept(`fields ${key}`, () => element('div', { class: 'fields' })),
      children,
    );
  }

  /** It starts unfolded. */
  private group(key: string, title: string, content: (key: string) => HTMLElement[]): HTMLElement {
    if (!this.folds.has(key)) this.folds.set(key, true);
    const details = this.kept(`group ${key}`, () => this.foldable(key, title, () => this.show(this.latest)));
    const summary = details.firstElementChild as HTMLElement;
    summary.textContent = title;
    details.toggleAttribute('open', this.folds.get(key));
    return setChildren(details, this.folds.get(key) ? [summary, this.fields(key, content(key))] : [summary]);
  }

  private render(control: Control, layer?: number): HTMLElement {
    const { name, label, help, widget, isWide, isGuessed } = control;
    const looks = ['control', isWide && 'wide', isGuessed && 'guessed'].filter(Boolean).join(' ');
    const key = layer === undefined ? name : `layer${layer + 1}.${name}`;
    const set: SetValue = (value) => {
      // Until the answer comes, the latest controls are older than what the user sees.
      this.isBehind = false;
      Object.assign(this.drawn.get(key) ?? {}, { look: undefined });
      void this.host.request({ type: 'setOption', name, value, layer });
    };
    const make = (): HTMLElement =>
      element(
        'div',
        { class: looks, title: help, 'data-control': key },
        widget !== 'checkbox' && element('span', {}, label),
        this.widgetFor(control, key, set, layer),
      );
    return this.kept(key, make, JSON.stringify(control));
  }

  private widgetFor(control: Control, key: string, set: SetValue, layer?: number): HTMLElement {
    const { name, label, value } = control;
    switch (control.widget) {
      case 'checkbox':
        return checkbox(label, value === true, set);
      case 'field':
        return fieldFor(control, set);
      case 'dropdown':
        return dropdownFor(control, set);
      case 'multiple':
        return checklistFor(control, set, (summary, list) => this.foldedList(key, summary, list));
      case 'file':
        return element(
          'div',
          { class: 'strip' },
          button(String(value ?? 'Choose...'), () => void this.host.request({ type: 'chooseFile', name, layer })),
          value !== undefined && button('Clear', () => set()),
        );
    }
  }

  /** A wide table has hundreds of columns to list, so that waits until the list is unfolded. */
  private foldedList(key: string, summary: string, list: () => HTMLElement): HTMLElement {
    const fill = (): void => void (details.childElementCount > 1 || details.append(list()));
    const details = this.foldable(key, summary, fill);
    if (this.folds.get(key)) fill();
    return details;
  }

  private foldable(key: string, summary: string, onUnfold: () => void): HTMLElement {
    const details = element('details', this.folds.get(key) ? { open: '' } : {}, element('summary', {}, summary));
    details.addEventListener('toggle', () => {
      if (details.open === (this.folds.get(key) ?? false)) return;
      this.folds.set(key, details.open);
      if (details.open) onUnfold();
    });
    return details;
  }
}

/** The user is typing in it, or choosing from its list. */
function isInUse(node: HTMLElement): boolean {
  const focused = document.activeElement;
  return node.contains(focused) && focused?.matches('vscode-text-field, vscode-dropdown[open]') === true;
}
