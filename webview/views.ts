import type { View } from '../src/protocol';
import type { Host } from './host';
import { renderPlotView } from './plot/plot-view';
import { renderReport } from './report';

/** `host` is absent in an exported page. */
export function renderView(view: View, host?: Host): HTMLElement {
  switch (view.type) {
    case 'plot':
      return renderPlotView(view, host);
    case 'report':
      return renderReport(view);
    default:
      throw new Error(`No renderer for a ${view.type} view.`);
  }
}
