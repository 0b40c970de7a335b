import { readFileSync } from 'node:fs';
import { counted, linesOf } from '../answers';
import { sharedFile, tenthOfLines } from '../inputs';
import { program, quern } from '../sides';

/** The minimum count for the whole file, and for a tenth of it. A tenth of 4 or 5 would admit every subset. */
const FILES = {
  chess: ['chess.dat', 1279, 128],
  mushroom: ['mushroom.dat', 407, 41],
  accidents: ['accidents-10k.dat', 1500, 150],
  retail: ['retail.dat', 4, 4],
  T10I4: ['T10I4D100K.dat', 5, 5],
};
const KINDS = {
  all: { group: 'All itemsets', flag: '-ts', target: 'at most 1.8x its time, 1x in the mean; under 250 MB' },
  closed: { group: 'Closed itemsets', flag: '-tc', target: 'at most 3x its time' },
  maximal: { group: 'Maximal itemsets', flag: '-tm', target: 'at most 3x its time' },
};
const [LINE_FEED, OPENING, ZERO, NINE] = [...'\n(09'].map((character) => character.charCodeAt(0));

function basketFile(name, tenth) {
  const path = sharedFile('baskets', name);
  return tenth ? tenthOfLines(path, name) : path;
}

function scramble(value) {
  value = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  value = Math.imul(value ^ (value >>> 15), 0x846ca68b);
  return value ^ (value >>> 16);
}

/**
 * Counts and hashes lines such as `1 2 3 (40)`, whatever the order of the lines and of their items.
 * The peers omit a set that is in every basket, so it is left out on both sides.
 */
function digestItemsets(path, basketCount) {
  const bytes = readFileSync(path);
  let [count, hash, items, number, support] = [0, 0, 0, -1, -1];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte >= ZERO && byte <= NINE) {
      number = 10 * Math.max(number, 0) + byte - ZERO;
      continue;
    }
    if (number >= 0 && support < 0) items = (items + scramble(number + 1)) | 0;
    else if (number >= 0) support = number;
    number = -1;
    if (byte === OPENING) support = 0;
    if (byte !== LINE_FEED) continue;
    if (support !== basketCount) {
      count++;
      hash = (hash + scramble(items ^ scramble(support))) | 0;
    }
    items = 0;
    support = -1;
  }
  return { count, hash };
}

function itemsetJob(kind, label) {
  const { group, flag, target } = KINDS[kind];
  return {
    name: `${kind}-${label}`,
    group,
    target,
    prepare({ tenth, folder }) {
      const input = basketFile(FILES[label][0], tenth);
      const minCount = FILES[label][tenth ? 2 : 1];
      const flags = ['--min-count', minCount, '--kind', kind, '--format', 'fimi', '--limit', 100_000_000];
      const ours = quern(folder, ['itemsets', input, ...flags]);
      const peers = ['fpgrowth', 'eclat'].map((name) => program(folder, name, flag, `-s-${minCount}`, input));
      const check = (theirs) => {
        const basketCount = linesOf(input).length;
        const our = digestItemsets(ours.output, basketCount);
        if (!theirs) return { ok: our.count > 0, text: `${counted(our.count)} sets, not compared` };
        const their = digestItemsets(theirs.output, basketCount);
        return our.count === their.count && our.hash === their.hash
          ? { ok: true, text: `all ${counted(our.count)} sets agree` }
          : { ok: false, text: `${counted(our.count)} sets differ from the peer's ${counted(their.count)}` };
      };
      return { quern: ours, peers, check };
    },
  };
}

/** From the reference data's expected.tsv, where Smile and an exact count agree on it. */
const CHESS_RULES = 349_298;

const rules = {
  name: 'rules-chess',
  target: 'about 1 s',
  prepare({ tenth, folder }) {
    const flags = ['--min-count', tenth ? 256 : 2557, '--min-confidence', '90%'];
    const ours = quern(folder, ['rules', basketFile('chess.dat', tenth), ...flags]);
    const check = () => {
      const count = linesOf(ours.output).length - 1;
      if (tenth) return { ok: count > 0, text: `${counted(count)} rules, not compared` };
      return { ok: count === CHESS_RULES, text: `${counted(count)} rules of the known ${counted(CHESS_RULES)}` };
    };
    return { quern: ours, check };
  },
};

export const miningJobs = [
  ...Object.keys(KINDS).flatMap((kind) => Object.keys(FILES).map((label) => itemsetJob(kind, label))),
  rules,
];
