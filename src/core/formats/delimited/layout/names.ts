import { asName, listed, quoted } from '../../../base/wording';
import type { Fields } from '../scan/fields';
import { SURVEY_FILLER } from './export-heads';

/** A cell of the header. */
export function headingOf(fields: Fields, record: number, column: number): string {
  return asName(fields.text(record, column).trim());
}

/** Joins the rows of the header. In an upper row, a name spans the empty cells after it. */
export function headerNames(fields: Fields, records: number[], width: number): string[] {
  const levels = records.map((record, level) => {
    let spanning = '';
    return Array.from({ length: width }, (_, column) => {
      const text = fields.isBlank(record, column, column + 1) ? '' : headingOf(fields, record, column);
      const written = (column === 0 ? text.replace(/^#\s+/, '') : text).normalize();
      const name = level > 0 && SURVEY_FILLER.test(written) ? '' : written;
      const spans = level < records.length - 1 && !fields.isBlank(records[records.length - 1], column, column + 1);
      return (spanning = name === '' && spans ? spanning : name);
    });
  });
  return Array.from({ length: width }, (_, column) =>
    [...new Set(levels.map((names) => names[column]))].join(' ').trim(),
  );
}

export function distinctNames(names: string[], warnings: string[]): string[] {
  const written = new Set(names);
  const copies = new Map<string, number>();
  const distinct = names.map((name, column) => {
    const base = name || `column ${column + 1}`;
    let copy = (copies.get(base) ?? Number(name === '' && written.has(base))) + 1;
    while (copy > 1 && written.has(`${base} (${copy})`)) copy++;
    copies.set(base, copy);
    return copy === 1 ? base : `${base} (${copy})`;
  });
  const renamed = distinct.filter((name, column) => names[column] !== '' && name !== names[column]);
  if (renamed.length > 0)
    warnings.push(`Some columns share a name; the later ones are called ${listed(renamed.map(quoted))}.`);
  return distinct;
}
