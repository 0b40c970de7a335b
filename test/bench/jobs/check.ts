import { madeTable } from '../../support/ordinary-tables';
import { plantErrors, problemsOf, scoreProblems, textOfRows } from '../../support/plant-errors';
import { textOf } from '../answers';
import { madeFile } from '../inputs';
import { quern } from '../sides';

const REGIONS = ['north', 'south', 'east', 'west', 'central'];

/** Twenty columns: an id, a date, labels, a dependency, a formula, and eleven numbers that follow three factors. */
function mixedTable(rowCount) {
  const rows = madeTable(rowCount, 1, (index, { normal, below, zipf, chance, logNormal }) => {
    const [factors, store] = [[normal(), normal(), normal()], below(200)];
    const [count, price] = [1 + below(40), Number(logNormal(20, 0.6).toFixed(2))];
    const measures = Array.from({ length: 11 }, (_, i) => {
      const value = factors[i % 3] + 0.5 * factors[(i + 1) % 3] + normal(0, 0.4);
      return [`m${i}`, chance(0.02) ? '' : (i % 4 === 0 ? 30 * Math.exp(value / 2) : 100 + 9 * value).toFixed(2)];
    });
    return {
      id: index + 1,
      day: new Date(Date.UTC(2024, 0, 1 + below(700))).toISOString().slice(0, 10),
      store: `S${100 + store}`,
      region: REGIONS[store % REGIONS.length],
      channel: zipf(['counter', 'online', 'phone', 'partner']),
      member: chance(0.3) ? 'yes' : 'no',
      ...{ count, price, total: (count * price).toFixed(2) },
      ...Object.fromEntries(measures),
    };
  });
  return textOfRows(rows);
}

function checkJob(name, rowCount, target) {
  return {
    name,
    target,
    prepare({ tenth, folder }) {
      const size = tenth ? rowCount / 10 : rowCount;
      const clean = madeFile(`mixed-${size}.csv`, (write) => write(mixedTable(size)));
      const dirty = madeFile(`mixed-${size}-dirty.csv`, (write) => write(plantErrors(textOf(clean), 1)));
      const ours = quern(folder, ['check', dirty]);
      const check = () => {
        const { f1, wrong } = scoreProblems(textOf(dirty), textOf(clean), problemsOf(textOf(ours.output)));
        return { ok: f1 >= 0.8, text: `F1 ${f1.toFixed(3)} on ${wrong} planted errors` };
      };
      return { quern: ours, check };
    },
  };
}

export const checkJobs = [
  checkJob('check-10k', 10_000, 'about 3 s'),
  checkJob('check-100k', 100_000, 'about 15 s, under 1 GB'),
];
