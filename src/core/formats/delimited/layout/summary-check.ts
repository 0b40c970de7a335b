// Checks a row that is called a total or a statistic against the rows that it would sum up.
import { deviation, max, mean, median, min, sum, variance } from 'd3-array';
import type { DecimalMark } from '../../../values/number-style';
import { otherMark, parseNumber } from '../../../values/numbers';
import type { Profile } from './profile';
import { statedNumber, type Statistic } from './summary-labels';

/** Of the row's numbers: how many were checked, how many agree, and how many are too small to be a sum. */
export interface Agreement {
  checked: number;
  agreeing: number;
  tooSmall: number;
  /** The log of how much likelier these numbers are in a summary than in an ordinary row. */
  evidence: number;
}

type Numbers = number[];
const ofPopulation = (values: Numbers): number => ((variance(values) ?? NaN) * (values.length - 1)) / values.length;

/** What a row of that name may hold. */
const FORMULAS: Record<Statistic, ((values: Numbers) => number | undefined)[]> = {
  sum: [sum],
  mean: [mean],
  median: [median],
  deviation: [deviation, (values) => Math.sqrt(ofPopulation(values))],
  error: [(values) => (deviation(values) ?? NaN) / Math.sqrt(values.length)],
  variance: [variance, ofPopulation],
  min: [(values) => min(values)],
  max: [(values) => max(values)],
  count: [({ length }) => length],
  range: [(values) => (max(values) ?? NaN) - (min(values) ?? NaN)],
};
const MOST_COLUMNS = 12;
/** A long table is checked on fewer columns. */
const MOST_CELLS = 300_000;
/** How far a sum of rounded figures may be off, as a share of it. */
const ROUNDING_SHARE = 0.005;
/** How often a summary's cell holds another statistic than its name says, and how often none, as rates and years do. */
const [OTHER_STATISTIC, NO_STATISTIC] = [0.3, 0.5];

export class SummaryCheck {
  private readonly columns: { column: number; mark: DecimalMark; values: Float64Array }[];

  constructor(private readonly profile: Profile) {
    const { count } = profile.fields.records;
    const numeric = [...profile.typed].filter(([, kind]) => kind === 'number').map(([column]) => column);
    const most = Math.max(2, Math.min(MOST_COLUMNS, Math.floor(MOST_CELLS / count)));
    // Keys and years come first, and what is summed comes last.
    this.columns = numeric.slice(-most).map((column) => ({
      column,
      mark: this.markOf(column),
      values: new Float64Array(count).fill(Infinity),
    }));
  }

  /** The first of `statistics` is the one that the row's name stands for. */
  compare(record: number, statistics: Statistic[], members: number[]): Agreement {
    const agreement = { checked: 0, agreeing: 0, tooSmall: 0, evidence: 0 };
    for (const { column, mark, values: known } of this.columns) {
      const stated = parseNumber(statedNumber(this.profile.fields.text(record, column)), mark);
      if (!stated) continue;
      const values: Numbers = [];
      for (const member of members) {
        // Infinity stands for a cell that has not been read yet.
        if (known[member] === Infinity) known[member] = this.read(member, column, mark);
        if (!Number.isNaN(known[member])) values.push(known[member]);
      }
      if (values.length === 0) continue;
      const halfUnit = 0.5 * 10 ** -stated.decimals;
      const size = Math.abs(stated.value);
      const slackOf = (statistic: Statistic): number =>
        statistic === 'sum' ? Math.min(halfUnit * (values.length + 1), ROUNDING_SHARE * size) : halfUnit;
      const held = statistics.find((statistic) =>
        FORMULAS[statistic].some(
          (formula) => Math.abs((formula(values) ?? NaN) - stated.value) <= slackOf(statistic) + 1e-9 * size,
        ),
      );
      // The value that a hole hides may be part of the summary.
      if (held || values.length === members.length) {
        agreement.checked++;
        const chance = held && chanceOf(stated.value, Math.max(halfUnit, slackOf(held)), values);
        agreement.evidence += chance
          ? Math.max(0, Math.log((held === statistics[0] ? 1 : OTHER_STATISTIC) / chance))
          : Math.log(NO_STATISTIC);
      }
      if (held) agreement.agreeing++;
      else if (
        stated.decimals === 0 &&
        values.every((value) => value >= 0) &&
        values.some((value) => value > stated.value)
      )
        agreement.tooSmall++;
    }
    return agreement;
  }

  private read(record: number, column: number, mark: DecimalMark): number {
    const text = this.profile.fields.text(record, column).trim();
    const plain = mark === '.' && text !== '' ? Number(text) : NaN;
    return Number.isNaN(plain) ? (parseNumber(text, mark)?.value ?? NaN) : plain;
  }

  private markOf(column: number): DecimalMark {
    const usual = this.profile.fields.dialect.delimiter === ';' ? ',' : '.';
    const isOther = (text: string): boolean =>
      !parseNumber(text, usual) && parseNumber(text, otherMark(usual)) !== undefined;
    return this.profile.column(column).some(isOther) ? otherMark(usual) : usual;
  }
}

/** How often an ordinary row lies this near to `target`: as often as `values` do, or a Cauchy curve fitted to them. */
function chanceOf(target: number, slack: number, values: Numbers): number {
  const hits = values.filter((value) => Math.abs(value - target) <= slack).length;
  const scale = Math.max(2 * slack, deviation(values) ?? Math.abs(values[0]) / 2);
  const distance = (target - (mean(values) ?? NaN)) / scale;
  return Math.max(hits / (values.length + 1), (2 * slack) / (Math.PI * scale * (1 + distance ** 2)));
}
