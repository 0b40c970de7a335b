import type { NumberColumn } from '../table/types';

const ID_NAME = /(^|[\s_.-])(id|Id|ID)$|^(id|Id|ID)[\s_.-]|[a-z](Id|ID)$/;
/** These also name quantities, such as a UV index, so the values must be distinct as well. */
const KEY_NAME =
  /(^|[\s_.-])(key|index|idx|no\.?|nr\.?|serial|#)$|\snumber$|^row([\s_.-]|id$|names?$|$)|^unnamed: \d+$/i;
const AXIS_NAME = /^(x|t|time|step|year|month|week|day|hour|age)s?\b/i;
/** In a shorter table, any column may count up by chance. */
const SHORTEST_COUNTER = 20;
const SAMPLED = 10_000;

/** Whether a column's whole numbers only name the rows or count them off, and so say nothing about them. */
export function isRowIdentifier({ name, values, style }: NumberColumn): boolean {
  if (style.decimals > 0) return false;
  if (ID_NAME.test(name)) return true;
  const countsUp = values.every((value, row) => value === values[0] + row);
  if (KEY_NAME.test(name) && !countsUp) {
    const present = values.subarray(0, SAMPLED).filter((value) => !Number.isNaN(value));
    return present.length >= SHORTEST_COUNTER && new Set(present).size === present.length;
  }
  const areYears = values[0] >= 1800 && values[0] <= 2100;
  const isNamedSo = name === 'column 1' || KEY_NAME.test(name);
  return countsUp && !areYears && (isNamedSo || (values.length >= SHORTEST_COUNTER && !AXIS_NAME.test(name)));
}
