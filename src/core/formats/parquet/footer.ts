import { readStruct, I64, type Struct, type Thrift } from './thrift';

// The ids of fields, from parquet.thrift.
export const FILE = { schema: 2, groups: 4, keyValues: 5, columnOrders: 7 };
export const GROUP = { chunks: 1, size: 2, sorting: 4, offset: 5, packedSize: 6 };
export const CHUNK = { offset: 2, metadata: 3, pageIndexes: [4, 5, 6, 7] };
export const METADATA = {
  ...{ type: 1, encodings: 2, codec: 4, size: 6, packedSize: 7, dataPage: 9, dictionaryPage: 11 },
  ...{ elsewhere: [10, 14, 15], statistics: [12, 13, 16] },
};
export const ELEMENT = { childCount: 5 };
export const PAIR = { key: 1, value: 2 };

export const structOf = (field: Thrift | undefined): Struct => field?.value as Struct;
export const listIn = (struct: Struct, id: number): Thrift[] => (struct.get(id)?.value ?? []) as Thrift[];
export const numberIn = (struct: Struct, id: number): number => Number(struct.get(id)?.value ?? 0);
export const textIn = (struct: Struct, id: number): string =>
  Buffer.from((struct.get(id)?.value ?? []) as Uint8Array).toString();
export const long = (value: number): Thrift => ({ type: I64, value: BigInt(value) });
export const metadataOf = (chunk: Thrift): Struct => structOf(structOf(chunk).get(CHUNK.metadata));

export function footerOf(bytes: Buffer): Struct {
  return readStruct(bytes.subarray(-8 - bytes.readUInt32LE(bytes.length - 8), -8));
}
