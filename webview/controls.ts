import type { Choice, Control, PanelControls, Value } from '../src/protocol';
import { element } from './dom';
import type { Host } from './host';
import { button, checkbox, dropdown, textField, type DropdownEntry } from './toolkit';

type SetValue = (value?: Value) => void;

/** The strip of options above a view. */
export class Controls {
  readonly root = element('div', { class: 'controls' });
  /** The lists that are unfolded, which stay so when the controls are replaced. */
  private readonly unfolded = new Set<string>();

  constructor(private readonly host: Host) {
    // A list of columns lies over the view, so a click elsewhere folds it.
    document.addEventListener('pointerdown', (event) => {
      for (const list of this.root.querySelectorAll<HTMLDetailsElement>('.control > details[open]')) {
        list.open = event.composedPath().includes(list);
      }
    });
  }

  show({ main, layers }: PanelControls): void {
    const focused = document.activeElement?.closest<HTMLElement>('[data-control]')?.dataset.control;
    const adder =
      layers &&
      button('Add Layer', () => {
        this.unfolded.add(`layer ${layers.each.length}`);
        void this.host.request({ type: 'addLayer' });
      });
    const layerRows = (layers?.each ?? []).map((controls, layer) =>
      this.layerRow(controls, layer, layer === 0 ? (layers?.shared ?? []) : []),
    );
    this.root.hidden = main.length === 0;
    this.root.replaceChildren(...this.section(main, adder ? [adder] : []), ...layerRows);
    const again = [...this.root.querySelectorAll<HTMLElement>('[data-control]')].find(
      ({ dataset }) => dataset.control === focused,
    );
    requestAnimationFrame(() => again?.querySelector<HTMLElement>(':not(span, div, details)')?.focus());
  }

  private layerRow(controls: Control[], layer: number, shared: Control[]): HTMLElement {
    const kind = controls.find(({ name }) => name === 'kind');
    const title = `Layer ${layer + 1}: ${kind?.choices.find(({ value }) => value === kind.value)?.title ?? ''}`;
    return this.foldable(`layer ${layer}`, title, () => {
      const remover = button('Remove Layer', () => void this.host.request({ type: 'removeLayer', layer }));
      return element(
        'div',
        { class: 'layer' },
        ...this.section(controls, [...shared.map((control) => this.render(control)), remover], layer),
      );
    });
  }

  /** The prominent controls followed by `extras`, and the others behind "More options". */
  private section(controls: Control[], extras: HTMLElement[], layer?: number): HTMLElement[] {
    const strip = (chosen: Control[], more: HTMLElement[] = [], name = ''): HTMLElement =>
      element('div', { class: `strip ${name}` }, ...chosen.map((control) => this.render(control, layer)), ...more);
    const first = strip(
      controls.filter(({ isProminent }) => isProminent),
      extras,
    );
    const rest = controls.filter(({ isProminent }) => !isProminent);
    if (rest.length === 0) return [first];
    const [own, reading] = [false, true].map((wanted) => rest.filter(({ isReading }) => isReading === wanted));
    const content = (): HTMLElement =>
      own.length > 0 && reading.length > 0
        ? element('div', { class: 'groups' }, strip(own), strip(reading, [], 'reading'))
        : strip(rest);
    return [first, this.foldable(`more ${layer}`, 'More options', content)];
  }

  private render(control: Control, layer?: number): HTMLElement {
    const { name, label, help, widget } = control;
    const key = layer === undefined ? name : `layer${layer + 1}.${name}`;
    const set: SetValue = (value) => void this.host.request({ type: 'setOption', name, value, layer });
    const caption = widget !== 'checkbox' && element('span', {}, label);
    return element(
      'div',
      { class: 'control', title: help, 'data-control': key },
      caption,
      this.widgetFor(control, key, set),
    );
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
    return this.foldable(key, chosen.join(', ') || 'Automatic', () =>
      element('div', { class: 'checklist' }, ...choices.map((choice) => boxFor(choice.value))),
    );
  }

  /** The content is made only once it is unfolded: a wide table has hundreds of columns to list. */
  private foldable(key: string, summary: string, content: () => HTMLElement): HTMLElement {
    const isOpen = this.unfolded.has(key);
    const details = element(
      'details',
      isOpen ? { open: '' } : {},
      element('summary', {}, summary),
      isOpen && content(),
    );
    details.addEventListener('toggle', () => {
      this.unfolded[details.open ? 'add' : 'delete'](key);
      if (details.open && details.childElementCount === 1) details.append(content());
    });
    return details;
  }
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
