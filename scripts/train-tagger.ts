// npx tsx scripts/train-tagger.ts TRAIN.tsv [DEV.tsv]
// Writes media/tagger/model.bin, the same for the same TRAIN.tsv. DEV.tsv is only scored.
import { writeFileSync } from 'node:fs';
import { Random, range } from '../src/core/math/random';
import { historyFeatures, MOST_FEATURES, neighbourFeatures } from '../src/core/text/tagger/features';
import { encodeModel, type ModelData } from '../src/core/text/tagger/model';
import { PlainScorer } from '../src/core/text/tagger/scorer';
import { TAGS } from '../src/core/text/tagger/tag-names';
import { Tagger } from '../src/core/text/tagger/tagger';
import { factsOf, type WordFacts } from '../src/core/text/tagger/word-facts';
import { inProject, runScript } from './project';
import { Perceptron } from './tagger/perceptron';
import { buildLexicon, readTreebank, type Sentence } from './tagger/treebank';

const EPOCHS = 8;
const MARGIN = 40;
const FOLDS = 10;
/** Each feature is hidden this often, so that the model leans on none alone. */
const DROPOUT = 0.15;
/** Dropping smaller weights keeps the model under 2 MB. */
const LEAST_WEIGHT = 1.2;

/**
 * Each stretch of the treebank is described by a lexicon of the other stretches. So training meets unknown words,
 * and known words in new roles, about as often as a text on another subject will bring them.
 */
function describe(sentences: readonly Sentence[]): WordFacts[][] {
  const size = Math.ceil(sentences.length / FOLDS);
  return [...range(FOLDS)].flatMap((fold) => {
    const lexicon = buildLexicon(sentences.toSpliced(fold * size, size));
    return sentences
      .slice(fold * size, (fold + 1) * size)
      .map(({ words }) => words.map((word) => factsOf(word, lexicon)));
  });
}

/** The treebank's quotes are nearly all straight. Half of them are curled, so that the model learns both kinds. */
function withCurlyQuotes({ words, tags }: Sentence, index: number): Sentence {
  const curly: Record<string, string> = { '" ``': '“', "\" ''": '”', "' ``": '‘' };
  return { tags, words: index % 2 === 0 ? words : words.map((word, at) => curly[`${word} ${TAGS[tags[at]]}`] ?? word) };
}

function train(sentences: readonly Sentence[]): ModelData {
  const described = describe(sentences);
  const perceptron = new Perceptron(MARGIN);
  const random = new Random(1);
  const scratch = new Int32Array(MOST_FEATURES);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const index of random.shuffle(range(sentences.length))) {
      const words = described[index];
      // The history is the model's own guesses, as it will be in use.
      const guesses = new Uint8Array(words.length);
      words.forEach(({ own }, at) => {
        const features = own.filter(() => random.next() >= DROPOUT);
        const take = (count: number): void => {
          for (let i = 0; i < count; i++) if (random.next() >= DROPOUT) features.push(scratch[i]);
        };
        take(neighbourFeatures(words, at, scratch));
        take(historyFeatures(words, at, guesses, scratch));
        guesses[at] = perceptron.learn(features, sentences[index].tags[at]);
      });
    }
  }
  return { lexicon: buildLexicon(sentences), ...perceptron.averaged(LEAST_WEIGHT) };
}

function accuracy(model: ModelData, sentences: readonly Sentence[]): number {
  const tagger = new Tagger(model.lexicon, new PlainScorer(model));
  const verdicts = sentences.flatMap(({ words, tags }) => tagger.tag(words).map((tag, at) => tag === tags[at]));
  return verdicts.filter(Boolean).length / verdicts.length;
}

runScript(async () => {
  const [trainPath, devPath] = process.argv.slice(2);
  if (!trainPath) throw new Error('Usage: npx tsx scripts/train-tagger.ts TRAIN.tsv [DEV.tsv]');
  const model = train(readTreebank(trainPath).map(withCurlyQuotes));
  const bytes = encodeModel(model);
  writeFileSync(inProject('media', 'tagger', 'model.bin'), bytes);
  console.log(`Wrote media/tagger/model.bin: ${model.features.length} features, ${bytes.length} bytes.`);
  if (devPath) console.log(`Accuracy: ${(100 * accuracy(model, readTreebank(devPath))).toFixed(2)}%`);
});
