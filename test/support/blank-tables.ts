// Made-up tables whose blanks are not missing values. Each takes a seed, and a number of rows.
import { between, dayAt, pick, tableOf } from './structure';

const sometimes = (share, cell) => (r, random, row) => (random.next() < share ? cell(r, random, row) : '');
const always = (value) => () => value;
const linesOf = (rows) => `${rows.map((row) => row.join(',')).join('\n')}\n`;

/** A table with a helper column, less that column. */
function without(name, text) {
  const rows = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  const at = rows[0].indexOf(name);
  return linesOf(rows.map((row) => row.toSpliced(at, 1)));
}

/** Gives each row the number of its group, of 2 to 6 rows, and its place in it. */
function grouped() {
  let [group, place, size] = [-1, 0, 0];
  return (_, random) => {
    if (++place >= size) [group, place, size] = [group + 1, 0, 2 + random.below(5)];
    return `${group}/${place}/${size}`;
  };
}
const partsOf = ({ g }) => g.split('/').map(Number);
const onFirst = (cell) => (r, random, row) => (partsOf(row)[1] === 0 ? cell(partsOf(row)[0], random) : '');
const nameOf = (n) =>
  `${'BDFGKLMNPRST'[n % 12]}${'aeiou'[n % 5]}${'lmnrst'[Math.floor(n / 60) % 6]}${'dorf heim stadt'.split(' ')[Math.floor(n / 360) % 3]}`;

export const statement = (seed, rows) =>
  without(
    'out',
    tableOf(
      rows,
      {
        Buchungstag: (r) => dayAt(Math.floor(r / 2)),
        Verwendung: pick(['Miete', 'Karte', 'Lohn', 'Strom', 'Bar']),
        out: (r, random) => (r < 2 ? r : Number(random.next() < 0.7)),
        Soll: (r, random, { out }) => (out ? between(3, 400, 2)(r, random) : ''),
        Haben: (r, random, { out }) => (out ? '' : between(20, 2000, 2)(r, random)),
        Saldo: between(100, 5000, 2),
      },
      seed,
    ),
  );

/** By kind: the table, and the columns whose blanks must stay. */
export const OPTIONAL = {
  'debit or credit': [statement, ['Soll', 'Haben']],
  'an amount under one of five heads': [
    (seed, rows) =>
      without(
        'head',
        tableOf(
          rows,
          {
            fecha: dayAt,
            head: (r, random) => (r < 5 ? r : random.below(5)),
            ...Object.fromEntries(
              [0, 1, 2, 3, 4].map((head) => [
                `gasto ${'abcde'[head]}`,
                (r, random, row) => (row.head === head ? between(1, 90, 2)(r, random) : ''),
              ]),
            ),
          },
          seed,
        ),
      ),
    ['gasto a', 'gasto b', 'gasto c', 'gasto d', 'gasto e'],
  ],
  'tick boxes that most or few tick': [
    (seed, rows) =>
      tableOf(
        rows,
        {
          âge: between(18, 80),
          q1: sometimes(0.9, always('x')),
          taille: between(150, 200),
          q2: sometimes(0.5, always(1)),
          poids: between(50, 99),
          q3: sometimes(0.3, always('✓')),
        },
        seed,
      ),
    ['q1', 'q2', 'q3'],
  ],
  'choices that hold their own text': [
    (seed, rows) =>
      tableOf(
        rows,
        { wiek: between(18, 80), P2_1: sometimes(0.8, always('Tramwaj')), P2_2: sometimes(0.6, always('Rower')) },
        seed,
      ),
    ['P2_1', 'P2_2'],
  ],
  remarks: [
    (seed, rows) =>
      tableOf(
        rows,
        { kg: between(1, 9, 1), km: between(1, 90), 备考栏: sometimes(0.2, pick(['易碎', '放门口', '先打电话'])) },
        seed,
      ),
    ['备考栏'],
  ],
  'footnote marks': [
    (seed, rows) =>
      tableOf(
        rows,
        { area: nameOf, rate: between(1, 90, 1), fn: sometimes(0.35, pick(['*', '**', '(p)'])), n: between(10, 900) },
        seed,
      ),
    ['fn'],
  ],
  'cheque numbers': [
    (seed, rows) => {
      let next = 4400;
      return tableOf(rows, { when: dayAt, sum: between(5, 900, 2), scheck: sometimes(0.45, () => next++) }, seed);
    },
    ['scheck'],
  ],
  'a follow-up of a tick box': [
    (seed, rows) =>
      tableOf(
        rows,
        {
          age: between(18, 80),
          smokes: (r, random) => (r % 2 && random.next() < 0.95 ? 'yes' : ''),
          daily: (r, random, { smokes }) => (smokes ? between(1, 40)(r, random) : ''),
        },
        seed,
      ),
    ['smokes', 'daily'],
  ],
  "a balance on each day's last row": [
    (seed, rows) =>
      without(
        'g',
        tableOf(
          rows,
          {
            g: grouped(),
            day: (_, __, row) => dayAt(partsOf(row)[0]),
            amount: between(-90, 90, 2),
            balance: (r, _, row) =>
              partsOf(row)[1] === partsOf(row)[2] - 1 || r === rows - 1 ? (900 + 7.3 * r).toFixed(2) : '',
          },
          seed,
        ),
      ),
    ['balance'],
  ],
  'a pivot table with a total': [
    (seed, rows) =>
      tableOf(
        rows,
        {
          shop: nameOf,
          tea: sometimes(0.6, between(1, 90)),
          jam: sometimes(0.6, between(1, 90)),
          oats: between(1, 90),
          Summe: (_, __, { tea, jam, oats }) => Number(tea) + Number(jam) + oats,
        },
        seed,
      ),
    ['tea', 'jam'],
  ],
  'a count that is blank for none': [
    (seed, rows) =>
      tableOf(
        rows,
        {
          minutes: between(1, 90),
          goals: (r) => ['', 1, '', 2, 1, '', 1, '', 3, 2, '', 1][r % 12],
          passes: between(0, 70),
        },
        seed,
      ),
    ['goals'],
  ],
  'a year that has not come yet': [
    (seed, rows) =>
      tableOf(
        rows,
        {
          geboren: between(1880, 1975),
          gestorben: (r, random, { geboren }) =>
            [geboren + between(60, 95)(r, random)].filter((year) => year < 2025).join(),
          werke: between(1, 40),
        },
        seed,
      ),
    ['gestorben'],
  ],
  'what is known only of paid bills': [
    (seed, rows) =>
      tableOf(
        rows,
        {
          amount: between(10, 900),
          paid: sometimes(0.7, dayAt),
          received: (_, __, { paid, amount }) => paid && amount,
          way: (r, random, { paid }) => paid && pick(['card', 'cash'])(r, random),
        },
        seed,
      ),
    ['paid', 'received', 'way'],
  ],
  'a question for adults': [
    (seed, rows) =>
      tableOf(
        rows,
        { edad: between(2, 60), horas: (r, random, { edad }) => (edad < 18 ? '' : between(0, 50)(r, random)) },
        seed,
      ),
    ['horas'],
  ],
  'the sales of a shop that is closed on Sundays': [
    (seed, rows) =>
      tableOf(rows, { day: dayAt, sales: (r, random) => (r % 7 === 6 ? '' : between(300, 900)(r, random)) }, seed),
    ['sales'],
  ],
  'ticks in several spellings': [
    (seed, rows) =>
      tableOf(rows, { n: between(1, 90), paid: sometimes(0.75, pick(['x', 'X', 'yes', 'Yes', 'y'])) }, seed),
    ['paid'],
  ],
  'a discount that the total shows to be none': [
    (seed, rows) =>
      tableOf(
        rows,
        {
          count: between(1, 9),
          price: between(10, 90),
          off: sometimes(0.6, pick([5, 10, 15])),
          total: (_, __, { count, price, off }) => (count * price * (1 - off / 100)).toFixed(2),
        },
        seed,
      ),
    ['off'],
  ],
  'the top two of four': [
    (seed, rows) => {
      const rank =
        (place) =>
        (_, __, { order }) =>
          ['', 1, 2][1 + order.slice(0, 2).indexOf(place)];
      const order = (_, random) => random.shuffle([...'abcd']).join('');
      return without(
        'order',
        tableOf(rows, { n: between(18, 80), order, a: rank('a'), b: rank('b'), c: rank('c'), d: rank('d') }, seed),
      );
    },
    ['a', 'b', 'c', 'd'],
  ],
  'an amount that few rows have': [
    (seed, rows) =>
      tableOf(
        rows,
        {
          price: between(5, 90, 2),
          items: between(1, 9),
          refund: (r, random) => (r % 7 === 3 ? between(1, 50, 2)(r, random) : ''),
        },
        seed,
      ),
    ['refund'],
  ],
};

/** By kind: the table, and the columns that are to be copied down. */
export const GROUPED = {
  towns: [
    (seed, rows) =>
      without(
        'g',
        tableOf(
          rows,
          { g: grouped(), Ort: onFirst(nameOf), Ware: pick(['Tee', 'Salz', 'Reis', 'Öl']), Menge: between(1, 99) },
          seed,
        ),
      ),
    ['Ort'],
  ],
  orders: [
    (seed, rows) =>
      without(
        'g',
        tableOf(
          rows,
          {
            g: grouped(),
            pedido: onFirst((group) => 7001 + group),
            cliente: onFirst(pick(['Ana', 'Luz', 'Paz'])),
            artículo: pick(['té', 'sal', 'pan']),
            precio: between(1, 30, 2),
          },
          seed,
        ),
      ),
    ['pedido', 'cliente'],
  ],
  years: [
    (seed, rows) =>
      tableOf(
        rows,
        { år: (r) => (r % 4 ? '' : 1980 + r / 4), kvartal: (r) => `K${1 + (r % 4)}`, salg: between(100, 900) },
        seed,
      ),
    ['år'],
  ],
};

/** Measurements and labels, of which each cell is lost with this chance. */
export const lostAtRandom = (seed, rows, share) => {
  const lost = (cell) => sometimes(1 - share, cell);
  return tableOf(
    rows,
    {
      name: lost(nameOf),
      sex: lost((r) => 'MF'[r % 2]),
      site: lost((r) => ['north', 'south', 'west'][Math.floor((3 * r) / rows)]),
      smoker: lost(pick(['yes', 'no'])),
      children: lost(between(0, 4)),
      height: lost(between(150, 200)),
      weight: lost(between(50, 99, 1)),
    },
    seed,
  );
};
