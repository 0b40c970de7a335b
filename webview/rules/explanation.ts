import { counted, formatBriefly, formatCount, type RuleMeasure, type Values } from '../../src/protocol';
import { element } from '../dom';
import type { Host } from '../host';
import { button } from '../toolkit';
import { formatMeasure, formatPercent, type Rules } from './rules';

const FURTHER_MEASURES: RuleMeasure[] = ['leverage', 'conviction', 'p'];

/** "a, b and c", with the names in bold. */
function joined(names: string[]): (Node | string)[] {
  return names.flatMap((name, i) => [
    i === 0 ? '' : i === names.length - 1 ? ' and ' : ', ',
    element('strong', {}, name),
  ]);
}

/** A rule in plain words, with buttons that open its baskets. An exported page has no `host`, and so no buttons. */
export function explain(rules: Rules, rule: number, host?: Host): HTMLElement[] {
  const { antecedents, consequents, measures, sides, basketCount } = rules.view;
  const [left, right] = [rules.namesOf(antecedents[rule]), rules.namesOf(consequents[rule])];
  const [having, count, lift] = [sides.counts[antecedents[rule]], measures.count[rule], measures.lift[rule]];
  const times = formatBriefly(lift, Math.abs(lift - 1) < 0.1 ? 3 : 2);
  const sentence = element(
    'p',
    { class: 'sentence' },
    `Of the ${counted(having, 'basket')} with `,
    ...joined(left),
    `, ${formatCount(count)} also ${count === 1 ? 'has' : 'have'} `,
    ...joined(right),
    times === '1' ? ': about the usual rate.' : `: ${times} times the usual rate.`,
  );
  const usual = formatPercent(sides.counts[consequents[rule]] / basketCount);
  const further = FURTHER_MEASURES.map((measure) => `${measure} ${formatMeasure(measure, measures[measure][rule])}`);
  const figures = `That is ${formatPercent(count / having)}, against ${usual} of all baskets (${further.join(', ')}).`;

  const opener = (label: string, options: Values): HTMLElement =>
    button(label, () => void host?.request({ type: 'run', operation: 'baskets', options }));
  const buttons = element(
    'div',
    { class: 'strip' },
    opener(`Open ${counted(count, 'Basket')}`, { items: [...left, ...right] }),
    having > count && opener(`Open ${counted(having - count, 'Exception')}`, { items: left, without: right }),
  );
  return [element('div', {}, sentence, element('p', { class: 'muted' }, figures)), ...(host ? [buttons] : [])];
}
