import { UsageError } from '../../core/base/errors';
import { csvNumber } from '../../core/io/csv-writer';
import { LIST_SEPARATOR, quotedListEntry } from '../../core/mining/item-names';
import type { RulesView } from '../../core/view/view';
import type { Request } from '../request';
import { exportFile } from '../results/save';
import type { Services } from '../services';

const P_DIGITS = 6;

/** Saves the rules that the explorer lists, in its order, with the columns of the operation's own result. */
export async function exportRules(
  services: Services,
  request: Request,
  view: RulesView,
  rules: unknown,
): Promise<void> {
  const { antecedents, consequents, sides, names, measures, basketCount } = view;
  const isRule = (rule: unknown): rule is number => Number.isInteger(rule) && (rule as number) in antecedents;
  if (!Array.isArray(rules) || !rules.every(isRule))
    throw new UsageError("rules must list some of the explorer's rules.");
  const side = (index: number): string => {
    const items = sides.items.subarray(sides.ends[index], sides.ends[index + 1]);
    return `"${Array.from(items, (item) => quotedListEntry(names[item])).join(LIST_SEPARATOR)}"`;
  };
  const { count, confidence, lift, leverage, conviction, p } = measures;
  const lines = rules.map((rule) => {
    const values = [
      count[rule],
      count[rule] / basketCount,
      confidence[rule],
      lift[rule],
      leverage[rule],
      conviction[rule],
    ];
    const cells = [...values.map((value) => csvNumber(value)), csvNumber(p[rule], P_DIGITS)];
    return `${side(antecedents[rule])},${side(consequents[rule])},${cells.join(',')}\n`;
  });
  const header = 'antecedent,consequent,count,support,confidence,lift,leverage,conviction,p\n';
  const dialog = { title: 'Export the rules listed', ending: 'explored.csv', filters: { CSV: ['csv'] } };
  await exportFile(services, request, dialog, () => new TextEncoder().encode(header + lines.join('')));
}
