import type { PlotSpec } from './plot-spec';
import type { Block, View } from './view';

/** A view with `spell` applied to each text in which Quern may name an option. */
export function spellView<Shown extends View>(view: Shown, spell: (message: string) => string): Shown {
  const spellPlot = (plot: PlotSpec): PlotSpec => ({ ...plot, notes: plot.notes.map(spell) });
  const spellBlock = (block: Block): Block => {
    if (block.type === 'plots') return { ...block, plots: block.plots.map(spellPlot) };
    if (block.type === 'more') return { ...block, blocks: block.blocks.map(spellBlock) };
    if (block.type === 'list') return { ...block, items: block.items.map(spell) };
    if (block.type === 'ranking')
      return { ...block, items: block.items.map((item) => ({ ...item, detail: item.detail && spell(item.detail) })) };
    return 'text' in block ? { ...block, text: spell(block.text) } : block;
  };
  if (view.type === 'plot') return { ...view, plot: spellPlot(view.plot) };
  if (view.type === 'report') return { ...view, blocks: view.blocks.map(spellBlock) };
  return { ...view, summary: spell(view.summary), reading: spell(view.reading) };
}
