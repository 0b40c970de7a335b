import { headOf } from '../../core/io/source';
import { silent } from '../../core/reporter';
import { naturalUnit } from '../../core/text/documents';
import { foreignLanguage } from '../../core/text/language';
import { formatBriefly } from '../../core/wording';
import type { Context, Survey } from '../operation';
import { nameOf, readTexts } from './input';
import type { InputOptions } from './parameters';

const HEAD_SIZE = 1 << 17;
const MOST_FILES = 20;

/** Looks at the start of the first few files. */
export function surveyText({ sources }: Context, options: InputOptions): Survey {
  const filled = sources.filter(({ size }) => size > 0);
  const sample = (filled.length > 0 ? filled : sources).slice(0, MOST_FILES).map((source) => headOf(source, HEAD_SIZE));
  const texts = readTexts(sample, options, silent);
  const size = sources.reduce((sum, source) => sum + source.size, 0);
  const suggestions: Survey['suggestions'] = {};
  const language = foreignLanguage(texts)?.name;
  if (language) suggestions.stopWords = [{ value: language, description: 'The text seems to be in this language' }];
  if (texts.length === 1) {
    suggestions.documents = [{ value: naturalUnit(texts), description: 'Splits this one text' }];
  }
  const shownSize = size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${formatBriefly(size / 1e6, 2)} MB`;
  return { description: `${nameOf(sources)}, ${shownSize}`, suggestions };
}
