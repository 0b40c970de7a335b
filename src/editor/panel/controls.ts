import type { Values } from '../../core/base/option-values';
import { formatValue } from '../../operations/check-options';
import type { OptionSet, Outcome } from '../../operations/operation';
import { applicable, holds, offeredValues, type Parameter } from '../../operations/parameter';
import { layerOperation } from '../../operations/plot/layer-syntax';
import type { Choice, Control, PanelControls } from '../../protocol';
import { withLabels } from '../messages';
import { layersIn } from './layers';

const WIDGETS: Partial<Record<Parameter['type'], Control['widget']>> = {
  choice: 'dropdown',
  column: 'dropdown',
  columns: 'multiple',
  boolean: 'checkbox',
  file: 'file',
};

/** The panel's controls, from the operation's declaration and what its last run found and chose. */
export function controlsFor(operation: OptionSet, options: Values, outcome: Partial<Outcome>): PanelControls {
  if (operation.isViewFixed) return { main: [] };
  const all = ownControls(operation, options, outcome);
  if (!all.some(({ name }) => name === 'layer')) return { main: all };
  const each = layersIn(options).map((layer, index) => {
    const found = { columns: outcome.layers?.columns, chosen: outcome.layers?.chosen[index] };
    return ownControls(layerOperation, layer, found).map((control) =>
      control.name === 'kind' ? { ...control, hasAutomatic: false } : control,
    );
  });
  return {
    main: all.filter(({ name }) => name !== 'layer' && name !== 'layerFile'),
    layers: { each, shared: all.filter(({ name }) => name === 'layerFile') },
  };
}

function ownControls(operation: OptionSet, options: Values, outcome: Partial<Outcome>): Control[] {
  const { chosen = {}, irrelevant = [] } = outcome;
  const asked = (operation.ask ?? []).flat();
  const current = { ...chosen, ...options };
  return applicable(operation.parameters, current).flatMap(([name, parameter]) => {
    const choices = choicesFor(operation, name, current, outcome);
    const hasNoColumns = (parameter.type === 'column' || parameter.type === 'columns') && choices.length === 0;
    // An option that is set stays in sight, or it could never be cleared.
    if ((hasNoColumns || irrelevant.includes(name)) && options[name] === undefined) return [];

    const widget = parameter.type === 'text' && choices.length > 0 ? 'dropdown' : (WIDGETS[parameter.type] ?? 'field');
    const fallback = chosen[name] ?? parameter.default;
    let value = options[name];
    if (widget === 'checkbox') value ??= fallback ?? false;
    else if (widget === 'multiple') value ??= fallback;
    else if (widget === 'file') value &&= decodeURIComponent(String(value).replace(/^.*\//, ''));
    else if (value !== undefined) value = formatValue(parameter, value);
    const { label, help, isProminent, prominentWhen } = parameter;
    return {
      name,
      label,
      help,
      widget,
      value,
      placeholder: fallback === undefined ? '' : formatValue(parameter, fallback),
      choices,
      hasAutomatic: parameter.default === undefined,
      takesOther: parameter.type === 'text',
      isReading: parameter.isReading === true,
      isProminent:
        (parameter.isOneOff && value !== undefined) ||
        (isProminent ?? (prominentWhen ? holds(prominentWhen, current) : asked.includes(name))),
    };
  });
}

function choicesFor(
  operation: OptionSet,
  name: string,
  current: Values,
  { columns, unsuitable }: Partial<Outcome>,
): Choice[] {
  const parameter = operation.parameters[name];
  if (parameter.type === 'column') {
    const { anyTypeWhen, noneWhen } = parameter;
    const offered = offeredValues(
      anyTypeWhen && holds(anyTypeWhen, current) ? { ...parameter, of: undefined } : parameter,
      columns,
    );
    const hasNone =
      noneWhen && holds(noneWhen, current) && offered.length > 0 && !offered.some(({ value }) => value === 'none');
    return hasNone ? [{ value: 'none' }, ...offered] : offered;
  }
  return offeredValues(parameter, columns).map((offered) => {
    const choice = { ...offered, title: parameter.type === 'choice' ? parameter.titles?.[offered.value] : undefined };
    const reason = unsuitable?.[name]?.[choice.value];
    return reason === undefined
      ? choice
      : { ...choice, description: withLabels(reason, operation), isUnsuitable: true };
  });
}
