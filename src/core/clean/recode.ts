import { UsageError } from '../base/errors';
import { option } from '../base/option-names';
import { quoted } from '../base/wording';
import { numberSpan } from '../table/filter/filter-value';
import { labelsOf } from '../table/labels';
import type { Warn } from '../table/origin';
import type { Column, Table } from '../table/types';
import { labelKey } from '../values/label-key';
import { inColumnStyle } from './cell-texts';
import { aboutNoValue, cutsAt, malformed, readColumnEntry } from './entries';
import type { ColumnMends, Mend } from './mends';

/**
 * Replaces values all at once, so that two can change places. A cell that has an old value gets the new one whatever
 * Check has proposed for it, and a repair that gives an old value goes on to the new one.
 */
export function recode(table: Table, entries: readonly string[], mends: ColumnMends[], warn: Warn): void {
  const recoders = new Map<Column, Recoder>();
  for (const entry of entries) {
    if (!/:.*=/s.test(entry)) throw malformed('recode', entry);
    const { column, rest = '' } = readColumnEntry(table, 'recode', ':', entry, warn) ?? {};
    if (!column) continue;
    if (!rest.includes('=')) throw malformed('recode', entry);
    const recoder = recoders.get(column) ?? new Recoder(table, column);
    recoders.set(column, recoder);
    recoder.add(rest, warn);
  }
  for (const [{ index }, recoder] of recoders) recoder.apply(mends[index]);
}

class Recoder {
  private readonly codes: Int32Array;
  private readonly levels: string[];
  /** For each level. */
  private readonly keys: string[];
  private readonly known: Set<string>;
  private readonly byKey = new Map<string, Mend>();

  constructor(
    private readonly table: Table,
    private readonly column: Column,
  ) {
    ({ codes: this.codes, levels: this.levels } = labelsOf(table, column));
    this.keys = this.levels.map((level) => this.keyOf(level));
    this.known = new Set([...this.keys, ...column.markers.keys(), ...(column.holes.length > 0 ? [''] : [])]);
  }

  /** Takes OLD=NEW. */
  add(text: string, warn: Warn): void {
    const { column, byKey } = this;
    const cuts = cutsAt('=', text).map((parts) => parts.map((part) => part.trim()));
    const found = cuts.find(([before]) => this.known.has(this.keyOf(before)));
    const [old, fresh] = found ?? cuts[cuts.length - 1];
    if (!found) warn(aboutNoValue('recode', column, old, this.levels));
    const [key, written] = [this.keyOf(old), inColumnStyle(column, fresh)];
    if ((byKey.get(key)?.text ?? written) !== written)
      throw new UsageError(`${option('recode')} gives ${quoted(old)} of ${quoted(column.name)} two new values.`);
    const [from, to] = [old ? quoted(old) : 'A missing value', fresh ? quoted(fresh) : 'missing'];
    byKey.set(key, { text: written, by: 'recode', reason: `${from} is recoded as ${to}.` });
  }

  apply(mends: ColumnMends): void {
    const { table, column, codes, byKey } = this;
    for (const [row, fix] of mends) {
      const further = fix.text === '' ? undefined : byKey.get(this.keyOf(fix.text));
      if (further) mends.set(row, { ...fix, text: further.text, reason: `${fix.reason} ${further.reason}` });
    }
    const ofLevels = this.keys.map((key) => byKey.get(key));
    for (let row = 0; row < codes.length; row++) {
      const mend =
        codes[row] >= 0
          ? ofLevels[codes[row]]
          : (byKey.get(table.cells.text(row, column.index).trim()) ?? byKey.get(''));
      if (mend) mends.set(row, mend);
    }
  }

  /** Among numbers, 99 is also 99.0, and 1.5 is also 1,5. */
  private keyOf(text: string): string {
    const { column } = this;
    const key = labelKey(inColumnStyle(column, text.trim()).normalize());
    if (column.type !== 'number') return key;
    const isGrouped = column.style.thousands === '.' && key.includes('.');
    const plain = column.style.decimalMark === ',' ? key.replace(',', '.') : key;
    return String((isGrouped ? undefined : numberSpan(plain)?.[0]) ?? key);
  }
}
