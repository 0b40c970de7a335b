import * as node from 'node:buffer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Buffer as InBrowser, isAscii, isUtf8 } from '../../../src/jobs/browser/buffer';

const text = fc.string({ unit: fc.oneof(fc.constantFrom('a', 'é', '€', '😀', '\ufeff', '\ud800')), maxLength: 40 });
const bytes = fc.oneof(
  fc.uint8Array({ maxLength: 80, size: 'max' }),
  text.map((some) => new Uint8Array(Buffer.from(some))),
);
const place = fc.option(fc.nat(90), { nil: undefined });
function asNode(use) {
  expect(use(InBrowser)).toEqual(use(Buffer));
}

test("bytes become Node's text, broken or not", () => {
  const encoding = fc.constantFrom(undefined, 'utf8', 'latin1', 'hex', 'base64');
  fc.assert(
    fc.property(bytes, encoding, place, place, (some, ...args) =>
      asNode((kind) =>
        kind
          .from(some)
          .subarray(1)
          .toString(...args),
      ),
    ),
    { numRuns: 1000 },
  );
  asNode((kind) => kind.alloc(200_000, 0xe9).toString('latin1'));
});

test("text becomes Node's bytes", () => {
  fc.assert(
    fc.property(text, fc.constantFrom(undefined, 'utf8', 'latin1', 'utf16le'), fc.nat(20), (some, encoding, start) => {
      asNode((kind) => [...kind.from(some, encoding)]);
      asNode((kind) => {
        const room = kind.alloc(30);
        return [room.write(some, start), ...room];
      });
    }),
  );
});

test('ASCII and UTF-8 are told as by Node', () => {
  fc.assert(fc.property(bytes, (some) => isAscii(some) === node.isAscii(some) && isUtf8(some) === node.isUtf8(some)));
});

test('a plain array is taken where Node takes one', () => {
  asNode((kind) => {
    const [whole, part] = [kind.from([1, 2, 3, 2, 3]), new Uint8Array([2, 3])];
    return [
      whole.indexOf(part),
      whole.lastIndexOf(part),
      whole.includes(part),
      whole.equals(part),
      whole.copy(part),
      ...part,
    ];
  });
});
