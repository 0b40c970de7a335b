import type { View } from '../src/protocol';
import type { Host } from './host';
import { PlotPane } from './plot/plot-view';
import { renderReport } from './report';
import { renderRules } from './rules/explorer';

let plotPane: PlotPane | undefined;

/** `host` is absent in an exported page. */
export function renderView(view: View, host?: Host): HTMLElement {
  switch (view.type) {
    case 'plot':
      return (plotPane ??= new PlotPane(host)).show(view);
    case 'report':
      return renderReport(view, host);
    case 'rules':
      return renderRules(view, host);
  }
}
