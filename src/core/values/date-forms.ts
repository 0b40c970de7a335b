// The ways to write a date, as patterns in which <name> stands for a piece.
import type { DateField, DateOrder, DateUnit } from './date-style';

/** `lead`, `middle` and `tail` are the numbers of 01/02/03, whose meaning depends on the order. */
type Slot = DateField | 'lead' | 'middle' | 'tail';

const WORD = String.raw`[a-z\u00c0-\u052f]`;
const OFFSET = String.raw`(?:UTC|GMT)? ?[-+−]\d\d?(?::?\d\d)?(?: ?\[[\w/+-]+\]| \([\w ]+\)| [a-z]{3,4})?`;
const PIECES: Record<string, [Slot, string]> = {
  year: ['year', String.raw`\d{4}`],
  // Where little else says that it is a date.
  nearYear: ['year', String.raw`(?:1[5-9]|2[01])\d\d`],
  yy: ['shortYear', String.raw`\d\d`],
  quarter: ['quarter', '[1-4]'],
  month: ['month', String.raw`\d\d?`],
  mm: ['month', String.raw`\d\d`],
  monthName: ['monthName', String.raw`${WORD}{3,12}\.?`],
  week: ['week', String.raw`\d\d?`],
  dayOfWeek: ['dayOfWeek', '[1-7]'],
  day: ['day', String.raw`\d\d?`],
  dd: ['day', String.raw`\d\d`],
  ordinal: ['ordinal', 'st|nd|rd|th'],
  weekday: ['weekday', String.raw`${WORD}{2,10}(?:-feira)?\.?`],
  lead: ['lead', String.raw`\d\d?`],
  middle: ['middle', String.raw`\d\d?`],
  lead2: ['lead', String.raw`\d\d`],
  middle2: ['middle', String.raw`\d\d`],
  tail: ['tail', String.raw`\d\d`],
  hour: ['hour', String.raw`\d\d?`],
  hh: ['hour', String.raw`\d\d`],
  minute: ['minute', String.raw`\d\d`],
  second: ['second', String.raw`\d\d`],
  fraction: ['fraction', String.raw`\d+`],
  half: ['half', String.raw`[ap]\.? ?m\.?`],
  zone: ['zone', String.raw`${OFFSET}|[a-z]{1,4}|[a-z]+/[\w/+-]+`],
};

const clock = (gap: string): string =>
  String.raw`<hour>(?:${gap}<minute>(?:${gap}<second>(?:[.,:]<fraction>)?)?|(?=\s?[ap]\.? ?m))(?:\s?<half>)?(?: Uhr| ?h(?:rs)?)?(?:\s?<zone>)?`;
const TIME = String.raw`(?:(?:[T_:]|,?\s+(?:(?:at|um|à|-) )?)${clock('[:.h]')})?`;
const WEEKDAY = String.raw`(?:<weekday>,?\s+)?`;
const ANY_YEAR = "(?:<year>|['’]?<yy>)";
const numeric = (gap: string, year: string): string => `${WEEKDAY}<lead>${gap}<middle>${gap}${year}${TIME}`;

/** What the column as a whole must bear out before a form counts. */
export type Proviso = 'none' | 'yearless' | 'clock' | 'bare clock' | 'digits' | 'six digits';

export class DateForm {
  readonly slots: Slot[] = [];
  private readonly source: string;
  readonly pattern: RegExp;
  private withIndices?: RegExp;

  constructor(
    template: string,
    readonly proviso: Proviso = 'none',
  ) {
    this.source = template.replace(/<(\w+)>/g, (_, name: string) => {
      this.slots.push(PIECES[name][0]);
      return `(${PIECES[name][1]})`;
    });
    this.pattern = new RegExp(`^${this.source}$`, 'i');
  }

  /** The field that each group of the pattern holds. */
  fieldsIn(order: DateOrder): DateField[] {
    const isYearFirst = order === 'ymd' && this.slots.includes('tail');
    const [lead, middle, tail]: DateField[] = isYearFirst
      ? ['shortYear', 'month', 'day']
      : order === 'mdy'
        ? ['month', 'day', 'shortYear']
        : ['day', 'month', 'shortYear'];
    return this.slots.map((slot) =>
      slot === 'lead' ? lead : slot === 'middle' ? middle : slot === 'tail' ? tail : slot,
    );
  }

  /** Text that fits the form, cut into its fields and what lies between them. */
  split(text: string, order: DateOrder): { field?: DateField; text: string }[] {
    const indices = (this.withIndices ??= new RegExp(this.pattern, 'id')).exec(text)?.indices ?? [];
    const pieces: { field?: DateField; text: string }[] = [];
    let at = 0;
    this.fieldsIn(order).forEach((field, group) => {
      const range = indices.at(group + 1);
      if (!range) return;
      pieces.push({ text: text.slice(at, range[0]) }, { field, text: text.slice(...range) });
      at = range[1];
    });
    return [...pieces, { text: text.slice(at) }].filter((piece) => piece.text !== '');
  }
}

export const UNIT_OF_FIELD: Partial<Record<DateField, DateUnit>> = {
  quarter: 'quarter',
  month: 'month',
  monthName: 'month',
  week: 'week',
  dayOfWeek: 'day',
  day: 'day',
  hour: 'hour',
  minute: 'minute',
  second: 'second',
  fraction: 'millisecond',
};

const formsOf = (proviso: Proviso, templates: string[]): DateForm[] =>
  templates.map((template) => new DateForm(template, proviso));

/** Where a text fits two of them, their provisos differ or it means the same. */
export const DATE_FORMS = [
  ...formsOf('none', [
    `${WEEKDAY}<year>-<month>-<day>${TIME}`,
    `${WEEKDAY}<year>/<month>/<day>${TIME}`,
    String.raw`<year>\. ?<month>\. ?<day>\.?${TIME}`,
    numeric('/', '<year>'),
    numeric('/', '<tail>'),
    numeric('-', '<year>'),
    numeric('-', '<tail>'),
    numeric(String.raw`\. ?`, String.raw`<year>\.?`),
    // 1.2.10 is more often a version.
    String.raw`${WEEKDAY}<lead2>\.<middle2>\.<tail>${TIME}`,
    String.raw`${WEEKDAY}<day>(?:<ordinal>|\.|er|º)?(?: de | of |[-/\s])?<monthName>,?(?: del? |[-/\s])?${ANY_YEAR}(?:\s?[гrр]\.?)?${TIME}`,
    String.raw`${WEEKDAY}<monthName>(?:[-/]|\s+)<day><ordinal>?(?:,\s*|[-/\s])${ANY_YEAR}${TIME}`,
    String.raw`<weekday> <monthName> +<day> <hour>:<minute>:<second>(?: <zone>)? <year>`,
    String.raw`<nearYear>(?:[-/\s]|\. )?<monthName>(?:[-/\s]<day>\.?${TIME})?`,
    String.raw`<monthName>(?: de |, |[-/\s])?<nearYear>(?:\s?[гrр]\.?)?`,
    String.raw`<year>[年년]\s?<month>[月월](?:\s?<day>[日일]${TIME})?`,
    '<nearYear>[-/]<mm>',
    '<nearYear>[- ]?M<month>',
    '<month>[-/]<nearYear>',
    '<nearYear>[-/ .:_]?(?:[QTK]|Qtr ?)<quarter>',
    '(?:[QTK]|Qtr ?)<quarter>[-/ ._]<nearYear>',
    '(?:Q<quarter>|<quarter>[QT][- ]?)<nearYear>',
    '<nearYear>[-/ ]?K?W<week>(?:-<dayOfWeek>)?',
    '(?:[KC]?W|Week) ?<week>[-/ ]<nearYear>',
    String.raw`<nearYear><mm><dd>[T_ ]<hh>:?<minute>(?::?<second>(?:\.<fraction>)?)?<zone>?`,
  ]),
  ...formsOf('yearless', [String.raw`<monthName>[-/\s]?['’]?<yy>`, "(?:Q<quarter>(?:[- ]| ?['’])|<quarter>Q)<yy>"]),
  ...formsOf('clock', [clock('[:.h]')]),
  ...formsOf('bare clock', ['<hour><minute>', '<hour><minute><second>']),
  ...formsOf('six digits', ['<lead2><middle2><tail>']),
  ...formsOf('digits', [
    '<nearYear><mm>(?:<dd>(?:<hh>(?:<minute><second>?)?)?)?',
    String.raw`<mm>\.<nearYear>`,
    '<lead2><middle2><nearYear>',
  ]),
];
