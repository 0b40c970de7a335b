import { ByteStrings, roomIn } from '../../io/byte-strings';
import type { ByteWriter } from '../../io/byte-writer';
import { LIST_SEPARATOR, quotedListEntry } from '../item-names';
import { EMPTY_SET } from './itemset-trie';
import { MEASURES } from './measures';
import type { RuleList } from './rule-list';
import { LONGEST_NUMBER, writeNumber } from './write-number';

const [QUOTE, COMMA, LINE_END] = [...'",\n'].map((character) => character.charCodeAt(0));
const DIGITS = 10;
/** A p-value goes through large logarithms, which cost it some digits. */
const P_DIGITS = 6;

export function writeRules(output: ByteWriter, rules: RuleList, order: Int32Array): void {
  const { parents, firstItems, counts } = rules.sets;
  const total = rules.index.basketCount;
  const names = new ByteStrings(rules.index.names.map((name) => quotedListEntry(name) + LIST_SEPARATOR));
  const columns = Object.keys(MEASURES);
  const makeRoom = roomIn(output);
  output.text(`antecedent,consequent,${columns.join(',')}\n`);

  const lengthOf = (side: number): number => {
    let length = 1;
    for (let set = side; set !== EMPTY_SET; set = parents[set]) length += names.lengthOf(firstItems[set]);
    return length;
  };
  const writeSide = (view: DataView, at: number, side: number): number => {
    view.setUint8(at++, QUOTE);
    for (let set = side; set !== EMPTY_SET; set = parents[set]) at = names.copy(firstItems[set], view, at);
    view.setUint8(at - LIST_SEPARATOR.length, QUOTE);
    return at - LIST_SEPARATOR.length + 1;
  };
  // Called by name, the measures are inlined, which a loop over them prevents.
  const { count, support, confidence, lift, leverage, conviction, p } = MEASURES;
  const values = new Float64Array(columns.length);
  const writeRule = (antecedent: number, consequent: number, both: number): void => {
    const left = counts[antecedent];
    const right = counts[consequent];
    values[0] = count(both);
    values[1] = support(both, left, right, total);
    values[2] = confidence(both, left);
    values[3] = lift(both, left, right, total);
    values[4] = leverage(both, left, right, total);
    values[5] = conviction(both, left, right, total);
    values[6] = p(both, left, right, total);
    const view = makeRoom(lengthOf(antecedent) + lengthOf(consequent) + values.length * LONGEST_NUMBER);
    let at = writeSide(view, output.length, antecedent);
    view.setUint8(at, COMMA);
    at = writeSide(view, at + 1, consequent);
    for (let i = 0; i < values.length; i++) {
      view.setUint8(at, COMMA);
      at = writeNumber(view, at + 1, values[i], i === values.length - 1 ? P_DIGITS : DIGITS);
    }
    view.setUint8(at, LINE_END);
    output.length = at + 1;
  };
  for (const rule of order)
    writeRule(rules.antecedents.values[rule], rules.consequents.values[rule], rules.counts.values[rule]);
}
