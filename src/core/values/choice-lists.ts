import { countDistinct } from './tally';

const LIST = /^\d{1,2}(?:[,;] ?\d{1,2})*$/;
/** A question seldom has more answers to tick. */
const [FEW_CHOICES, MOST_CHOICES] = [12, 30];

export function mayBeChoiceList(text: string): boolean {
  return /[,;]/.test(text) && LIST.test(text);
}

/**
 * Whether a column's distinct texts, such as 1,3 and 2, list ticked answers. Undefined if they plainly do not.
 * Unless `isCertain`, they could be numbers with a decimal comma, and `isClose` says that they well might.
 */
export function judgeChoiceLists(
  texts: readonly string[],
): { areLists: boolean; isCertain: boolean; isClose: boolean } | undefined {
  const numeric = texts.filter((text) => /\d/.test(text));
  if (!numeric.some(mayBeChoiceList) || !numeric.every((text) => LIST.test(text))) return undefined;
  const all = numeric.map((text) => text.split(/[,;] ?/).map(Number));
  const lists = all.filter(({ length }) => length > 1);
  if (lists.some((list) => new Set(list).size < list.length)) return undefined;
  if (numeric.some((text) => /[; ]|,.*,/.test(text))) return { areLists: true, isCertain: true, isClose: false };

  const largest = Math.max(...all.flat());
  if (largest > MOST_CHOICES || numeric.some((text) => /^0|,0/.test(text))) return undefined;
  const leads = new Set(all.map(([lead]) => lead));
  const recurs = lists.filter(([, second]) => leads.has(second)).length > lists.length / 2;
  const areHalves = lists.every(([, second]) => second === 5 || second === 25);
  const ascend = lists.every(([first, second]) => first < second);
  // Measurements that run from 1,2 to 3,4 would have a 2,1 or a 3,2 among them.
  if (ascend && recurs && !areHalves && lists.length >= 6 && countDistinct(lists.map(([lead]) => lead)) >= 3)
    return { areLists: true, isCertain: true, isClose: false };
  if (ascend && !areHalves && (largest <= FEW_CHOICES || recurs))
    return { areLists: true, isCertain: false, isClose: lists.length < 8 };
  // Some tools list the answers in the order of the clicks.
  const isClose = lists.length < all.length && largest <= FEW_CHOICES && (ascend || (recurs && !areHalves));
  return isClose ? { areLists: false, isCertain: false, isClose } : undefined;
}
