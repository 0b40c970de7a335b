import { InputError } from '../../core/base/errors';
import { detectEncoding } from '../../core/io/encoding';
import { readText } from '../../core/io/read-text';
import type { Source } from '../../core/io/source';
import { parseMatrixMarket } from '../../core/plot/formats/matrix-market';
import { parseObj } from '../../core/plot/formats/obj';
import type { PlotOptions, Plotted } from '../../core/plot/kind';
import { spyOfMatrix } from '../../core/plot/kinds/spy';
import { wireframeOfObj } from '../../core/plot/kinds/wireframe';

/** A kind of file that is no table, and has one kind of plot. */
export interface Format {
  kind: 'wireframe' | 'spy';
  noun: string;
  plot(text: string, name: string, options: PlotOptions): Plotted;
}

const OBJ: Format = {
  kind: 'wireframe',
  noun: 'an OBJ mesh',
  plot: (text, name, options) => wireframeOfObj(name, parseObj(text, name), options),
};
const MATRIX_MARKET: Format = {
  kind: 'spy',
  noun: 'a Matrix Market matrix',
  plot: (text, name, options) => spyOfMatrix(name, parseMatrixMarket(text, name), options),
};

/** Undefined for a table. */
export function formatOf(source: Source): Format | undefined {
  if (/\.obj$/i.test(source.name)) return OBJ;
  const hasBanner = source.read(0, 20).includes('%%MatrixMarket');
  return hasBanner || /\.mtx$/i.test(source.name) ? MATRIX_MARKET : undefined;
}

export function onlyKindOf({ name }: Source, { noun, kind }: Format): string {
  return `${name} is ${noun}, and can only be plotted as ${kind}.`;
}

export function plotFile(
  source: Source,
  format: Format,
  options: PlotOptions & { kind?: string; encoding?: string },
): Plotted {
  if ((options.kind ?? format.kind) !== format.kind) throw new InputError(onlyKindOf(source, format));
  return format.plot(readText(source, detectEncoding(source, options.encoding)), source.name, options);
}
