import { counted, type TablePage } from '../../src/protocol';
import { element } from '../dom';
import type { Link } from './model';
import { action } from './widgets';

const SHOWN_AT_FIRST = 2;

export function notice(kind: 'warning' | 'problem', text: string, ...buttons: (HTMLElement | false)[]): HTMLElement {
  return element('div', { class: `notice ${kind}` }, element('span', {}, text), ...buttons);
}

export function noticesOf(page: TablePage, link: Link): HTMLElement[] {
  const outdated = page.result?.outdated;
  if (outdated === undefined) return warningsOf(page, link);
  const runAgain = (): void => link.send({ type: 'command', command: 'rerunResult' });
  return [notice('warning', outdated, action('Run Again', runAgain, { class: 'primary' })), ...warningsOf(page, link)];
}

/** The doubts about a table and the warnings of its result, those with a button first. */
function warningsOf({ doubts, result }: TablePage, link: Link): HTMLElement[] {
  const all = [
    ...doubts.map(({ text, remedy }, doubt) => ({ text, remedy, doubt })),
    ...(result?.warnings ?? []).map((text) => ({ text, remedy: undefined, doubt: -1 })),
  ]
    .sort((a, b) => Number(b.remedy !== undefined) - Number(a.remedy !== undefined))
    .map(({ text, remedy, doubt }) =>
      notice(
        'warning',
        text,
        remedy !== undefined && action(remedy, () => link.send({ type: 'remedy', doubt }), { class: 'primary' }),
      ),
    );
  const shownCount = result ? 1 : SHOWN_AT_FIRST;
  const rest = all.slice(shownCount);
  if (rest.length === 0) return all;
  return [
    ...all.slice(0, shownCount),
    element('details', {}, element('summary', {}, counted(rest.length, 'more warning')), ...rest),
  ];
}
