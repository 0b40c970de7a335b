import type { Choice, Control, PanelControls, Value } from '../src/protocol';
import { element } from './dom';
import type { Host } from './host';
import { button, checkbox, dropdown, textField, type DropdownEntry } from './toolkit';

type SetValue = (value?: Value) => void;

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

/** The strip of options above a view. A redraw changes only what differs, and never what the user is typing in. */
export class Controls {
  readonly root = element('div', { class: 'controls' });
  /** The lists that are unfolded, which stay so when they are replaced. */
  private readonly unfolded = new Set<string>();
  private readonly drawn = new Map<string, Drawn>();
  private latest: PanelControls = { main: [] };
  /** A control in use was left as it is, and is to be drawn when the user leaves it. */
  private isBehind = false;

  constructor(private readonly host: Host) {
    // A list of columns lies over the view, so a click elsewhere folds it.
    document.addEventListener('pointerdown', (event) => {
      for (const list of this.root.querySelectorAll<HTMLDetailsElement>('.control > details[open]')) {
        list.open = event.composedPath().includes(list);
      }
    });
    // The focus arrives only after this event.
    this.root.addEventListener('focusout', () => setTimeout(() => this.isBehind && this.show(this.latest)));
  }

  show(controls: PanelControls): void {
    const { main, layers } = (this.latest = controls);
    const focused = document.activeElement;
    const key = focused?.closest<HTMLElement>('[data-control]')?.dataset.control;
    const addLayer = (): void => {
      this.unfolded.add(`layer ${this.latest.layers?.each.length}`);
      void this.host.request({ type: 'addLayer' });
    };
    this.isBehind = false;
    const adder = layers ? [this.kept('add layer', () => button('Add Layer', addLayer))] : [];
    const layerRows = (layers?.each ?? []).map((controls, layer) =>
      this.layerRow(controls, layer, layer === 0 ? (layers?.shared ?? []) : []),
    );
    this.root.hidden = main.length === 0;
    setChildren(this.root, [...this.section(main, adder), ...layerRows]);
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

  private box(key: string, name: string, children: HTMLElement[]): HTMLElement {
    return setChildren(
      this.kept(`${name} ${key}`, () => element('div', { class: name })),
      children,
    );
  }

  private layerRow(controls: Control[], layer: number, shared: Control[]): HTMLElement {
    const kind = controls.find(({ name }) => name === 'kind');
    const title = `Layer ${layer + 1}: ${kind?.choices.find(({ value }) => value === kind.value)?.title ?? ''}`;
    const remove = (): void => void this.host.request({ type: 'removeLayer', layer });
    return this.group(`layer ${layer}`, title, () => {
      const remover = this.kept(`remove ${layer}`, () => button('Remove Layer', remove));
      const extras = [...shared.map((control) => this.render(control)), remover];
      return this.box(`row ${layer}`, 'layer', this.section(controls, extras, layer));
    });
  }

  /** The prominent controls followed by `extras`, and the others behind "More options". */
  private section(controls: Control[], extras: HTMLElement[], layer?: number): HTMLElement[] {
    const strip = (key: string, name: string, chosen: Control[], more: HTMLElement[] = []): HTMLElement =>
      this.box(`${key} ${layer}`, name, [...chosen.map((control) => this.render(control, layer)), ...more]);
    const prominent = controls.filter(({ isProminent }) => isProminent);
    const first = strip('first', 'strip', prominent, extras);
    const rest = controls.filter(({ isProminent }) => !isProminent);
    if (rest.length === 0) return [first];
    const [own, reading] = [false, true].map((wanted) => rest.filter(({ isReading }) => isReading === wanted));
    const content = (): HTMLElement =>
      own.length > 0 && reading.length > 0
        ? this.box(String(layer), 'groups', [strip('own', 'strip', own), strip('rest', 'strip reading', reading)])
        : strip('rest', 'strip', rest);
    return [first, this.group(`more ${layer}`, 'More options', content)];
  }

  /** Controls that fold, and are drawn only while they are unfolded. */
  private group(key: string, title: string, content: () => HTMLElement): HTMLElement {
    const details = this.kept(key, () => this.foldable(key, title, () => this.show(this.latest)));
    const summary = details.firstElementChild as HTMLElement;
    summary.textContent = title;
    details.toggleAttribute('open', this.unfolded.has(key));
    return setChildren(details, this.unfolded.has(key) ? [summary, content()] : [summary]);
  }

  private render(control: Control, layer?: number): HTMLElement {
    const { name, label, help, widget } = control;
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
        { class: 'control', title: help, 'data-control': key },
        widget !== 'checkbox' && element('span', {}, label),
        this.widgetFor(control, key, set),
      );
    return this.kept(key, make, JSON.stringify(control));
  }

  private widgetFor(control: Control, key: string, set: SetValue): HTMLElement {
    const { name, label, value } = control;
    switch (control.widget) {
      case 'checkbox':
        return checkbox(label, value === true, set);
      case 'field':
        return fieldFor(control, set);
      case 'dropdown':
        return dropdownFor(control, set);
      case 'multiple':
        return this.checklistFor(control, key, set);
      case 'file':
        return element(
          'div',
          { class: 'strip' },
          button(String(value ?? 'Choose...'), () => void this.host.request({ type: 'chooseFile', name })),
          value !== undefined && button('Clear', () => set()),
        );
    }
  }

  private checklistFor({ value, choices }: Control, key: string, set: SetValue): HTMLElement {
    let chosen = Array.isArray(value) ? value.map(String) : [];
    const boxFor = (name: string): HTMLElement =>
      checkbox(name, chosen.includes(name), (isChecked) => {
        chosen = isChecked ? [...chosen, name] : chosen.filter((other) => other !== name);
        set(chosen.length > 0 ? chosen : undefined);
      });
    // A wide table has hundreds of columns to list, so that waits until the list is unfolded.
    const list = (): void => {
      if (details.childElementCount > 1) return;
      details.append(element('div', { class: 'checklist' }, ...choices.map((choice) => boxFor(choice.value))));
    };
    const details = this.foldable(key, chosen.join(', ') || 'Automatic', list);
    if (this.unfolded.has(key)) list();
    return details;
  }

  private foldable(key: string, summary: string, onUnfold: () => void): HTMLElement {
    const details = element('details', this.unfolded.has(key) ? { open: '' } : {}, element('summary', {}, summary));
    details.addEventListener('toggle', () => {
      if (details.open === this.unfolded.has(key)) return;
      this.unfolded[details.open ? 'add' : 'delete'](key);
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

function fieldFor({ label, value, placeholder }: Control, set: SetValue): HTMLElement {
  return textField(
    label,
    { value: String(value ?? ''), placeholder },
    { onChange: (text) => set(text.trim() || undefined) },
  );
}

/** It shows the value in force, whether the user or Quern chose it. */
function dropdownFor(control: Control, set: SetValue): HTMLElement {
  const { label, value, placeholder, takesOther, hasAutomatic } = control;
  const current = String(value ?? placeholder);
  const isListed = current === '' || control.choices.some((choice) => choice.value === current);
  const choices: Choice[] = isListed ? control.choices : [...control.choices, { value: current }];
  const entries: DropdownEntry[] = choices.map((choice) => ({
    label: choice.title ?? choice.value,
    description: choice.description,
    isDimmed: choice.isUnsuitable,
    onChoose: () => set(choice.value),
  }));
  if (hasAutomatic) entries.unshift({ label: 'Automatic', onChoose: () => set() });
  const typeOther = (): void => {
    const field = fieldFor(control, set);
    node.replaceWith(field);
    requestAnimationFrame(() => field.focus());
  };
  if (takesOther) entries.push({ label: 'Other...', onChoose: typeOther });
  const node = dropdown(
    label,
    entries,
    Math.max(0, Number(hasAutomatic) + choices.findIndex((choice) => choice.value === current)),
  );
  return node;
}
