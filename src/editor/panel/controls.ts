import type { Values } from '../../core/base/option-values';
import { exclusiveGroups, formatValue } from '../../operations/check-options';
import type { OptionSet, Outcome } from '../../operations/operation';
import { applicable, holds, offeredValues, type Parameter } from '../../operations/parameter';
import { layerOperation } from '../../operations/plot/layer-syntax';
import { READING_GROUP, type Choice, type Control, type PanelControls } from '../../protocol';
import { withLabels } from '../messages';
import { layersIn } from './layers';

const USUAL_GROUP = 'Options';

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
  const order = Object.values(operation.groups ?? {}).flat();
  const titles = [...Object.keys(operation.groups ?? {}), USUAL_GROUP, READING_GROUP];
  const main = all
    .filter(({ name }) => name !== 'layer' && name !== 'layerFile')
    .sort(
      (a, b) =>
        titles.indexOf(a.group ?? '') - titles.indexOf(b.group ?? '') || order.indexOf(a.name) - order.indexOf(b.name),
    );
  if (!all.some(({ name }) => name === 'layer')) return { main };
  const each = layersIn(options).map((layer, index) =>
    ownControls(layerOperation, layer, outcome.layers?.[index] ?? {}).map((control): Control =>
      control.name === 'kind' ? { ...control, unset: 'default' } : control,
    ),
  );
  return { main, layers: { each, shared: all.filter(({ name, value }) => name === 'layerFile' && value) } };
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
    const { label, help, prominentWhen, unsetIsNone } = parameter;
    const isProminent =
      (parameter.isOneOff && value !== undefined) ||
      (parameter.isProminent ?? (prominentWhen ? holds(prominentWhen, current) : asked.includes(name)));
    const isDisplaced = exclusiveGroups(operation).some(
      (group) => group.includes(name) && group.some((other) => other !== name && (current[other] ?? 'none') !== 'none'),
    );
    const isNone = (unsetIsNone && holds(unsetIsNone, current)) || (isDisplaced && parameter.type.startsWith('column'));
    return {
      name,
      label,
      help,
      widget,
      value,
      placeholder: fallback === undefined ? '' : formatValue(parameter, fallback),
      choices: isNone ? choices.filter(({ value, description }) => value !== 'none' || description) : choices,
      unset: parameter.default !== undefined ? 'default' : isNone ? 'none' : 'automatic',
      isGuessed:
        options[name] === undefined &&
        ![undefined, parameter.default, isNone && 'none'].includes(chosen[name] as string),
      takesOther: parameter.type === 'text',
      isWide: !['integer', 'number', 'share'].includes(parameter.type) && !/^[xyz](Min|Max|Scale)$/.test(name),
      group: isProminent ? undefined : groupOf(operation, name),
    };
  });
}

function groupOf({ parameters, groups = {} }: OptionSet, name: string): string {
  if (parameters[name].isReading) return READING_GROUP;
  const titles = Object.keys(groups);
  return titles.find((title) => groups[title].includes(name)) ?? titles.at(0) ?? USUAL_GROUP;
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
    ).filter(({ value }) => unsuitable?.[name]?.[value] === undefined);
    const hasNone =
      noneWhen && holds(noneWhen, current) && offered.length > 0 && !offered.some(({ value }) => value === 'none');
    return hasNone ? [{ value: 'none', title: 'None' }, ...offered] : offered;
  }
  return offeredValues(parameter, columns).map((offered) => {
    const choice = { ...offered, title: parameter.type === 'choice' ? parameter.titles?.[offered.value] : undefined };
    const reason = unsuitable?.[name]?.[choice.value];
    return reason === undefined
      ? choice
      : { ...choice, description: withLabels(reason, operation), isUnsuitable: true };
  });
}
