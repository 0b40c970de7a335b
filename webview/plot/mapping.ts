import type { Axis } from '../../src/protocol';
import type { Domain } from './coordinates';

/** Turns an axis's values into positions between two ends. */
export class Mapping {
  readonly isLog: boolean;
  readonly origin: number;
  readonly start: number;
  /** The distance for each unit, or for each factor of e on a log scale. */
  readonly rate: number;

  constructor({ scale, reverse }: Pick<Axis, 'scale' | 'reverse'>, domain: Domain, from: number, to: number) {
    this.isLog = scale === 'log';
    const [min, max] = this.isLog ? domain.map(Math.log) : domain;
    this.origin = min;
    this.start = reverse ? to : from;
    this.rate = (reverse ? from - to : to - from) / (max - min);
  }

  /** On a log scale, zero lies infinitely far away. */
  at(value: number): number {
    return this.start + ((this.isLog ? Math.log(value) : value) - this.origin) * this.rate;
  }

  /** NaN for each value that has no position. */
  all(values: Float64Array): Float64Array {
    const { isLog, origin, start, rate } = this;
    const positions = new Float64Array(values.length);
    for (let i = 0; i < values.length; i++) {
      const position = start + ((isLog ? Math.log(values[i]) : values[i]) - origin) * rate;
      // Zero times infinity is NaN.
      positions[i] = position + 0 * position;
    }
    return positions;
  }
}
