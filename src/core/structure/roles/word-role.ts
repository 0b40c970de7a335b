import { keyInName } from '../../names/hints';
import type { LabelColumn, Table, TextColumn } from '../../table/types';
import { areNumbering } from '../../values/numbering';
import { spreadRows } from '../sample';
import type { Role } from './role';

const SAMPLED = 200;
/** More labels than this are no longer categories that a reader keeps in mind, but things. */
const MOST_CATEGORIES = 30;
const WORD = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]{1,2}|\p{L}\S*/gu;
const FEWEST_WORDS_IN_PROSE = 4;

/** The role of a column of labels or text, leaving aside whether its labels have an order. */
export function roleOfWords(table: Table, column: LabelColumn | TextColumn): Role {
  if (column.type === 'boolean') return 'flag';
  const texts = distinctTexts(table, column);
  const distinct = column.type === 'text' ? column.distinct : column.levels.length;
  const present = table.rowCount - column.holes.length;
  const areArrays = column.type === 'text' && texts.every((text) => /^\[("|\]$)/.test(text));
  if (areArrays || areLists(texts)) return 'list';
  const words = texts.reduce((sum, text) => sum + (text.match(WORD)?.length ?? 0), 0) / texts.length;
  if (column.type === 'text' && words >= FEWEST_WORDS_IN_PROSE) return 'prose';
  if (distinct > 0.9 * present && (column.type === 'text' || distinct > 2)) return 'identifier';
  if (keyInName(column.name) === 'sure' || areNumbering(texts, column.name)) return 'key';
  if (texts.every((text) => /^\+?\d[\d -]*$/.test(text) && text.length > 2 && !/^\d{1,3} ?- ?\d{1,3}$/.test(text)))
    return 'code';
  return distinct > MOST_CATEGORIES || column.type === 'text' ? 'key' : 'label';
}

function distinctTexts({ rowCount, cells }: Table, column: LabelColumn | TextColumn): string[] {
  if (column.type !== 'text') return column.levels.slice(0, SAMPLED).map((level) => level.slice(0, 1000));
  const texts = Array.from(spreadRows(rowCount, SAMPLED), (row) => cells.text(row, column.index).slice(0, 1000).trim());
  return [...new Set(texts)].filter((text) => !column.markers.has(text));
}

/** A few choices, joined in many ways. In "Smith, Ann" or "Austin, TX" each part keeps its place. */
function areLists(texts: string[]): boolean {
  return [',', ';', '|'].some((separator) => {
    const lists = texts.map((text) => text.replace(/^[[{]|[\]}]$/g, '').split(separator));
    if (lists.filter(({ length }) => length > 1).length < Math.max(2, 0.3 * texts.length)) return false;
    const places = new Map<string, Set<number>>();
    for (const list of lists) {
      list.forEach((part, place) => places.set(part.trim(), (places.get(part.trim()) ?? new Set()).add(place)));
    }
    const moving = [...places.values()].filter(({ size }) => size > 1).length;
    return moving >= 0.25 * places.size;
  });
}
