// A series as a level with a damped trend, plus an AR(1) term, plus noise; at any spacing of times.

/** Several series end to end, each in order of time. */
export interface Series {
  /** NaN where unknown. */
  values: Float64Array;
  positions: Float64Array;
  /** Where each track starts, and last where they end. */
  starts: Int32Array;
}

/** Variances are relative to a scale that each track sets for itself. Times are in steps. */
export interface Dynamics {
  slope: number;
  /** How long a slope lasts. */
  slopeTime: number;
  /** Of the level's own steps. */
  walk: number;
  ar: number;
  arTime: number;
  noise: number;
}

/** What the filter knew at a point before it saw the value, and how it got there. Offsets in a trace. */
const enum Trace {
  Signal,
  Variance,
  WithLevel,
  WithSlope,
  WithAr,
  Reach,
  SlopeKept,
  ArKept,
  Stride,
}

export interface Surprises {
  count: number;
  /** Of the errors in predicting each value from those before, each over its variance. */
  squares: number;
  logVariances: number;
}

/** What a stretch of time keeps of the state, and the covariances that it adds. */
type Transition = Record<'reach' | 'slopeKept' | 'arKept' | 'addedLL' | 'addedLS' | 'addedSS' | 'addedWW', number>;

export function transitionOver(step: number, { slope, slopeTime, walk, ar, arTime }: Dynamics): Transition {
  const x = step / slopeTime;
  const lost = -Math.expm1(-x);
  const slopeKept = 1 - lost;
  const arKept = Math.exp(-step / arTime);
  const reach = slopeTime * lost;
  // The exact form loses all its digits for a short step.
  const bend = x < 1e-3 ? (2 / 3) * x ** 3 * (1 - 0.75 * x) : 2 * (x - lost) - lost * lost;
  return {
    reach,
    slopeKept,
    arKept,
    addedLL: walk * step + slope * slopeTime * slopeTime * bend,
    addedLS: slope * reach * lost,
    addedSS: slope * lost * (1 + slopeKept),
    addedWW: ar * (1 - arKept * arKept),
  };
}

/**
 * Kalman's filter from `first`, which must be known and sets the level, up to `end`. The slope is an
 * Ornstein-Uhlenbeck process, so a trend goes on for as long as the data show that trends do.
 */
export function filter(series: Series, first: number, end: number, model: Dynamics, trace?: Float64Array): Surprises {
  const { values, positions } = series;
  const { slope: slopeVariance, ar: arVariance, noise } = model;
  // The state is level, slope and AR(1) term: l, s and w in the names of their covariances.
  let [level, slope, ar] = [values[first], 0, 0];
  let [ll, ls, lw, ss, sw, ww] = [arVariance + noise, 0, -arVariance, slopeVariance, 0, arVariance];
  let [step, reach, slopeKept, arKept, addedLL, addedLS, addedSS, addedWW] = [NaN, 0, 0, 0, 0, 0, 0, 0];
  let [count, squares, logVariances, variances] = [0, 0, 0, 1];
  for (let t = first + 1; t < end; t++) {
    if (positions[t] - positions[t - 1] !== step) {
      step = positions[t] - positions[t - 1];
      ({ reach, slopeKept, arKept, addedLL, addedLS, addedSS, addedWW } = transitionOver(step, model));
    }
    level += reach * slope;
    slope *= slopeKept;
    ar *= arKept;
    ll += reach * (2 * ls + reach * ss) + addedLL;
    ls = slopeKept * (ls + reach * ss) + addedLS;
    lw = arKept * (lw + reach * sw);
    ss = slopeKept * slopeKept * ss + addedSS;
    sw *= slopeKept * arKept;
    ww = arKept * arKept * ww + addedWW;

    const withLevel = ll + lw;
    const withSlope = ls + sw;
    const withAr = lw + ww;
    const variance = Math.max(0, withLevel + withAr) + noise;
    if (trace) {
      const at = t * Trace.Stride;
      trace[at + Trace.Signal] = level + ar;
      trace[at + Trace.Variance] = variance;
      trace[at + Trace.WithLevel] = withLevel;
      trace[at + Trace.WithSlope] = withSlope;
      trace[at + Trace.WithAr] = withAr;
      trace[at + Trace.Reach] = reach;
      trace[at + Trace.SlopeKept] = slopeKept;
      trace[at + Trace.ArKept] = arKept;
    }
    const error = values[t] - level - ar;
    if (Number.isNaN(error)) continue;
    count++;
    const precision = 1 / variance;
    squares += error * error * precision;
    // One logarithm of a product is quicker than a sum of logarithms.
    variances *= variance;
    if (!(variances > 1e-100 && variances < 1e100)) {
      logVariances += Math.log(variances);
      variances = 1;
    }
    const levelGain = withLevel * precision;
    const slopeGain = withSlope * precision;
    const arGain = withAr * precision;
    level += levelGain * error;
    slope += slopeGain * error;
    ar += arGain * error;
    ll -= levelGain * withLevel;
    ls -= levelGain * withSlope;
    lw -= levelGain * withAr;
    ss -= slopeGain * withSlope;
    sw -= slopeGain * withAr;
    ww -= arGain * withAr;
  }
  return { count, squares, logVariances: logVariances + Math.log(variances) };
}

/** A known point, the end of its stretch, and where the holes before it start. */
type Span = [first: number, end: number, start: number];

function* knownSpans({ values, starts }: Series): Generator<Span> {
  for (let track = 0; track + 1 < starts.length; track++) {
    let first = starts[track];
    while (first < starts[track + 1] && Number.isNaN(values[first])) first++;
    if (first < starts[track + 1]) yield [first, starts[track + 1], starts[track]];
  }
}

/** About `most` points of the series, as whole tracks or as four stretches. */
export function sampledSpans(series: Series, most: number): Span[] {
  const longest = series.values.length > most ? most / 4 : Infinity;
  const pieces: Span[] = [];
  for (const [start, end] of knownSpans(series)) {
    for (let first = start; first < end; first++) {
      if (Number.isNaN(series.values[first])) continue;
      pieces.push([first, Math.min(end, first + longest), first]);
      first += longest - 1;
    }
  }
  const points = pieces.reduce((sum, [first, end]) => sum + end - first, 0);
  const count = Math.min(pieces.length, Math.ceil((pieces.length * most) / points));
  return Array.from({ length: count }, (_, i) => pieces[Math.floor(((i + 0.5) * pieces.length) / count)]);
}

/** The filter's way through all tracks of a series, or through some spans. */
export class Filtered {
  private readonly trace: Float64Array;
  readonly tracks: (Surprises & { start: number; first: number; end: number })[] = [];

  constructor(
    private readonly series: Series,
    private readonly model: Dynamics,
    spans: Iterable<Span> = knownSpans(series),
  ) {
    this.trace = new Float64Array(series.values.length * Trace.Stride);
    for (const [first, end, start] of spans)
      this.tracks.push({ start, first, end, ...filter(series, first, end, model, this.trace) });
  }

  /**
   * Gives what is new in another column at each known point but a track's first, in units of its deviation. Least
   * squares on these is the regression whose errors follow the model. `scales` has a variance for each track.
   */
  whitener(scales: number[]): (column: Float64Array) => Float64Array {
    const { values } = this.series;
    // What the columns share is divided once: the covariances become gains, and the variance a weight.
    const gains = this.trace.slice();
    this.tracks.forEach(({ first, end }, track) => {
      for (let at = (first + 1) * Trace.Stride; at < end * Trace.Stride; at += Trace.Stride) {
        for (let part = Trace.WithLevel; part <= Trace.WithAr; part++) gains[at + part] /= gains[at + Trace.Variance];
        gains[at + Trace.Variance] = 1 / Math.sqrt(gains[at + Trace.Variance] * scales[track]);
      }
    });
    const count = this.tracks.reduce((sum, track) => sum + track.count, 0);
    return (column) => {
      const whitened = new Float64Array(count);
      let next = 0;
      for (const { first, end } of this.tracks) {
        let level = column[first];
        let slope = 0;
        let ar = 0;
        for (let t = first + 1, at = t * Trace.Stride; t < end; t++, at += Trace.Stride) {
          level += gains[at + Trace.Reach] * slope;
          slope *= gains[at + Trace.SlopeKept];
          ar *= gains[at + Trace.ArKept];
          if (Number.isNaN(values[t])) continue;
          const error = column[t] - level - ar;
          whitened[next++] = error * gains[at + Trace.Variance];
          level += gains[at + Trace.WithLevel] * error;
          slope += gains[at + Trace.WithSlope] * error;
          ar += gains[at + Trace.WithAr] * error;
        }
      }
      return whitened;
    };
  }

  /** The series with each hole's expected value, and the holes' variances. A track with no value stays NaN. */
  smooth(): { values: Float64Array; variances: Float64Array } {
    const values = this.series.values.slice();
    const variances = new Float64Array(values.length);
    for (const { start, first, end } of this.tracks) {
      this.smoothTrack(first, end, values, variances);
      if (first > start) this.backcast(start, first, end, values, variances);
    }
    return { values, variances };
  }

  /** De Jong's backward pass, which inverts no matrix: r is the later values' pull on the state, n its variance. */
  private smoothTrack(first: number, end: number, values: Float64Array, variances: Float64Array): void {
    const { trace } = this;
    let [rl, rs, rw, nll, nls, nlw, nss, nsw, nww] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
    for (let t = end - 1, at = t * Trace.Stride; t > first; t--, at -= Trace.Stride) {
      const variance = trace[at + Trace.Variance];
      const pl = trace[at + Trace.WithLevel];
      const ps = trace[at + Trace.WithSlope];
      const pw = trace[at + Trace.WithAr];
      const ml = nll * pl + nls * ps + nlw * pw;
      const ms = nls * pl + nss * ps + nsw * pw;
      const mw = nlw * pl + nsw * ps + nww * pw;
      const pull = pl * rl + ps * rs + pw * rw;
      const explained = pl * ml + ps * ms + pw * mw;
      if (Number.isNaN(values[t])) {
        values[t] = trace[at + Trace.Signal] + pull;
        variances[t] = Math.max(this.model.noise, variance - explained);
      } else {
        const push = (values[t] - trace[at + Trace.Signal] - pull) / variance;
        const own = (1 + explained / variance) / variance;
        rl += push;
        rw += push;
        nll += own - (2 * ml) / variance;
        nls -= ms / variance;
        nlw += own - (ml + mw) / variance;
        nsw -= ms / variance;
        nww += own - (2 * mw) / variance;
      }
      const reach = trace[at + Trace.Reach];
      const slopeKept = trace[at + Trace.SlopeKept];
      const arKept = trace[at + Trace.ArKept];
      rs = reach * rl + slopeKept * rs;
      rw *= arKept;
      nss = reach * reach * nll + 2 * reach * slopeKept * nls + slopeKept * slopeKept * nss;
      nsw = arKept * (reach * nlw + slopeKept * nsw);
      nls = reach * nll + slopeKept * nls;
      nlw *= arKept;
      nww *= arKept * arKept;
    }
  }

  /** The model reads the same backwards, so holes before the first value are a forecast of the reversed track. */
  private backcast(start: number, first: number, end: number, values: Float64Array, variances: Float64Array): void {
    const reversed: Series = {
      values: this.series.values.slice(start, end).reverse(),
      positions: this.series.positions
        .slice(start, end)
        .reverse()
        .map((position) => -position),
      starts: Int32Array.of(0, end - start),
    };
    const { trace } = new Filtered(reversed, this.model);
    for (let t = start; t < first; t++) {
      values[t] = trace[(end - 1 - t) * Trace.Stride + Trace.Signal];
      variances[t] = trace[(end - 1 - t) * Trace.Stride + Trace.Variance];
    }
  }
}
