import type { Chart } from 'chart.js';
import { formatBriefly, type ColorBar } from '../../src/protocol';
import type { Theme } from '../theme';
import { shadesOf } from './colors';
import { fillTurnedText, fitted, useAxisFont } from './lettering';
import { Mapping } from './mapping';
import { ticksOf, titleOf, type Tick } from './ticks';

const [GAP, THICKNESS, TITLE_ROOM] = [14, 12, 24];
const TICK_COUNT = 6;
/** A stepped bar with up to so many colours is labelled where they change. */
const MOST_LABELLED_STEPS = 12;

export function colorAt(bar: ColorBar, value: number): string {
  return bar.colors[shadesOf(bar).stopOf(value)] ?? 'transparent';
}

function ticksOn(bar: ColorBar): Tick[] {
  const { min, max, colors, isStepped } = bar;
  if (!isStepped || colors.length > MOST_LABELLED_STEPS || min === max) {
    return ticksOf(bar, min, max, TICK_COUNT).map(({ value, label }) => ({ value, label: label.replace('\n', ' ') }));
  }
  return Array.from({ length: colors.length + 1 }, (_, step) => {
    const share = step / colors.length;
    const value = bar.scale === 'log' ? min * (max / min) ** share : min + share * (max - min);
    return { value, label: formatBriefly(value, 3) };
  });
}

/** The room that a colour bar needs to the right of the axes. */
export function colorBarWidth(context: CanvasRenderingContext2D, bar: ColorBar, theme: Theme): number {
  context.save();
  useAxisFont(context, theme);
  const widest = Math.max(0, ...ticksOn(bar).map(({ label }) => context.measureText(label).width));
  context.restore();
  return GAP + THICKNESS + 6 + widest + TITLE_ROOM;
}

/** `share` is how much of the chart's height it takes. */
export function drawColorBar({ ctx: context, chartArea }: Chart, bar: ColorBar, theme: Theme, share: number): void {
  const height = Math.round(share * chartArea.height);
  const [left, top] = [Math.round(chartArea.right + GAP), Math.round(chartArea.top + (chartArea.height - height) / 2)];
  const titleAt = chartArea.right + colorBarWidth(context, bar, theme) - TITLE_ROOM / 2;
  context.save();
  for (let row = 0; row < height; row++) {
    context.fillStyle =
      bar.min < bar.max
        ? bar.colors[Math.floor((1 - (row + 0.5) / height) * bar.colors.length)]
        : colorAt(bar, bar.min);
    // Each row reaches into the next, or seams would show at some zoom levels of the window.
    context.fillRect(left, top + row, THICKNESS, Math.min(2, height - row));
  }
  useAxisFont(context, theme);
  context.textAlign = 'left';
  const mapping = new Mapping(bar, [bar.min, bar.max], top + height - 1, top);
  for (const { value, label } of ticksOn(bar)) {
    const at = bar.min < bar.max ? mapping.at(value) : top + height / 2;
    context.fillRect(left + THICKNESS, Math.round(at), 3, 1);
    context.fillText(label, left + THICKNESS + 6, at + 1);
  }
  useAxisFont(context, theme, true);
  fillTurnedText(context, fitted(context, titleOf(bar), height), titleAt, top + height / 2, -Math.PI / 2);
  context.restore();
}
