import { InputError } from '../../base/errors';
import { counted, quoted } from '../../base/wording';
import { refuseManyCells } from '../limits';
import { isMark, tokensOf, type Token } from './arff-syntax';

export interface Attribute {
  name: string;
  type: 'numeric' | 'integer' | 'nominal' | 'string' | 'date';
  labels?: string[];
  /** Where another label would go: an index into `lines`, and a place in that line. */
  labelsEnd?: { line: number; at: number };
  dateFormat?: string;
}

export interface ArffRow {
  /** By attribute. A sparse row has gaps. */
  values: (Token | undefined)[];
  isSparse: boolean;
  isWeighted: boolean;
  /** In its line: after its last value, and where each index of a sparse row starts. */
  end: number;
  indexStarts: Map<number, number>;
}

/** An ARFF text, with its declarations read and its rows found. */
export class ArffFile {
  readonly attributes: Attribute[] = [];
  /** Without their line ends, which are in `ends`. */
  readonly lines: string[] = [];
  readonly ends: string[] = [];
  /** Indexes into `lines`. */
  readonly rowLines: number[] = [];
  readonly lastDeclaration: number = 0;

  constructor(
    private readonly name: string,
    text: string,
  ) {
    text.split(/(\r\n?|\n)/).forEach((part, at) => (at % 2 === 0 ? this.lines : this.ends).push(part));
    let isData = false;
    for (const [index, line] of this.lines.entries()) {
      if (!/^\s*[^%\s]/.test(line)) continue;
      if (isData) this.rowLines.push(index);
      else if (/^\s*@data\b/i.test(line)) isData = true;
      else if (!/^\s*@relation\b/i.test(line)) this.attributes.push(this.attributeAt((this.lastDeclaration = index)));
    }
    if (!isData) throw new InputError(`${name} is an ARFF file without a line @data. Add it above the rows.`);
    refuseManyCells(name, this.rowLines.length, this.attributes.length);
  }

  row(row: number): ArffRow {
    const index = this.rowLines[row];
    const tokens = this.tokensAt(index);
    const isWeighted = tokens.length > 3 && isMark(tokens.at(-3), '{') && isMark(tokens.at(-1), '}');
    if (isWeighted) tokens.length -= 3;
    const { length } = this.attributes;
    const indexStarts = new Map<number, number>();
    if (!isMark(tokens[0], '{')) {
      if (tokens.length !== length)
        throw this.fault(
          index,
          `has ${counted(tokens.length, 'value')} for ${counted(length, 'attribute')}. Write ? for a missing value, and quote a value with a space or comma`,
        );
      return { values: tokens, isSparse: false, isWeighted, end: tokens[length - 1].end, indexStarts };
    }
    if (!isMark(tokens.at(-1), '}') || tokens.length % 2 === 1)
      throw this.fault(index, 'is no sparse row of the form {index value, index value}');
    const values: Token[] = [];
    for (let at = 1; at < tokens.length - 1; at += 2) {
      const { text, start } = tokens[at];
      if (!/^\d+$/.test(text) || Number(text) >= length)
        throw this.fault(index, `has the index ${quoted(text)}, but the attributes count from 0 to ${length - 1}`);
      values[Number(text)] = tokens[at + 1];
      indexStarts.set(Number(text), start);
    }
    return { values, isSparse: true, isWeighted, end: tokens[tokens.length - 2].end, indexStarts };
  }

  private attributeAt(index: number): Attribute {
    const tokens = this.tokensAt(index);
    if (tokens.length < 3 || tokens[0].text.toLowerCase() !== '@attribute')
      throw this.fault(index, 'is no declaration of the form @attribute name type');
    const [, { text: name }, kind, ...rest] = tokens;
    if (isMark(kind, '{')) {
      if (!isMark(rest.pop(), '}')) throw this.fault(index, 'lacks the } after its labels');
      const labelsEnd = { line: index, at: (rest.at(-1) ?? kind).end };
      return { name, type: 'nominal', labels: rest.map(({ text }) => text), labelsEnd };
    }
    const type = kind.text.toLowerCase();
    if (type === 'date') return { name, type, dateFormat: rest.at(0)?.text };
    if (type === 'numeric' || type === 'integer' || type === 'string') return { name, type };
    if (type === 'real') return { name, type: 'numeric' };
    throw this.fault(
      index,
      `declares the type ${quoted(kind.text)}; Quern reads numeric, nominal, string and date attributes`,
    );
  }

  private tokensAt(index: number): Token[] {
    const tokens = tokensOf(this.lines[index]);
    if (!tokens) throw this.fault(index, 'has a quote that is not closed');
    return tokens;
  }

  private fault(index: number, what: string): InputError {
    return new InputError(`Line ${index + 1} of the ARFF file ${this.name} ${what}.`, { line: index + 1 });
  }
}
