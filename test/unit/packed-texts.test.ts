import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packTexts, unpackText } from '../../src/core/base/packed-texts';
import { pack, unpack } from '../../src/core/view/pack';

test('every text comes back as it was, through a file too', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ unit: 'binary' })), (texts) => {
      const packed = unpack(pack(packTexts(texts)));
      expect(texts.map((_, i) => unpackText(packed, i))).toEqual(texts);
    }),
    { examples: [[['', '\ufeffid', '東京', '']]] },
  );
});
