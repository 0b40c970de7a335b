import { columnFinder, readMarkerEntry, splitMarkerEntries, type MarkerEntry } from './marker-entries';
import type { DecimalMark } from './number-style';
import { parseNumber } from './numbers';

const SPREADSHEET_ERROR = String.raw`#(n\/?a|nv|div\/0!|value!|wert!|ref!|name\?|num!|null!|spill!|calc!)|err:\d{3}`;
const MARKER = new RegExp(
  String.raw`^(|na|n\/a|n\.a\.?|<na>|-?nan|null|\(null\)|\\n|\?|\*{3,}|-{1,3}|[–—]|\.{1,3}|${SPREADSHEET_ERROR})$`,
  'i',
);
/** Missing among numbers or dates, but an answer among labels. */
const MARKER_AMONG_VALUES = /^(none|nil|missing|nat|0000-00-00( 00:00:00)?)$/i;
/** Eurostat's colon, which may have a flag; the ellipsis of the UN; the brackets of British and US agencies. */
const AGENCY_MARKER = /^(:( [a-z]{1,3})?|…|\.{4}|\[[xz]\]|\(NA\))$/;
const WORLD_REGIONS = new Set('EU AS AF SA OC AN APAC EMEA LATAM'.split(' '));

export function isDefaultMarker(text: string): boolean {
  return MARKER.test(text) || MARKER_AMONG_VALUES.test(text) || isAgencyMarker(text);
}

export function isAgencyMarker(text: string): boolean {
  return AGENCY_MARKER.test(text);
}

/** Short and without digits, so that it may be someone's word for missing. A comma would split it as an option. */
export function isShortToken(text: string): boolean {
  return /^[^\d,]{1,14}$/.test(text);
}

/** A sign rather than a word: x, M, (D), n.d., --/--. */
export function looksLikeMarker(token: string): boolean {
  return !/\p{L}{3}/u.test(token) && token.length <= 5;
}

/** NaN for a marker that is no number. */
export function numberOfMarker(marker: string): number {
  return (parseNumber(marker, '.') ?? parseNumber(marker, ','))?.value ?? NaN;
}

/** The user's markers, sorted out by column. */
export class MissingRules {
  readonly added: MarkerEntry[];
  /** For the columns that no entry names, and for files without columns. */
  readonly general: MissingRule;
  private readonly removed: MarkerEntry[];

  constructor(
    { missing = [], notMissing = [] }: { missing?: readonly string[]; notMissing?: readonly string[] },
    decimalMark: DecimalMark,
    names: readonly string[] = [],
  ) {
    const findColumn = columnFinder(names);
    this.added = missing.flatMap((text) => splitMarkerEntries(text, findColumn, decimalMark));
    this.removed = notMissing.map((text) => readMarkerEntry(text, findColumn));
    this.general = new MissingRule(markersFor(this.added), markersFor(this.removed));
  }

  /** An entry that names the column outweighs one that does not. */
  of(name: string): MissingRule {
    const [added, removed] = [markersFor(this.added, name), markersFor(this.removed, name)];
    if (added.length + removed.length === 0) return this.general;
    const spared = new MissingRule(removed, []);
    return new MissingRule(
      [...markersFor(this.added).filter((marker) => !spared.isAdded(marker)), ...added],
      [...markersFor(this.removed), ...removed],
    );
  }
}

function markersFor(entries: MarkerEntry[], name?: string): string[] {
  return entries.filter(({ column }) => column === name).map(({ marker }) => marker);
}

/** Decides which cells of a column are missing, from the defaults and the user's changes to them. */
export class MissingRule {
  /** The added markers that are numbers. */
  readonly numbers: number[];
  private readonly added: Set<string>;
  private readonly removed: Set<string>;

  constructor(added: string[], removed: string[]) {
    this.added = new Set(added.map((marker) => marker.toLowerCase()));
    this.removed = new Set(removed.map((marker) => (/^empty$/i.test(marker) ? '' : marker.toLowerCase())));
    this.numbers = added.map(numberOfMarker).filter((number) => !Number.isNaN(number));
  }

  /** Whether trimmed text is missing in a column of numbers or dates. */
  amongValues(text: string): boolean {
    return this.isAdded(text) || (isDefaultMarker(text) && !this.removed.has(text.toLowerCase()));
  }

  /** Whether it is missing in other columns, unless `meaningAmong` finds that it belongs there. */
  amongLabels(text: string): boolean {
    return this.isAdded(text) || (MARKER.test(text) && !this.removed.has(text.toLowerCase()));
  }

  isAdded(text: string): boolean {
    if (this.added.size === 0) return false;
    if (this.added.has(text.toLowerCase())) return true;
    if (this.numbers.length === 0) return false;
    return this.numbers.includes(numberOfMarker(text));
  }
}

/** What a default marker stands for among these distinct labels, if it is one of their kind. */
export function meaningAmong(marker: string, labels: readonly string[]): string | undefined {
  const mostly = (test: (label: string) => boolean): boolean =>
    labels.length > 0 && labels.filter(test).length >= 0.8 * labels.length;
  if (marker === '-' && labels.includes('+')) return 'a minus sign';
  if (marker === 'Na' && mostly((label) => /^[A-Z][a-z]?$/.test(label) && label !== 'No')) return 'sodium';
  if (marker !== 'NA' && marker !== 'na') return undefined;
  if (labels.includes('EU') && mostly((label) => WORLD_REGIONS.has(label))) return 'North America';
  const code = marker === 'NA' ? /^[A-Z]{2}$/ : /^[a-z]{2}$/;
  if (labels.length < 2 || !mostly((label) => code.test(label))) return undefined;
  const countries = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  return mostly((label) => code.test(label) && countries.of(label.toUpperCase()) !== undefined) ? 'Namibia' : undefined;
}

/** A value such as -999 that stands far outside the column's others. It is only ever suggested. */
export function likelySentinel({
  values,
  min,
  max,
}: {
  values: Float64Array;
  min: number;
  max: number;
}): number | undefined {
  return [min, max].find((extreme) => {
    if (!/^(-9+|9{3,}|99(?=\.))(\.9+)?$|^-[1-9]00+$|^-(7{3,}|8{3,}|32768)$/.test(String(extreme))) return false;
    let [low, high, count] = [Infinity, -Infinity, 0];
    const isFar = (): boolean => (extreme === min ? low - extreme : extreme - high) > 2 * (high - low);
    const isOnlyNegative = (): boolean => extreme < 0 && low >= 0;
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (value === extreme) count++;
      else if (value < low || value > high) {
        low = Math.min(low, value);
        high = Math.max(high, value);
        // The others' range only grows.
        if (!isFar() && !isOnlyNegative()) return false;
      }
    }
    return high > low && (isFar() || count > 1);
  });
}
