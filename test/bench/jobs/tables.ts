import { Random } from '../../../src/core/math/random';
import { agreement, linesOf, NOT_COMPARED } from '../answers';
import { madeFile } from '../inputs';
import { python, quern } from '../sides';

const CUSTOMERS = 50_000;
const TARGET = 'about 1 s after reading';

function sales(rowCount) {
  return madeFile(`sales-${rowCount}.csv`, (write) => {
    const random = new Random(1);
    const below = (count) => Math.floor(count * random.next());
    const rows = Array.from({ length: rowCount }, () => {
      const day = new Date(Date.UTC(2024, 0, 1 + below(731))).toISOString().slice(0, 10);
      const price = below(50) === 0 ? '' : (below(10_000) / 100).toFixed(2);
      return `${day},S${100 + below(200)},C${below(1.02 * CUSTOMERS)},${1 + below(40)},${price}\n`;
    });
    write(`day,shop,customer,sold,price\n${rows.join('')}`);
  });
}

function customers() {
  const rows = Array.from({ length: CUSTOMERS }, (_, i) => `C${i},Town ${i % 311},${(i % 97) / 4}\n`);
  return madeFile('customers.csv', (write) => write(`customer,town,discount\n${rows.join('')}`));
}

function sameRows(ours, peer) {
  if (!peer) return NOT_COMPARED;
  const [own, other] = [ours, peer].map(({ output }) => linesOf(output).slice(1));
  const isSame = (a, b) => a === b || (a !== '' && b !== '' && Math.abs(a - b) <= 1e-8 * Math.abs(b));
  const same = other.filter((line, row) => {
    const cells = own[row]?.split(',') ?? [];
    return line.split(',').every((cell, column) => isSame(cells[column], cell));
  });
  return agreement(same.length, Math.max(own.length, other.length), 'rows');
}

function tableJob(operation, flags, others = () => []) {
  return {
    name: `${operation}-1m`,
    target: TARGET,
    prepare({ tenth, folder }) {
      const input = sales(tenth ? 100_000 : 1_000_000);
      const ours = quern(folder, [operation, input, ...flags, ...others()]);
      const pandas = { name: 'pandas', modules: ['pandas'], script: `${operation}.py` };
      const peers = [python(folder, pandas, input, ...others())];
      return { quern: ours, peers, check: (peer) => sameRows(ours, peer) };
    },
  };
}

export const tableJobs = [
  tableJob('summarize', '--every month --by shop --columns price --stats count,sum,mean,median,sd'.split(' ')),
  tableJob('join', ['--with'], () => [customers()]),
];
