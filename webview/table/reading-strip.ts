import type { Control, Fact, ReadingControls, Value } from '../../src/protocol';
import { element } from '../dom';
import type { Link } from './model';
import { action, choice, entry, field, form, popover } from './widgets';

/** More findings than these go behind a button. */
const FINDINGS_SHOWN = 3;

/** How the file was read and what was found in it. Each guess is a button that changes it. */
export function readingStrip(
  facts: Fact[],
  findings: Fact[],
  { controls, source }: ReadingControls,
  link: Link,
): HTMLElement[] {
  if (controls.length === 0) return source ? [sourceChip(source, link)] : [];
  const controlOf = (option: string): Control | undefined => controls.find(({ name }) => name === option);
  const edit = (anchor: Element, option: string, finding?: string): void => {
    const control = controlOf(option);
    if (control) editOption(anchor, control, link, finding);
  };
  const chip = ({ text, option }: Fact, isFinding: boolean): HTMLElement =>
    action(text, (anchor) => edit(anchor, option, isFinding ? text : undefined), {
      class: `chip clipped ${isFinding ? 'finding' : ''} ${controlOf(option)?.value ? 'given' : ''}`,
      'data-option': option,
    });
  const sheets = sheetList(controlOf('sheet'), link);
  const guesses = facts.filter(({ option }) => option !== 'sheet' || sheets.length === 0);
  const shown = [...facts, ...findings.slice(0, FINDINGS_SHOWN)].map(({ option }) => option);
  if (sheets.length > 0) shown.push('sheet');
  // What the user has switched off leaves no finding, and must stay within reach.
  const unseen = controls
    .filter(({ name, value }) => value && !shown.includes(name))
    .map(({ name, label, value }) => ({ option: name, text: value === true ? label : `${label}: ${String(value)}` }));
  const rest = findings.slice(FINDINGS_SHOWN);
  const listRest = (anchor: Element): void =>
    popover(anchor, 'Findings', ...rest.map(({ text, option }) => entry(text, () => edit(anchor, option, text))));
  const listAll = (anchor: Element): void =>
    popover(
      anchor,
      'Reading options',
      ...controls.map(({ name, label, value }) => entry(label, () => edit(anchor, name), value ? String(value) : '')),
    );
  return [
    ...sheets,
    ...guesses.map((fact) => chip(fact, false)),
    ...findings.slice(0, FINDINGS_SHOWN).map((finding) => chip(finding, true)),
    ...(rest.length > 0 ? [action(`${rest.length} more found`, listRest, { class: 'chip finding' })] : []),
    ...unseen.map((fact) => chip(fact, false)),
    action('Reading options...', listAll, { class: 'chip' }),
  ];
}

function sheetList(control: Control | undefined, link: Link): HTMLElement[] {
  if (!control || control.choices.length < 2) return [];
  const { name, label, choices, value, placeholder } = control;
  return [
    choice(label, choices, String(value ?? placeholder), (value) => link.send({ type: 'setOption', name, value })),
  ];
}

/** The line may be cut off, so pressing it shows all of it. */
function sourceChip({ text, corrections, isTable }: NonNullable<ReadingControls['source']>, link: Link): HTMLElement {
  const label = 'How the source was read';
  const explain = (anchor: Element): void =>
    popover(
      anchor,
      label,
      ...[text, ...corrections].map((line) => element('p', {}, line)),
      isTable && entry('Correct It in the Source', () => link.send({ type: 'openSource' })),
    );
  return action([text, corrections.join('; ')].join(' ').trim(), explain, {
    class: 'chip clipped source',
    'aria-haspopup': 'dialog',
  });
}

function editOption(anchor: Element, control: Control, link: Link, finding?: string): void {
  const { name, label, help, value, placeholder, choices, widget, takesOther } = control;
  const set = (chosen?: Value) => () => link.send({ type: 'setOption', name, value: chosen });
  const input = field(label, String(value ?? ''), placeholder);
  const submit = (): Promise<unknown> => link.ask({ type: 'setOption', name, value: input.value.trim() || undefined });
  popover(
    anchor,
    label,
    finding !== undefined && element('p', {}, finding),
    element('p', { class: 'muted' }, `${label}: ${help}`),
    widget === 'checkbox' && entry(value ? 'Turn Off' : 'Turn On', set(value ? undefined : true)),
    ...choices.map(({ value, description }) => entry(value, set(value), description)),
    (widget === 'field' || takesOther) && form('Set', submit, input),
    finding !== undefined && entry('Switch These Off', set('none')),
    widget !== 'checkbox' && value !== undefined && entry('Automatic', set()),
  );
}
