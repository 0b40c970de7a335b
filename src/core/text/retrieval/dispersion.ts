import { counted, formatCount } from '../../base/wording';
import { lastAtMost } from '../../math/sorted';
import type { Path, PlotSpec } from '../../view/plot-spec';
import type { Corpus } from '../corpus/corpus';
import { phraseAt } from '../phrases/ngrams';
import type { Occurrence } from './concordance';

const MOST_ROWS = 30;
const MOST_TIPS = 5000;

/** A tick at each occurrence, by how far into its file it is: a row for each file, or in one file for each form. */
export function dispersionPlot(
  corpus: Corpus,
  query: string,
  occurrences: readonly Occurrence[],
  describe: (occurrence: Occurrence) => { line: number; text: string },
): PlotSpec {
  const { documents, documentStarts } = corpus;
  const files = new Map<string, { start: number; end: number }>();
  documents.forEach(({ text: { file } }, i) =>
    files.set(file, { start: files.get(file)?.start ?? documentStarts[i], end: documentStarts[i + 1] }),
  );
  const fileOf = (position: number): string => documents[lastAtMost(documentStarts, position)].text.file;
  const byName = new Map<string, Occurrence[]>(files.size > 1 ? Array.from(files.keys(), (file) => [file, []]) : []);
  for (const occurrence of occurrences) {
    const name = files.size > 1 ? fileOf(occurrence.position) : phraseAt(corpus, occurrence.position, occurrence.size);
    if (!byName.get(name)?.push(occurrence)) byName.set(name, [occurrence]);
  }
  const all = [...byName];
  if (files.size === 1 || all.length > MOST_ROWS) all.sort((a, b) => b[1].length - a[1].length);
  const rows = all.slice(0, MOST_ROWS);
  const shown = rows.flatMap(([, own], row) => own.map((occurrence) => ({ occurrence, row })));
  const x = Float64Array.from(shown, ({ occurrence: { position } }) => {
    const { start, end } = files.get(fileOf(position)) as { start: number; end: number };
    return (100 * (position - start + 0.5)) / (end - start);
  });
  const y = Float64Array.from(shown, ({ row }) => row);
  const described = shown.length <= MOST_TIPS ? shown.map(({ occurrence }) => describe(occurrence)) : undefined;
  const item = files.size > 1 ? 'file' : 'form';
  return {
    title: `Where “${query}” occurs`,
    description: `Dispersion plot of ${counted(shown.length, 'match', 'matches')}, with a row for each ${item}.`,
    notes:
      all.length > rows.length
        ? [`The ${rows.length} of ${counted(all.length, item)} with the most matches are shown.`]
        : [],
    x: { label: 'place in the text (%)', min: 0, max: 100 },
    y: { label: item, categories: rows.map(([name, own]) => `${name} (${formatCount(own.length)})`), reverse: true },
    marks: [
      ...(described ? [strokesAt(x, y)] : []),
      {
        type: 'points',
        symbol: '|',
        color: 0,
        x,
        y,
        tips: described?.map(({ text }) => text),
        lines: files.size === 1 && described ? Int32Array.from(described, ({ line }) => line) : undefined,
      },
    ],
  };
}

/** Few matches would be lost as symbols, so each gets a stroke across its row. */
function strokesAt(x: Float64Array, y: Float64Array): Path {
  const offsets = [-0.3, 0.3, NaN];
  const each = (valueOf: (match: number, offset: number) => number): Float64Array =>
    Float64Array.from({ length: 3 * x.length }, (_, i) => valueOf(Math.floor(i / 3), offsets[i % 3]));
  return {
    type: 'path',
    color: 0,
    width: 1,
    isGuide: true,
    x: each((i) => x[i]),
    y: each((i, offset) => y[i] + offset),
  };
}
