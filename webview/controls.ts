import type { Control, Value } from '../src/protocol';
import { element } from './dom';
import type { Host } from './host';
import { button, checkbox, dropdown, textField, type DropdownEntry } from './toolkit';

type SetValue = (value?: Value) => void;

/** The strip of options above a view. */
export class Controls {
  readonly root = element('div', { class: 'controls' });
  /** The lists that are unfolded, which stay so when the controls are replaced. */
  private readonly unfolded = new Set<string>();

  constructor(private readonly host: Host) {}

  show(controls: Control[]): void {
    const focused = document.activeElement?.closest<HTMLElement>('[data-control]')?.dataset.control;
    const strip = (isProminent: boolean): HTMLElement =>
      element(
        'div',
        { class: 'strip' },
        ...controls.filter((control) => control.isProminent === isProminent).map((control) => this.render(control)),
      );
    const hasMore = controls.some(({ isProminent }) => !isProminent);
    this.root.hidden = controls.length === 0;
    this.root.replaceChildren(strip(true), ...(hasMore ? [this.foldable('', 'More options', strip(false))] : []));
    const again = [...this.root.querySelectorAll<HTMLElement>('[data-control]')].find(
      ({ dataset }) => dataset.control === focused,
    );
    requestAnimationFrame(() => again?.querySelector<HTMLElement>(':not(span, div, details)')?.focus());
  }

  private render(control: Control): HTMLElement {
    const { name, label, help, widget } = control;
    const set: SetValue = (value) => void this.host.request({ type: 'setOption', name, value });
    const caption = widget !== 'checkbox' && element('span', {}, label);
    return element(
      'div',
      { class: 'control', title: help, 'data-control': name },
      caption,
      this.widgetFor(control, set),
    );
  }

  private widgetFor(control: Control, set: SetValue): HTMLElement {
    const { name, label, value } = control;
    switch (control.widget) {
      case 'checkbox':
        return checkbox(label, value === true, set);
      case 'field':
        return fieldFor(control, set);
      case 'dropdown':
        return dropdownFor(control, set);
      case 'multiple':
        return this.checklistFor(control, set);
      case 'file':
        return element(
          'div',
          { class: 'strip' },
          button(String(value ?? 'Choose...'), () => void this.host.request({ type: 'chooseFile', name })),
          value !== undefined && button('Clear', () => set()),
        );
    }
  }

  private checklistFor({ name, value, choices }: Control, set: SetValue): HTMLElement {
    const chosen = Array.isArray(value) ? value.map(String) : [];
    const boxes = choices.map((choice) =>
      checkbox(choice.value, chosen.includes(choice.value), (isChecked) => {
        const next = isChecked ? [...chosen, choice.value] : chosen.filter((other) => other !== choice.value);
        set(next.length > 0 ? next : undefined);
      }),
    );
    return this.foldable(name, chosen.join(', ') || 'Automatic', element('div', { class: 'checklist' }, ...boxes));
  }

  private foldable(key: string, summary: string, content: HTMLElement): HTMLElement {
    const details = element(
      'details',
      this.unfolded.has(key) ? { open: '' } : {},
      element('summary', {}, summary),
      content,
    );
    details.addEventListener('toggle', () => this.unfolded[details.open ? 'add' : 'delete'](key));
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

function dropdownFor(control: Control, set: SetValue): HTMLElement {
  const { label, value, placeholder, takesOther } = control;
  const isListed = value === undefined || control.choices.some((choice) => choice.value === value);
  const choices = isListed ? control.choices : [...control.choices, { value: String(value), description: '' }];
  const entries: DropdownEntry[] = [
    { label: placeholder ? `${placeholder} (auto)` : 'Automatic', onChoose: () => set() },
    ...choices.map((choice) => ({
      label: choice.value,
      description: choice.description,
      onChoose: () => set(choice.value),
    })),
  ];
  const typeOther = (): void => {
    const field = fieldFor(control, set);
    node.replaceWith(field);
    requestAnimationFrame(() => field.focus());
  };
  if (takesOther) entries.push({ label: 'Other...', onChoose: typeOther });
  const node = dropdown(label, entries, 1 + choices.findIndex((choice) => choice.value === value));
  return node;
}
