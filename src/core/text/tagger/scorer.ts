import type { ModelData } from './model';
import { TAGS } from './tag-names';

/** More than a word has of its own, or has from its sentence. */
export const SCORED_FEATURES = 128;

/** Sums a model's weights. Each call takes the first `count` of `features`, and may overwrite them. */
export interface Scorer {
  /** `setWord` may replace it. */
  readonly features: Int32Array;
  /** Keeps the sums as those of a word. Words count from 0, and those after this one are forgotten. */
  setWord(word: number, count: number): void;
  /** The tag with the highest sum of the word's features and these; among equals, the first. */
  bestTag(word: number, count: number): number;
}

/** For the training script, which runs without the build. */
export class PlainScorer implements Scorer {
  readonly features = new Int32Array(SCORED_FEATURES);
  private readonly entries = new Map<number, Int8Array>();
  private readonly words: Int32Array[] = [];

  constructor({ features, sizes, entries }: ModelData) {
    let end = 0;
    features.forEach((feature, i) => this.entries.set(feature, entries.subarray(end, (end += 2 * sizes[i]))));
  }

  setWord(word: number, count: number): void {
    this.words[word] = this.addTo(new Int32Array(TAGS.length), count);
  }

  bestTag(word: number, count: number): number {
    const sums = this.addTo(this.words[word].slice(), count);
    return sums.indexOf(Math.max(...sums));
  }

  private addTo(sums: Int32Array, count: number): Int32Array {
    for (const feature of this.features.subarray(0, count)) {
      const pairs = this.entries.get(feature) ?? [];
      for (let at = 0; at < pairs.length; at += 2) sums[pairs[at]] += pairs[at + 1];
    }
    return sums;
  }
}
