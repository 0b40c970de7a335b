// Texts that nearly repeat another, in a column whose texts otherwise differ.
import { counted, quoted } from '../../base/wording';
import { spreadRows } from '../../structure/sample';
import { structureOf } from '../../structure/structure';
import { rowNumberOf } from '../../table/revision';
import type { Table, TextColumn } from '../../table/types';
import { editsBetween } from '../cells/edit-distance';
import { changesMeaning, folded } from '../cells/spelling';
import { textsIn } from '../cells/texts';
import type { Findings } from '../findings';

interface Text {
  text: string;
  key: string;
  row: number;
}

const SHORTEST = { same: 8, edited: 16, sentence: 45 };
const LONGEST = 1000;
/** In sorted order, forwards and backwards: how many texts before it each is compared with. */
const NEIGHBOURS = 3;
/** With more pairs than this, the texts come from a template. */
const MOST_PAIRS = { share: 0.04, count: 3 };

export function findNearDuplicates(findings: Findings, table: Table): void {
  for (const column of table.columns) if (column.type === 'text') findIn(findings, table, column);
}

function findIn(findings: Findings, table: Table, column: TextColumn): void {
  // Two people may well write the same short sentence.
  const shortest =
    structureOf(table).roleOf(column) === 'prose' && isSentences(table, column) ? SHORTEST.sentence : SHORTEST.same;
  const texts = textsIn(table, column)
    .filter(([text]) => text.length >= shortest && text.length <= LONGEST && /\p{L}{2}/u.test(text))
    .map(([text, [row]]): Text => ({ text, row, key: folded(text).replace(/[\p{P}]+$/u, '') }));
  const most = Math.max(MOST_PAIRS.count, MOST_PAIRS.share * texts.length);
  const twins = new Map<number, { other: Text; edits: number }>();
  const backwards = (text: Text): string => [...text.key.slice(-40)].reverse().join('');
  for (const keyOf of [({ key }: Text): string => key, backwards]) {
    const sorted = texts
      .map((text) => ({ text, key: keyOf(text) }))
      .sort((a, b) => (a.key < b.key ? -1 : +(a.key > b.key)));
    for (let i = 1; i < sorted.length; i++) {
      for (let j = Math.max(0, i - NEIGHBOURS); j < i; j++) {
        const edits = editsApart(sorted[i].text, sorted[j].text);
        if (edits === undefined) continue;
        const [other, own] = [sorted[i].text, sorted[j].text].sort((a, b) => a.row - b.row);
        twins.set(own.row, { other, edits });
      }
      if (twins.size > most) return;
    }
  }
  for (const [row, { other, edits }] of twins) {
    if (findings.at(row, column.index)) continue;
    const how = edits === 0 ? 'only in case, spacing or punctuation' : `in ${counted(edits, 'character')}`;
    const reason = `Row ${rowNumberOf(findings.table, other.row)} says ${quoted(other.text)}, which differs ${how}.`;
    findings.add({
      kind: 'near-duplicate',
      row,
      column: column.index,
      score: edits === 0 ? 2 : 1,
      needsJudgement: true,
      reason,
    });
  }
}

/** Names and addresses have capitals or digits in most of their words. */
function isSentences({ cells, rowCount }: Table, { index }: TextColumn): boolean {
  const words = Array.from(spreadRows(rowCount, 100), (row) => cells.text(row, index).split(/\s+/, 50)).flat();
  return words.filter((word) => /^\p{Ll}/u.test(word)).length > 0.6 * words.length;
}

function editsApart(a: Text, b: Text): number | undefined {
  if (a.key === b.key) return 0;
  const most = Math.min(8, Math.floor(Math.min(a.key.length, b.key.length) / SHORTEST.edited));
  // Addresses of e-mail and the web differ by a letter all the time.
  if (
    most === 0 ||
    !/[\s\p{sc=Han}]/u.test(a.text) ||
    Math.abs(a.key.length - b.key.length) > most ||
    digitsOf(a.key) !== digitsOf(b.key)
  )
    return undefined;
  const edits = editsBetween(a.key, b.key, most);
  return edits && !changesMeaning(a.text.toLowerCase(), b.text.toLowerCase(), edits) ? edits.length : undefined;
}

const digitsOf = (text: string): string => text.replace(/\D+/g, '');
