// Made-up tables without errors, each with something that a careless check takes for one.
import { Random } from '../../src/core/math/random';
import { textOfRows } from './plant-errors';

export const dayOf = (index) => new Date(Date.UTC(2021, 0, 1 + index)).toISOString().slice(0, 10);
export const hourOf = (index) => new Date(Date.UTC(2024, 2, 1, index)).toISOString().slice(0, 16).replace('T', ' ');

/** `rowOf` gets the row's index and draws, and gives the row as an object. */
export function madeTable(count, seed, rowOf) {
  const random = new Random(seed);
  const draw = {
    normal: (mean = 0, deviation = 1) => mean + deviation * random.normal(),
    chance: (share) => random.next() < share,
    below: (bound) => random.below(bound),
    pick: (list) => list[random.below(list.length)],
    /** The first entries most often, and the last seldom. */
    zipf: (list) => list[Math.floor((list.length + 1) ** random.next()) - 1],
    logNormal: (median, spread) => median * Math.exp(spread * random.normal()),
    pareto: (least, power) => least / (1 - random.next()) ** (1 / power),
    student: (freedom) =>
      random.normal() /
      Math.sqrt(Array.from({ length: freedom }, () => random.normal() ** 2).reduce((a, b) => a + b) / freedom),
    poisson(mean) {
      let count = 0;
      for (let left = mean + Math.log(random.next()); left > 0; left += Math.log(random.next())) count++;
      return count;
    },
  };
  const rows = Array.from({ length: count }, (_, index) => rowOf(index, draw));
  return [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(String))];
}

const words = (text) => text.split(/,\s*/);
const NAMES =
  words(`John, Mary, James, Anna, Mark, Maria, Jon, Joan, Marc, Ann, Anne, Hannah, Hanna, Eric, Erik, Sara, Sarah,
  Carl, Karl, Lisa, Liza, Dan, Don, Tom, Tim, Kate, Katie, Julia, Julie, Marie, Mario, Nina, Tina, Gina, Leo, Lea, Jan, Ian`);
const COUNTRIES =
  words(`India, Iran, Austria, Nigeria, Zambia, Ireland, Slovakia, France, China, Peru, Chile, Kenya, Spain,
  Japan, Egypt, Australia, Mali, Chad, Cuba, Togo, Iceland, Slovenia, Gambia, Niger, Iraq, Oman, Laos, Fiji`);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

const MAKERS = {
  census: (seed) =>
    madeTable(3000, seed, (_, { normal, chance, zipf, logNormal, pick }) => {
      const school = clamp(Math.round(normal(10, 2.5)), 1, 16);
      const isMale = chance(0.6);
      return {
        age: clamp(Math.round(17 + logNormal(19, 0.6)), 17, 90),
        school,
        level: `grade ${school}`,
        sex: isMale ? 'Male' : 'Female',
        role: chance(0.4) ? (isMale ? 'Husband' : 'Wife') : pick(['Child', 'Other']),
        gain: chance(0.08) ? Math.round(logNormal(5000, 1)) : 0,
        hours: chance(0.5) ? 40 : clamp(Math.round(normal(41, 17)), 1, 99),
        country: zipf(COUNTRIES),
      };
    }),
  passengers: (seed) =>
    madeTable(900, seed, (index, { chance, below, logNormal, poisson, zipf, normal }) => {
      const [level, isWoman] = [1 + below(3), chance(0.35)];
      return {
        id: index + 1,
        name: zipf(NAMES),
        class: level,
        sex: isWoman ? 'female' : 'male',
        survived: Number(chance(isWoman ? [0.97, 0.92, 0.5][level - 1] : 0.17)),
        age: chance(0.2)
          ? ''
          : chance(0.02)
            ? (below(11) / 12 + 0.08).toFixed(2)
            : clamp(Math.round(normal(30, 14)), 1, 80),
        siblings: poisson(chance(0.06) ? 4 : 0.35),
        fare: chance(0.015) ? 0 : logNormal(70 / level ** 2, 0.7).toFixed(2),
        ticket: chance(0.25) ? `${zipf(['PC', 'A/5', 'STON/O2.', 'C.A.'])} ${below(40000)}` : 1000 + below(350000),
      };
    }),
  houses: (seed) =>
    madeTable(1200, seed, (_, { chance, logNormal, normal, below, zipf }) => {
      const area = logNormal(1500, 0.35);
      return {
        area: Math.round(area),
        lot: Math.round(logNormal(9000, chance(0.03) ? 1.3 : 0.4)),
        garage: chance(0.06) ? 0 : Math.round(Math.max(160, normal(area / 3, 130))),
        pool: chance(0.01) ? 480 + below(250) : 0,
        rooms: Math.max(2, Math.round(normal(area / 240, 1))),
        built: 2010 - Math.floor(below(12) ** 2 * 0.9 + below(8)),
        roof: zipf(['Gable', 'Hip', 'Flat', 'Gambrel', 'Mansard', 'Shed']),
        zone: zipf(['RL', 'RM', 'FV', 'RH', 'C']),
        price: Math.round((area * logNormal(115, 0.22)) / 500) * 500,
      };
    }),
  animals: (seed) =>
    madeTable(70, seed, (_, { logNormal, normal }) => {
      const body = logNormal(3, 3);
      return {
        body: body.toPrecision(4),
        brain: logNormal(9 * body ** 0.75, 0.7).toPrecision(3),
        sleep: Math.max(2, normal(11 - Math.log(body), 3)).toFixed(1),
      };
    }),
  laboratory: (seed) =>
    madeTable(1500, seed, (index, { logNormal, zipf, pick }) => {
      const [test, unit, usual, spread] = zipf([
        ['Sodium', 'mmol/L', 140, 0.02],
        ['Potassium', 'mmol/L', 4.2, 0.1],
        ['CRP', 'mg/L', 6, 1.4],
        ['Vitamin B6', 'µg/L', 14, 0.4],
        ['Vitamin B12', 'ng/L', 420, 0.4],
        ['TSH', 'mU/L', 1.4, 0.8],
        ['Platelets', '/µL', 250000, 0.25],
      ]);
      return {
        patient: `P${1 + (index >> 2)}`,
        test,
        value: Number(logNormal(usual, spread).toPrecision(3)),
        unit,
        type: zipf(['Type I', 'Type II', 'Type III', 'Type IV']),
        blood: pick(['A+', 'A+', 'O+', 'O+', 'O-', 'B+', 'A-', 'AB+']),
      };
    }),
  shares(seed) {
    let [price, volatility] = [50, 0.015];
    return madeTable(1200, seed, (index, { student, logNormal, normal }) => {
      const change = volatility * student(4);
      const open = price;
      volatility = Math.sqrt(1e-5 + 0.85 * volatility ** 2 + 0.05 * change ** 2);
      price *= Math.exp(change);
      return {
        date: dayOf(3 + index + 2 * Math.floor(index / 5)),
        open: open.toFixed(2),
        high: (Math.max(open, price) * (1 + Math.abs(normal(0, volatility / 2)))).toFixed(2),
        close: price.toFixed(2),
        change: (100 * change).toFixed(2),
        volume: Math.round(logNormal(1e6 * (1 + 40 * Math.abs(change)), 0.4)),
        rate: (0.25 * Math.round(8 + 6 * Math.sin(index / 200))).toFixed(2),
      };
    });
  },
  weather(seed) {
    let [anomaly, isWet, flow, snow] = [0, false, 5, 0];
    return madeTable(1100, seed, (index, { normal, chance, logNormal }) => {
      anomaly = 0.75 * anomaly + normal(0, 2.2);
      isWet = chance(isWet ? 0.55 : 0.15);
      const [temperature, rain] = [7 - 11 * Math.cos(index / 58.1) + anomaly, isWet ? logNormal(3, 1.2) : 0];
      flow = 1 + 0.7 * flow + rain ** 1.3 / 3;
      snow = Math.max(0, snow + (temperature < 0 ? rain : -temperature));
      return {
        date: dayOf(index),
        temperature: Math.round(temperature),
        rain: rain.toFixed(1),
        flow: flow.toFixed(1),
        snow: Math.round(snow),
        humidity: clamp(Math.round(normal(isWet ? 96 : 70, 9)), 20, 100),
      };
    });
  },
  shops: (seed) =>
    madeTable(2400, seed, (index, { logNormal, chance, poisson }) => {
      const [shop, day] = [index % 6, Math.floor(index / 6)];
      const isOffer = chance(0.04);
      const customers = day % 7 === 2 ? 0 : Math.round(logNormal(200 * (1 + shop) * (isOffer ? 2.2 : 1), 0.12));
      return {
        date: dayOf(day),
        shop: `Shop ${'ABCDEF'[shop]}`,
        offer: isOffer ? 'yes' : 'no',
        customers,
        sales: (customers * logNormal(9, 0.06)).toFixed(2),
        returns: poisson(customers / 400),
      };
    }),
  questionnaire: (seed) =>
    madeTable(800, seed, (_, { normal, pick, zipf }) => {
      const mood = normal();
      const answer = () => clamp(Math.round(normal(3.6 + 0.8 * mood, 0.7)), 1, 5);
      return {
        sex: pick(['F', 'M']),
        size: zipf(['M', 'L', 'S', 'XL', 'XS', 'XXL']),
        q1: answer(),
        q2: answer(),
        q3: answer(),
        q4: 6 - answer(),
        change: Math.sign(Math.round(mood)),
        recommend: clamp(Math.round(normal(8 + 1.5 * mood, 1)), 0, 10),
      };
    }),
  orders: (seed) =>
    madeTable(2500, seed, (index, { zipf, pareto, chance, below }) => {
      const product = zipf(Array.from({ length: 60 }, (_, i) => i));
      const quantity = (chance(0.02) ? -1 : 1) * Math.floor(pareto(1, 1.1));
      const price = [9, 19, 49, 99, 199, 499, 999][product % 7] + (index > 1700 && product % 5 === 0 ? 10 : 0);
      return {
        order: 5000 + (index >> 1),
        date: dayOf(index >> 3),
        product: `SKU-${100 + product}`,
        quantity,
        price: chance(0.1) ? Math.round(price * 0.8) : price,
        email: `${zipf(NAMES).toLowerCase()}${below(900)}@example.${zipf(['com', 'org', 'co.uk'])}`,
      };
    }),
  companies: (seed) =>
    madeTable(600, seed, (_, { pareto, logNormal, student, zipf }) => {
      const revenue = pareto(20, 0.9);
      return {
        country: zipf(COUNTRIES),
        revenue: revenue.toFixed(1),
        profit: (revenue * (0.05 + 0.06 * student(2))).toFixed(2),
        staff: Math.ceil(revenue * logNormal(4, 0.9)),
        growth: (4 + 8 * student(2)).toFixed(1),
      };
    }),
  geyser: (seed) =>
    madeTable(270, seed, (_, { chance, normal }) => {
      const isLong = chance(0.65);
      return {
        length: normal(isLong ? 4.4 : 2, isLong ? 0.35 : 0.2).toFixed(2),
        wait: Math.round(normal(isLong ? 80 : 54, 6)),
      };
    }),
  trial: (seed) =>
    madeTable(24, seed, (index, { logNormal, poisson }) => ({
      block: 1 + (index % 4),
      dose: [0, 1, 10, 100, 1000, 10000][index >> 2],
      yield: logNormal(20 + index, 0.2).toFixed(1),
      pests: poisson(logNormal(3, 1)),
    })),
  tally: (seed) =>
    madeTable(2000, seed, (_, { zipf, chance }) => {
      const deck = zipf(['crew', 'third', 'first', 'second']);
      return {
        deck,
        sex: chance(deck === 'crew' ? 0.975 : 0.6) ? 'male' : 'female',
        age: deck !== 'crew' && chance(0.08) ? 'child' : 'adult',
        saved: chance(0.3) ? 'yes' : 'no',
      };
    }),
};

export const ORDINARY = Object.keys(MAKERS);
export const ordinaryTable = (name, seed = 1) => textOfRows(MAKERS[name](seed));
