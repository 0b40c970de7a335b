// A footer's key-value metadata, in which Arrow, pandas, Spark and Avro each describe the columns again.
import type { FileMetaData } from 'hyparquet';
import { arrowMeanings, shownZone, withArrowColumns, type ArrowMeaning, type NewColumn } from './arrow-schema';

const ARROW = 'ARROW:schema';

/** An index of evenly spaced integers, of which pandas stores no more than this. */
export interface RangeIndex {
  name: string;
  start: number;
  step: number;
}

/** Metadata is optional, so what cannot be understood is passed over. */
function orElse<Value>(read: () => Value, otherwise: Value): Value {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

function valueOf({ key_value_metadata: pairs }: FileMetaData, wanted: string): string | undefined {
  return pairs?.find(({ key }) => key === wanted)?.value;
}

interface PandasColumn {
  name: string;
  field_name?: string;
  pandas_type: string;
  metadata?: { timezone?: string; ordered?: boolean } | null;
}

/** By column name. Writers other than Arrow leave only pandas' description. */
export function meaningsIn(metadata: FileMetaData): Map<string, ArrowMeaning> {
  const fromPandas = (): Map<string, ArrowMeaning> =>
    new Map(
      (JSON.parse(valueOf(metadata, 'pandas') ?? '') as { columns: PandasColumn[] }).columns.map((column) => {
        const { timezone, ordered = false } = column.metadata ?? {};
        const category = column.pandas_type === 'categorical' ? { isOrdered: ordered } : undefined;
        return [column.field_name ?? column.name, { zone: shownZone(timezone), category }];
      }),
    );
  return (
    orElse(() => arrowMeanings(valueOf(metadata, ARROW) ?? ''), undefined) ??
    orElse(fromPandas, new Map<string, ArrowMeaning>())
  );
}

/** pandas' index, if it is a range that has a name and still fits the rows. */
export function rangeIndexIn(metadata: FileMetaData, rowCount: number): RangeIndex | undefined {
  return orElse(() => {
    const pandas = JSON.parse(valueOf(metadata, 'pandas') ?? '') as {
      index_columns: (RangeIndex & { stop: number })[];
    };
    return pandas.index_columns.find(
      ({ name, start, stop, step }) =>
        typeof name === 'string' &&
        [start, stop, step].every(Number.isSafeInteger) &&
        Math.ceil((stop - start) / step) === rowCount,
    );
  }, undefined);
}

/** As pandas names the column of an index that has no name. */
export function isUnnamedIndex(name: string): boolean {
  return /^__index_level_\d+__$/.test(name);
}

const TYPE_NAMES = {
  DOUBLE: { pandas: 'float64', numpy: 'float64', java: 'double' },
  INT64: { pandas: 'int64', numpy: 'int64', java: 'long' },
  BYTE_ARRAY: { pandas: 'unicode', numpy: 'object', java: 'string' },
};

interface JsonSchema {
  list: string;
  nameKey: string;
  entryOf(name: string, types: (typeof TYPE_NAMES)['DOUBLE']): object;
}

const AVRO: JsonSchema = {
  ...{ list: 'fields', nameKey: 'name' },
  entryOf: (name, { java }) => ({ name, type: ['null', java], default: null }),
};
const JSON_SCHEMAS = new Map<string, JsonSchema>(
  Object.entries({
    pandas: {
      ...{ list: 'columns', nameKey: 'field_name' },
      entryOf: (name, { pandas, numpy }) => ({
        name,
        field_name: name,
        pandas_type: pandas,
        numpy_type: numpy,
        metadata: null,
      }),
    },
    'org.apache.spark.sql.parquet.row.metadata': {
      ...{ list: 'fields', nameKey: 'name' },
      entryOf: (name, { java }) => ({ name, type: java, nullable: true, metadata: {} }),
    },
    'parquet.avro.schema': AVRO,
    'avro.schema': AVRO,
  } satisfies Record<string, JsonSchema>),
);

/** A value that also describes these columns, which are new or have a new type. Values of other kinds stay. */
export function withColumns(key: string, value: string, columns: NewColumn[]): string {
  const schema = JSON_SCHEMAS.get(key);
  return orElse(() => {
    if (key === ARROW) return withArrowColumns(value, columns, (...pair) => withColumns(...pair, columns));
    if (!schema) return value;
    const whole = JSON.parse(value) as Record<string, Record<string, unknown>[]>;
    const entries = new Map<unknown, object>(whole[schema.list].map((old) => [old[schema.nameKey] ?? old.name, old]));
    for (const { name, type } of columns) entries.set(name, schema.entryOf(name, TYPE_NAMES[type]));
    return JSON.stringify({ ...whole, [schema.list]: [...entries.values()] });
  }, value);
}
