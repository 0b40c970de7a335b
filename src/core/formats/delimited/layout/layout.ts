import { InputError } from '../../../base/errors';
import { IntList } from '../../../math/int-list';
import type { ReadOptions } from '../../../table/read-options';
import type { SetAside, Doubt } from '../../../table/reading';
import type { Fields } from '../scan/fields';
import { findFoot } from './foot';
import { findHead, type Head } from './head';
import { Profile } from './profile';
import { isRule } from './rules';
import { findSummaries } from './summaries';

/** Which records are header, data and neither. */
export interface Layout {
  head: Head;
  /** The record of each data row. */
  rows: Int32Array;
  setAside: SetAside[];
  doubts: Doubt[];
}

const PROFILED_RECORDS = 400;

/** `above` are the lines before the first record. The records from `count` on belong to other tables. */
export function findLayout(
  fields: Fields,
  count: number,
  above: SetAside[],
  options: ReadOptions,
  name: string,
): Layout {
  const leading: number[] = [];
  const rules = new Set<number>();
  // Between spaces, the lines that stay commented below the header are plain to see.
  const isSpacedComment = (record: number): boolean =>
    fields.dialect.delimiter === ' ' &&
    leading.length > 0 &&
    fields.startsWithHash(record) &&
    /^#+$/.test(fields.text(record, 0));
  for (let record = 0; record < count && leading.length < PROFILED_RECORDS; record++) {
    if (fields.isBlank(record)) continue;
    if (isRule(fields, record, leading.length === 1 && leading[0] === record - 1)) rules.add(record);
    else if (!isSpacedComment(record)) leading.push(record);
  }
  if (leading.length === 0) throw new InputError(`${name} is empty: no line of it holds a value.`);
  const profile = new Profile(fields, leading);
  const head = findHead(profile, leading, rules, options);
  const firstData = ([...head.names, ...head.units].at(-1) ?? head.start - 1) + 1;
  const doubts = [...head.doubts];
  const foot = findFoot(profile, [firstData, count], options.footer, doubts);

  let lastFilled = count - 1;
  while (lastFilled >= firstData && (fields.isBlank(lastFilled) || foot.has(lastFilled) || isRule(fields, lastFilled)))
    lastFilled--;
  const footStart = [...foot.keys()].at(-1) ?? count;
  const isSingleColumn = fields.dialect.delimiter === '' || fields.width(head.start) + profile.width === 2;
  const isRepeatedHeader = headerMatcher(fields, head, profile);
  const kindOfEmpty = (record: number): 'empty' | undefined => {
    if (!isSingleColumn) return options.keepEmptyRows && fields.width(record) > 1 ? undefined : 'empty';
    // With one column an empty line is a hole, except after the last value.
    fields.locate(record, 0);
    return record < lastFilled || lastFilled < firstData || fields.start > fields.outerStart || options.keepEmptyRows
      ? undefined
      : 'empty';
  };
  const kindOf = (record: number): SetAside['kind'] | undefined => {
    if (fields.isBlank(record)) return record < firstData ? 'empty' : kindOfEmpty(record);
    if (record < firstData && isSpacedComment(record)) return 'comment';
    if (rules.has(record) || isRule(fields, record)) return 'rule';
    if (record < head.start) return fields.startsWithHash(record) ? 'comment' : 'title';
    if (record < firstData) return isRepeatedHeader(record) ? 'repeated header' : 'units';
    if (record >= footStart && foot.has(record)) return foot.get(record);
    if (fields.startsWithHash(record) && isComment(profile, record)) return 'comment';
    return isRepeatedHeader(record) ? 'repeated header' : undefined;
  };

  const rows = new IntList(count);
  const aside: { record: number; kind: SetAside['kind'] }[] = [];
  // Most rows of a large table start with a digit, as no comment, rule or empty line does.
  const mayRepeatDigit = head.names.some((record) => fields.startsWithDigit(record));
  for (let record = 0; record < count; record++) {
    if (record < firstData && head.names.includes(record)) continue;
    const isPlain = record >= firstData && record < footStart && !mayRepeatDigit && fields.startsWithDigit(record);
    const kind = isPlain ? undefined : kindOf(record);
    if (kind === undefined) rows.push(record);
    else aside.push({ record, kind });
  }
  const mayHaveSummaries = !options.keepSummaryRows && options.footer !== 0;
  const summaries = mayHaveSummaries
    ? findSummaries(profile, rows.toArray(), options.footer !== undefined, doubts)
    : new Set<number>();
  for (const record of summaries) aside.push({ record, kind: 'totals' });

  const setAside = structuredClone(above);
  for (const { record, kind } of aside.sort((a, b) => a.record - b.record)) {
    addSetAside(setAside, kind, fields.line(record), fields.line(record + 1) - 1);
  }
  const { count: all } = fields.records;
  if (count < all) addSetAside(setAside, 'other table', fields.line(count), fields.line(all) - 1);
  const data = summaries.size > 0 ? rows.toArray().filter((record) => !summaries.has(record)) : rows.toArray();
  return { head, rows: data, setAside, doubts };
}

export function addSetAside(list: SetAside[], kind: SetAside['kind'], firstLine: number, lastLine: number): void {
  const previous = list.at(-1);
  if (previous?.kind === kind && previous.lastLine === firstLine - 1) previous.lastLine = lastLine;
  else list.push({ kind, firstLine, lastLine });
}

/** Among the data a "#" also starts colours, ranks and spreadsheet errors, but those rows have all their cells. */
function isComment(profile: Profile, record: number): boolean {
  const { fields, width } = profile;
  const isSpaced = /^#(\s|$)/.test(fields.text(record, 0));
  if (fields.dialect.delimiter === ' ' && (isSpaced || profile.typed.has(0))) return true;
  if (width === 1) return isSpaced && profile.typed.size > 0;
  return isSpaced ? profile.compare(record).values === 0 || fields.width(record) !== width : fields.width(record) === 1;
}

/** Files that were joined end to end repeat their header. */
function headerMatcher(fields: Fields, head: Head, profile: Profile): (record: number) => boolean {
  const header = head.names.at(-1);
  if (header === undefined || (profile.typed.size === 0 && profile.width < 3)) return () => false;
  const names = profile.texts(header);
  const column = Math.max(
    0,
    names.findIndex((name) => name !== ''),
  );
  fields.locate(header, column);
  const [length, firstByte] = [fields.end - fields.start, fields.bytes[fields.start]];
  const hasWords = profile.typed.size === 0 || profile.compare(header).values < names.length;
  return (record) => {
    fields.locate(record, column);
    if (!hasWords || fields.end - fields.start !== length || fields.bytes[fields.start] !== firstByte) return false;
    return names.every((name, field) => fields.text(record, field).trim() === name);
  };
}
