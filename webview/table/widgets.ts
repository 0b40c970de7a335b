import { element } from '../dom';
import { icon, type Icon } from './icons';

const MARGIN = 6;

export function action(
  label: string,
  onPress: (button: HTMLElement) => void,
  attributes: Record<string, string> = {},
): HTMLElement {
  const button = element('button', { type: 'button', ...attributes }, label);
  button.addEventListener('click', () => onPress(button));
  return button;
}

/** A button that shows only an icon. Its label is its name and its hover. */
export function iconAction(
  label: string,
  name: Icon,
  onPress: (button: HTMLElement) => void,
  attributes: Record<string, string> = {},
): HTMLElement {
  const button = action('', onPress, { class: 'tool bare', 'aria-label': label, 'data-tip': label, ...attributes });
  button.append(icon(name));
  return button;
}

export function tick(label: string, isChecked: boolean, onChange: (isChecked: boolean) => void): HTMLElement {
  const box = element('input', { type: 'checkbox' });
  box.checked = isChecked;
  box.addEventListener('change', () => onChange(box.checked));
  return element('label', { class: 'tick' }, box, element('span', {}, label));
}

export function field(label: string, value = '', placeholder = label): HTMLInputElement {
  const input = element('input', { type: 'text', 'aria-label': label, placeholder, spellcheck: 'false' });
  input.value = value;
  return keepingUndo(input);
}

/** VS Code would take these keys, and undo a step in place of the typing. */
export function keepingUndo(input: HTMLInputElement): HTMLInputElement {
  input.addEventListener('keydown', (event) => {
    if ((event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key)) event.stopPropagation();
  });
  return input;
}

export function choice(
  label: string,
  entries: { value: string; title?: string; description?: string }[],
  current: string,
  onChange: (value: string) => void,
): HTMLElement {
  const options = entries.map(({ value, title = value, description = '' }) =>
    element('option', { value, title: description }, title),
  );
  const select = element('select', { 'aria-label': label }, ...options);
  select.value = current;
  select.addEventListener('change', () => onChange(select.value));
  return element('label', { class: 'choice' }, element('span', {}, label), select);
}

/** Enter and the button both submit. A sandboxed page may not submit a real form. */
export function form(label: string, submit: () => Promise<unknown>, ...content: (HTMLElement | false)[]): HTMLElement {
  const problem = element('p', { class: 'problem', role: 'alert', hidden: '' });
  const run = (): void =>
    void submit().then(closePopover, (error: unknown) => {
      problem.hidden = false;
      problem.textContent = (error as Error).message;
    });
  const node = element('div', { class: 'form' }, ...content, problem, action(label, run, { class: 'primary' }));
  node.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement)) return;
    // The key would go on to press the button that gets the focus back.
    event.preventDefault();
    run();
  });
  return node;
}

/** An entry of a popover, which it closes. */
export function entry(label: string, onChoose: () => void, description = ''): HTMLElement {
  const choose = (): void => {
    closePopover();
    onChoose();
  };
  const button = action(label, choose, { class: 'entry', 'aria-label': label });
  if (description) button.append(element('span', { class: 'muted' }, description));
  return button;
}

/** A group of a popover's entries, if it has any. */
export function section(...content: (HTMLElement | false | undefined)[]): HTMLElement | false {
  return content.some(Boolean) && element('section', {}, ...content);
}

/** The controls that can take the focus, in order. */
export function stopsIn(parent: Element): HTMLElement[] {
  return [...parent.querySelectorAll<HTMLElement>('button, input, select')].filter((node) => node.checkVisibility());
}

let open: { node: HTMLElement; focused: Element | null } | undefined;

export function closePopover(): void {
  const closing = open;
  open = undefined;
  const hadFocus = closing?.node.contains(document.activeElement) || document.activeElement === document.body;
  closing?.node.remove();
  if (hadFocus && closing?.focused instanceof HTMLElement) closing.focused.focus({ preventScroll: true });
}

/** Shows content below an element, until Escape or a click elsewhere. */
export function popover(anchor: Element, label: string, ...content: (HTMLElement | false | undefined)[]): void {
  const below = anchor.getBoundingClientRect();
  closePopover();
  const attributes = { class: 'popover', popover: 'auto', role: 'dialog', tabindex: '-1', 'aria-label': label };
  const node = element('div', attributes, ...content);
  open = { node, focused: document.activeElement };
  node.addEventListener('toggle', () => !node.matches(':popover-open') && open?.node === node && closePopover());
  node.addEventListener('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    // A list would change its value at the first arrow. It opens by Alt+Down, Space or Enter.
    const stops = stopsIn(node);
    if (!step || event.altKey || stops.length === 0) return;
    stops.at((stops.indexOf(event.target as HTMLElement) + step) % stops.length)?.focus();
    event.preventDefault();
  });
  document.body.append(node);
  node.showPopover();
  const top = Math.max(MARGIN, Math.min(below.bottom + 2, innerHeight - Math.max(300, node.offsetHeight + MARGIN)));
  node.style.top = `${top}px`;
  node.style.maxHeight = `${innerHeight - top - MARGIN}px`;
  node.style.left = `${Math.max(MARGIN, Math.min(below.left, innerWidth - node.offsetWidth - MARGIN))}px`;
  (stopsIn(node).at(0) ?? node).focus();
}

/** Gives a bar this content. What it has already is not moved, and the focus stays on the control of its name. */
export function refill(bar: HTMLElement, ...content: (HTMLElement | false | undefined)[]): void {
  const nameOf = (node: Element | null): string | null | undefined =>
    node?.ariaLabel ?? (node?.closest('label') ?? node)?.textContent;
  const focused = bar.contains(document.activeElement) ? nameOf(document.activeElement) : undefined;
  const nodes = content.filter((node) => node instanceof HTMLElement);
  for (const child of [...bar.children]) if (!nodes.includes(child as HTMLElement)) child.remove();
  nodes.forEach((node, i) => bar.children.item(i) !== node && bar.insertBefore(node, bar.children.item(i)));
  bar.hidden = nodes.length === 0;
  if (focused && !bar.contains(document.activeElement))
    stopsIn(bar)
      .find((node) => nameOf(node) === focused)
      ?.focus();
}
