import type { GridRow, TablePage } from '../../src/protocol';
import { element } from '../dom';
import type { TableModel } from './model';

const PAGE_WORDS = 1000;
/** By the start of a Penn Treebank tag. */
const WORD_CLASSES: [start: RegExp, name: string][] = [
  [/^NN/, 'noun'],
  [/^(VB|MD)/, 'verb'],
  [/^JJ/, 'adjective'],
  [/^RB/, 'adverb'],
];

/** The rows as sentences, each word over its tag. More are fetched as the reader nears the end. */
export function runningText(model: TableModel, names: NonNullable<TablePage['runningText']>): HTMLElement {
  const { columns } = model.page;
  const [group, word, tag, meaning] = [names.group, names.word, names.tag, names.meaning].map((name) =>
    columns.findIndex((column) => column.name === name),
  );
  const key = WORD_CLASSES.map(([, name]) => element('span', { class: `token ${name}` }, element('span', {}, name)));
  const end = element('p', { class: 'muted' });
  const root = element(
    'div',
    { class: 'running', tabindex: '0', role: 'document' },
    element('div', { class: 'key' }, ...key),
    end,
  );
  let sentence: HTMLElement | undefined;
  const add = ({ cells }: GridRow): void => {
    if (sentence?.dataset.group !== cells[group].text)
      end.before((sentence = element('p', { 'data-group': cells[group].text })));
    const tagText = cells[tag].text;
    const wordClass = WORD_CLASSES.find(([start]) => start.test(tagText))?.[1] ?? '';
    const attributes = { class: `token ${wordClass}`, 'data-tip': `${tagText}: ${cells[meaning].text}` };
    const below = /\p{L}/u.test(cells[word].text) ? briefly(cells[meaning].text) : '';
    sentence.append(
      element(
        'span',
        attributes,
        element('span', {}, cells[word].text),
        element('small', {}, tagText),
        element('small', {}, below),
      ),
      ' ',
    );
  };
  let shown = 0;
  const nearEnd = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      nearEnd.unobserve(end);
      const arrangement = { ...model.arrangement, sort: undefined };
      model
        .query('rows', { positions: [shown, shown + PAGE_WORDS], columns: [0, columns.length] }, arrangement)
        .then((rows) => {
          rows.forEach(add);
          shown += rows.length;
          if (shown < model.count && rows.length > 0) nearEnd.observe(end);
        })
        .catch(model.link.report);
    },
    { root, rootMargin: '600px' },
  );
  nearEnd.observe(end);
  return root;
}

/** "preposition" of "preposition or subordinating conjunction". */
function briefly(meaning: string): string {
  return meaning.replace(/(,| or | that | inside ).*/, '').replace(/^(coordinating|cardinal|personal) /, '');
}
