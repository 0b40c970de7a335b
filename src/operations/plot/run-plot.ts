import { InputError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { listed } from '../../core/base/wording';
import { isTable, type Data } from '../../core/formats/data';
import type { Source } from '../../core/io/source';
import { carriedOver, columnsInView } from '../../core/plot/carry-over';
import { makePlot, unsuitableKinds, type KindName } from '../../core/plot/catalogue';
import { namesColumn, namesOf } from '../../core/plot/choose-columns';
import { tameExtremes } from '../../core/plot/extremes';
import type { PlotOptions, Plotted } from '../../core/plot/kind';
import { codesOnPlot } from '../../core/plot/missing-codes';
import { subjectsOf, withCommonOptions } from '../../core/plot/scales';
import { describeStack, doubtsOfStacking } from '../../core/table/imputations';
import type { ReadOptions } from '../../core/table/read-options';
import type { Table } from '../../core/table/types';
import type { Context, Outcome } from '../operation';
import type { OptionsOf } from '../parameter';
import { readingParameters } from '../reading-parameters';
import { plotStructureParameters } from '../structure-parameters';
import { loadWithImputations, outlineOf, refuseWithoutRows } from '../table-input';
import { addLayers } from './add-layers';
import { alternativesTo } from './alternatives';
import { idleOptions, withoutIdleOptions } from './applying';
import { chooseColumns, choosePlot, type Choice } from './choose-plot';
import { withExactNames } from './exact-names';
import type { figureParameters } from './figure-parameters';
import { irrelevantOptions, unsuitableFacets } from './irrelevant';
import { KIND_NAMES } from './kinds';
import type { layerParameters } from './parameters';
import { formatOf, onlyKindOf, plotFile, type Format } from './plot-file';
import { firstCopy, stackToPlot, withAllCopies } from './stacked-plot';

type Options = OptionsOf<typeof layerParameters & typeof figureParameters & typeof readingParameters>;

const NO_FILES = { edges: undefined, sampleFile: undefined, descriptions: undefined };
/** Beside its columns, what a chosen plot may set. */
const ARRANGING = ['facetBy', 'statistic', 'stack'] as const;
const HELD = ['x', 'y', 'z', 'columns', 'colorBy', ...ARRANGING];
const ONLY_FOR_TABLES = [
  'seriesName',
  'edges',
  'layer',
  'layerFile',
  ...Object.keys(readingParameters).filter((name) => name !== 'encoding'),
  ...Object.keys(plotStructureParameters),
];

export function runPlot(input: Data, options: Options, context: Context): Outcome | Promise<Outcome> {
  const format = isTable(input) ? undefined : formatOf(input);
  return format ? runOnFile(input as Source, format, options, context) : runOnTable(input, options, context);
}

async function runOnTable(input: Data, asked: Options, context: Context): Promise<Outcome> {
  const whole = loadForPlot(input, asked, context);
  const stack = stackToPlot(whole, { ...asked, ...NO_FILES });
  const table = stack ? firstCopy(whole, stack) : whole;
  const given = withExactNames(table, asked);
  context.progress('Plotting');
  // A default gives way to what is chosen.
  const open = Object.fromEntries(
    ARRANGING.filter((name) => !context.isGiven?.(name)).map((name) => [name, undefined]),
  );
  const first = given.kind
    ? { kind: given.kind, options: {} }
    : choosePlot(table, given, { ...given, ...open, ...NO_FILES });
  const { kind } = first;
  warnOfIdle(context, idleOptions(given, kind), `a ${kind} plot`);
  const {
    edges,
    sampleFile,
    descriptions,
    layerFile,
    layer = [],
    inView = [],
    ...rest
  } = withoutIdleOptions(given, kind);
  // The reading options describe the input. Other files are read as they are detected.
  const attached = (data: Data | undefined): Table | undefined => {
    const other = data && loadForPlot(data, {}, { ...context, chose: undefined, onRead: undefined });
    for (const { text } of other ? doubtsOfStacking(other) : []) context.warn(text);
    return other;
  };
  const options: PlotOptions = {
    ...rest,
    listsRows: context.destination !== 'file',
    isImputed: stack !== undefined,
    edges: attached(edges),
    sampleFile: attached(sampleFile),
    descriptions: attached(descriptions),
  };
  const layerTable = attached(layerFile) ?? table;
  const ownFiles = given as Record<string, unknown> as Record<string, Data | undefined>;
  if (layer.length > 0 && namesColumn(table, options.facetBy))
    throw new InputError(`A plot with facets takes no layers. Clear ${option('facetBy')}.`);
  const draw = async (carried: PlotOptions): Promise<Plotted> => {
    const wanted = { ...options, ...open, ...carried };
    const isCarried = Object.keys(carried).length > 0;
    const choice = given.kind || isCarried ? chooseColumns(table, kind, wanted, isCarried && kind === 'bar') : first;
    const plotted = await drawChoice(table, layer.length > 0 ? withoutFacets(choice) : choice, wanted);
    return stack
      ? withAllCopies(plotted, { kind, options: definedIn(wanted) }, { whole, first: table, stack })
      : plotted;
  };
  const carried = definedIn(withoutIdleOptions(carriedOver(table, kind, inView, options), kind));
  const base = await draw(carried).catch((error: unknown) => {
    if (!(error instanceof InputError) || inView.length === 0) throw error;
    return draw({});
  });
  if (stack && layer.length > 0)
    context.warn(`${describeStack(whole, stack)}. Layers show only the first, so their intervals are too narrow.`);
  // Columns that this kind could not show stay in mind for the next.
  const shown = columnsInView(base.chosen);
  base.chosen = { ...base.chosen, inView: shown.every((name) => inView.includes(name)) ? inView : shown };
  const { layers, ...plotted } = await addLayers(base, {
    texts: layer,
    source: table,
    tableOf: (index) => attached(ownFiles[`layer.${index}`]) ?? layerTable,
    shared: { xScale: options.xScale, listsRows: options.listsRows },
  });
  const settled: PlotOptions = { ...options, ...base.chosen };
  const ofLayers =
    layers?.flatMap(({ chosen }, index) => ((ownFiles[`layer.${index}`] ?? layerFile) ? [] : columnsInView(chosen))) ??
    [];
  // A matrix that names no column shows them all.
  const onPlot =
    (settled.x ?? settled.y ?? settled.columns)
      ? [...shown, ...ofLayers, options.sizeBy ?? '']
      : namesOf(table.columns);
  const codes = codesOnPlot(table, onPlot);
  plotted.plot = { ...plotted.plot, notes: [...plotted.plot.notes, ...codes.map(({ note }) => note)] };
  const outcome = outcomeOf(context, table.name, plotted, kind, { ...given, ...options, ...NO_FILES });
  if (outcome.view?.type === 'plot' && context.destination !== 'file')
    outcome.view.alternatives = await alternativesTo(table, kind, settled);
  return {
    ...outcome,
    remedies: codes.length > 0 ? codes.map(({ remedy }) => remedy) : undefined,
    columns: outlineOf(table),
    irrelevant: [
      ...irrelevantOptions(table, kind, plotted, options),
      ...(layer.length > 0 ? ['facetBy'] : []),
      ...(namesColumn(table, settled.facetBy) ? ['layer'] : []),
    ],
    layers,
    unsuitable: {
      facetBy: options.listsRows ? unsuitableFacets(table) : undefined,
      kind: unsuitableKinds(table),
      model:
        kind === 'boundary'
          ? { linear: 'It predicts numbers, not classes.' }
          : { logistic: 'It predicts classes, not numbers.' },
    },
  };
}

/** What the user has set goes before what was chosen. */
async function drawChoice(table: Table, { kind, options, notes = [] }: Choice, wanted: PlotOptions): Promise<Plotted> {
  const all = { ...definedIn(withoutIdleOptions(options, kind)), ...definedIn(wanted) };
  const { plot, chosen, ...rest } = await makePlot(kind, table, all);
  return {
    ...rest,
    plot: { ...plot, notes: [...notes, ...plot.notes] },
    chosen: { ...Object.fromEntries(ARRANGING.flatMap((name) => (all[name] ? [[name, all[name]]] : []))), ...chosen },
  };
}

/** Layers need one pair of axes, so the groups get colours instead. */
function withoutFacets({ options: { facetBy, ...options }, ...choice }: Choice): Choice {
  return { ...choice, options: { ...options, colorBy: facetBy ?? options.colorBy } };
}

function definedIn(options: PlotOptions): PlotOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

function loadForPlot(data: Data, options: ReadOptions, context: Context): Table {
  const { table, warnings } = tameExtremes(loadWithImputations(data, options, context));
  refuseWithoutRows(table);
  for (const warning of warnings) context.warn(warning);
  return table;
}

function runOnFile(source: Source, format: Format, given: Options, context: Context): Outcome {
  context.progress(`Reading ${source.name}`);
  const options = { ...withoutIdleOptions(given, format.kind), ...NO_FILES };
  const plotted = plotFile(source, format, options);
  const forTables = (['x', 'y', 'z', 'columns', 'label', 'edges', 'layer', 'layerFile'] as const).filter(
    (name) => given[name],
  );
  warnOfIdle(context, [...new Set([...idleOptions(given, format.kind), ...forTables])], format.noun);
  const others = KIND_NAMES.filter((kind) => kind !== format.kind);
  return {
    ...outcomeOf(context, source.name, plotted, format.kind, options),
    irrelevant: ONLY_FOR_TABLES,
    unsuitable: { kind: Object.fromEntries(others.map((kind) => [kind, onlyKindOf(source, format)])) },
  };
}

/** A panel hides such options, and keeps them for a return to their kind. */
function warnOfIdle(context: Context, names: string[], subject: string): void {
  if (names.length === 0 || context.destination === 'panel') return;
  context.warn(`${listed(names.map(option))} ${names.length > 1 ? 'have' : 'has'} no effect on ${subject}.`);
}

function outcomeOf(
  context: Context,
  name: string,
  plotted: Plotted,
  kind: KindName,
  options: PlotOptions & Pick<Options, 'width' | 'height' | 'notes' | 'formulas'>,
): Outcome {
  const { plot, chosen, warnings = [] } = withCommonOptions(plotted, options);
  const { width, height } = options;
  const formulas = options.formulas === false ? plot.marks.map((mark) => mark.type === 'path' && mark.formula) : [];
  const notes = options.notes === false ? [] : plot.notes.filter((note) => !formulas.includes(note));
  for (const warning of warnings) context.warn(warning);
  return {
    summary: [plot.description, ...plot.notes].join(' '),
    view: {
      type: 'plot',
      title: plot.title.includes(name) ? plot.title : `${plot.title} (${name})`,
      plot: { ...plot, notes },
      width,
      height,
    },
    chosen: { ...chosen, kind },
    held: { kind, ...Object.fromEntries(HELD.map((option) => [option, chosen[option]])) },
    axes: subjectsOf(plotted),
  };
}
