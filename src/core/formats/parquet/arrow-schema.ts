// Arrow keeps its own schema in a Parquet footer, as a FlatBuffer, with the types that Parquet lacks.
// The numbers of slots and types are those of Arrow's Message.fbs and Schema.fbs.
import { offsetAt } from '../../values/zones';
import { FlatTable, prependTable, type FlatValue } from './flat-buffer';

const MESSAGE = { version: 0, header: 2 };
const SCHEMA = { fields: 1, metadata: 2 };
const FIELD = { name: 0, typeKind: 2, type: 3, dictionary: 4, metadata: 6 };
const KIND = { int: 2, float: 3, string: 5, timestamp: 10, duration: 18 };
const [ZONE_SLOT, IS_ORDERED_SLOT, SCHEMA_HEADER, MILLISECONDS, DOUBLE_PRECISION] = [1, 2, 1, 1, 2];
/** Stands before a message's length, except in files from before 2019. */
const CONTINUATION = -1;

/** What Arrow knows of a column beyond Parquet's type. */
export interface ArrowMeaning {
  /** The zone in which a timestamp is shown, unless that is UTC or unknown. */
  zone?: string;
  /** For a duration: it counts seconds to this many decimals. */
  durationDigits?: number;
  /** For one of pandas' periods: its frequency, such as M or Q-DEC. */
  period?: string;
  /** For a category, whose dictionary lists its labels. */
  category?: { isOrdered: boolean };
}

export interface NewColumn {
  name: string;
  type: 'DOUBLE' | 'INT64' | 'BYTE_ARRAY';
}

function messageIn(base64: string): Buffer {
  const bytes = Buffer.from(base64, 'base64');
  return bytes.subarray(bytes.readInt32LE(0) === CONTINUATION ? 8 : 4);
}

function schemaOf(message: FlatTable): FlatTable {
  const schema = message.table(MESSAGE.header);
  if (!schema) throw new RangeError('there is no schema');
  return schema;
}

/** By column name. Throws if the schema is damaged. */
export function arrowMeanings(base64: string): Map<string, ArrowMeaning> {
  const fields = schemaOf(FlatTable.root(messageIn(base64))).tables(SCHEMA.fields);
  return new Map(fields.map((field) => [field.string(FIELD.name) ?? '', meaningOf(field)]));
}

export function shownZone(name = ''): string | undefined {
  return /^(Etc\/)?UTC$/.test(name) || Number.isNaN(offsetAt(name, 0)) ? undefined : name;
}

function meaningOf(field: FlatTable): ArrowMeaning {
  const [kind, type, dictionary] = [field.byte(FIELD.typeKind), field.table(FIELD.type), field.table(FIELD.dictionary)];
  const metadata = new Map(field.tables(FIELD.metadata).map((pair) => [pair.string(0), pair.string(1)]));
  const isPeriod = metadata.get('ARROW:extension:name') === 'pandas.period';
  return {
    zone: kind === KIND.timestamp ? shownZone(type?.string(ZONE_SLOT)) : undefined,
    durationDigits: kind === KIND.duration ? 3 * (type?.byte(0) ?? MILLISECONDS) : undefined,
    period: isPeriod ? /"freq":\s*"([^"]+)"/.exec(metadata.get('ARROW:extension:metadata') ?? '')?.[1] : undefined,
    category: dictionary && { isOrdered: dictionary.byte(IS_ORDERED_SLOT) === 1 },
  };
}

/** The schema with these columns at its end, or in place of those of their names. `revise` gives its metadata anew. */
export function withArrowColumns(
  base64: string,
  columns: NewColumn[],
  revise: (key: string, value: string) => string,
): string {
  const old = messageIn(base64);
  const message = FlatTable.root(old);
  const schema = schemaOf(message);
  const fields = new Map<string | undefined, FlatValue>(
    schema.tables(SCHEMA.fields).map((field) => [field.string(FIELD.name), field]),
  );
  for (const column of columns) fields.set(column.name, fieldOf(column));
  const metadata = schema.tables(SCHEMA.metadata).map((pair): FlatValue => {
    const key = pair.string(0) ?? '';
    return { slots: [key, revise(key, pair.string(1) ?? '')] };
  });
  const header = { slots: [undefined, [...fields.values()], metadata] };
  const bytes = prependTable(old, { slots: [message.byte(MESSAGE.version), SCHEMA_HEADER, header] });
  const prefix = Buffer.from(Int32Array.of(CONTINUATION, bytes.length).buffer);
  return Buffer.concat([prefix, bytes]).toString('base64');
}

function fieldOf({ name, type }: NewColumn): FlatValue {
  const [isNullable, isSigned] = [1, 1];
  const types: Record<NewColumn['type'], FlatValue[]> = {
    DOUBLE: [KIND.float, { slots: [DOUBLE_PRECISION] }],
    INT64: [KIND.int, { slots: [64, isSigned] }],
    BYTE_ARRAY: [KIND.string, { slots: [] }],
  };
  return { slots: [name, isNullable, ...types[type], undefined, []] };
}
