import { baskets } from './baskets';
import { itemsets } from './itemsets';
import { rules } from './rules';

export const miningOperations = [itemsets, rules, baskets];
