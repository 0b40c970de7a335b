import type { Values } from '../../core/base/option-values';
import { namesColumn } from '../../core/plot/choose-columns';
import { columnCalled } from '../../core/table/find-column';
import type { Table } from '../../core/table/types';
import type { Parameters } from '../parameter';
import { figureParameters } from './figure-parameters';
import { layerParameters } from './parameters';

const parameters: Parameters = { ...layerParameters, ...figureParameters };

/** Spells each column as the table does, so that plots can compare names. An unknown one is left for its kind to refuse. */
export function withExactNames<Options extends object>(table: Table, options: Options): Options {
  const exact = (name: string): string => (namesColumn(table, name) && columnCalled(table, name)?.name) || name;
  const named: Values = {};
  for (const [name, value] of Object.entries(options as Values)) {
    const type = parameters[name]?.type;
    if (type === 'column' && typeof value === 'string') named[name] = exact(value);
    if (type === 'columns' && Array.isArray(value)) named[name] = value.map(String).map(exact);
  }
  return { ...options, ...named };
}
