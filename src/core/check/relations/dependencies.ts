// Cells that other rows with their key contradict.
import { greatest } from 'd3-array';
import { quoted, shortened } from '../../base/wording';
import { isQuantity } from '../../structure/roles/role';
import { structureOf } from '../../structure/structure';
import { copiedText } from '../../table/revision';
import type { Column, Table } from '../../table/types';
import type { Findings } from '../findings';
import { NOT_SURE, SURE } from '../problem';
import { companyOf } from '../values/company';
import { rowsSay } from '../wording';
import { findRules, type Rule } from './rules';
import { hasMajority, rowsByKey, type Vote } from './votes';

/** A row that is outvoted under a rule. */
interface Conflict {
  rule: Rule;
  vote: Vote;
  score: number;
}

/** With so many keys, a slip seldom gives another that exists. */
const MANY_KEYS = 20;

const voteAt = ({ keys, votes }: Rule, row: number): Vote | undefined => votes[keys.codes[row]];

/** `table` is the mended one. Gives the test of whether the other rows of a key bear a cell out. */
export function findBrokenDependencies(findings: Findings, table: Table): (row: number, column: number) => boolean {
  const rules = findRules(table);
  const rulesOf = table.columns.map((column) => rules.filter((rule) => rule.column === column));
  const supportOf = (row: number, column: number): Rule[] =>
    rulesOf[column].filter((rule) => {
      const vote = voteAt(rule, row);
      return (
        vote !== undefined &&
        vote.count > 1 &&
        hasMajority(vote) &&
        vote.value === rule.values.codes[row] &&
        rule.scoreOf(vote) > 0
      );
    });

  const conflicts = new Map<number, Conflict[]>();
  for (const rule of rules) {
    const own = rule.votes.flatMap((vote, key) => {
      const score = vote.count < vote.size ? rule.scoreOf(vote) : -Infinity;
      const rows = (score > 0 ? [...rowsByKey(rule.keys)[key]] : []).filter((row) => {
        const value = rule.values.codes[row];
        if (value < 0 || (value === vote.value && hasMajority(vote)) || isAtBoundary(table, rule, row)) return false;
        // A model may have another drive than its maker's other models.
        return !supportOf(row, rule.column.index).some(({ keys }) => keys.count > rule.keys.count);
      });
      return rows.map((row) => {
        const most = rule.keys.count >= MANY_KEYS || isKeyBorneOut(rules, rule, row) ? Infinity : NOT_SURE;
        return { row, rule, vote, score: Math.min(most, score - (mayHaveChanged(table, rule, row) ? 1.5 : 0)) };
      });
    });
    // One shop may have its own price for every product. But one source may well be wrong about everything.
    const company = rule.isAboutOneThing
      ? undefined
      : companyOf(
          table,
          own.map(({ row }) => row),
          rule.column,
        );
    for (const { row, ...conflict } of own)
      if (conflict.score > 0 && !company?.rows.has(row)) conflicts.set(row, [...(conflicts.get(row) ?? []), conflict]);
  }
  for (const { index } of table.columns) suggestForDoubtful(findings, table, rulesOf[index]);
  for (const [row, own] of conflicts) blame(findings, table, row, own);
  return (row, column) => supportOf(row, column).length > 0;
}

/** By another column that it determines, or by the rows around. Otherwise the key may be the wrong cell just as well. */
function isKeyBorneOut(rules: Rule[], { key, column, keys }: Rule, row: number): boolean {
  const isAmongItsRows = keys.codes[row - 1] === keys.codes[row] && keys.codes[row + 1] === keys.codes[row];
  return (
    isAmongItsRows ||
    rules.some(
      (other) => other.key === key && other.column !== column && voteAt(other, row)?.value === other.values.codes[row],
    )
  );
}

/** Where a number is cut into classes, rows at a cut fall on either side of it. */
function isAtBoundary(table: Table, { key, values }: Rule, row: number): boolean {
  if (key.type !== 'number' || !isQuantity(structureOf(table).fullRoleOf(key))) return false;
  return key.values.some(
    (other, at) => at !== row && values.codes[at] === values.codes[row] && Math.abs(other - key.values[row]) <= 1,
  );
}

/** A key's first or last row in a table of dated rows, as with a price that has just gone up. */
function mayHaveChanged(table: Table, { keys }: Rule, row: number): boolean {
  const times = structureOf(table).time()?.values;
  if (!times) return false;
  const others = rowsByKey(keys)[keys.codes[row]].filter((other) => other !== row);
  return others.every((other) => times[other] < times[row]) || others.every((other) => times[other] > times[row]);
}

/** A cell that was already in doubt, and has no sure repair, gets the value of its key. */
function suggestForDoubtful(findings: Findings, table: Table, rules: Rule[]): void {
  const column = rules.at(0)?.column.index;
  for (const row of column === undefined ? [] : findings.rowsIn(column)) {
    const earlier = findings.at(row, rules[0].column.index);
    const votes = rules.flatMap((rule) => {
      const vote = voteAt(rule, row);
      return vote && vote.count > 0 && rule.values.codes[row] < 0 ? [{ rule, vote, score: rule.scoreOf(vote) }] : [];
    });
    const best = greatest(votes, ({ score }) => score);
    if (!earlier || !best || !(best.score > 0)) continue;
    const suggestion = copiedText(table, best.vote.row, best.rule.column.index);
    if (suggestion === earlier.value) findings.remove(row, best.rule.column.index);
    else {
      const score = Math.max(earlier.score, best.score) + Math.min(earlier.score, best.score, 1.5);
      const isSuggestionSure = best.score >= SURE || suggestion === earlier.suggestion;
      const capped =
        best.rule.isAboutOneThing && !isSuggestionSure ? Math.min(score, Math.max(earlier.score, NOT_SURE)) : score;
      findings.add({ ...earlier, score: capped, suggestion, isSuggestionSure, reason: reasonFor(table, row, best) });
    }
  }
}

/** A wrong key contradicts all that it determines, so the cell that is in the most conflicts is taken for the wrong one. */
function blame(findings: Findings, table: Table, row: number, all: Conflict[]): void {
  for (let conflicts = all; conflicts.length > 0;) {
    const about = (column: Column): Conflict[] =>
      conflicts.filter(({ rule }) => rule.column === column || (rule.key === column && !rule.isAboutOneThing));
    const outvoted = (column: Column): Conflict | undefined =>
      greatest(
        conflicts.filter(({ rule }) => rule.column === column),
        ({ score }) => score,
      );
    const suspects = [...new Set(conflicts.flatMap(({ rule }) => [rule.column, rule.key]))];
    const weightOf = (column: Column): number => about(column).length - (outvoted(column) ? 0 : 1.5);
    const culprit = greatest(suspects, weightOf) as Column;
    const [own, settled] = [outvoted(culprit), about(culprit)];
    // Two columns that determine each other give no clue as to which is wrong.
    const isTied = settled.some(({ rule }) => rule.key === culprit && weightOf(rule.column) === weightOf(culprit));
    const problem = { row, column: culprit.index };
    if (own && own.rule.values.codes[row] === own.vote.value) {
      const {
        rule: { key },
        vote,
      } = own;
      const reason = `Only ${vote.count} of the ${vote.size} rows with ${shortened(key.name)} ${shortened(table.cells.text(row, key.index).trim())} say this, and no value has a majority.`;
      findings.add({ ...problem, kind: 'repeated-key', score: 0.05, needsJudgement: true, reason });
    } else if (own) {
      const score = isTied ? Math.min(own.score, 0.5) : own.score;
      const suggestion = copiedText(table, own.vote.row, culprit.index);
      const kind = own.rule.isAboutOneThing && score < SURE ? 'repeated-key' : 'dependency';
      findings.add({
        ...problem,
        kind,
        score,
        suggestion,
        isSuggestionSure: score >= SURE,
        reason: reasonFor(table, row, own),
      });
    } else {
      const reason = `The row differs in ${settled.length} columns from the other rows with this ${quoted(culprit.name)}, which agree.`;
      findings.add({
        ...problem,
        kind: 'dependency',
        score: Math.min(NOT_SURE, settled[0].score),
        needsJudgement: true,
        reason,
      });
    }
    conflicts = conflicts.filter((conflict) => !settled.includes(conflict));
  }
}

function reasonFor(table: Table, row: number, { rule: { key, column }, vote }: Conflict): string {
  const textAt = (at: number, { index }: Column): string => table.cells.text(at, index).trim();
  const of = vote.count < vote.size - 1 ? ` (of ${vote.size})` : '';
  return `${rowsSay(vote.count, `with ${shortened(key.name)} ${shortened(textAt(row, key))}${of}`)} ${quoted(textAt(vote.row, column))}.`;
}
