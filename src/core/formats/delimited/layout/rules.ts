import type { Fields } from '../scan/fields';
import { isRuleText } from '../scan/lines';

const LONGEST_RULE = 1 << 16;

/** For each byte, whether a rule can start with it. 0xe2 leads the box-drawing characters. */
const STARTS_RULE = new Uint8Array(256);
for (const byte of Buffer.from('-=_+|: \xe2', 'latin1')) STARTS_RULE[byte] = 1;

/**
 * Whether the record is a drawn line. Short dashes also mark missing values,
 * so they count only if `isBelowHeader`, or where they cannot be a row.
 */
export function isRule(fields: Fields, record: number, isBelowHeader = false): boolean {
  const { bytes, dialect } = fields;
  const start = fields.bound(record, 0);
  if (STARTS_RULE[bytes[start]] === 0 || (bytes[start + 1] - 0x30) >>> 0 < 10) return false;
  if (fields.bound(record, Infinity) - start > LONGEST_RULE) return false;
  for (let field = 0; field < fields.width(record); field++) {
    if (!fields.isBlank(record, field, field + 1) && !isRuleText(fields.text(record, field))) return false;
  }
  const texts = fields.texts(record).filter((text) => text !== '');
  if (texts.length === 0) return false;
  if (texts.some((text) => /[-_]{4}|==|:-|-:|-\+|[\u2500-\u257f]/.test(text)))
    return texts.length > 1 || fields.width(record) === 1 || texts[0].length > 4;
  if (dialect.border) return isBelowHeader || bytes[start] === 0x2d;
  return isBelowHeader && dialect.aligned !== undefined && texts.length === dialect.aligned.length;
}
