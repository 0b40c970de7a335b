import type { Axis, Mark, PlotSpec } from '../../src/protocol';
import type { Domain, Domains } from './coordinates';
import { painterFor } from './painters';

const MARGIN = 0.04;
const FACET_MARGIN = 0.07;
const TEXT_MARGIN = 0.1;

export function domainsOf({ x, y, z, marks, facets }: PlotSpec): Domains {
  const own = facets ? [] : marks;
  const hasTexts = marks.some((mark) => mark.type === 'texts' && mark.lines);
  const first = facets?.[0];
  const shared = first?.title !== undefined && {
    x: domainOf(first.x, 'x', marks, FACET_MARGIN),
    y: domainOf(first.y, 'y', marks, FACET_MARGIN),
  };
  return {
    x: domainOf(x, 'x', own, hasTexts ? TEXT_MARGIN : MARGIN),
    y: domainOf(y, 'y', own, MARGIN),
    z: domainOf(z ?? { label: '' }, 'z', own, MARGIN),
    facets: (facets ?? []).map(
      (facet, index, all) =>
        shared || {
          x: domainOf(
            facet.x,
            'x',
            marks.filter((mark) => all[mark.facet ?? 0].column === facet.column),
            FACET_MARGIN,
          ),
          y: domainOf(
            facet.y,
            'y',
            marks.filter((mark) => mark.facet === index),
            FACET_MARGIN,
          ),
        },
    ),
  };
}

function domainOf(axis: Axis, dimension: 'x' | 'y' | 'z', marks: Mark[], margin: number): Domain {
  if (axis.categories) return [axis.min ?? -0.5, axis.max ?? axis.categories.length - 0.5];
  const isLog = axis.scale === 'log';
  const [forth, back] = isLog ? [Math.log10, (exponent: number) => 10 ** exponent] : [Number, Number];
  const extents = marks.map((mark) => painterFor(mark).extent(mark, dimension));
  const [padded, flush] = (['padded', 'flush'] as const).map((fit) =>
    spanOf(
      extents.flatMap((extent) => extent[fit] ?? []),
      isLog,
    ),
  );
  const [least, greatest] = [Math.min(padded[0], flush[0]), Math.max(padded[1], flush[1])].map(forth);
  if (!(least <= greatest)) return [axis.min ?? back(0), axis.max ?? back(1)];

  const lone = isLog ? 0.5 : axis.scale === 'time' ? 86_400_000 : Math.abs(least) / 10 || 1;
  // Values that differ only by rounding leave no room for ticks, and count as one.
  const isOneValue = greatest - least <= 1e-13 * Math.abs(least);
  const room = isOneValue ? lone : margin * greatest - margin * least;
  // Data that reaches the edge of a filled area, or the foot of a bar, needs no margin there.
  const min = flush[0] <= padded[0] && !isOneValue ? flush[0] : back(least - room);
  const max = flush[1] >= padded[1] && !isOneValue ? flush[1] : back(greatest + room);
  return [axis.min ?? Math.max(min, -Number.MAX_VALUE), axis.max ?? Math.min(max, Number.MAX_VALUE)];
}

function spanOf(arrays: ArrayLike<number>[], isLog: boolean): Domain {
  const floor = isLog ? 0 : -Infinity;
  let min = Infinity;
  let max = -Infinity;
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value < min && value > floor) min = value;
      if (value > max && value > floor && value < Infinity) max = value;
    }
  }
  return [min, max];
}
