import { counted, formatShare, type ColumnCard } from '../src/protocol';
import { element } from './dom';

export function renderCard({ name, kind, histogram, labels = [], facts, faults }: ColumnCard): HTMLElement {
  return element(
    'section',
    { class: 'card' },
    element('h3', {}, name),
    element('div', { class: 'kind' }, kind),
    ...(histogram ? renderHistogram(histogram) : []),
    ...labels.map(({ label, count, share }) => {
      const texts = [label, formatShare(share).replace('under ', '<').replace('over ', '>')].map((text) =>
        element('span', {}, text),
      );
      const bar = element('div', { class: 'share', title: `${label}: ${counted(count, 'row')}` }, ...texts);
      bar.style.backgroundSize = `${100 * share}% 100%`;
      return bar;
    }),
    ...facts.map((fact) => element('div', { class: 'fact' }, fact)),
    faults.length > 0 && element('div', { class: 'warning' }, faults.join(', ')),
  );
}

function renderHistogram({ counts, labels, ends }: NonNullable<ColumnCard['histogram']>): HTMLElement[] {
  const most = Math.max(...counts);
  const bins = counts.map((count, bin) => {
    const bar = element('i');
    bar.style.height = count > 0 ? `max(2px, ${(100 * count) / most}%)` : '0';
    return element('span', { title: `${labels[bin]}: ${counted(count, 'row')}` }, bar);
  });
  const description = `Histogram. The fullest bin is ${labels[counts.indexOf(most)]}.`;
  return [
    element('div', { class: 'bins', role: 'img', 'aria-label': description }, ...bins),
    element('div', { class: 'ends' }, ...ends.map((end) => element('span', {}, end))),
  ];
}
