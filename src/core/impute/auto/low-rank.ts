import { addPartnersResiduals } from '../../learn/partner-columns';
import { Random } from '../../math/random';
import { stepOf, type Imputer } from '../dataset';
import { decode, encode } from '../encode';

/** The normal model of a wide table: a few factors that all columns share, and what close columns share beyond those. */
export const lowRank: Imputer = async (data, { seed }, work) => {
  // It needs ml-matrix, which takes a while to load.
  const { fitLowRank } = await import('../../learn/low-rank');
  const encoded = encode(data, true);
  const fitted = fitLowRank(encoded, data.learnRows, new Random(seed), stepOf(work, 0, 2).progress);
  addPartnersResiduals(encoded, fitted, data.learnRows, stepOf(work, 1, 2).progress);
  return decode(data, encoded, fitted.values);
};

/** Without factors: in a table that has none, as along a spectrum, they only blur what close columns say. */
export const closeColumns: Imputer = (data, _, work) => {
  const encoded = encode(data, true);
  const fitted = { ...encoded, values: new Float64Array(encoded.values.length) };
  addPartnersResiduals(encoded, fitted, data.learnRows, work.progress);
  return decode(data, encoded, fitted.values);
};
