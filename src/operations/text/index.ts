import { collocations } from './collocations';
import { concordance } from './concordance';
import { keyness } from './keyness';
import { keywords } from './keywords';
import { ngrams } from './ngrams';
import { normalize } from './normalize';
import { search } from './search';
import { sentences } from './sentences';
import { stem } from './stem';
import { tag } from './tag';
import { vectorize } from './vectorize';
import { words } from './words';

export const textOperations = [
  words,
  ngrams,
  collocations,
  keywords,
  keyness,
  concordance,
  search,
  vectorize,
  stem,
  tag,
  sentences,
  normalize,
];
