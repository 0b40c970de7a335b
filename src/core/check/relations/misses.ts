// Which of the rows that break a formula are no errors.
import { groups } from 'd3-array';
import { range } from '../../math/random';
import { holdsIn } from '../../structure/relations/check-formula';
import { evaluate, roundingOf, type Formula } from '../../structure/relations/formula';

/** A miss of up to so many roundings is narrow. */
const ROUNDINGS = 4;
/** So many rows that miss in the same way have a reason. */
const FEWEST_ALIKE = { amount: 3, side: 8 };

const computedAt = (formula: Formula, row: number): number =>
  evaluate(formula, (term) => formula.terms[term].column.values[row]);

export function isNarrowMiss(formula: Formula, row: number, roundings = ROUNDINGS): boolean {
  return Math.abs(formula.result.values[row] - computedAt(formula, row)) <= roundings * roundingOf(formula.result);
}

/** `isRough` is set for a formula that often misses narrowly: it is rounded more coarsely than it seemed. */
export function missesOf(formula: Formula): { excused: Set<number>; isRough: boolean } {
  const { values } = formula.result;
  const broken = [...range(values.length).filter((row) => holdsIn(formula, formula.hasRoundedTerms, row) === false)];
  const isRough = broken.filter((row) => isNarrowMiss(formula, row)).length > 2;
  const missAt = (row: number): number => values[row] - computedAt(formula, row);
  const ratioAt = (row: number): number => values[row] / computedAt(formula, row);

  // A surcharge or a discount has no column, and moves many rows by one amount, by one share, or at least the same way.
  // Swapped digits move a sum by a multiple of nine, and a misplaced point a product by a power of ten.
  const isSlip = (row: number): boolean =>
    Math.round(missAt(row) / (2 * roundingOf(formula.result))) % 9 === 0 ||
    Math.abs(Math.log(Math.abs(ratioAt(row)))) > Math.log(2.1);
  const unexplained = broken.filter((row) => !isSlip(row));
  const alike = [
    (row: number): string => missAt(row).toPrecision(6),
    (row: number): string => ratioAt(row).toPrecision(3),
  ].flatMap((keyOf) =>
    groups(broken, keyOf)
      .filter(
        ([key, rows]) =>
          key !== '1.00' &&
          rows.length >= Math.max(FEWEST_ALIKE.amount, unexplained.length / 10) &&
          !rows.every(isSlip),
      )
      .flatMap(([, rows]) => rows),
  );
  const oneSided = groups(unexplained, (row) => missAt(row) > 0).find(
    ([, rows]) => rows.length >= Math.max(FEWEST_ALIKE.side, 0.9 * unexplained.length, broken.length / 2),
  );
  const ofSide = oneSided ? broken.filter((row) => missAt(row) > 0 === oneSided[0]) : [];
  const narrow = isRough ? broken.filter((row) => isNarrowMiss(formula, row, 5 * ROUNDINGS)) : [];
  return { excused: new Set([...alike, ...ofSide, ...narrow]), isRough };
}
