import { color as parseColor } from 'd3-color';
import { UsageError } from '../base/errors';
import { option } from '../base/option-names';
import { quoted } from '../base/wording';
import { paletteThrough } from '../view/palette';
import type { Color, ColorBar } from '../view/plot-spec';
import type { Group } from './transforms/group';
import type { PlotOptions } from './kind';

/** Most names stand for a series colour, which suits the theme and people with colour blindness. */
const NAMED_COLORS = new Map<string, Color>(
  Object.entries({
    blue: 0,
    orange: 1,
    green: 2,
    pink: 3,
    purple: 7,
    brown: 8,
    red: '#dc3220',
    yellow: '#e6c800',
    cyan: '#17becf',
    magenta: '#d81b9a',
    grey: 'grey',
    gray: 'grey',
    ink: 'ink',
    black: 'black',
    white: 'white',
  }),
);
/** Shape as well as colour tells groups apart, for readers who see no colour. */
const GROUP_SYMBOLS = '@qox+s*';
const CROWDED = 5000;

function entryOf(list: string, index: number): string {
  const entries = list.split(',');
  return entries[index % entries.length].trim();
}

/** The colour of a series: from `--color`, which may list one for each, or else the theme's next. */
export function seriesColor({ color }: PlotOptions, index = 0, usual: Color = index): Color {
  if (color === undefined) return usual;
  const name = entryOf(color, index).toLowerCase();
  const found = /^#([\da-f]{3}){1,2}$/.test(name) ? name : NAMED_COLORS.get(name);
  if (found !== undefined) return found;
  throw new UsageError(
    `${option('color')} must be like #1a2b3c or one of ${[...NAMED_COLORS.keys()].join(', ')}, not ${quoted(name)}.`,
  );
}

/** A colour bar in the user's own colours, or in steps, if the options ask for either. */
export function withOwnPalette(bar: ColorBar, { paletteColors: given, paletteSteps }: PlotOptions): ColorBar {
  if (given === undefined && paletteSteps === undefined) return bar;
  const own = given?.split(',').map((entry) => {
    const hex = parseColor(entry.trim())?.formatHex();
    if (hex === undefined)
      throw new UsageError(`${option('paletteColors')} takes colours such as #1a2b3c or navy, not ${quoted(entry)}.`);
    return hex;
  });
  if (own && own.length < 2)
    throw new UsageError(`${option('paletteColors')} needs two colours or more, with commas between them.`);
  const steps = paletteSteps ?? (bar.isStepped ? bar.colors.length : undefined);
  return { ...bar, colors: paletteThrough(own ?? bar.colors, steps), isStepped: steps !== undefined };
}

export function givenSymbol({ mark }: PlotOptions, index = 0): string | undefined {
  return mark === undefined ? undefined : entryOf(mark, index);
}

export type Styled = Group & { color: Color; symbol: string };

/** Gives each group its colour and symbol. `pointCount` is how many points share the plot. */
export function styleGroups(groups: Group[], options: PlotOptions, pointCount = 0): Styled[] {
  let named = 0;
  return groups.map((group, place) => {
    const index = group.isRest ? -1 : named++;
    const usual = group.isRest ? (place === 0 ? 'o' : 'x') : GROUP_SYMBOLS[index % GROUP_SYMBOLS.length];
    return {
      ...group,
      color: group.isRest ? 'grey' : seriesColor(options, index),
      symbol: givenSymbol(options, Math.max(0, index)) ?? (pointCount > CROWDED ? '.' : usual),
    };
  });
}
