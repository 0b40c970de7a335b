// One search for plots: the table's profile, what the user has named, and the score.
import { timeInName } from '../../names/hints';
import { structureOf } from '../../structure/structure';
import type { Table } from '../../table/types';
import type { KindName } from '../catalogue';
import { namesColumn, optionalColumn } from '../choose-columns';
import type { PlotOptions } from '../kind';
import { MOST_GROUPS } from '../transforms/group';
import { beyondChance, groupFit, ramp } from './association';
import type { Profile } from './profile';
import type { Variable } from './variable';

export const SLOTS = ['x', 'y', 'z', 'colorBy', 'facetBy', 'sizeBy'] as const;
type Slot = (typeof SLOTS)[number];

/** What a plot gains by having all the table's columns in it. */
const COVERAGE = 0.3;
/** Colours that explain a smaller share of the variance are clutter. */
const LEAST_EXPLAINED = 0.04;

const MOST_SETS = 16;
const FEWEST_IN_A_SET = 8;

export interface ScoredPlot {
  kind: KindName;
  options: PlotOptions;
  score: number;
  /** 0 if it shows nothing that chance would not. */
  shows: number;
  /** A sample of the rows would give another picture. */
  needsAllRows?: boolean;
  /** Work that is worth doing only for a plot that is drawn. */
  completed?(): { options: PlotOptions; notes: string[] };
}

export interface Merits {
  shows: number;
  /** 1 if nothing stands in the reader's way. */
  readable?: number;
  /** The columns on the plot, with the one that it is about first. */
  of?: (Variable | undefined)[];
}

export class Search {
  readonly table: Table;
  /** Whether no column was named for an axis. */
  readonly isOpen: boolean;

  constructor(
    readonly profile: Profile,
    readonly given: PlotOptions,
    readonly kind?: KindName,
  ) {
    this.table = profile.table;
    this.isOpen = !(['x', 'y', 'z'] as const).some((slot) => namesColumn(this.table, given[slot]));
  }

  named(slot: Slot): Variable | undefined {
    const column = optionalColumn(this.table, this.given[slot]);
    return column && this.profile.of(column);
  }

  /** The column that the user put there, if it fits; or else those of `usual` that are in no other place. */
  pool(slot: Slot, usual: Variable[], fits: (named: Variable) => boolean = () => true): Variable[] {
    if (this.given[slot] !== undefined) return [this.named(slot) ?? []].flat().filter(fits);
    const taken = SLOTS.map((other) => this.named(other));
    return usual.filter((one) => !taken.includes(one) && !this.given.columns?.includes(one.name));
  }

  scored(kind: KindName, options: PlotOptions, { shows, readable = 1, of = [] }: Merits): ScoredPlot {
    const { variables, measures } = this.profile;
    const shown = of.filter((one) => one !== undefined);
    const [subject] = of;
    // Tables tend to start or end with what they are about.
    const isAtEnd = subject === measures.at(0) || subject === variables.at(-1);
    const interest = !subject ? 1 : subject.outcome > 0 ? 1.3 : isAtEnd ? 1.06 : 1;
    const coverage = Math.min(1, shown.length / variables.length) || 0;
    const weight = shown.reduce((product, one) => product * one.weight, readable);
    return { kind, options, shows, score: weight * (interest * shows + COVERAGE * coverage) };
  }

  explained(values: Float64Array, by: Variable): number {
    return beyondChance(groupFit(values, by), this.profile.tests);
  }

  /** The groups that explain most of any of `samples`, and do not restate a column on the plot. */
  bestColors(
    samples: Float64Array[],
    shown: Variable[],
    mostColors: number,
  ): { by: Variable; explained: number } | undefined {
    let best: { by: Variable; explained: number } | undefined;
    for (const by of this.pool('colorBy', this.profile.groups)) {
      const isNamed = this.given.colorBy !== undefined;
      if (!isNamed && (by.count > mostColors || shown.some((one) => one === by || restates(by, one)))) continue;
      // Amounts would get colours without an order, or a colour bar.
      const ease = by.weight ** 2 * (1 - 0.4 * ramp(by.count, 3, 10)) * (by.isMeasure || by.isTime ? 0.5 : 1);
      const explained = ease * Math.max(...samples.map((values) => this.explained(values, by)));
      if (isNamed || explained > (best?.explained ?? LEAST_EXPLAINED)) best = { by, explained };
    }
    return best;
  }

  /** The table's only other column, if it parts the rows into data sets. They are told apart even where they are alike. */
  setsBeside(shown: Variable[]): Variable | undefined {
    const others = this.profile.variables.filter((one) => !shown.includes(one));
    return others.length === 1 ? this.pool('colorBy', others).find(isStackOfSets) : undefined;
  }

  /** Whether the column says when, by more than a guess from its values. */
  isNamedTime({ column, isTime }: Variable): boolean {
    return isTime && (structureOf(this.table).roleOf(column) === 'time' || timeInName(column.name) !== undefined);
  }
}

/** Whether the groups are only ranges of the measure, or names for its values. Groups with room between them are clusters. */
export function restates({ codes, count }: Variable, measure: Variable): boolean {
  const { values } = measure;
  const order = measure.order.filter((at) => codes[at] >= 0);
  if (order.length < 8 * count) return false;
  const span = values[order[order.length - 1]] - values[order[0]];
  let [changes, gaps] = [0, 0];
  for (let i = 1; i < order.length; i++) {
    if (codes[order[i]] === codes[order[i - 1]]) continue;
    changes++;
    gaps += values[order[i]] - values[order[i - 1]];
  }
  return changes < count + 0.01 * order.length && (gaps < 0.1 * span || measure.count <= MOST_GROUPS);
}

/** Whether the table is several data sets of one design: equally large, or one below the other. */
function isStackOfSets({ isGroup, codes, count }: Variable): boolean {
  if (!isGroup || count > MOST_SETS) return false;
  const sizes = new Int32Array(count);
  for (const code of codes) sizes[code]++;
  const blocks = codes.filter((code, at) => code !== codes[at - 1]).length;
  return sizes.every((size) => size >= FEWEST_IN_A_SET && (blocks === count || size === sizes[0]));
}
