// The peers cut words with one regular expression. Quern also knows abbreviations, decimals and words that are split
// over two lines, so a few of the answers differ.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { inProject } from '../../../scripts/project';
import { agreement, counted, linesOf, NOT_COMPARED, textOf } from '../answers';
import { cachePath, madeFile, novels, sharedFile } from '../inputs';
import { peerScript, python, PYTHON, quern } from '../sides';

const TAGGED_TOKENS = 1_000_000;

/** `entryOf` makes a key and a number of a row's cells. A key that only one side has counts against them. */
function compareRows(ourPath, theirPath, { entryOf, what, tolerance, least }) {
  const entries = (path) => linesOf(path).flatMap((line, i) => (i > 0 ? [entryOf(line.split(','))] : []));
  const theirs = new Map(entries(theirPath));
  let [same, total] = [0, theirs.size];
  for (const [key, value] of entries(ourPath)) {
    if (!theirs.has(key)) total++;
    else if (Math.abs(value - theirs.get(key)) <= tolerance * value) same++;
  }
  return agreement(same, total, tolerance > 0 ? `${what} (to ${100 * tolerance}%)` : what, least);
}

function onNovels(name, target, [operation, ...flags], peer, comparison) {
  return {
    name,
    target,
    prepare({ tenth, folder }) {
      const input = novels(tenth);
      const ours = quern(folder, [operation, input, '--stop-words', 'none', ...flags]);
      const check = (theirs) => (theirs ? compareRows(ours.output, theirs.output, comparison) : NOT_COMPARED);
      return { quern: ours, peers: [python(folder, peer, input)], check };
    },
  };
}

/** The treebank's development split, whose tags are known, and then tokens of the novels up to the full number. */
function tokenFile(known, tokenCount) {
  const source = novels(false);
  return madeFile(`tokens-${tokenCount}.txt`, (write) => {
    const lines = known.map((line) => line.split('\t')[0]);
    let count = lines.filter(Boolean).length;
    lines.push('');
    for (const [token] of textOf(source).matchAll(/[\p{L}\d]+|\S/gu)) {
      if (count++ === tokenCount) break;
      lines.push(token);
      if ('.!?'.includes(token)) lines.push('');
    }
    write(`${lines.join('\n')}\n`);
  });
}

const tagging = {
  name: 'tag',
  target: '20x faster',
  prepare({ tenth, folder }) {
    const known = linesOf(sharedFile('text', 'ewt-dev.tsv'));
    const tokenCount = tenth ? TAGGED_TOKENS / 10 : TAGGED_TOKENS;
    const input = tokenFile(known, tokenCount);
    const ours = quern(folder, ['tag', input, '--tokenized']);
    const model = cachePath('nltk-perceptron.pickle');
    const peer = python(folder, { name: 'NLTK', modules: ['nltk'], script: 'tag.py' }, model, input);
    const setUp = () => {
      if (existsSync(model)) return;
      execFileSync(PYTHON, [peerScript('train_tagger.py'), sharedFile('text', 'ewt-train.tsv'), model]);
    };
    const accuracyOf = ({ output }) => {
      const tagged = linesOf(output);
      return (100 * known.filter((line, i) => line && line === tagged[i]).length) / known.filter(Boolean).length;
    };
    const check = (theirs) => {
      const [accuracy, count] = [accuracyOf(ours), linesOf(ours.output).filter(Boolean).length];
      const text = `${counted(count)} tokens; ${accuracy.toFixed(1)}% of the known tags right`;
      const peerText = theirs ? `, peer ${accuracyOf(theirs).toFixed(1)}%` : '';
      return { ok: count === tokenCount && accuracy >= 94, text: text + peerText };
    };
    return { quern: ours, peers: [{ ...peer, setUp }], check };
  },
};

/** With no peer, these show how time and memory grow. */
function alone(operation, flags, expected) {
  return {
    name: operation,
    target: '',
    prepare({ tenth, folder }) {
      const ours = quern(folder, [operation, novels(tenth), ...flags]);
      const check = () => {
        const rows = linesOf(ours.output).slice(1);
        return { ok: rows.length > 0 && rows.every((row) => expected.test(row)), text: `${counted(rows.length)} rows` };
      };
      return { quern: ours, check };
    },
  };
}

export const textJobs = [
  onNovels(
    'ngrams',
    '13x faster, under 400 MB',
    ['ngrams', '--max-size', 3, '--min-count', 2],
    { name: 'CountVectorizer', modules: ['sklearn'], script: 'ngrams.py' },
    { entryOf: (cells) => [cells[0], Number(cells.at(-1))], what: 'counts', tolerance: 0, least: 0.95 },
  ),
  onNovels(
    'collocations',
    '10x faster',
    ['collocations', '--top', 1000, '--min-count', 2],
    { name: 'NLTK', modules: ['nltk'], script: 'collocations.py' },
    { entryOf: ([a, b, , g2]) => [`${a} ${b}`, Number(g2)], what: 'scores', tolerance: 0.01, least: 0.95 },
  ),
  onNovels(
    'tfidf',
    '2x faster',
    ['vectorize', '--documents', 'paragraphs', '--idf-plus-one'],
    { name: 'TfidfVectorizer', modules: ['sklearn'], script: 'tfidf.py' },
    {
      entryOf: ([document, , term, value]) => [`${document} ${term}`, Number(value)],
      what: 'weights',
      tolerance: 0.01,
      least: 0.95,
    },
  ),
  tagging,
  alone('keywords', [], /,[\d.]+$/),
  alone('concordance', ['--query', 'whisper*'], /,"?whisper/i),
  alone('keyness', ['--reference', inProject('media', 'samples', 'story.txt')], /,-?\d/),
];
