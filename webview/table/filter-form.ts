import { anyOf, COMPARISONS, formatCount, type RowCondition, type RowFilter } from '../../src/protocol';
import { element } from '../dom';
import { isOn, type TableModel } from './model';
import { choice, field, form, tick } from './widgets';

interface Part {
  nodes: HTMLElement[];
  conditions(): RowFilter;
}

const HOLE_CHOICES = [
  { value: '', title: 'Any' },
  { value: 'missing', title: 'Only missing' },
  { value: 'present', title: 'None missing' },
  { value: 'also', title: 'Also missing' },
];

/** Sets the conditions on one column: a range, some labels, or a text; and what of its holes. */
export function filterForm(model: TableModel, index: number): HTMLElement {
  const { name: column, type } = model.page.columns[index];
  const all = model.filter.filter(isOn(column));
  const besideHoles = withoutOrMissing(all);
  const own = besideHoles ?? all;
  const makePart = type === 'number' || type === 'date' ? rangePart : type === 'text' ? textPart : labelsPart;
  const part = makePart(model, index, own);
  let holes: 'also' | 'missing' | 'present' | undefined = besideHoles
    ? 'also'
    : own.map(({ test }) => test).find((test) => test === 'missing' || test === 'present');
  const conditions = (): RowFilter => {
    if (holes === 'missing') return [{ test: holes, column }];
    // Alternatives that were typed in the filter's text have no field here.
    const set = [...own.filter(({ test }) => test === 'any'), ...part.conditions()];
    if (holes === 'also') return set.length > 0 ? anyOf([set, [{ test: 'missing', column }]]) : [];
    return holes ? [...set, { test: holes, column }] : set;
  };
  const apply = (): Promise<void> => model.arrange({ where: model.whereWith(isOn(column), conditions()) });
  const holeChoice = choice(
    'Missing',
    HOLE_CHOICES,
    holes ?? '',
    (value) => (holes = (value || undefined) as typeof holes),
  );
  return form('Filter', apply, ...part.nodes, holeChoice);
}

/** What is left of a filter that ends in "or x is missing". */
function withoutOrMissing(filter: RowFilter): RowFilter | undefined {
  if (filter.length !== 1 || filter[0].test !== 'any') return undefined;
  const { alternatives } = filter[0];
  const others = alternatives.filter((one) => one.length > 1 || one[0].test !== 'missing');
  return others.length > 0 && others.length < alternatives.length ? anyOf(others) : undefined;
}

function valueOf(own: RowFilter, test: RowCondition['test']): string | undefined {
  const found = own.find((condition) => condition.test === test);
  return found && 'value' in found ? found.value : undefined;
}

function rangePart({ page }: TableModel, index: number, own: RowFilter): Part {
  const { name: column, example } = page.columns[index];
  const ends = (['>=', '<='] as const).map((test, i) => ({
    test,
    input: field(['From', 'To'][i], valueOf(own, test)),
  }));
  return {
    nodes: [element('div', { class: 'pair', 'data-tip': `Each is ${example}` }, ...ends.map(({ input }) => input))],
    conditions: () => [
      // Those that were typed in the filter's text have no field here.
      ...own.filter(({ test }) => ['<', '>', '=', '!=', 'contains'].includes(test)),
      ...ends.flatMap(({ test, input }) => (input.value.trim() ? [{ test, column, value: input.value.trim() }] : [])),
    ],
  };
}

function textPart({ page }: TableModel, index: number, own: RowFilter): Part {
  const input = field('Contains', valueOf(own, 'contains'));
  return {
    nodes: [input],
    conditions: () => [
      ...own.filter(({ test }) => test === '=' || test === '!='),
      ...(input.value ? [{ test: 'contains' as const, column: page.columns[index].name, value: input.value }] : []),
    ],
  };
}

function labelsPart(model: TableModel, index: number, own: RowFilter): Part {
  const chosen = new Set(own.flatMap((condition) => (condition.test === '=' ? condition.values : [])));
  const [finder, list] = [field('Find a label'), element('div', { class: 'labels' })];
  const fill = async (): Promise<void> => {
    const text = finder.value;
    const { labels, total } = await model.query('labels', { column: index, text });
    if (text !== finder.value) return;
    finder.hidden = text === '' && total <= 8;
    list.replaceChildren(
      ...labels.map(({ label, count }) => {
        const box = tick(label, chosen.has(label), (isChecked) => chosen[isChecked ? 'add' : 'delete'](label));
        box.append(element('span', { class: 'muted', 'aria-hidden': 'true' }, formatCount(count)));
        return box;
      }),
      total > labels.length
        ? element('span', { class: 'muted' }, `and ${formatCount(total - labels.length)} more`)
        : '',
    );
  };
  finder.addEventListener('input', () => void fill().catch(model.link.report));
  fill().catch(model.link.report);
  return {
    nodes: [finder, list],
    conditions: () => [
      ...own.filter(({ test }) => ['!=', 'contains', ...COMPARISONS].includes(test)),
      ...(chosen.size > 0 ? [{ test: '=' as const, column: model.page.columns[index].name, values: [...chosen] }] : []),
    ],
  };
}
