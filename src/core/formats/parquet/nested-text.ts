import type { SchemaElement, SchemaTree } from 'hyparquet';
import { isListLike, isMapLike } from './parquet-libraries';
import { bytesText, codecOf, isDecimal, isTemporal } from './value-codecs';

type Writer = (value: unknown) => string;

/** The leaves whose values the library would round. It is to hand them over as they are stored. */
export function roundedLeaves({ element, children }: SchemaTree): SchemaElement[] {
  if (element.logical_type?.type === 'VARIANT') return [];
  if (children.length > 0) return children.flatMap(roundedLeaves);
  return isDecimal(element) || isTemporal(element) ? [element] : [];
}

/** Writes a list, map or struct as JSON, with all the digits of its `roundedLeaves`. */
export function nestedWriter(tree: SchemaTree): Writer {
  if (roundedLeaves(tree).length === 0) return plainText;
  const write = itemWriter(tree);
  return tree.element.repetition_type === 'REPEATED' ? listWriter(write) : orNull(write);
}

function itemWriter(tree: SchemaTree): Writer {
  const { element, children } = tree;
  if (children.length === 0) {
    const codec = codecOf({ element }, undefined);
    return isDecimal(element) ? codec.textOf : (value) => JSON.stringify(codec.textOf(value));
  }
  const [entry] = children;
  if (isListLike(tree))
    return entry.children.length === 1 ? listWriter(nestedWriter(entry.children[0])) : nestedWriter(entry);
  if (isMapLike(tree)) {
    const [keyTree, valueTree] = entry.children;
    const keyCodec = isRoundedKey(keyTree) ? codecOf(keyTree, undefined) : undefined;
    const writeValue = nestedWriter(valueTree);
    return (map) =>
      objectText(map, (key, value) => [keyCodec?.textOf(storedKey(key, keyTree)) ?? key, writeValue(value)]);
  }
  const writers = new Map(children.map((child) => [child.element.name, nestedWriter(child)]));
  return (struct) => objectText(struct, (key, value) => [key, (writers.get(key) ?? plainText)(value)]);
}

function isRoundedKey(tree: SchemaTree): boolean {
  return tree.children.length === 0 && roundedLeaves(tree).length > 0;
}

/** The library makes a string of a map's key: an integer's digits, or bytes between commas. */
function storedKey(key: string, { element }: SchemaTree): unknown {
  return element.type?.endsWith('BYTE_ARRAY') ? Uint8Array.from(key.split(','), Number) : BigInt(key);
}

function orNull(write: Writer): Writer {
  return (value) => (value === null || value === undefined ? 'null' : write(value));
}

function listWriter(write: Writer): Writer {
  return orNull((list) => `[${Array.from(list as unknown[], (item) => write(item)).join(',')}]`);
}

function objectText(object: unknown, memberOf: (key: string, value: unknown) => [string, string]): string {
  const members = Object.entries(object as object).map((entry) => memberOf(...entry));
  return `{${members.map(([key, text]) => `${JSON.stringify(key)}:${text}`).join(',')}}`;
}

function plainText(value: unknown): string {
  if (value === null || value === undefined) return 'null';
  if (typeof value === 'bigint' || typeof value === 'number') return String(value);
  if (value instanceof Uint8Array) return JSON.stringify(bytesText(value));
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return `[${Array.from(value as unknown[], plainText).join(',')}]`;
  if (typeof value !== 'object' || value instanceof Date) return JSON.stringify(value);
  return objectText(value, (key, member) => [key, plainText(member)]);
}
