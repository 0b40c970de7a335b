import { decodeModel } from './model';
import { Tagger } from './tagger';
import { VectorScorer } from './vector-scorer';

/** `asset` reads a file of the `media` folder. */
export function loadTagger(asset: (path: string) => Buffer): Tagger {
  const model = decodeModel(asset('tagger/model.bin'));
  return new Tagger(model.lexicon, new VectorScorer(model));
}
