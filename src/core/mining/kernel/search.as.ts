// AssemblyScript. What the miners ask while they grow an itemset: each kind of itemset answers in its own way.
// A miner calls `enter` with an item, then `addPerfect` with each item that all those baskets hold, then `visit`, and
// grows the set further if that says so. It turns back by restoring `size` and `optionalCount`. Less frequent items
// are entered first.
import { enterClosed, storeClosed } from './closed.as';
import { countOf, Cover } from './cover.as';
import { descendMaximal, enterMaximal, storeIfMaximal } from './maximal.as';
import { canReachMinSize, Kind, search } from './state.as';
import { writeFamily } from './writer.as';

/** These two throw. */
declare function outOfResults(): void;
declare function outOfSteps(): void;
/** Hands the host the current itemset and its optional items. */
declare function take(size: i32, optionalCount: i32, memberCount: f64, count: i32): void;

/** Where the itemsets go. As `Route` in `miner.ts`. */
enum Route {
  Nowhere,
  Host,
  Writer,
}

let route = Route.Nowhere;

export function setRoute(to: Route): void {
  route = to;
}

/** False if there is nothing more to find from here. */
export function enter(item: i32, cover: Cover): bool {
  search.items[search.size++] = item;
  if (search.kind === Kind.All) return search.size < search.maxSize || visit(countOf(cover));
  if (search.kind === Kind.Closed) return enterClosed(cover);
  enterMaximal(item);
  return true;
}

export function addPerfect(item: i32): void {
  if (search.kind === Kind.All) search.optional[search.optionalCount++] = item;
  else search.items[search.size++] = item;
}

/** False if no larger set is worth trying. */
export function visit(count: i32): bool {
  if (--search.stepsLeft < 0) outOfSteps();
  if (search.kind === Kind.Maximal) {
    if (search.tailLength > 0) return canReachMinSize() && descendMaximal();
    if (storeIfMaximal()) report(count);
    return false;
  }
  if (search.kind === Kind.Closed && search.size > 0) storeClosed(count);
  report(count);
  // Closed sets above the largest size are still needed, to show which smaller ones are not closed.
  return (search.kind === Kind.Closed || search.size < search.maxSize) && canReachMinSize();
}

function report(count: i32): void {
  const size = search.size;
  const optionalCount = search.optionalCount;
  const isWhole = size >= search.minSize && size + optionalCount <= search.maxSize && optionalCount < 31;
  const members = isWhole ? f64(1 << optionalCount) : countWithinSizes(size, optionalCount);
  if (members === 0) return;
  search.found += members;
  if (search.found > search.mostFound) outOfResults();
  if (route === Route.Writer) writeFamily(search.items, size, search.optional, optionalCount, count);
  else if (route === Route.Host) take(size, optionalCount, members, count);
}

/** Exact up to 2^53. */
function countWithinSizes(size: i32, optionalCount: i32): f64 {
  let total: f64 = 0;
  let ways: f64 = 1;
  for (let taken = 0; taken <= min(optionalCount, search.maxSize - size); taken++) {
    if (size + taken >= search.minSize) total += ways;
    ways = (ways * f64(optionalCount - taken)) / f64(taken + 1);
  }
  return total;
}
