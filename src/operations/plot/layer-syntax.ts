import { UsageError } from '../../core/base/errors';
import { flagOf } from '../../core/base/option-names';
import type { Values } from '../../core/base/option-values';
import { quoted } from '../../core/base/wording';
import type { KindName } from '../../core/plot/catalogue';
import { checkOptions, formatValue } from '../check-options';
import type { OptionSet } from '../operation';
import type { ListParameter, Parameters } from '../parameter';
import { EXCLUSIVE, layerParameters } from './parameters';

const parameters: Parameters = {
  ...layerParameters,
  file: { type: 'file', label: 'File', help: 'The table that this layer reads; that of the plot unless given.' },
};

/** A layer, declared like an operation so that its options are checked and offered like any others. */
export const layerOperation: OptionSet = {
  id: 'A layer',
  parameters,
  exclusive: EXCLUSIVE,
  variant: 'kind',
};

const keyOf = (name: string): string => flagOf(name).slice(2);
/** A key, and perhaps a value: bare, or in double quotes with any quote inside doubled. */
const SETTING = /([^\s=]+)(?:=(?:"((?:[^"]|"")*)"(?!\S)|(\S*)))?/g;

const USUAL_LAYERS: Partial<Record<KindName, KindName>> = {
  scatter: 'line',
  histogram: 'histogram',
  heatmap: 'contour',
  bar: 'bar',
  box: 'box',
};

/** The layer to start from, over a plot of this kind. */
export function usualLayer(kind: unknown): string {
  return USUAL_LAYERS[kind as KindName] ?? 'scatter';
}

/** Reads `line y="body mass" color=red`: a kind, and then flags without their dashes. */
export function parseLayer(text: string): Values {
  const given = [...text.matchAll(SETTING)].map(([, key, inQuotes, bare]: (string | undefined)[], place) => {
    const value = inQuotes?.replaceAll('""', '"') ?? bare;
    if (place === 0 && value === undefined) return ['kind', key];
    const name =
      Object.keys(parameters).find((candidate) => keyOf(candidate) === key || candidate === key) ?? String(key);
    if (!Object.hasOwn(parameters, name)) return [name, value ?? ''];
    if (parameters[name].type === 'boolean')
      return [name, value === undefined || value === 'true' ? true : value === 'false' ? false : value];
    if (value === undefined)
      throw new UsageError(`In the layer ${quoted(text)}, ${key} needs a value, as in ${key}=...`);
    return [name, value];
  });
  const values = checkOptions(layerOperation, Object.fromEntries(given), keyOf);
  if (values.kind === undefined)
    throw new UsageError(`The layer ${quoted(text)} must start with its kind, as in "line y=trend".`);
  return values;
}

/** `parseLayer` reads it back. */
export function formatLayer({ kind, ...options }: Values): string {
  const settings = Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined) return [];
    const text = formatValue(parameters[name], value);
    return `${keyOf(name)}=${/[\s"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text}`;
  });
  return [String(kind), ...settings].join(' ');
}

export const layerFiles: ListParameter['files'] = {
  of(text) {
    try {
      return parseLayer(text).file as string | undefined;
    } catch {
      // The run says what is wrong with it.
      return undefined;
    }
  },
  with: (text, file) => formatLayer({ ...parseLayer(text), file }),
};
