import type { Values } from '../../core/base/option-values';
import type { KindName } from '../../core/plot/catalogue';
import { holds, type Parameters } from '../parameter';
import { figureParameters } from './figure-parameters';
import { layerParameters } from './parameters';

const parameters: Parameters = { ...layerParameters, ...figureParameters };

/** The options that were set and mean nothing to this kind. */
export function idleOptions(options: object, kind: KindName): string[] {
  return Object.entries(parameters)
    .filter(
      ([name, { when = {}, default: usual }]) =>
        ![undefined, usual].includes((options as Values)[name]) && !holds(when, { kind }),
    )
    .map(([name]) => name);
}

export function withoutIdleOptions<Options extends object>(options: Options, kind: KindName): Options {
  return { ...options, ...Object.fromEntries(idleOptions(options, kind).map((name) => [name, undefined])) };
}
