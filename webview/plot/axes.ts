import type { ScaleOptions } from 'chart.js';
import { formatBriefly, formatDate, type Axis } from '../../src/protocol';
import type { Theme } from '../theme';

const LONGEST_TICK = 28;

/** A position on an axis, as a tooltip says it. */
export function formatPosition({ scale, categories }: Axis, value: number): string {
  if (categories) return categories[Math.round(value)] ?? '';
  return scale === 'time' ? formatDate(value) : formatBriefly(value, 7);
}

/** `spans` hold the values that must be in sight. */
export function scaleFor(axis: Axis, spans: ArrayLike<number>[], theme: Theme): ScaleOptions<'linear'> {
  const { categories } = axis;
  let [min, max] = [Infinity, -Infinity];
  for (const span of spans) {
    for (let i = 0; i < span.length; i++) {
      if (!Number.isFinite(span[i]) || (axis.scale === 'log' && span[i] <= 0)) continue;
      if (span[i] < min) min = span[i];
      if (span[i] > max) max = span[i];
    }
  }
  const scale: ScaleOptions<'linear'> = {
    reverse: axis.reverse,
    min: axis.min ?? (categories && -0.5),
    max: axis.max ?? (categories && categories.length - 0.5),
    ...(min <= max && { suggestedMin: min, suggestedMax: max }),
    title: { display: axis.label !== '', text: axis.label, color: theme.foreground },
    grid: { color: theme.grid, drawOnChartArea: !categories },
    border: { color: theme.muted },
    ticks: { color: theme.muted, includeBounds: false },
  };
  if (categories) {
    scale.afterBuildTicks = (built) => {
      built.ticks = categories
        .map((_, value) => ({ value }))
        .filter(({ value }) => value >= built.min && value <= built.max);
    };
  }
  const shortened = (text: string): string =>
    text.length > LONGEST_TICK ? `${text.slice(0, LONGEST_TICK - 1)}…` : text;
  if (axis.scale !== 'log')
    scale.ticks = {
      ...scale.ticks,
      autoSkipPadding: 0,
      callback: (value) => shortened(formatPosition(axis, Number(value))),
    };
  return { ...scale, type: (axis.scale === 'log' ? 'logarithmic' : 'linear') as 'linear' };
}
