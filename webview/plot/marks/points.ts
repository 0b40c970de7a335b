import { formatBriefly, type Points } from '../../../src/protocol';
import { formatPosition } from '../axes';
import { colorAt } from '../color-bar';
import type { Painter } from '../painter';
import { drawSymbol } from '../symbols';

export const points: Painter<Points> = {
  extent: ({ x, y }) => ({ x: [x], y: [y] }),

  paint(context, { x, y, symbol, color, colorValues }, { spec, theme, toX, toY }) {
    context.fillStyle = context.strokeStyle = theme.colorOf(color);
    context.lineWidth = 1.5;
    context.globalAlpha = 0.8;
    for (let i = 0; i < x.length; i++) {
      if (colorValues && spec.colorBar)
        context.fillStyle = context.strokeStyle = colorAt(spec.colorBar, colorValues[i]);
      drawSymbol(context, symbol, toX(x[i]), toY(y[i]));
    }
  },

  find(mark, { toX, toY }, x, y) {
    let [index, least] = [-1, Infinity];
    for (let i = 0; i < mark.x.length; i++) {
      const squared = (toX(mark.x[i]) - x) ** 2 + (toY(mark.y[i]) - y) ** 2;
      if (squared <= least) [index, least] = [i, squared];
    }
    return index < 0 ? undefined : { index, distance: Math.sqrt(least) };
  },

  describe: ({ name, tips, x, y, colorValues, lines }, index, spec) => [
    tips?.[index] ?? name,
    `${spec.x.label}: ${formatPosition(spec.x, x[index])}`,
    `${spec.y.label}: ${formatPosition(spec.y, y[index])}`,
    colorValues && `${spec.colorBar?.label}: ${formatBriefly(colorValues[index], 7)}`,
    lines && `Line ${lines[index]}`,
  ],
};
