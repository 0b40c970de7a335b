// The toolkit is no longer maintained, so this is the only file that knows of it.
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeTextField,
  type Checkbox,
  type Dropdown,
  type TextField,
} from '@vscode/webview-ui-toolkit';
import { element } from './dom';
import { iconOf } from './icon';

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeTextField(),
);

export function button(label: string, onPress: () => void): HTMLElement {
  const node = element('vscode-button', { appearance: 'secondary' }, label);
  node.addEventListener('click', onPress);
  return node;
}

export function iconButton(label: string, svg: string, onPress: () => void): HTMLElement {
  const node = element('vscode-button', { appearance: 'icon', 'aria-label': label, title: label }, iconOf(svg));
  node.addEventListener('click', onPress);
  return node;
}

export function checkbox(label: string, isChecked: boolean, onChange: (isChecked: boolean) => void): HTMLElement {
  const node = element('vscode-checkbox', isChecked ? { checked: '' } : {}, label) as Checkbox;
  // The toolkit also fires "change" while it sets itself up.
  node.addEventListener('change', () => {
    if (node.checked !== isChecked) onChange((isChecked = node.checked));
  });
  return node;
}

export interface DropdownEntry {
  label: string;
  description?: string;
  /** It can be chosen, but looks as if it should not. */
  isDimmed?: boolean;
  onChoose(): void;
}

export function dropdown(label: string, entries: DropdownEntry[], selected: number): HTMLElement {
  const options = entries.map((entry, index) =>
    element(
      'vscode-option',
      {
        value: String(index),
        title: entry.description ?? '',
        class: entry.isDimmed ? 'dimmed' : '',
        ...(index === selected && { selected: '' }),
      },
      entry.label,
    ),
  );
  const node = element('vscode-dropdown', { 'aria-label': label, position: 'below' }, ...options) as Dropdown;
  // The toolkit would take the entry that the arrows have reached. Capturing on the node comes before its own handler.
  node.addEventListener('keydown', ({ key }) => key === 'Escape' && (node.selectedIndex = selected), { capture: true });
  node.addEventListener('click', () => requestAnimationFrame(() => node.open && keepInSight(node.listbox)));
  node.addEventListener('change', () => {
    if (node.selectedIndex !== selected) entries[(selected = node.selectedIndex)].onChoose();
  });
  return node;
}

/** `onChange` follows Enter or leaving the field; `onInput` each key. */
export function textField(
  label: string,
  { value = '', placeholder = '' }: { value?: string; placeholder?: string },
  { onChange, onInput }: { onChange?(text: string): void; onInput?(text: string): void },
): HTMLElement {
  const node = element('vscode-text-field', { 'aria-label': label, value, placeholder }) as TextField;
  node.addEventListener('change', () => onChange?.(node.value));
  node.addEventListener('input', () => onInput?.(node.value));
  return node;
}

/** A list that is wider than its dropdown may reach beyond the window, and one in a pane below its end. */
function keepInSight(list: HTMLElement): void {
  list.style.left = '0';
  list.style.left = `${Math.min(0, document.body.clientWidth - 4 - list.getBoundingClientRect().right)}px`;
  list.scrollIntoView({ block: 'nearest' });
}
