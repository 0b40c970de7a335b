import { formatBriefly, formatCount, type ColorBar, type RuleMeasure, type RulesView } from '../../src/protocol';

export type SortKey = RuleMeasure | 'antecedent' | 'consequent';
export type Side = 'either' | 'left' | 'right';

export interface Sorting {
  key: SortKey;
  isAscending: boolean;
}

/** The order in which the best come first. */
export function usualSorting(key: SortKey): Sorting {
  return { key, isAscending: key === 'p' || key === 'antecedent' || key === 'consequent' };
}

export function formatPercent(share: number): string {
  // Rounding must not make a rule with exceptions look certain.
  return `${formatBriefly(100 * share, share > 0.9994 ? 6 : 3)}%`;
}

export function formatMeasure(measure: RuleMeasure, value: number): string {
  if (measure === 'count') return formatCount(value);
  if (measure === 'confidence') return formatPercent(value);
  if (value === Infinity) return '∞';
  if (measure === 'p' && value < 0.001) return value === 0 ? '< 1e-300' : value.toExponential(0);
  return measure === 'leverage' || measure === 'p' ? formatBriefly(value, 2) : value.toFixed(value < 100 ? 2 : 0);
}

/** A few rare rules often have a lift so high that all the others would get one colour. */
function liftScaleOf({ measures, liftColors: colors }: RulesView): ColorBar {
  const lifts = measures.lift.toSorted();
  const [min, usual, max] = [0, 0.95, 1].map((share) => lifts[Math.round(share * (lifts.length - 1))]);
  if (usual === min || max - min < 2 * (usual - min)) return { label: 'lift', min, max, colors };
  return { label: 'lift (colour capped)', min, max: usual, colors };
}

/** The rules of a view, each known by its index. */
export class Rules {
  readonly liftScale: ColorBar;
  private readonly labels: (string | undefined)[];
  private sorted?: { sorting: Sorting; order: Int32Array };

  constructor(readonly view: RulesView) {
    this.labels = new Array<string | undefined>(view.sides.counts.length);
    this.liftScale = liftScaleOf(view);
  }

  get length(): number {
    return this.view.antecedents.length;
  }

  itemsOf(side: number): Int32Array {
    const { items, ends } = this.view.sides;
    return items.subarray(ends[side], ends[side + 1]);
  }

  namesOf(side: number): string[] {
    return Array.from(this.itemsOf(side), (item) => this.view.names[item]);
  }

  labelOf(side: number): string {
    return (this.labels[side] ??= this.namesOf(side)
      .map((name) => (name.includes(',') ? `"${name}"` : name))
      .join(', '));
  }

  describe(rule: number): string {
    return `${this.labelOf(this.view.antecedents[rule])} → ${this.labelOf(this.view.consequents[rule])}`;
  }

  /** The rules that have, on that side, an item for each part of `filter`. Commas separate the parts. */
  select(filter: string, side: Side, sorting: Sorting): Int32Array {
    const { antecedents, consequents, names } = this.view;
    const text = filter.trim().toLowerCase();
    const terms = names.some((name) => name.toLowerCase() === text)
      ? [text]
      : text.split(',').map((term) => term.trim());
    return terms
      .filter((term) => term !== '')
      .map((term) => this.sidesWith(term))
      .reduce(
        (order, has) =>
          order.filter(
            (rule) => (side !== 'right' && has[antecedents[rule]]) || (side !== 'left' && has[consequents[rule]]),
          ),
        this.order(sorting),
      );
  }

  /** A whole name means that item alone, so that "tea" does not bring "steak". */
  private sidesWith(term: string): Uint8Array {
    const { items, ends, counts } = this.view.sides;
    const names = this.view.names.map((name) => name.toLowerCase());
    const isWhole = names.includes(term);
    const matches = names.map((name) => (isWhole ? name === term : name.includes(term)));
    const has = new Uint8Array(counts.length);
    for (let side = 0; side < has.length; side++) {
      for (let at = ends[side]; at < ends[side + 1]; at++) if (matches[items[at]]) has[side] = 1;
    }
    return has;
  }

  private order(sorting: Sorting): Int32Array {
    if (this.sorted?.sorting === sorting) return this.sorted.order;
    const compare = this.comparer(sorting.key);
    const sign = sorting.isAscending ? 1 : -1;
    const order = this.view.antecedents.map((_, rule) => rule).sort((a, b) => sign * compare(a, b) || a - b);
    this.sorted = { sorting, order };
    return order;
  }

  private comparer(key: SortKey): (a: number, b: number) => number {
    if (key !== 'antecedent' && key !== 'consequent') {
      const values = this.view.measures[key];
      return (a, b) => Number(values[a] > values[b]) - Number(values[a] < values[b]);
    }
    // Items are numbered in the order of their names.
    const sides = key === 'antecedent' ? this.view.antecedents : this.view.consequents;
    const { items, ends } = this.view.sides;
    return (a, b) => {
      let [i, j] = [ends[sides[a]], ends[sides[b]]];
      const [iEnd, jEnd] = [ends[sides[a] + 1], ends[sides[b] + 1]];
      for (; i < iEnd && j < jEnd; i++, j++) if (items[i] !== items[j]) return items[i] - items[j];
      return iEnd - i - (jEnd - j);
    };
  }
}
