import type { Values } from '../../core/values';
import { formatValue } from '../../operations/check-options';
import type { Operation, Outcome } from '../../operations/operation';
import { applicable, offeredValues, type Parameter } from '../../operations/parameter';
import type { Control } from '../../protocol';

const WIDGETS: Partial<Record<Parameter['type'], Control['widget']>> = {
  choice: 'dropdown',
  column: 'dropdown',
  columns: 'multiple',
  boolean: 'checkbox',
  file: 'file',
};

/** The panel's controls, from the operation's declaration and what its last run found and chose. */
export function controlsFor(
  operation: Operation,
  options: Values,
  { columns, chosen = {} }: Partial<Outcome>,
): Control[] {
  if (operation.isViewFixed) return [];
  const asked = (operation.ask ?? []).flat();
  return applicable(operation.parameters, { ...chosen, ...options }).map(([name, parameter]) => {
    const choices = offeredValues(parameter, columns);
    const widget = parameter.type === 'text' && choices.length > 0 ? 'dropdown' : (WIDGETS[parameter.type] ?? 'field');
    const fallback = chosen[name] ?? parameter.default;
    let value = options[name];
    if (widget === 'checkbox') value ??= fallback ?? false;
    else if (widget === 'multiple') value ??= fallback;
    else if (widget === 'file') value &&= decodeURIComponent(String(value).replace(/^.*\//, ''));
    else if (value !== undefined) value = formatValue(parameter, value);
    return {
      name,
      label: parameter.label,
      help: parameter.help,
      widget,
      value,
      placeholder: fallback === undefined ? '' : formatValue(parameter, fallback),
      choices,
      takesOther: parameter.type === 'text',
      isProminent: parameter.isProminent ?? asked.includes(name),
    };
  });
}
