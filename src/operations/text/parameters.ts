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
    help: 'Read a CSV or TSV file as plain text, not as a table.',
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
    default: 'english',
  },
  stopWordsFile: {
    type: 'file',
    label: 'Stop-word file',
    help: 'A file of your own stop words, in place of those of a language.',
  },
  extraStopWords: { type: 'list', label: 'More stop words', help: 'More words to leave out.' },
  keepCase: {
    type: 'boolean',
    label: 'Keep letter case',
    help: 'Tell "Bill" from "bill".',
    default: false,
  },
  ...abbreviationsParameter,
  ...inputParameters,
} as const satisfies Parameters;

export const STOP_WORD_SOURCES = ['stopWords', 'stopWordsFile'] as const;

export const STEMMERS = {
  porter: "Porter's algorithm, the best known",
  porter2: 'His later revision, also called Snowball English',
  lancaster: "Paice and Husk's algorithm, which cuts the most",
} as const;

export const optionalStemmerParameter = {
  stemmer: {
    type: 'choice',
    label: 'Stemmer',
    help: 'Treat English words with the same stem as one.',
    choices: { none: 'Take words as they are', ...STEMMERS },
    default: 'none',
  },
} as const satisfies Parameters;

export type InputOptions = OptionsOf<typeof inputParameters>;
export type CorpusOptions = OptionsOf<typeof corpusParameters>;
