import { Kernel } from '../../wasm/kernel';
import type { ModelData } from './model';
import { SCORED_FEATURES, type Scorer } from './scorer';
import wasm from './scorer.as.ts?wasm';
import { TAGS } from './tag-names';

interface Exports extends Omit<Scorer, 'features'> {
  reserve(bytes: number): number;
  loadModel(features: number, sizes: number, entries: number, count: number, tags: number, most: number): number;
}

const TOO_LARGE = 'A sentence is too long to tag. Put an empty line after each sentence.';

/** Gives what `PlainScorer` does, several times faster. */
export class VectorScorer implements Scorer {
  features: Int32Array;
  readonly bestTag: Scorer['bestTag'];
  private readonly kernel = new Kernel<Exports>(wasm, {}, TOO_LARGE);
  private readonly address: number;

  constructor(model: ModelData) {
    const { kernel } = this;
    const [features, sizes, entries] = [model.features, model.sizes, model.entries].map((values) => {
      const address = kernel.exports.reserve(values.byteLength);
      kernel.bytes(address, values.byteLength).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
      return address;
    });
    this.address = kernel.exports.loadModel(features, sizes, entries, model.sizes.length, TAGS.length, SCORED_FEATURES);
    this.features = kernel.ints(this.address, SCORED_FEATURES);
    this.bestTag = kernel.exports.bestTag;
  }

  setWord(word: number, count: number): void {
    this.kernel.exports.setWord(word, count);
    if (this.features.length === 0) this.features = this.kernel.ints(this.address, SCORED_FEATURES);
  }
}
