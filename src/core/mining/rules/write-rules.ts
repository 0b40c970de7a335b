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
  const { parents, firstItems } = rules.sets;
  const names = new ByteStrings(rules.index.names.map((name) => quotedListEntry(name) + LIST_SEPARATOR));
  const measures = Object.values(MEASURES);
  output.text(`antecedent,consequent,${Object.keys(MEASURES).join(',')}\n`);
  const makeRoom = roomIn(output);

  const writeSide = (side: number): void => {
    let length = 2;
    for (let set = side; set !== EMPTY_SET; set = parents[set]) length += names.lengthOf(firstItems[set]);
    const view = makeRoom(length + measures.length * LONGEST_NUMBER);
    const { buffer } = output;
    let at = output.length;
    buffer[at++] = QUOTE;
    for (let set = side; set !== EMPTY_SET; set = parents[set]) at = names.copy(firstItems[set], view, at);
    at -= LIST_SEPARATOR.length;
    buffer[at++] = QUOTE;
    buffer[at++] = COMMA;
    output.length = at;
  };

  for (const rule of order) {
    writeSide(rules.antecedents.values[rule]);
    writeSide(rules.consequents.values[rule]);
    const { buffer } = output;
    let at = output.length;
    for (const measure of measures) {
      at = writeNumber(buffer, at, rules.measure(rule, measure), measure === MEASURES.p ? P_DIGITS : DIGITS);
      buffer[at++] = COMMA;
    }
    buffer[at - 1] = LINE_END;
    output.length = at;
  }
}
