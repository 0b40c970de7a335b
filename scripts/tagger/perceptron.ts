import type { ModelData } from '../../src/core/text/tagger/model';
import { TAGS } from '../../src/core/text/tagger/tag-names';

const WIDTH = TAGS.length;
/** A weight of the model is a byte. */
const LARGEST_WEIGHT = 127;

/** A multi-class perceptron that keeps the mean of its weights over all steps. */
export class Perceptron {
  private readonly rows = new Map<number, number>();
  private weights = new Int16Array(WIDTH << 16);
  /** Each change times the step at which it came, from which the mean follows at the end. */
  private timedChanges = new Float32Array(WIDTH << 16);
  private readonly scores = new Int32Array(WIDTH);
  private step = 0;

  /** The right tag must win by `margin`, or the weights move. */
  constructor(private readonly margin: number) {}

  /** Learns from one example, and returns the tag that it would have given. */
  learn(features: readonly number[], right: number): number {
    const { scores, weights } = this;
    scores.fill(0);
    for (const feature of features) {
      const row = this.rows.get(feature);
      if (row !== undefined) for (let tag = 0; tag < WIDTH; tag++) scores[tag] += weights[row + tag];
    }
    let rival = right === 0 ? 1 : 0;
    for (let tag = 0; tag < WIDTH; tag++) if (tag !== right && scores[tag] > scores[rival]) rival = tag;
    this.step++;
    if (scores[right] - scores[rival] <= this.margin) {
      for (const feature of features) {
        const row = this.rowOf(feature);
        this.weights[row + right]++;
        this.weights[row + rival]--;
        this.timedChanges[row + right] += this.step;
        this.timedChanges[row + rival] -= this.step;
      }
    }
    return scores[right] > scores[rival] ? right : rival;
  }

  /** The mean weights as bytes, less those below `least`. */
  averaged(least: number): Omit<ModelData, 'lexicon'> {
    const means = Float32Array.from(this.weights, (weight, i) => weight - this.timedChanges[i] / this.step);
    const scale = LARGEST_WEIGHT / means.reduce((largest, mean) => Math.max(largest, Math.abs(mean)), 0);
    const [features, sizes, entries]: number[][] = [[], [], []];
    for (const [feature, row] of this.rows) {
      const kept = [...TAGS.keys()].filter((tag) => Math.abs(means[row + tag]) >= least);
      if (kept.length === 0) continue;
      features.push(feature);
      sizes.push(kept.length);
      for (const tag of kept) entries.push(tag, Math.round(scale * means[row + tag]));
    }
    return { features: Int32Array.from(features), sizes: Uint8Array.from(sizes), entries: Int8Array.from(entries) };
  }

  private rowOf(feature: number): number {
    let row = this.rows.get(feature);
    if (row !== undefined) return row;
    this.rows.set(feature, (row = WIDTH * this.rows.size));
    if (row === this.weights.length) {
      const { weights, timedChanges } = this;
      (this.weights = new Int16Array(2 * row)).set(weights);
      (this.timedChanges = new Float32Array(2 * row)).set(timedChanges);
    }
    return row;
  }
}
