import type { PlotView } from '../../src/protocol';
import type { Host } from '../host';
import { drawPlot } from './chart';

export function renderPlotView({ plot }: PlotView, host?: Host): HTMLElement {
  return drawPlot(plot, {
    isZoomable: true,
    onPick(mark, index) {
      if (mark.type === 'points' && mark.lines) void host?.request({ type: 'reveal', line: mark.lines[index] });
    },
  });
}
