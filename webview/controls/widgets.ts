// The field, list or box of one option.
import type { Choice, Control, Value } from '../../src/protocol';
import { element } from '../dom';
import { checkbox, dropdown, textField, type DropdownEntry } from '../toolkit';

export type SetValue = (value?: Value) => void;

const guessed = (text: string): string => `${text} (auto)`;

export function fieldFor({ label, value, placeholder, isGuessed }: Control, set: SetValue): HTMLElement {
  return textField(
    label,
    { value: String(value ?? ''), placeholder: isGuessed ? guessed(placeholder) : placeholder },
    { onChange: (text) => set(text.trim() || undefined) },
  );
}

/** It shows the value in force, and says so if Quern chose that. */
export function dropdownFor(control: Control, set: SetValue): HTMLElement {
  const { label, value, placeholder, takesOther, unset, isGuessed } = control;
  const own = value === 'none' && unset === 'none' ? undefined : value;
  const current = String(own ?? (unset === 'default' && !isGuessed ? placeholder : ''));
  const isListed = current === '' || control.choices.some((choice) => choice.value === current);
  const choices: Choice[] = isListed ? control.choices : [...control.choices, { value: current }];
  const titleOf = (wanted: string): string =>
    choices.find((choice) => choice.value === wanted)?.title ?? (wanted === 'none' ? 'None' : wanted);
  const open = [
    ...(isGuessed ? [guessed(titleOf(placeholder))] : unset === 'automatic' ? ['Automatic'] : []),
    ...(unset === 'none' ? ['None'] : []),
  ];
  const entries: DropdownEntry[] = [
    ...open.map((title) => ({ label: title, onChoose: () => set() })),
    ...choices.map((choice) => ({
      label: titleOf(choice.value),
      description: choice.description,
      isDimmed: choice.isUnsuitable,
      onChoose: () => set(choice.value),
    })),
  ];
  const typeOther = (): void => {
    const field = fieldFor(control, set);
    node.replaceWith(field);
    requestAnimationFrame(() => field.focus());
  };
  if (takesOther) entries.push({ label: 'Other...', onChoose: typeOther });
  const place = choices.findIndex((choice) => choice.value === current);
  const node = dropdown(label, entries, place < 0 ? 0 : open.length + place);
  return node;
}

/** Several columns. `fold` makes the element that folds, and calls back when the list is first wanted. */
export function checklistFor(
  { value, choices, unset, isGuessed }: Control,
  set: SetValue,
  fold: (summary: string, list: () => HTMLElement) => HTMLElement,
): HTMLElement {
  let chosen = Array.isArray(value) ? value.map(String) : [];
  const boxFor = (name: string): HTMLElement =>
    checkbox(name, chosen.includes(name), (isChecked) => {
      chosen = isChecked ? [...chosen, name] : chosen.filter((other) => other !== name);
      set(chosen.length > 0 ? chosen : undefined);
    });
  const summary = chosen.join(', ') || (unset === 'none' ? 'None' : 'Automatic');
  return fold(isGuessed ? guessed(summary) : summary, () =>
    element('div', { class: 'checklist' }, ...choices.map((choice) => boxFor(choice.value))),
  );
}
