import type { ChoiceParameter, OptionsOf, Parameters } from '../parameter';
import { readingParameters } from '../reading-parameters';

/** For every text operation. */
export const inputParameters = {
  column: {
    type: 'column',
    label: 'Text column',
    help: 'The column of a table that has the text; the wordiest unless given.',
    of: ['text', 'label'],
  },
  plain: {
    type: 'boolean',
    label: 'Plain text',
    help: 'Read all of the file as plain text: not as a table, and with any licence, timings, stamps and code.',
    default: false,
  },
  ...readingParameters,
} as const satisfies Parameters;

export const abbreviationsParameter = {
  abbreviations: {
    type: 'list',
    label: 'More abbreviations',
    help: 'More words whose full stop need not end a sentence, such as Abt. or z.B.',
  },
} as const satisfies Parameters;

export const DOCUMENT_UNITS = {
  file: 'Each file, or each cell of a column',
  paragraphs: 'Each stretch between empty lines',
  lines: 'Each line that is not blank',
} as const;

export const documentsParameter = {
  documents: {
    type: 'choice',
    label: 'Documents',
    help: 'What one document is. No sentence or phrase runs from one into the next.',
    choices: DOCUMENT_UNITS,
    default: 'file',
  },
} as const satisfies Parameters;

/** For an operation whose prompt should start at what suits the input. */
export function documentsWithoutDefault(
  help: string,
): Omit<ChoiceParameter, 'choices'> & { choices: typeof DOCUMENT_UNITS } {
  return { type: 'choice', label: documentsParameter.documents.label, help, choices: DOCUMENT_UNITS };
}

/** For operations that count words. */
export const corpusParameters = {
  ...documentsParameter,
  stopWords: {
    type: 'text',
    label: 'Stop words',
    help: 'The language whose commonest words are left out, by name or two-letter code, or none.',
    examples: {
      auto: 'Those of the language that the text is in',
      english: 'the, of, and …',
      none: 'Keep every word',
      chinese: '的, 是, 在 …',
      french: 'le, de, et …',
      german: 'der, und, von …',
      japanese: 'の, に, は …',
      portuguese: 'o, de, que …',
      russian: 'и, в, не …',
      spanish: 'el, de, que …',
    },
    default: 'auto',
  },
  stopWordsFile: {
    type: 'file',
    label: 'Stop-word file',
    help: 'A file of your own stop words, in place of those of a language.',
  },
  extraStopWords: { type: 'list', label: 'More stop words', help: 'More words to leave out.' },
  dropNumbers: {
    type: 'boolean',
    label: 'Leave out numbers',
    help: 'Treat numbers, dates and times as stop words.',
    default: false,
  },
  keepCase: {
    type: 'boolean',
    label: 'Keep letter case',
    help: 'Tell "Bill" from "bill".',
    default: false,
  },
  ...abbreviationsParameter,
  ...inputParameters,
} as const satisfies Parameters;

export const negationParameter = {
  dropNegations: {
    type: 'boolean',
    label: 'Drop negations',
    help: 'Treat "not" and its like as any other stop word, so that no phrase starts with one.',
    default: false,
  },
} as const satisfies Parameters;

export const chartParameter = {
  chart: {
    type: 'choice',
    label: 'Chart',
    help: 'How the chart shows the first rows.',
    choices: { bars: 'A bar for each', cloud: 'A word cloud' },
    default: 'bars',
    isProminent: true,
  },
} as const satisfies Parameters;

export const STOP_WORD_SOURCES = ['stopWords', 'stopWordsFile'] as const;

export const SNOWBALL_LANGUAGES = [
  ...(['arabic', 'danish', 'dutch', 'finnish', 'french', 'german', 'greek', 'hungarian', 'indonesian'] as const),
  ...(['italian', 'norwegian', 'portuguese', 'romanian', 'russian', 'spanish', 'swedish', 'turkish'] as const),
];

const SNOWBALL_STEMMERS = Object.fromEntries(
  SNOWBALL_LANGUAGES.map((name) => [name, `Snowball ${name[0].toUpperCase()}${name.slice(1)}`]),
) as Record<(typeof SNOWBALL_LANGUAGES)[number], string>;

export const STEMMERS = {
  auto: "Porter's for English, and Snowball for the language of another text",
  porter: "Porter's algorithm, the best known",
  porter2: 'His later revision, also called Snowball English',
  lancaster: "Paice and Husk's algorithm, which cuts the most",
  lemma: 'English dictionary forms: mice is mouse, and went is go',
  ...SNOWBALL_STEMMERS,
} as const;

export type StemmerChoice = keyof typeof STEMMERS | 'none';

export const optionalStemmerParameter = {
  stemmer: {
    type: 'choice',
    label: 'Stemmer',
    help: 'Treat words with the same stem as one.',
    choices: { none: 'Take words as they are', ...STEMMERS },
    default: 'none',
  },
} as const satisfies Parameters;

export type InputOptions = OptionsOf<typeof inputParameters>;
export type CorpusOptions = OptionsOf<typeof corpusParameters>;

export const KEEP_ALL = { label: 'Read All of It', options: { plain: true } };
