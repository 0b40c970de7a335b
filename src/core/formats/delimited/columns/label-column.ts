import { option } from '../../../base/option-names';
import { listed, quoted } from '../../../base/wording';
import type { ColumnType } from '../../../table/column-type';
import { countLevels } from '../../../table/labels';
import type { Column, Labels } from '../../../table/types';
import { BOOLEAN_PAIRS } from '../../../values/booleans';
import { isAgencyMarker, meaningAmong } from '../../../values/missing';
import type { ColumnRules } from './column-rules';
import type { ColumnScan } from './column-scan';
import { labelsFromScan } from './scan-labels';

/** With more distinct values than this a column is text, however often they repeat. */
const MOST_LEVELS = 100_000;

/** A column that is neither numbers nor dates: labels, booleans, text, or nothing at all. */
export function labelColumn(
  first: ColumnScan,
  name: string,
  rules: ColumnRules,
  hint?: ColumnType | 'identifiers',
): Column {
  const scan = first.withoutNumbers();
  const markerOfId = findMarkers(scan, name, rules);
  const markers = new Map<string, number>();
  for (const [id, marker] of markerOfId) markers.set(marker, (markers.get(marker) ?? 0) + scan.counts.values[id]);
  const holes = scan.otherRows.toArray().filter((row) => markerOfId.has(scan.otherIds.values[row]));
  const base = { index: scan.column, name, holes, markers };

  const present = scan.otherRows.length - holes.length;
  const distinct = scan.counts.length - markerOfId.size;
  if (present === 0) return { ...base, type: 'empty' };
  const isLabel = hint === 'label' || hint === 'boolean';
  if (!isLabel && distinct > MOST_LEVELS) return { ...base, type: 'text', distinct };
  const labels = labelsFromScan(scan, (id) => markerOfId.has(id));
  const { levels } = labels;
  const areIdentifiers = hint === 'identifiers' && levels.length > present / 2;
  if (!isLabel && (hint === 'text' || areIdentifiers || isFreeText(labels, present))) {
    return { ...base, type: 'text', distinct: levels.length };
  }
  warnOfTwins(levels, name, rules, 'case', (level) => level.toLowerCase());
  warnOfTwins(levels, name, rules, 'the spaces between their words', (level) => level.replace(/\s+/g, ' '));
  const isBoolean = hint === 'boolean' || (hint !== 'label' && areBooleans(levels));
  return { ...base, ...labels, type: isBoolean ? 'boolean' : 'label' };
}

function findMarkers(scan: ColumnScan, name: string, { missing, doubts }: ColumnRules): Map<number, string> {
  const markerOfId = new Map<number, string>();
  const others: string[] = [];
  for (let id = 0; id < scan.counts.length; id++) {
    const text = scan.textOf(id);
    if (missing.amongLabels(text)) markerOfId.set(id, text);
    else if (others.length < 300) others.push(text);
  }
  // A column of nothing but an agency's markers is empty.
  if (others.length > 0 && others.every((text) => isAgencyMarker(text) && missing.amongValues(text))) {
    return new Map([...scan.texts()].entries());
  }
  for (const [id, marker] of markerOfId) {
    const meaning = missing.isAdded(marker) ? undefined : meaningAmong(marker, others);
    if (meaning === undefined) continue;
    markerOfId.delete(id);
    doubts.add(
      name,
      `${quoted(marker)} in ${quoted(name)} was read as ${meaning}, not as missing. Add it to ${option('missing')} to change that.`,
      doubts.asMissing([marker]),
    );
  }
  return markerOfId;
}

/** Values that hardly repeat, or remarks in sentences. Nobody would want a hole there filled with the commonest. */
function isFreeText(labels: Labels, present: number): boolean {
  const { levels } = labels;
  if (present >= 8 && levels.length > 0.9 * present) return true;
  if (levels.length > 30 && levels.length > present / 2) return true;
  const sentences = levels.filter((level) => {
    const words = level.split(/\s+/, 8).length;
    return words >= 7 || (words >= 3 && /\p{Ll}{2}[.!?]$/u.test(level) && !/\b(Inc|Ltd|Corp|Bros)\.$/.test(level));
  });
  return sentences.length > levels.length / 2 && countLevels(labels).includes(1);
}

function areBooleans(levels: string[]): boolean {
  const lower = levels.map((level) => level.toLowerCase());
  // A lone F or N is more often a sex or a compass point.
  if (new Set(lower).size === 1 && lower[0].length === 1) return false;
  return BOOLEAN_PAIRS.some((pair) => lower.every((level) => pair.includes(level)));
}

function warnOfTwins(
  levels: string[],
  name: string,
  { doubts }: ColumnRules,
  difference: string,
  keyOf: (level: string) => string,
): void {
  const byKey = new Map<string, string>();
  const twins: string[] = [];
  for (const level of levels) {
    const earlier = byKey.get(keyOf(level));
    if (earlier === undefined) byKey.set(keyOf(level), level);
    else twins.push(`${quoted(earlier)} / ${quoted(level)}`);
  }
  if (twins.length > 0)
    doubts.share(Symbol(), name, () => ({
      text: `${quoted(name)} has labels that differ only by ${difference}, and stay apart: ${listed(twins, 3)}.`,
      cells: 'variants',
    }));
}
