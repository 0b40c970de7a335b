import { option } from '../../../base/option-names';
import { listed, quoted } from '../../../base/wording';
import type { Doubt } from '../../../table/reading';
import { judgeChoiceLists } from '../../../values/choice-lists';
import type { DecimalMark } from '../../../values/number-style';
import { splitTail } from '../../../values/number-tails';
import { otherMark, parseNumber } from '../../../values/numbers';
import type { DataRows } from '../scan/data-rows';

const SAMPLED_CELLS = 3000;

/** Counts the cells that only one of the two marks can read. 1,234 and 1.234 fit both. */
export function guessDecimalMark(cells: DataRows, names: string[], doubts: Doubt[]): DecimalMark {
  const rowCount = cells.records.length;
  const width = Math.min(names.length, 200);
  const step = Math.max(1, Math.floor((rowCount * width) / SAMPLED_CELLS));
  const { delimiter } = cells.fields.dialect;
  const votes = { '.': 0, ',': 0 };
  const ambiguous: { text: string; row: number; column: number }[] = [];
  const likelyLists: string[] = [];
  for (let column = 0; column < width; column++) {
    const texts = Array.from({ length: Math.ceil(rowCount / step) }, (_, at) => cells.text(at * step, column).trim());
    const lists = judgeChoiceLists([...new Set(texts)]);
    if (lists?.areLists) {
      if (!lists.isCertain) likelyLists.push(names[column]);
      continue;
    }
    texts.forEach((cell, at) => {
      if (!/[.,]/.test(cell)) return;
      const text = splitTail(cell)?.head ?? cell;
      const [point, comma] = [parseNumber(text, '.'), parseNumber(text, ',')];
      if (point && comma && point.value !== comma.value) ambiguous.push({ text, row: at * step, column });
      else if (!point !== !comma) votes[point ? '.' : ',']++;
    });
  }
  if (votes['.'] + votes[','] > 0) return votes[','] > votes['.'] ? ',' : '.';
  // With nothing else to go by, 1,3 is a number, unless commas also part the cells.
  if (likelyLists.length > 0 && delimiter !== ',') {
    doubts.push({
      text: `The commas in ${listed(likelyLists.map(quoted), 3)} were read as decimal marks, but could part lists of choices. Set ${option('decimal')} to point to change that.`,
      columns: likelyLists,
      remedy: { label: 'Read as lists', options: { decimal: 'point' } },
    });
    return ',';
  }
  if (ambiguous.length === 0) return '.';

  // Spreadsheets save with semicolons where the comma is the decimal mark.
  const { text, row } = ambiguous.reduce((first, cell) => (cell.row < first.row ? cell : first));
  const hasComma = text.includes(',');
  const mark = delimiter === ';' && hasComma ? ',' : '.';
  if (hasComma || delimiter === ';') {
    const other = otherMark(mark);
    doubts.push({
      text: `${quoted(text)} on line ${cells.line(row)} could have decimals or thousands; it was read as ${parseNumber(text, mark)?.value}. Set ${option('decimal')} to change that.`,
      columns: [...new Set(ambiguous.map(({ column }) => names[column]))],
      remedy: {
        label: `Read as ${parseNumber(text, other)?.value}`,
        options: { decimal: other === ',' ? 'comma' : 'point' },
      },
    });
  }
  return mark;
}
