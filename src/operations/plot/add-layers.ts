import { InputError, UsageError } from '../../core/base/errors';
import { makePlot, type KindName } from '../../core/plot/catalogue';
import { axisColumns } from '../../core/plot/choose-columns';
import type { PlotOptions, Plotted } from '../../core/plot/kind';
import { overlay } from '../../core/plot/layers';
import type { Table } from '../../core/table/types';
import type { Axis } from '../../core/view/plot-spec';
import type { Outcome } from '../operation';
import { outlineOf } from '../table-input';
import { withoutIdleOptions } from './applying';
import { withExactNames } from './exact-names';
import { parseLayer } from './layer-syntax';

const FIELDS: KindName[] = ['heatmap', 'hexmap', 'contour', 'surface'];
const PLACED: KindName[] = ['scatter', 'line', 'staircase', 'text'];

export interface Layering {
  texts: readonly string[];
  /** That of the plot under the layers. */
  source: Table;
  tableOf(layer: number): Table;
  /** The options of the whole plot that a layer must heed too. */
  shared: PlotOptions;
}

/** Draws each layer over the plot, and tells what each chose. */
export async function addLayers(base: Plotted, layering: Layering): Promise<Plotted & Pick<Outcome, 'layers'>> {
  let { plot } = base;
  const layers: Outcome['layers'] = [];
  for (const [index, text] of layering.texts.entries()) {
    const { kind = 'scatter', ...own } = parseLayer(text) as PlotOptions & { kind?: KindName };
    try {
      const table = layering.tableOf(index);
      // Only rows of the plot's own table lead back to the source, and only its columns carry over.
      const isSource = table === layering.source;
      const taken = inherited(base, kind, own, { table, isSource });
      const options = withoutIdleOptions({ ...layering.shared, ...taken, ...withExactNames(table, own) }, kind);
      const layer = await makePlot(kind, table, { ...options, listsRows: isSource && options.listsRows });
      if (!isSource) for (const mark of layer.plot.marks) mark.lines &&= new Int32Array(mark.lines.length);
      plot = overlay(plot, layer.plot, {
        kind,
        fileName: isSource ? undefined : table.name,
        keepsColors: own.color !== undefined,
      });
      layers.push({ columns: outlineOf(table), chosen: { ...layer.chosen, color: options.color } });
    } catch (error) {
      if (error instanceof InputError || error instanceof UsageError)
        error.message = `Layer ${index + 1} (${kind}): ${error.message}`;
      throw error;
    }
  }
  return { ...base, plot, layers };
}

/** What a layer takes from the plot under it, unless it says otherwise. */
function inherited(
  { plot, chosen }: Plotted,
  kind: KindName,
  own: PlotOptions,
  { table, isSource }: { table: Table; isSource: boolean },
): PlotOptions {
  const namesake = (axis?: Axis): string | undefined => table.columns.find(({ name }) => name === axis?.label)?.name;
  const { x, y, z, colorBy, columns }: PlotOptions = isSource
    ? chosen
    : { x: namesake(plot.x), y: namesake(plot.y), z: namesake(plot.z) };
  const options: PlotOptions = { x, colorBy: own.color === undefined ? colorBy : 'none' };
  if (!own.columns) options.y = y;
  if (FIELDS.includes(kind) && !own.columns)
    Object.assign(options, { z, columns: own.z === undefined ? columns : undefined });
  else if (PLACED.includes(kind) && plot.z)
    options.z = own.z ?? z ?? axisColumns(table, [own.x ?? x, own.y ?? y, undefined])[2].name;
  // Contours in the colours of the cells under them could not be seen.
  if (kind === 'contour' && plot.colorBar) options.color = 'ink';
  // The rows of a scatter plot are in no order that a line should follow.
  if (isSource && !plot.z && plot.marks[0].type === 'points') options.order = 'x';
  return options;
}
