import { cross } from 'd3-array';
import { momentsOf } from '../../math/moments';
import { Random } from '../../math/random';
import { readGiven } from '../../structure/options';
import { tally } from '../../structure/relations/check-formula';
import { findFormulas, independent, keyOf } from '../../structure/relations/find-formulas';
import { columnsOf, isPlainSum, roundingOf, solvedFor, type Formula } from '../../structure/relations/formula';
import { structureOf } from '../../structure/structure';
import type { NumberColumn, Table } from '../../table/types';

const BLOCKS = 32;
const SPARE_ROWS = { least: 7, most: 18 };
const MOST_COLUMNS = 60;
/** Of the rows, for each of a formula's columns. */
const MOST_EXCEPTIONS = 0.03;

/**
 * One wrong cell in a hundred breaks a long formula in more rows than `structure` allows. So formulas are also looked for
 * in small random blocks of rows, some of which have no error (as in RANSAC), and are then tried on the whole table.
 */
export function findFormulasAmongErrors(table: Table): Formula[] {
  const structure = structureOf(table);
  const known = structure.formulas();
  const { isOpen } = readGiven(table, 'identities', 'COLUMN=FORMULA', structure.options.identities);
  const columns = structure.measures();
  // A small block more often has no error, and a large one shows a rounded formula better.
  const sizeOf = (block: number): number =>
    Math.min(columns.length, 40) + (block % 4 === 3 ? SPARE_ROWS.most : SPARE_ROWS.least);
  if (columns.length > MOST_COLUMNS || table.rowCount < 1.5 * sizeOf(0)) return known.map(tightest);

  const found = new Map<string, Formula>();
  const tried = new Set(known.map(keyOf));
  for (let block = 0; block < BLOCKS; block++) {
    const rows = new Random(block).sample(table.rowCount, sizeOf(block));
    const parts = columns.map((column) => ({
      ...column,
      values: Float64Array.from(rows, (row) => column.values[row]),
    }));
    const whole = ({ index }: NumberColumn): NumberColumn => table.columns[index] as NumberColumn;
    for (const part of findFormulas(parts, ({ result }) => isOpen(whole(result)))) {
      if (tried.has(keyOf(part))) continue;
      const equation = {
        ...part,
        result: whole(part.result),
        terms: part.terms.map((term) => ({ ...term, column: whole(term.column) })),
      };
      const formula = withRareTerm(tally(equation, part.hasRoundedTerms, undefined, false), columns);
      if (!holdsButForErrors(formula)) continue;
      tried.add(keyOf(part));
      if (keyOf(formula) !== keyOf(part) && tried.has(keyOf(formula))) continue;
      tried.add(keyOf(formula));
      found.set(keyOf(formula), formula);
    }
  }
  const all = independent([...known, ...found.values()]);
  return [...known, ...all.filter((formula) => !known.includes(formula))].map(tightest);
}

/** A block may have no row in which a term, such as a toll, is not zero. */
function withRareTerm(formula: Formula, columns: NumberColumn[]): Formula {
  const others =
    formula.kind === 'sum' && formula.exceptions > 2
      ? columns.filter((column) => !columnsOf(formula).includes(column))
      : [];
  for (const [column, weight] of cross(others, [1, -1])) {
    const terms = [...formula.terms, { column, weight }].sort((a, b) => a.column.index - b.column.index);
    const longer = tally({ ...formula, terms }, formula.hasRoundedTerms);
    if (longer.exceptions < formula.exceptions - 1 && longer.rows > 0.8 * formula.rows)
      return withRareTerm(longer, columns);
  }
  return formula;
}

function holdsButForErrors(formula: Formula): boolean {
  return (
    formula.exceptions <= Math.min(0.2 * formula.rows, 3 + MOST_EXCEPTIONS * columnsOf(formula).length * formula.rows)
  );
}

/** A count that is total / price, to the nearest whole, hides most errors. total = count × price, to the cent, shows them. */
function tightest(formula: Formula): Formula {
  if (isPlainSum(formula) || formula.kind === 'logarithm' || formula.kind === 'exponential') return formula;
  const coarsenessOf = (column: NumberColumn): number => {
    const { deviation, mean } = momentsOf(formula.kind === 'sum' ? column.values : column.values.map(Math.abs));
    return roundingOf(column) / (formula.kind === 'sum' ? deviation : mean);
  };
  const finer = columnsOf(formula).filter((column) => coarsenessOf(column) < coarsenessOf(formula.result) / 2);
  const forms = finer
    .sort((a, b) => coarsenessOf(a) - coarsenessOf(b))
    .map((column) => tally(solvedFor(formula, column), false, undefined, false));
  return forms.find(holdsButForErrors) ?? formula;
}
