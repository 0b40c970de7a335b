// The npm package's entry. Node finds the names for `import` only if they stand here.
import { nodeHost } from './jobs/node/host';
import { createLibrary } from './library/create-library';
import { nodePlaces } from './library/node-places';

export const {
  InputError,
  readTable,
  fromRows,
  writeTable,
  inspect,
  check,
  clean,
  impute,
  compare,
  estimate,
  summarize,
  join,
  itemsets,
  rules,
  baskets,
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
  plot,
} = createLibrary(nodeHost(__dirname), nodePlaces);
