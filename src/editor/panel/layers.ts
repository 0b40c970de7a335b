import { UsageError } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { changeOptions } from '../../operations/check-options';
import { formatLayer, layerOperation, parseLayer, usualLayer } from '../../operations/plot/layer-syntax';
import { optionsWhere } from '../options';

const textsIn = ({ layer }: Values): string[] => (Array.isArray(layer) ? layer.map(String) : []);

/** The options of each layer. One that cannot be read has none, so that the panel can still offer to remove it. */
export function layersIn(options: Values): Values[] {
  return textsIn(options).map((text) => {
    try {
      return parseLayer(text);
    } catch {
      return {};
    }
  });
}

function checkedIndex(options: Values, layer: unknown): number {
  const { length } = textsIn(options);
  if (typeof layer === 'number' && Number.isInteger(layer) && layer >= 0 && layer < length) return layer;
  throw new UsageError(`layer must be the index of one of the plot's ${length} layers.`);
}

// Each of these gives the changes to the plot's own options.

export function addingLayer(options: Values, baseKind: unknown): Values {
  return { layer: [...textsIn(options), usualLayer(baseKind)] };
}

export function removingLayer(options: Values, layer: unknown): Values {
  const rest = textsIn(options).toSpliced(checkedIndex(options, layer), 1);
  return rest.length > 0 ? { layer: rest } : { layer: undefined, layerFile: undefined };
}

export function changingLayer(options: Values, layer: unknown, changes: Values): Values {
  const index = checkedIndex(options, layer);
  // The columns were those of the other file.
  const isColumn = (name: string): boolean => layerOperation.parameters[name].type.startsWith('column');
  const kept = optionsWhere(layersIn(options)[index], (name) => !('file' in changes && isColumn(name)));
  const changed = { kind: usualLayer(undefined), ...changeOptions(layerOperation, kept, changes) };
  return { layer: textsIn(options).with(index, formatLayer(changed)) };
}
