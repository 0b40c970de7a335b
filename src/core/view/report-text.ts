import { withFlags } from '../base/option-names';
import { spellView } from './spell-view';
import type { Block, ReportView } from './view';

const WIDEST_COLUMN = 40;

/** A report for a terminal. Plots and cards are left out. */
export function reportAsText(view: ReportView): string {
  const { blocks } = spellView(view, withFlags);
  return `${blocks.map(blockAsText).filter(Boolean).join('\n\n')}\n`;
}

function blockAsText(block: Block): string {
  switch (block.type) {
    case 'facts':
      return aligned(block.facts);
    case 'table':
      return aligned([block.columns, ...block.rows]);
    case 'warning':
      return `Warning: ${block.text}`;
    case 'list':
      return aligned(block.items.map((item) => [`- ${item}`]));
    case 'ranking':
      return aligned(block.items.map(({ grade, subject, text }) => [grade, subject, text]));
    case 'more':
      return `(${block.title})`;
    case 'plots':
    case 'columns':
      return '';
    default:
      return block.text;
  }
}

function aligned(rows: (string | number)[][]): string {
  // Control codes in users' text must not reach the terminal.
  const texts = rows.map((row) => row.map((cell) => String(cell).replace(/\p{Cc}+/gu, ' ')));
  const widths = texts[0].map((_, column) => texts.reduce((width, row) => Math.max(width, row[column].length), 0));
  const pad = (text: string, column: number): string => {
    const width = Math.min(widths[column], WIDEST_COLUMN);
    return typeof rows[rows.length - 1][column] === 'number' ? text.padStart(width) : text.padEnd(width);
  };
  return texts.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
