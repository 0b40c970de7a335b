import type { Chart } from 'chart.js';
import { formatBriefly, type ColorBar } from '../../src/protocol';
import type { Theme } from '../theme';

/** The room that a colour bar needs to the right of the axes. */
export const COLOR_BAR_WIDTH = 76;

export function colorAt({ min, max, colors }: ColorBar, value: number): string {
  const share = max > min ? Math.min(1, Math.max(0, (value - min) / (max - min))) : 0.5;
  return colors[Math.round(share * (colors.length - 1))];
}

export function drawColorBar({ ctx: context, chartArea }: Chart, bar: ColorBar, theme: Theme): void {
  const { top, bottom, height } = chartArea;
  const left = chartArea.right + 12;
  const gradient = context.createLinearGradient(0, bottom, 0, top);
  bar.colors.forEach((color, stop) => gradient.addColorStop(stop / (bar.colors.length - 1), color));
  context.save();
  context.fillStyle = gradient;
  context.fillRect(left, top, 12, height);
  Object.assign(context, {
    fillStyle: theme.muted,
    font: `11px ${theme.font}`,
    textAlign: 'left',
    textBaseline: 'middle',
  });
  for (const share of [0, 0.5, 1]) {
    context.fillText(formatBriefly(bar.min + share * (bar.max - bar.min), 3), left + 16, bottom - share * height, 34);
  }
  context.translate(left + 57, top + height / 2);
  context.rotate(-Math.PI / 2);
  Object.assign(context, { fillStyle: theme.foreground, textAlign: 'center' }).fillText(bar.label, 0, 0, height);
  context.restore();
}
