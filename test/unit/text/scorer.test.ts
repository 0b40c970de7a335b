import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inProject } from '../../../scripts/project';
import { Random } from '../../../src/core/math/random';
import { decodeModel } from '../../../src/core/text/tagger/model';
import { PlainScorer, SCORED_FEATURES } from '../../../src/core/text/tagger/scorer';
import { TAGS } from '../../../src/core/text/tagger/tag-names';
import { Tagger } from '../../../src/core/text/tagger/tagger';
import { VectorScorer } from '../../../src/core/text/tagger/vector-scorer';

describe('the vector scorer equals the plain one', () => {
  test('with the shipped model, on the sample story', () => {
    const model = decodeModel(readFileSync(inProject('media', 'tagger', 'model.bin')));
    const tokens = readFileSync(inProject('media', 'samples', 'story.txt'), 'utf8').match(/\w+|\S/g);
    const [plain, vector] = [PlainScorer, VectorScorer].map((Scorer) =>
      new Tagger(model.lexicon, new Scorer(model)).tag(tokens),
    );
    expect(new Set(plain).size).toBeGreaterThan(20);
    expect(vector).toEqual(plain);
  });

  test('with crowded buckets, ties, extreme weights and more words than the first memory holds', () => {
    const random = new Random(1);
    const pick = (values) => values[Math.floor(random.next() * values.length)];
    const features = Int32Array.from({ length: 100 }, (_, i) => (i << 24) - (i % 2));
    const pairs = [...features].map(() =>
      TAGS.flatMap((_, tag) => (random.next() < 0.9 ? [tag, pick([-127, -127, 127])] : [])),
    );
    const sizes = Uint8Array.from(pairs, ({ length }) => length / 2);
    const model = { features, sizes, entries: Int8Array.from(pairs.flat()) };
    const scorers = [new PlainScorer(model), new VectorScorer(model)];
    for (let word = 0; word < 160_000; word++) scorers[1].setWord(word, 0);

    const someFeatures = () =>
      Array.from({ length: pick([0, 1, 5, SCORED_FEATURES]) }, () => pick(features) + pick([0, 0, 1 << 12]));
    for (let word = 0; word < 300; word++) {
      const [own, others] = [someFeatures(), someFeatures()];
      const [plain, vector] = scorers.map((scorer) => {
        scorer.features.set(own);
        scorer.setWord(word, own.length);
        scorer.features.set(others);
        return scorer.bestTag(word, others.length);
      });
      expect(vector).toBe(plain);
    }
  });
});
