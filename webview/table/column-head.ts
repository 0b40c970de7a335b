import { counted, formatCount, type LabelCount, type Profile } from '../../src/protocol';
import { element } from '../dom';
import { isOn, type TableModel } from './model';

/** "3%", but never 0% for some or 100% for most. */
function percent(part: number, whole: number): string {
  const rounded = Math.round((100 * part) / whole);
  return part > 0 && rounded < 1 ? '<1%' : part < whole && rounded > 99 ? '>99%' : `${rounded}%`;
}

/** A column's name, what it is, and how its values are spread in the rows shown. */
export function columnHead(model: TableModel, index: number): HTMLElement {
  const { name, type, meaning, marked } = model.page.columns[index];
  const { sort } = model.arrangement;
  const order = sort?.column !== name ? undefined : sort.isDescending ? 'descending' : 'ascending';
  const role = model.roles.at(index);
  const what = meaning ?? (role && role !== type ? `${type} · ${role}` : type);
  const profile = model.profileAt(index);
  const isFiltered = model.filter.some(isOn(name));
  const holes =
    profile &&
    (profile.holes > 0 ? blanksOf(profile, model.count) : marked === 0 ? [element('span', {}, 'no holes')] : []);
  return element(
    'div',
    { class: 'head', role: 'columnheader', 'data-name': name, ...(order && { 'aria-sort': order }) },
    element(
      'div',
      { class: 'title' },
      element('span', { class: 'name clipped', 'data-act': 'sort' }, name),
      order && element('span', { 'aria-hidden': 'true' }, order === 'ascending' ? '↑' : '↓'),
      element(
        'button',
        {
          class: isFiltered ? 'more filtered' : 'more',
          tabindex: '-1',
          'data-act': 'menu',
          'aria-label': `Menu of ${name}`,
        },
        '▾',
      ),
    ),
    element('div', meaning ? { class: 'what meaning', 'data-tip': meaning } : { class: 'what clipped' }, what),
    !meaning &&
      element(
        'div',
        { class: 'what clipped' },
        marked > 0 && element('span', { class: 'fills' }, `${formatCount(marked)} filled `),
        ...(holes ?? []),
      ),
    element('div', { class: 'profile' }, ...(profile ? picture(profile, model.count) : [])),
    element('div', { class: 'resizer', 'data-act': 'resize' }),
  );
}

function blanksOf({ holes, otherBlanks }: Profile, rowCount: number): HTMLElement[] {
  const missing = holes - (otherBlanks?.count ?? 0);
  const spans =
    missing > 0
      ? [
          element(
            'span',
            { class: 'holes', 'data-tip': counted(missing, 'hole') },
            `${percent(missing, rowCount)} missing `,
          ),
        ]
      : [];
  if (!otherBlanks) return spans;
  const { count, label, why } = otherBlanks;
  const tip = `${counted(count, 'blank')}. ${why}`;
  return [...spans, element('span', { class: 'blanks', 'data-tip': tip }, `${percent(count, rowCount)} ${label}`)];
}

function picture({ histogram, range, commonest, distinct }: Profile, rowCount: number): HTMLElement[] {
  if (commonest) return commonest.map((label) => labelBar(label, rowCount));
  if (!histogram || !range)
    return distinct ? [element('div', { class: 'what' }, `${formatCount(distinct)} distinct`)] : [];
  const most = Math.max(...histogram.counts);
  const bars = histogram.counts.map((count, bin) => {
    const bar = element('i');
    bar.style.height = count > 0 ? `max(1px, ${(100 * count) / most}%)` : '0';
    return element('span', { 'data-tip': `${histogram.labels[bin]}: ${counted(count, 'row')}` }, bar);
  });
  const ends = [...new Set(range)].map((end) => element('span', { class: 'clipped' }, end));
  return [
    element('div', { class: 'histogram', 'aria-hidden': 'true' }, ...bars),
    element('div', { class: 'range' }, ...ends),
  ];
}

function labelBar({ label, count }: LabelCount, rowCount: number): HTMLElement {
  const node = element(
    'div',
    { class: 'share', 'data-tip': `${label}: ${counted(count, 'row')}` },
    element('span', {}, label),
    element('span', {}, percent(count, rowCount)),
  );
  node.style.backgroundSize = `${(100 * count) / rowCount}% 100%`;
  return node;
}
