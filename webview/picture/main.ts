// The entry of dist/drawing.js, with which a worker draws pictures. Nothing that it reaches may need a DOM.
import type { Drawing, PlotSpec, View } from '../../src/protocol';
import { Rules } from '../rules/rules';
import { scatterOfRules } from '../rules/scatter-spec';
import { drawSvg, usualSize } from './svg';

function chartsOf(view: View): PlotSpec[] {
  if (view.type === 'plot') return [view.plot];
  if (view.type === 'report') return view.blocks.flatMap((block) => (block.type === 'plots' ? block.plots : []));
  const { plot } = scatterOfRules(new Rules(view), Int32Array.from(view.antecedents.keys()));
  return [{ ...plot, title: view.title }, view.frequencies];
}

export const drawing: Drawing = { chartsOf, usualSize, drawSvg };
