import { least } from 'd3-array';
import { filter, sampledSpans, type Dynamics, type Series, type Surprises } from './kalman';

/** The likelihood is taken on so many points. */
const MOST_POINTS = 1600;
/** A track's scale leans on that of all tracks as if that had so many of its points. */
const BORROWED_POINTS = 4;

/** As logarithms: slope, slopeTime, walk, ar, arTime and noise. */
type Point = number[];
const STARTS: Point[] = [
  [-6, 6, -5, -2, 1, 0],
  [-3, 4, 0, 0, 2, -2],
  [0, 3, -6, -6, 0, -6],
  [0, 8, -6, -2, 1, 0],
  [-12, 3, -7, 0, 2.5, -3],
];
const LEAST: Point = [-22, 0, -16, -14, -1, -14];
const MOST: Point = [12, 12, 8, 8, 7, 8];

function dynamicsAt(point: Point): Dynamics {
  const [slope, slopeTime, walk, ar, arTime, noise] = point.map(Math.exp);
  return { slope, slopeTime, walk, ar, arTime, noise };
}

/** Each track's variance, by which the model's are to be multiplied. */
export function scalesOf(tracks: Surprises[]): number[] {
  const telling = tracks.filter(({ squares }) => squares > 0);
  const count = telling.reduce((sum, track) => sum + track.count, 0);
  // A geometric mean, since one unit may be a thousand times the size of the others.
  const logSum = telling.reduce((sum, track) => sum + track.count * Math.log(track.squares / track.count), 0);
  const typical = count > 0 ? Math.exp(logSum / count) : 1e-200;
  return tracks.map(({ count, squares }) => (squares + BORROWED_POINTS * typical) / (count + BORROWED_POINTS));
}

/** Minus twice the log-likelihood, but for a constant. */
export function costOf(tracks: Surprises[]): number {
  const scales = scalesOf(tracks);
  return tracks.reduce(
    (sum, { count, squares, logVariances }, i) =>
      sum + logVariances + count * Math.log(scales[i]) + squares / scales[i],
    0,
  );
}

/** The likeliest dynamics, by a search along one parameter at a time. With `from`, it only looks nearby. */
export function fitDynamics(series: Series, from?: Dynamics): Dynamics {
  const spans = sampledSpans(series, MOST_POINTS);
  const costAt = (point: Point): number => {
    const model = dynamicsAt(point);
    return costOf(spans.map(([first, end]) => filter(series, first, end, model)));
  };
  const starts = [...(from ? [Object.values(from).map(Math.log)] : []), ...STARTS].map((point) => ({
    point,
    cost: costAt(point),
  }));
  let best = least(starts, ({ cost }) => cost) ?? starts[0];
  for (const step of best === starts[0] && from ? [1.5, 0.6] : [3, 1.5, 0.6]) {
    for (let sweep = 0, hasMoved = true; sweep < 3 && hasMoved; sweep++) {
      hasMoved = false;
      for (let parameter = 0; parameter < best.point.length; parameter++) {
        for (const change of [step, -step]) {
          const before = best;
          for (;;) {
            const value = best.point[parameter] + change;
            if (value < LEAST[parameter] || value > MOST[parameter]) break;
            const point = best.point.with(parameter, value);
            const cost = costAt(point);
            if (!(cost < best.cost - 0.05)) break;
            best = { point, cost };
          }
          if (best === before) continue;
          hasMoved = true;
          break;
        }
      }
    }
  }
  return dynamicsAt(best.point);
}
