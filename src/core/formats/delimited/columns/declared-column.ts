import { option } from '../../../base/option-names';
import { quoted } from '../../../base/wording';
import type { Column } from '../../../table/types';
import type { MissingRule } from '../../../values/missing';
import type { UntypedColumn, DeclaredType } from './candidate';
import { labelColumn } from './label-column';
import { typeColumn } from './type-column';

/** A column of strings in a file that has its own mark for a hole, so that "NA" is a word like any other. */
export function declaredColumn(candidate: UntypedColumn, declared: DeclaredType): Column {
  const { scan, name, rules } = candidate;
  if (declared === 'number') return typeColumn({ ...candidate, forced: declared });
  const missing = Object.assign(Object.create(rules.missing) as MissingRule, {
    amongLabels: (text: string) => text === '' || rules.missing.isAdded(text),
  });
  const strict = { ...rules, missing };
  if (declared !== 'string') return labelColumn(scan, name, strict, declared);
  const { doubts } = rules;
  const column = scan.isMostlyPlain ? labelColumn(scan, name, strict) : typeColumn({ ...candidate, rules: strict });
  if (scan.isMostlyPlain) {
    doubts.share('stored as text', name, (names, columns) => ({
      text: `The numbers in ${names} are stored as text, and were read so. Set ${option('types')} to change that.`,
      remedy: doubts.asType(columns, 'number', 'numbers'),
    }));
  }
  const marker = 'levels' in column ? column.levels.find((level) => rules.missing.amongLabels(level)) : undefined;
  if (marker !== undefined) {
    const text = `${quoted(marker)} in ${quoted(name)} is stored as text, and was read as a value. If it means missing, add it to ${option('missing')}.`;
    doubts.add(name, text, doubts.asMissing([marker]));
  }
  return column;
}
