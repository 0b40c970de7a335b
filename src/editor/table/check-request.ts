// The page's messages are checked like any outside input.
import { UsageError } from '../../core/base/errors';
import { quoted } from '../../core/base/wording';
import type { Arrangement, GridQuery, Stretch } from '../../core/view/grid';

const [MOST_ROWS, MOST_COLUMNS] = [1000, 200];

export function checkWhole(name: string, value: unknown, least = 0, end = Infinity): number {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= least && value < end) return value;
  throw new UsageError(
    `${name} must be a whole number ${end < Infinity ? `from ${least} to ${end - 1}` : `of at least ${least}`}.`,
  );
}

export function checkStretch(name: string, given: unknown, longest = Infinity): Stretch {
  const [first, end] = Array.isArray(given) ? (given as unknown[]) : [];
  const start = checkWhole(`The start of ${name}`, first);
  return [start, checkWhole(`The end of ${name}`, end, start, start + longest + 1)];
}

export function checkArrangement(given: Partial<Arrangement> | undefined): Arrangement {
  const { where, sort, onlyMarked } = given ?? {};
  if (typeof where !== 'string') throw new UsageError('The filter must be text.');
  return {
    where,
    sort: sort ? { column: String(sort.column), isDescending: sort.isDescending === true } : undefined,
    onlyMarked: onlyMarked === true,
  };
}

export function checkQuery(query: GridQuery | undefined, columnCount: number): GridQuery {
  const arrangement = checkArrangement(query?.arrangement);
  switch (query?.kind) {
    case 'count':
    case 'structure':
      return { kind: query.kind, arrangement };
    case 'rows': {
      const positions = checkStretch('the rows', query.positions, MOST_ROWS);
      return {
        kind: 'rows',
        arrangement,
        positions,
        columns: checkStretch('the columns', query.columns, MOST_COLUMNS),
      };
    }
    case 'profiles':
      return { kind: 'profiles', arrangement, columns: checkStretch('the columns', query.columns, MOST_COLUMNS) };
    case 'labels': {
      const column = checkWhole('column', query.column, 0, columnCount);
      return { kind: 'labels', arrangement, column, text: String(query.text) };
    }
    case 'position':
      return { kind: 'position', arrangement, row: checkWhole('row', query.row) };
    case 'mark': {
      const [position, column] = [query.from?.position, query.from?.column].map((value) =>
        checkWhole('from', value, -1),
      );
      return { kind: 'mark', arrangement, from: { position, column }, step: query.step === -1 ? -1 : 1 };
    }
    default:
      throw new UsageError(
        `The table has no query ${quoted(String((query as { kind?: unknown } | undefined)?.kind))}.`,
      );
  }
}
