// Scatter plots: one measure against another, and maps.
import { greatest } from 'd3-array';
import { namesPlane } from '../../names/hints';
import { columnsOf } from '../../structure/relations/formula';
import { structureOf } from '../../structure/structure';
import { hasValues, NONE } from '../choose-columns';
import type { PlotOptions } from '../kind';
import { ramp, residualsOf } from './association';
import type { Profile } from './profile';
import type { Variable } from './variable';
import type { ScoredPlot, Search } from './search';

/** Only so many of the best pairs are tried with colours. */
const MOST_COLORED = 40;
const MOST_COLORS = 8;
const MAP = 1.6;

interface Pair {
  x: Variable;
  y: Variable;
  shows: number;
  readable: number;
}

export function scatterPlots(search: Search): ScoredPlot[] {
  const { profile, given } = search;
  const isNumeric = ({ column }: Variable): boolean => hasValues(column);
  const xs = search.pool('x', [...profile.measures, ...profile.variables.filter(({ isTime }) => isTime)], isNumeric);
  const ys = search.pool('y', profile.measures, isNumeric);
  const isFree = given.x === undefined && given.y === undefined;
  const plain = ({ x, y, ...merits }: Pair): number =>
    search.scored('scatter', {}, { ...merits, of: [search.named('z') ?? y, x] }).score;
  return xs
    .flatMap((x) =>
      ys.filter((y) => (isFree ? x !== y && belongsOnX(search, x, y) : true)).map((y) => pair(search, x, y)),
    )
    .sort((a, b) => plain(b) - plain(a))
    .slice(0, MOST_COLORED)
    .map((one) => withGroups(search, one));
}

/** A longitude, a time or a likely cause; else the one with few values, as a design has; else the earlier. */
function belongsOnX({ profile }: Search, a: Variable, b: Variable): boolean {
  const [east] = profile.map() ?? [];
  const names = profile.measures.map(({ name }) => name);
  if (namesPlane(a.name, b.name, names) || namesPlane(b.name, a.name, names)) return namesPlane(a.name, b.name, names);
  const pull = ({ column, name, isTime, outcome, resolution }: Variable): number =>
    8 * +(isTime || column === east) +
    4 * (+/^x\d*$/i.test(name) - +/^y\d*$/i.test(name)) -
    2 * outcome +
    +(resolution < 0.8);
  return (pull(a) - pull(b) || b.column.index - a.column.index) > 0;
}

function pair(search: Search, x: Variable, y: Variable): Pair {
  const { profile, table, given } = search;
  const [east, north] = profile.map() ?? [];
  const time = structureOf(table).time();
  if (x.column === east && y.column === north) return { x, y, shows: time?.entities ? MAP / 2 : MAP, readable: 1 };
  const { strength, copy } = profile.relation(x, y);
  const isChosen = given.x === undefined || given.y === undefined;
  const novelty = isChosen ? Math.min(1 - 0.7 * copy, formulaFactor(profile, x, y), isDerived(x, y) ? 0.7 : 1) : 1;
  const z = search.named('z');
  const toZ = z && hasValues(z.column) ? [x, y].map((one) => Math.sqrt(profile.relation(one, z).strength)) : [0, 0];
  const match = namesMatch(profile, x, y);
  const isLine = x.isTime && time?.isSeries === true && time.columns.includes(x.column);
  return {
    x,
    y,
    shows: 0.75 * Math.sqrt(strength) * novelty + 0.4 * (toZ[0] + toZ[1]) * novelty + 0.7 * Math.max(0, match),
    readable:
      Math.sqrt(x.resolution) *
      y.resolution ** 1.5 *
      Math.min(x.resolution / 0.6, 1) *
      (match < 0 ? 0.3 : 1) *
      (isLine ? 0.6 : 1) *
      x.room.any *
      y.room.any *
      standIn(profile, x) *
      standIn(profile, y),
  };
}

/** A total against its part is arithmetic. Two parts may still say something of each other. */
function formulaFactor(profile: Profile, ...pair: Variable[]): number {
  const factors = profile.formulas().map((formula) => {
    const places = pair.map(({ name }) => columnsOf(formula).findIndex((column) => column.name === name));
    return places.includes(-1) ? 1 : places.includes(0) ? 0.35 : 0.8;
  });
  return Math.min(1, ...factors);
}

/** Whether one is named after the other, as "income" and "mean income" are. */
function isDerived(...pair: Variable[]): boolean {
  const [short, long] = pair.map(({ name }) => name.toLowerCase()).sort((a, b) => a.length - b.length);
  return short.length > 2 && (long.startsWith(short) || long.endsWith(short));
}

/** Of near copies, one stands for all: the first that has more than a letter for a name. */
function standIn(profile: Profile, own: Variable): number {
  const placeOf = ({ name, column }: Variable): number => column.index + (name.length > 1 ? 0 : 1e6);
  const isCopy = (other: Variable): boolean => placeOf(other) < placeOf(own) && profile.relation(own, other).copy > 0.9;
  return profile.measures.some(isCopy) ? 0.85 : 1;
}

/**
 * 1 if the names make a pair, as an easting and a northing do, x and y in a table of little else, or dose2 and effect2 among other numbered sets.
 * -1 if they are from different sets.
 */
function namesMatch({ measures }: Profile, x: Variable, y: Variable): number {
  const partsOf = ({ name }: Variable): string[] =>
    /^(\D+?)[ _.]?(\d*)$/.exec(name.toLowerCase())?.slice(1) ?? [name, ''];
  const [[xStem, xSet], [yStem, ySet]] = [x, y].map(partsOf);
  if (
    namesPlane(
      x.name,
      y.name,
      measures.map(({ name }) => name),
    )
  )
    return 1;
  if (xSet === '' && ySet === '') return +(xStem === 'x' && yStem === 'y' && measures.length <= 4);
  const sets = measures.map(partsOf).filter(([, set]) => set !== '');
  const [stemCount, setCount] = [0, 1].map((part) => new Set(sets.map((parts) => parts[part])).size);
  if (stemCount < 2 || setCount < 2 || stemCount * setCount !== measures.length) return 0;
  return xSet === ySet ? 1 : -1;
}

function withGroups(search: Search, { x, y, shows, readable }: Pair): ScoredPlot {
  const { profile, given, kind } = search;
  const options: PlotOptions = { x: x.name, y: y.name, colorBy: NONE };
  const takesColors = given.color === undefined || given.colorBy !== undefined;
  const colors = takesColors
    ? search.bestColors([x.ranks, y.ranks, residualsOf(y.ranks, x.ranges)], [x, y], MOST_COLORS)
    : undefined;
  const sets = search.setsBeside([x, y]);
  let third = colors?.by;
  if (!third && takesColors && shows === MAP) {
    const amounts = search
      .pool('colorBy', profile.measures)
      .filter((one) => one !== x && one !== y && one.weight > 0.95);
    third = greatest(
      amounts,
      (one) => one.outcome + profile.relation(x, one).strength + profile.relation(y, one).strength,
    );
  }
  // Sets that lie on top of each other can only be told apart side by side.
  const mayFacet = !kind && (['colorBy', 'facetBy', 'z'] as const).every((slot) => given[slot] === undefined);
  const hasFacets = sets && !third && mayFacet && sets.count > 2;
  if (sets && takesColors && !third && (hasFacets || sets.count <= MOST_COLORS)) third = sets;
  if (third) options[hasFacets ? 'facetBy' : 'colorBy'] = third.name;
  // A boundary is about its classes.
  const gain = (kind === 'boundary' ? 1 : 0.25) * Math.sqrt(colors?.explained ?? 0);
  const z = search.named('z');
  const overplotted = ramp(profile.rows.length / (x.count * y.count), 0.5, 3);
  return search.scored('scatter', options, {
    shows: shows + gain,
    readable: readable * (1 - 0.5 * overplotted),
    of: z ? [z, y, x, third] : [y, x, third],
  });
}
