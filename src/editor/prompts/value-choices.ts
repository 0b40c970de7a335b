import type { Value, Values } from '../../core/base/option-values';
import { describeRange, formatValue, parseValue } from '../../operations/check-options';
import type { Suggestion, Survey } from '../../operations/operation';
import { offeredValues, type Parameters } from '../../operations/parameter';
import type { Choice } from './pick';

/**
 * The choices of one prompt, each the change that it makes to the options.
 * With several `names`, which exclude each other, each choice says which one it sets.
 */
export function valueChoices(
  parameters: Parameters,
  names: readonly string[],
  options: Values,
  survey: Survey,
  typed: string,
): Choice<Values>[] {
  const cleared = Object.fromEntries(names.map((name) => [name, undefined]));
  const bestUnset = survey.bestUnset?.[names[0]];
  let best: Choice<Values> | undefined;
  const choices = new Map<string, Choice<Values>>();
  const add = (name: string, value: Value, explanation?: string, more: Partial<Suggestion> = {}): void => {
    const parameter = parameters[name];
    const label = more.label ?? formatValue(parameter, value);
    const key = `${name} ${label}`;
    const isTyped = typed !== '' && String(parseValue(parameter, typed)) === String(value);
    const description = [names.length > 1 ? parameter.label : '', explanation ?? choices.get(key)?.description].filter(
      Boolean,
    );
    if (choices.has(key) && explanation === undefined) return;
    const agrees = Object.entries(more.options ?? {}).every(
      ([other, own]) => (own === undefined) === (options[other] === undefined),
    );
    const isCurrent =
      String(options[name] ?? (names.some((other) => other in options) ? undefined : parameter.default)) ===
      String(value);
    choices.set(key, {
      label,
      description: description.join(' · '),
      answer: { ...cleared, ...more.options, [name]: value },
      isCurrent: isCurrent && agrees,
      alwaysShow: isTyped,
    });
    if (more.isBest) best = choices.get(key);
  };

  for (const name of names) {
    const parameter = parameters[name];
    const isOpen = parameter.type !== 'choice' && parameter.type !== 'column';
    const value = isOpen && typed !== '' ? parseValue(parameter, typed) : undefined;
    if (value !== undefined) add(name, value);
  }
  for (const name of names) {
    const parameter = parameters[name];
    const suggested = survey.suggestions?.[name] ?? [];
    for (const suggestion of suggested) add(name, suggestion.value, suggestion.description, suggestion);
    for (const { value, description } of offeredValues(parameter, survey.columns)) {
      if (!suggested.some((suggestion) => suggestion.value === value)) add(name, value, description);
    }
    if (parameter.default !== undefined && !choices.has(`${name} ${formatValue(parameter, parameter.default)}`))
      add(name, parameter.default, 'default');
    if (options[name] !== undefined) add(name, options[name]);
  }

  const list = [...choices.values()];
  const asksForText = list.length === 0 && parameters[names[0]].type === 'text';
  if (asksForText) list.push({ label: `$(edit) Type the ${parameters[names[0]].label.toLowerCase()}` });
  else if (
    list.length === 0 ||
    names.every((name) => parameters[name].default === undefined && !parameters[name].isRequired)
  ) {
    const isCurrent =
      !list.some((choice) => choice.isCurrent) &&
      (bestUnset !== undefined || !names.some((name) => survey.suggestions?.[name]?.length));
    const unset = {
      label: 'Not set',
      description: bestUnset ?? (names.length === 1 ? parameters[names[0]].help : 'Quern chooses'),
      answer: cleared,
      isCurrent,
    };
    list.splice(isCurrent && typed === '' ? 0 : list.length, 0, unset);
  }
  if (
    typed !== '' &&
    !list.some(({ label, alwaysShow }) => alwaysShow || label.toLowerCase().includes(typed.toLowerCase()))
  ) {
    const ranges = names.map((name) => describeRange(parameters[name])).join(', or ');
    list.unshift({ label: `$(warning) Enter ${ranges}`, alwaysShow: true });
  }
  if (!list.some(({ isCurrent }) => isCurrent)) ((typed === '' && best) || list[0]).isCurrent = true;
  return list;
}
