import { InputError } from '../../base/errors';
import { formatCount } from '../../base/wording';
import { escapeString } from './xml';

const LONGEST_TEXT = 32_767;

/** A string is stored as one, so that no text of a user's becomes a formula. */
export function cellXml(place: string, style: number, value: string | number | boolean, prefix = ''): string {
  const tag = (name: string, content: string | number, attributes = ''): string =>
    `<${prefix}${name}${attributes}>${content}</${prefix}${name}>`;
  const head = ` r="${place}"${style ? ` s="${style}"` : ''}`;
  if (typeof value === 'number') return tag('c', tag('v', value), head);
  if (typeof value === 'boolean') return tag('c', tag('v', Number(value)), `${head} t="b"`);
  if (value === '') return `<${prefix}c${head}/>`;
  if (value.length > LONGEST_TEXT)
    throw new InputError(
      `Cell ${place} would have more than the ${formatCount(LONGEST_TEXT)} characters that Excel allows. Write CSV instead.`,
    );
  return tag('c', tag('is', tag('t', escapeString(value), ' xml:space="preserve"')), `${head} t="inlineStr"`);
}
