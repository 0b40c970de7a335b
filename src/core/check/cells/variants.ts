// Labels that are other spellings of a commoner one.
import { greatest, groups, min, sum } from 'd3-array';
import { quoted } from '../../base/wording';
import { spreadRows } from '../../structure/sample';
import type { Column, Table } from '../../table/types';
import type { Findings } from '../findings';
import { NOT_SURE, SURE } from '../problem';
import { rowsSay } from '../wording';
import { substitutes, type Edit } from './edit-distance';
import { abbreviates, answerOf, decodedAgain, folded, hasTellingCase, withoutUmlauts } from './spelling';
import { textsIn } from './texts';
import { findOriginals, learnHabits, NO_HABITS, typoOdds, type Habits, type Original, type Spelling } from './typos';

/** The spellings that fold to one, the commonest first. */
interface Label extends Spelling {
  forms: { text: string; rows: Int32Array }[];
}

interface Vocabulary {
  column: Column;
  /** The commonest first. */
  labels: Label[];
  originals: Original[][];
}

interface Match {
  index: number;
  score: number;
  isOnlyMatch: boolean;
  /** Follows "which". */
  how: string;
  /** Set for a typing error. */
  edits?: Edit[];
}

const MOST_LABELS_TO_ABBREVIATE = 80;
const COMPARED = { rows: 12, columns: 40 };

export function findVariants(findings: Findings): void {
  const { table } = findings;
  const columns = table.columns.filter(({ type }) => type === 'label' || type === 'boolean' || type === 'text');
  const vocabularies = columns.map((column) => vocabularyOf(findings, column));
  const clear = vocabularies.flatMap(({ labels, originals }) => {
    const oddsOf = typoOdds(labels, originals, NO_HABITS);
    return originals.flatMap((own, index) => {
      const best = greatest(own, (original) => oddsOf(index, original));
      return best && oddsOf(index, best) > 5 ? [best.edits] : [];
    });
  });
  const habits = learnHabits(clear, columns.length * table.rowCount);
  for (const vocabulary of vocabularies) report(findings, vocabulary, habits);
}

function vocabularyOf(findings: Findings, column: Column): Vocabulary {
  const forms = textsIn(findings.table, column)
    .map(([text, rows]) => ({ text, rows }))
    .filter(({ rows }) => rows.length > 0 && !findings.at(rows[0], column.index));
  const isBroken = (text: string): number => Number(decodedAgain(text) !== undefined);
  const keys = new Map(forms.map(({ text }) => [text, folded(decodedAgain(text) ?? text)]));
  const twins = new Map<string, string>();
  for (const [text, key] of keys) if (withoutUmlauts(text) !== text) twins.set(folded(withoutUmlauts(text)), key);
  const isCased = new Set(forms.filter(({ text }) => hasTellingCase(text)).map(({ text }) => keys.get(text)));
  const keyOf = (text: string, key = keys.get(text) as string): string =>
    isCased.has(key) ? ` ${text}` : (twins.get(key) ?? key);
  const labels = groups(forms, ({ text }) => keyOf(text))
    .map(([, own]): Label => {
      own.sort((a, b) => isBroken(a.text) - isBroken(b.text) || b.rows.length - a.rows.length);
      return { text: own[0].text.toLowerCase(), count: sum(own, (form) => form.rows.length), forms: own };
    })
    .sort((a, b) => b.count - a.count);
  return { column, labels, originals: findOriginals(labels) };
}

function report(findings: Findings, vocabulary: Vocabulary, habits: Habits): void {
  const { column, labels, originals } = vocabulary;
  // Other cases and short forms show that the column was typed, and not picked from a list.
  const isTyped = labels.some(
    (label) => label.forms.length > 1 || (label.text.length === 1 && labels[0].text.length > 3),
  );
  const oddsOf = typoOdds(labels, originals, habits, isTyped);
  const rarest = min(labels, ({ count }, own) => (originals[own].length === 0 ? count : undefined)) ?? 0;
  const matches: (Match | undefined)[] = [];
  labels.forEach((label, own) => {
    // An error is nobody's original.
    const rivals = originals[own].filter(({ index }) => !matches[index]);
    const typo = typoMatch(rivals, (original) => oddsOf(own, original));
    const match = greatest([typo, shortFormMatch(labels, own, matches)], (one) => one?.score ?? -Infinity);
    if (match && match.score > -SURE) {
      const byRows = evidenceOfRows(findings.table, column, label, labels[match.index]);
      // Nitrite is a word too. A twin that recurs, or has another letter where other labels are as rare, needs more to be sure.
      const { edits = [] } = match;
      const isSubstitution = edits.some(substitutes);
      const isBorneOut = byRows > 0 || edits.every(({ to }) => habits.intruders.has(to));
      const mayBeWord = !isBorneOut && (label.count > 1 ? !isTyped || isSubstitution : isSubstitution && rarest <= 3);
      match.score = Math.min(match.score + byRows, mayBeWord || labels[match.index].count < 4 ? NOT_SURE : Infinity);
    }
    matches.push(match && match.score > 0 ? match : undefined);
  });

  labels.forEach((label, own) => {
    const match = matches[own];
    const [right] = (match ? labels[match.index] : label).forms;
    const suggestion = decodedAgain(right.text) ?? right.text;
    for (const form of label.forms.filter(({ text }) => text !== suggestion)) {
      const found = match
        ? { score: match.score, reason: `${rowsSay(right.rows.length)} ${quoted(suggestion)}, which ${match.how}.` }
        : sameLetters(findings.table, column, form, right);
      if (found.score <= 0) continue;
      const problem = { ...found, column: column.index, suggestion, isSuggestionSure: match?.isOnlyMatch ?? true };
      for (const row of form.rows) findings.add({ ...problem, kind: 'variant', row });
    }
  });
}

function typoMatch(rivals: Original[], oddsOf: (original: Original) => number): Match | undefined {
  const best = greatest(rivals, oddsOf);
  if (!best) return undefined;
  const odds = sum(rivals, oddsOf);
  const how = best.edits.length === 1 ? 'is one keystroke away' : `differs in ${best.edits.length} characters`;
  // A lost digit may have been any.
  return {
    index: best.index,
    edits: best.edits,
    score: Math.log(odds),
    isOnlyMatch: oddsOf(best) > 0.9 * odds && !best.edits.some(({ from }) => /\d/.test(from)),
    how,
  };
}

/** An abbreviation, the long form of a commoner abbreviation, or another word for yes or no. */
function shortFormMatch(labels: Label[], own: number, matches: (Match | undefined)[]): Match | undefined {
  if (labels.length > MOST_LABELS_TO_ABBREVIATE) return undefined;
  const textOf = (index: number): string => labels[index].forms[0].text;
  const kept = [...matches.keys()].filter((index) => !matches[index]);
  const [text, answer] = [textOf(own), answerOf(textOf(own))];
  const areAnswers =
    kept.length === 2 &&
    new Set(kept.map((index) => answerOf(textOf(index)) ?? NaN)).size === 2 &&
    kept.every((index) => answerOf(textOf(index)) !== undefined);
  const same = kept.find((index) => answer !== undefined && answerOf(textOf(index)) === answer);
  if (areAnswers && same !== undefined)
    return { index: same, score: Math.min(5, labels[same].count - 1), isOnlyMatch: true, how: 'means the same' };

  const [index, ...others] = kept.filter(
    (other) => abbreviates(text, textOf(other)) || abbreviates(textOf(other), text),
  );
  if (index === undefined || others.length > 0) return undefined;
  const isShort = text.length < textOf(index).length;
  const isLikeOwn = (other: number): boolean => textOf(other).length <= 3 === text.length <= 3;
  // "Art" beside "Law" and "Artillery" is a word of its own. A letter among words is not.
  const share = kept.filter(isLikeOwn).length / kept.length;
  const short = isShort ? text : textOf(index);
  const isMarked = short.length === 1 || short.endsWith('.') || short === short.toUpperCase();
  const score = (isMarked ? 4.5 : 2.5) - 5 * share - 1.5 * Math.log10(Math.max(1, kept.length / 4));
  return { index, score, isOnlyMatch: true, how: isShort ? 'this is short for' : 'is short for this' };
}

function sameLetters(
  table: Table,
  column: Column,
  form: Label['forms'][number],
  right: Label['forms'][number],
): { score: number; reason: string } {
  const decoded = decodedAgain(form.text);
  if (decoded) return { score: 6, reason: `It is ${quoted(decoded)} in UTF-8, read in another encoding.` };
  const isCase = form.text.toLowerCase() === right.text.toLowerCase();
  // Short codes may use both cases, and one row does not show which spelling is right.
  const isShort = form.text.length <= 2 && answerOf(form.text) === undefined;
  const isCode = isShort || /\d/.test(form.text);
  const share = form.rows.length / right.rows.length;
  const score = right.rows.length === 1 ? 0 : (isCode ? 4 - 4 * share : 6) - 4 / (right.rows.length - 0.8);
  return {
    // Co is cobalt, and CO a gas.
    score:
      Math.min(isShort && form.text.length === 2 ? NOT_SURE : Infinity, score) +
      Math.min(0, evidenceOfRows(table, column, { forms: [form] }, { forms: [right] })),
    reason: `${rowsSay(right.rows.length)} ${quoted(right.text)}, which differs only in ${isCase ? 'case' : 'spacing, punctuation or accents'}.`,
  };
}

/**
 * In log odds, by the rest of the rows. Iraq has its own capital and code, so it is no error for Iran. And errors strike at
 * random, so rows that have much else in common are a group of their own.
 */
function evidenceOfRows({ columns, cells, rowCount }: Table, column: Column, ...pair: Pick<Label, 'forms'>[]): number {
  const [own, original] = pair.map(({ forms: [{ rows }] }) => {
    const stride = Math.ceil(rows.length / COMPARED.rows);
    return rows.filter((_, i) => i % stride === 0);
  });
  const anywhere = spreadRows(rowCount, COMPARED.rows);
  const first = Math.max(0, column.index - COMPARED.columns / 2);
  let [agreeing, differing, together] = [0, 0, 0];
  for (const { index } of original.length < 3 ? [] : columns.slice(first, first + COMPARED.columns)) {
    const [ofOriginal, ofOwn] = [original, own].map((rows) => cells.text(rows[rows.length >> 1], index));
    const shareIn = (rows: Int32Array, text: string): number =>
      sum(rows, (row) => +(cells.text(row, index) === text)) / rows.length;
    if (index === column.index || ofOriginal.trim() === '') continue;
    const isOwnTrait = shareIn(own, ofOwn) >= 0.8 && (shareIn(original, ofOwn) + 0.1) ** (own.length - 1) < 0.002;
    together += Number(isOwnTrait);
    // A few rows agree by chance in a column with few values.
    if (shareIn(original, ofOriginal) < 0.9 || shareIn(anywhere, ofOriginal) ** (original.length - 1) > 0.01) continue;
    if (shareIn(own, ofOriginal) >= 0.5) agreeing++;
    else differing++;
  }
  return (differing > agreeing ? -8 : Math.min(1.5, 0.75 * (agreeing - differing))) - 2 * Math.min(3, together);
}
