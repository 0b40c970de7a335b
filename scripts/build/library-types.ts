// dist/library.d.ts: the public types as they are written, and a function with its options for each operation.
import { readFileSync } from 'node:fs';
import { operations } from '../../src/operations';
import type { Operation } from '../../src/operations/operation';
import type { Parameter } from '../../src/operations/parameter';
import { hasCharts } from '../../src/operations/picture-parameters';
import { readTable } from '../../src/operations/read-write';
import { inProject } from '../project';

/** `when` narrows the options. The first that fits a call holds. */
type Overload = { input?: string; when?: string; gives: 'TableResult' | 'LoggedResult' | 'TextResult' | 'Result' };

const TEXT: Overload[] = [{ gives: 'TextResult' }];
const REWRITTEN: Overload[] = [
  { input: 'Table', gives: 'TableResult' },
  { input: 'string | readonly string[]', gives: 'TextResult' },
  { gives: 'Result' },
];
/** For the operations that do not always give just a table. */
const OVERLOADS: Record<string, Overload[] | undefined> = {
  inspect: TEXT,
  clean: [{ gives: 'LoggedResult' }],
  plot: TEXT,
  tag: TEXT,
  sentences: TEXT,
  itemsets: [{ when: "{ count: true } | { format: 'fimi' | 'spmf' }", gives: 'TextResult' }, { gives: 'TableResult' }],
  rules: [{ when: '{ count: true }', gives: 'TextResult' }, { gives: 'TableResult' }],
  stem: [{ when: '{ table: true }', gives: 'TableResult' }, ...REWRITTEN],
  normalize: REWRITTEN,
};

const ENDS = `
/** The data or the options cannot be used. The message names the cause, the place and the next step. */
export declare class InputError extends Error {
  /** The 1-based line of the input at fault, if there is one. */
  readonly line?: number;
}

/** ${readTable.description} */
export declare function readTable(file: string | URL | Input, options?: ReadTableOptions): Promise<Table>;

/** A table of objects, one for each row. null, undefined, NaN and an absent key are missing values. */
export declare function fromRows(rows: Iterable<object>): Table;

/** Writes the bytes that the CLI would, in the format that the name says. It never overwrites the table's source. */
export declare function writeTable(table: Table, file: string | URL, options?: CallOptions): Promise<Notes>;
`;

const comment = (text: string): string => `/** ${text.replaceAll('*/', '* /')} */`;
const optionsName = ({ id }: Operation): string => `${id[0].toUpperCase()}${id.slice(1)}Options`;

function typeOf(parameter: Parameter): string {
  if (parameter.type === 'choice')
    return Object.keys(parameter.choices)
      .map((choice) => JSON.stringify(choice))
      .join(' | ');
  return {
    ...{ integer: 'number', number: 'number', boolean: 'boolean', share: 'number | string', column: 'string' },
    ...{ text: 'string | number', columns: 'string | readonly string[]', numbers: 'readonly number[]' },
    ...{ list: 'string | readonly (string | number)[]', file: 'string | URL | Input' },
  }[parameter.type];
}

function optionsOf(operation: Operation): string {
  const members = Object.entries(operation.parameters).map(([name, parameter]) => {
    const usual = parameter.default === undefined ? '' : ` @default ${JSON.stringify(parameter.default)}`;
    return `  ${comment(parameter.help + usual)}\n  ${name}?: ${typeOf(parameter)};\n`;
  });
  return `export interface ${optionsName(operation)} extends CallOptions${hasCharts(operation) ? ', PictureOptions' : ''} {\n${members.join('')}}\n`;
}

function functionOf(operation: Operation): string {
  const { id, description, isBulk } = operation;
  const [usualInput, options] = [operation.input === 'text' ? 'TextInput' : 'Input', optionsName(operation)];
  const declared = ({ input = usualInput, when, gives }: Overload, isPictured: boolean): string => {
    const narrowed = [when && `(${when})`, isPictured && 'Required<PictureOptions>'].filter(Boolean);
    return (
      `${comment(description)}\nexport declare function ${id}(input: ${input}, ` +
      `options${narrowed.length > 0 ? '' : '?'}: ${[options, ...narrowed].join(' & ')}): ` +
      `Promise<${gives}<${options}>${isPictured ? ' & Pictured' : ''}>;\n`
    );
  };
  const overloads = (OVERLOADS[id] ?? [{ gives: 'TableResult' }]).flatMap((overload) => [
    ...(hasCharts(operation) ? [declared(overload, true)] : []),
    declared(overload, false),
  ]);
  const iterate =
    `export declare namespace ${id} {\n  ${comment('The rows as they are made, for a result too large to hold.')}\n` +
    `  function iterate(input: ${usualInput}, options?: ${options}): RowStream;\n}\n`;
  return overloads.join('') + (isBulk ? iterate : '');
}

export function libraryTypes(): string {
  const written = readFileSync(inProject('src', 'library', 'types.ts'), 'utf8').replace(/^\/\/.*\n+/, '');
  const generated = operations.flatMap((operation) => [optionsOf(operation), functionOf(operation)]);
  return [written, optionsOf(readTable), ENDS.trimStart(), ...generated].join('\n');
}
