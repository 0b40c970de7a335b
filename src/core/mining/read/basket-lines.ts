import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted, listed, quoted } from '../../base/wording';
import { delimiterName } from '../../formats/delimited/overrides';
import type { Fields } from '../../formats/delimited/scan/fields';
import { SPACE } from '../../formats/delimited/scan/scanner';
import { ByteDictionary } from '../../io/byte-dictionary';
import { describeEncoding, type Encoding } from '../../io/encoding';
import type { Source } from '../../io/source';
import { IntList } from '../../math/int-list';
import { MissingRules, type MissingRule } from '../../values/missing';
import { inBatches, type BasketVisitor, type BatchVisitor } from '../batches';
import { itemName, ItemNames } from '../item-names';
import { findLineShape, type LineShape } from './line-shape';
import { readNumberLines } from './number-lines';
import { recordBatches, slicesOf } from './record-batches';
import { isComment, type Place, type Sample } from './sample';
import { spmfNames } from './spmf-names';
import type { BasketOptions, LaidOut } from './types';

const NO_ITEM = -1;
const SMALL_DIGITS = 6;
const ZERO = 0x30;

/** A file from the start of a line on, in two ways. */
interface Reader {
  top: Place;
  slices(from: Place): Iterable<Buffer>;
  records(from: Place): Iterable<[Fields, number]>;
}

/** The layout with a basket on each line. It is read a piece at a time, so its size does not matter. */
export function basketLines(
  source: Source,
  encoding: Encoding,
  sample: Sample,
  options: BasketOptions,
  onProgress?: (share: number) => void,
): LaidOut {
  const shape = findLineShape(sample, options, source.name);
  const { delimiter } = sample.dialect;
  const reader: Reader = {
    top: sample.top,
    slices: ({ start }) => slicesOf(source, encoding, start, onProgress),
    records: (from) => recordBatches(reader.slices(from), from.line, sample.dialect, source.name),
  };
  const warnings = [...shape.doubts];
  const hasWords = (): boolean => sample.rows.some(({ cells }) => cells.some((cell) => /\p{L}{2}/u.test(cell)));
  if (delimiter === ' ' && options.delimiter === undefined && /\.[ct]sv$/i.test(source.name) && hasWords()) {
    warnings.push(`Spaces were read as separating the items. Set ${option('delimiter')} to change that.`);
  }
  const details = [
    describeEncoding(encoding),
    delimiter === '' ? 'no delimiter' : `${delimiterName(delimiter)}-separated`,
    shape.headerLine === undefined ? 'no header' : `header on line ${shape.headerLine}`,
  ];
  const lastLine = options.footer ? lineAboveFooter(reader.records(sample.top), options.footer, source.name) : Infinity;
  const givenNames = spmfNames(sample);
  if (givenNames.size > 0) details.push('items named by the @ITEM lines');
  const stream = new LineStream(reader, { ...shape, lastLine, givenNames }, options, delimiter === ' ', {
    details,
    warnings,
  });
  return { layout: 'baskets', stream, details, warnings };
}

function lineAboveFooter(batches: Iterable<[Fields, number]>, footer: number, name: string): number {
  let last: number[] = [];
  for (const [fields, count] of batches) {
    for (let record = 0; record < count; record++) if (!fields.isBlank(record)) last.push(fields.line(record));
    last = last.slice(-footer - 1);
  }
  if (last.length <= footer) throw new InputError(`${option('footer')} leaves no line of ${name}.`);
  return last[0];
}

/** The value of a field of a few digits with no leading zero; otherwise -1. */
function smallNumber(bytes: Uint8Array, start: number, end: number): number {
  if (end > start && bytes[end - 1] === SPACE) end--;
  if (end === start || end - start > SMALL_DIGITS || (bytes[start] === ZERO && end - start > 1)) return -1;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}

class LineStream {
  private readonly items = new ItemNames();
  readonly names = this.items.names;
  /** Each way of writing an item, so that its bytes become a string only once. */
  private readonly spellings = new ByteDictionary();
  private readonly itemOfSpelling = new IntList();
  /** A short cut past the dictionary: by `smallNumber`, the item plus one. */
  private readonly itemOfNumber = new Int32Array(10 ** SMALL_DIGITS);
  private readonly basket = new IntList();
  private readonly missing: MissingRule;
  private readonly markers = new Set<string>();
  private hasReported = false;

  constructor(
    private readonly reader: Reader,
    private readonly shape: LineShape & { lastLine: number; givenNames: Map<string, string> },
    options: BasketOptions,
    private readonly isSpaced: boolean,
    private readonly report: Pick<LaidOut, 'details' | 'warnings'>,
  ) {
    this.missing = new MissingRules(options, '.').general;
  }

  forEachBatch(visit: BatchVisitor): void {
    const { reader, shape } = this;
    const itemFor = (number: number): number => this.itemFor(String(number));
    const { emptyLines, rest } =
      shape.isBareNumbers && shape.lastLine === Infinity
        ? readNumberLines(reader.slices(reader.top), reader.top, itemFor, visit)
        : { emptyLines: 0, rest: reader.top };
    inBatches((visitBasket) => this.readRecords(rest ? reader.records(rest) : [], emptyLines, visitBasket), visit);
  }

  private readRecords(batches: Iterable<[Fields, number]>, empty: number, visit: BasketVisitor): void {
    const { firstLine, lastLine } = this.shape;
    let comments = 0;
    const looseQuotes: number[] = [];
    for (const [fields, count] of batches) {
      for (let record = 0; record < count; record++) {
        const line = fields.line(record);
        if (line < firstLine || line > lastLine) continue;
        if (isComment(fields, record)) comments++;
        else if (this.read(fields, record) || !fields.isBlank(record))
          visit(this.basket.values, this.basket.length, line);
        else empty++;
      }
      for (const fault of fields.records.faults) if (fault.record < count) looseQuotes.push(fault.line);
    }
    if (!this.hasReported) this.reportOddities(empty, comments, looseQuotes);
    this.hasReported = true;
  }

  /** Fills `basket`, and tells whether it has any item. */
  private read(fields: Fields, record: number): boolean {
    const { basket, itemOfNumber } = this;
    const { skippedColumns } = this.shape;
    const { bytes, records } = fields;
    const { bounds } = records;
    const first = records.firsts[record];
    const width = fields.width(record);
    basket.length = 0;
    basket.reserve(width);
    const items = basket.values;
    let size = 0;
    for (let field = 0; field < width; field++) {
      if (skippedColumns.length > 0 && skippedColumns.includes(field)) continue;
      const number = smallNumber(bytes, bounds[first + field], bounds[first + field + 1] - 1);
      const item =
        number < 0
          ? this.itemAt(fields, record, field)
          : (itemOfNumber[number] ||= this.itemAt(fields, record, field) + 1) - 1;
      if (item !== NO_ITEM) items[size++] = item;
    }
    basket.length = size;
    return size > 0;
  }

  private itemAt(fields: Fields, record: number, field: number): number {
    const { itemOfSpelling } = this;
    fields.locate(record, field);
    const { start, end } = fields;
    if (start === end) return NO_ITEM;
    // With its opening quote, since "a""b" and a""b are different names.
    const spelling = this.spellings.intern(fields.bytes, fields.isQuoted ? start - 1 : start, end);
    if (spelling === itemOfSpelling.length) itemOfSpelling.push(this.itemFor(fields.located()));
    return itemOfSpelling.values[spelling];
  }

  private itemFor(text: string): number {
    const name = itemName(text);
    if (name === '') return NO_ITEM;
    // Programs pad short rows with NA and the like, but not where spaces separate the items.
    if (!(this.isSpaced ? this.missing.isAdded(name) : this.missing.amongLabels(name)))
      return this.items.idOf(this.shape.givenNames.get(name) ?? name);
    if (!this.missing.isAdded(name)) this.markers.add(quoted(name));
    return NO_ITEM;
  }

  private reportOddities(empty: number, comments: number, looseQuotes: number[]): void {
    const { details, warnings } = this.report;
    if (empty > 0) details.push(`${counted(empty, 'empty line')} skipped`);
    if (comments > 0) details.push(`${counted(comments, 'comment')} skipped`);
    if (this.markers.size > 0) {
      warnings.push(
        `Cells with ${listed([...this.markers])} were read as empty. Set ${option('notMissing')} to make them items.`,
      );
    }
    if (looseQuotes.length > 0) {
      warnings.push(
        `Text follows a closing quote on line ${listed(looseQuotes)}; check that no quote is missing there.`,
      );
    }
  }
}
