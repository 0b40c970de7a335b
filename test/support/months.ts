import { Random } from '../../src/core/math/random';

const SHOPS = { north: 40, south: 65, east: 90 };

/** A month of sales, with day-first dates, a code for missing values, empty cells and a stray spelling. */
export function monthOfSales(month) {
  const random = new Random(month);
  const rows = Array.from({ length: 28 }, (_, day) =>
    Object.entries(SHOPS).map(([shop, usual], place) => {
      const row = 3 * day + place;
      const sold = row % 20 === 7 ? -999 : row % 9 === 1 ? '' : usual + Math.floor(21 * random.next()) - 10;
      const date = [day + 1, month].map((part) => String(part).padStart(2, '0')).join('/');
      return [`${date}/2024`, row === 13 ? 'South' : shop, sold];
    }),
  );
  return `${[['date', 'shop', 'sold'], ...rows.flat()].join('\n')}\n`;
}
