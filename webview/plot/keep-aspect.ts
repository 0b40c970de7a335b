import { layouts, type Chart, type LayoutItem, type LayoutPosition, type Plugin } from 'chart.js';

/** Beyond this a plot would be a sliver, so it is stretched after all. */
const MOST_OBLONG = 5;

/** Shrinks the chart's area to `ratio`, its height over its width, by empty boxes on all four sides. */
export function keepAspect(ratio: number): Plugin<'scatter'> {
  const wanted = Math.max(1 / MOST_OBLONG, Math.min(MOST_OBLONG, ratio));
  const slack = { x: 0, y: 0 };
  const spacer = (position: LayoutPosition): LayoutItem => {
    const isHorizontal = position === 'top' || position === 'bottom';
    return {
      ...{ position, weight: 9999, fullSize: false, left: 0, right: 0, top: 0, bottom: 0, width: 0, height: 0 },
      // Chart.js shares half the width among the boxes on display, and would cut the axis's labels short.
      ...{ options: { display: false } },
      isHorizontal: () => isHorizontal,
      draw() {},
      update(width, height) {
        Object.assign(this, isHorizontal ? { width, height: slack.y / 2 } : { width: slack.x / 2, height });
      },
    };
  };
  return {
    id: 'keep-aspect',
    start(chart) {
      for (const position of ['left', 'right', 'top', 'bottom'] as const)
        layouts.addBox(chart as Chart, spacer(position));
    },
    beforeLayout(chart) {
      Object.assign(slack, { x: 0, y: 0 });
      layouts.update(chart as Chart, chart.width, chart.height);
      const { width, height } = chart.chartArea;
      Object.assign(slack, { x: Math.max(0, width - height / wanted), y: Math.max(0, height - width * wanted) });
    },
  };
}
