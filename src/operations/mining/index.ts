import type { Operation } from '../operation';
import { baskets } from './baskets';
import { itemsets } from './itemsets';
import { rules } from './rules';

export const miningOperations: readonly Operation[] = [itemsets, rules, baskets];
