// A made-up survey and sensor log with the errors that such files have. `wrong` gives each kind's cells as "ROW COLUMN".
import { Random } from '../../src/core/math/random';
import { hourOf, madeTable } from './ordinary-tables';
import { textOfRows } from './plant-errors';

function spoiler([header, ...rows], seed) {
  const [wrong, random] = [{}, new Random(seed, 1)];
  const free = random.shuffle([...rows.keys()]);
  const spoilAt = (kind, name, places, change) => {
    const column = header.indexOf(name);
    for (const row of places) rows[row][column] = String(change(rows[row][column]));
    wrong[kind] = [...(wrong[kind] ?? []), ...places.map((row) => `${row + 1} ${name}`)];
  };
  const spoil = (kind, name, count, change, suits = () => true) => {
    const places = free.filter((row) => suits(rows[row][header.indexOf(name)])).slice(0, count);
    for (const row of places) free.splice(free.indexOf(row), 1);
    spoilAt(kind, name, places, change);
  };
  return { header, rows, wrong, free, spoil, spoilAt };
}

export function dirtySurvey(seed = 1, count = 900) {
  const table = madeTable(count, seed, (_, { normal, chance, below, zipf }) => {
    const isMale = chance(0.48);
    const height = normal(isMale ? 1.78 : 1.65, 0.07);
    return {
      age: 18 + below(63),
      sex: isMale ? 'male' : 'female',
      height: height.toFixed(2),
      weight: (normal(24.5, 3) * height ** 2).toFixed(1),
      town: zipf(['Münster', 'Leeds', 'New York', 'Porto', 'Tartu']),
      income: Math.round(Math.exp(normal(10.4, 0.8))),
      rating: 1 + below(5),
    };
  });
  const { header, rows, wrong, free, spoil } = spoiler(table, seed);
  spoil(
    'variant',
    'sex',
    25,
    () => 'M',
    (sex) => sex === 'male',
  );
  spoil(
    'variant',
    'sex',
    14,
    () => 'femal',
    (sex) => sex === 'female',
  );
  spoil(
    'variant',
    'sex',
    9,
    () => 'Female',
    (sex) => sex === 'female',
  );
  spoil(
    'variant',
    'town',
    6,
    () => 'MÃ¼nster',
    (town) => town === 'Münster',
  );
  spoil(
    'variant',
    'town',
    5,
    () => 'NY',
    (town) => town === 'New York',
  );
  spoil(
    'variant',
    'town',
    3,
    () => 'Leeds ',
    (town) => town === 'Leeds',
  );
  spoil('missing-code', 'town', 8, () => 'unknown');
  spoil('missing-code', 'age', 12, () => -1);
  spoil('missing-code', 'age', 9, () => 99);
  spoil('missing-code', 'rating', 15, () => 9);
  spoil('missing-code', 'weight', 7, () => 0);
  spoil('implausible', 'height', 45, (height) => Math.round(100 * height));
  const copies = free.slice(0, 60).map((row) => rows[row]);
  wrong['repeated-row'] = copies.map((_, i) => `${count + i + 1} `);
  return { text: textOfRows([header, ...rows, ...copies]), wrong };
}

export function dirtyLog(seed = 1, count = 1440) {
  let [weather, air] = [0, 0];
  const table = madeTable(count, seed, (hour, { normal }) => {
    [weather, air] = [0.97 * weather + normal(0, 0.5), 0.99 * air + normal(0, 0.6)];
    const temperature = 14 + 4 * Math.sin((Math.PI * hour) / 12) + weather + normal(0, 0.3);
    return {
      time: hourOf(hour),
      temperature: temperature.toFixed(1),
      humidity: Math.round(95 - 2.5 * temperature + normal(0, 2)),
      pressure: (1012 + air).toFixed(1),
    };
  });
  const { header, rows, wrong, spoilAt } = spoiler(table, seed);
  const stretch = (first, length) => Array.from({ length }, (_, i) => first + i);
  spoilAt('stuck', 'temperature', stretch(301, 48), () => rows[300][1]);
  spoilAt('drop-out', 'humidity', stretch(600, 24), () => 0);
  spoilAt('spike', 'temperature', [100, 750, 1100], (value) => (Number(value) + 9).toFixed(1));
  spoilAt('spike', 'pressure', [900], (value) => (value - 25).toFixed(1));
  spoilAt('repeated-time', 'time', [1201], () => rows[1200][0]);
  wrong['absent-time'] = [' time', ' time'];
  rows.splice(1300, 5);
  return { text: textOfRows([header, ...rows]), wrong };
}
