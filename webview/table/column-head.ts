import { counted, formatCount, type LabelCount, type Profile } from '../../src/protocol';
import { element } from '../dom';
import { underlineOf } from './cell';
import { icon } from './icons';
import { headingOf, isOn, type TableModel } from './model';
import { foldIcon, foldLabel } from './tools';

/** "3%", but never 0% for some or 100% for most. */
function percent(part: number, whole: number): string {
  const rounded = Math.round((100 * part) / whole);
  return part > 0 && rounded < 1 ? '<1%' : part < whole && rounded > 99 ? '>99%' : `${rounded}%`;
}

/** The head of the rows' numbers, with the button that folds the summaries. */
export function corner({ page }: TableModel, isFolded: boolean): HTMLElement {
  const label = foldLabel(isFolded);
  const name = page.result || page.isBinary ? 'row' : 'line';
  return element(
    'div',
    { class: 'gutter', role: 'columnheader', 'aria-colindex': '1', 'aria-label': name },
    element(
      'button',
      { class: 'more', tabindex: '-1', 'data-act': 'fold', 'aria-label': label, 'data-tip': label },
      icon(foldIcon(isFolded)),
    ),
  );
}

/** A column's name and its menu, over the place for its summary. */
export function columnHead(model: TableModel, index: number): HTMLElement {
  const { name } = model.page.columns[index];
  const heading = headingOf(model.page, name);
  const { sort } = model.arrangement;
  const order = sort?.column !== name ? undefined : sort.isDescending ? 'descending' : 'ascending';
  const isFiltered = model.filter.some(isOn(name));
  const problem = model.problemOf(index);
  const doubted = problem && { 'data-tip': problem.text, 'aria-description': problem.text };
  return element(
    'div',
    { class: 'head', role: 'columnheader', 'data-name': name, ...(order && { 'aria-sort': order }) },
    element(
      'div',
      { class: 'title' },
      element('span', { class: `name clipped ${underlineOf(problem)}`, 'data-act': 'sort', ...doubted }, heading),
      order && icon(order === 'ascending' ? 'arrowUp' : 'arrowDown'),
      element(
        'button',
        {
          class: isFiltered ? 'more filtered' : 'more',
          tabindex: '-1',
          'data-act': 'menu',
          'aria-label': `Menu of ${heading}${isFiltered ? ', which is filtered' : ''}`,
        },
        icon(isFiltered ? 'filterFilled' : 'chevronDown'),
      ),
    ),
    element('div', { class: 'column-summary' }),
    element('div', { class: 'resizer', 'data-act': 'resize' }),
  );
}

/** What a column is, and how its values are spread in the rows shown. */
export function columnSummary(model: TableModel, index: number): HTMLElement[] {
  const { type, meaning } = model.page.columns[index];
  const role = model.roles.at(index);
  const profile = model.profileAt(index);
  const spread = element('div', { class: 'profile' }, ...(profile ? picture(profile, model.count) : []));
  if (meaning) return [element('div', { class: 'what meaning', 'data-tip': meaning }, meaning), spread];
  return [
    element('div', { class: 'what clipped' }, role && role !== type ? `${type} · ${role}` : type),
    element('div', { class: 'what clipped' }, ...(profile ? gapsOf(profile, model) : [])),
    spread,
  ];
}

function gapsOf(profile: Profile, { page, count: rowCount }: TableModel): (HTMLElement | string)[] {
  const verb = page.result?.fill ? 'filled' : 'changed';
  const { marked = 0, holes } = profile;
  const fills = marked > 0 ? [element('span', { class: 'fills' }, `${formatCount(marked)} ${verb} `)] : [];
  return marked + holes > 0 ? [...fills, ...blanksOf(profile, rowCount)] : ['none missing'];
}

function blanksOf({ holes, otherBlanks }: Profile, rowCount: number): HTMLElement[] {
  const missing = holes - (otherBlanks?.count ?? 0);
  const spans =
    missing > 0
      ? [
          element(
            'span',
            { class: 'holes', 'data-tip': counted(missing, 'missing value') },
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
