import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anchorOf, locate } from '../../../src/editor/sources/selection';

/** The selection in `before` is in brackets. Gives `after` with brackets where it is found. */
function found(before, after) {
  const anchor = anchorOf(before.replace(/[[\]]/g, ''), [before.indexOf('['), before.indexOf(']') - 1]);
  const span = locate(after, anchor);
  return span && `${after.slice(0, span[0])}[${after.slice(...span)}]${after.slice(span[1])}`;
}

test.each([
  ['typing before it', 'One. [Two.] Three.', 'Zero. One. More. [Two.] Three.'],
  ['typing inside it', 'One. [Two.] Three.', 'One. [Two and a half.] Three.'],
  ['typing before it and inside it', 'One. [Two.] Three.', 'Zero. One. [Two and a half.] Three.'],
  ['a copy of it that is put first', 'One. [Two.] Three.', 'Two. One. [Two.] Three.'],
  ['an edit that leaves only its twin', 'Two. One. [Two.] Three.', 'Two. One. [Ten.] Three.'],
  ['a move', 'One. [Two.] Three.', '[Two.] Three. One.'],
])('a selection is found after %s', (_, before, after) => {
  expect(found(before, after.replace(/[[\]]/g, ''))).toBe(after);
});

test.each([
  ['deleted', 'One. [Two.] Three.', 'One.  Three.'],
  ['replaced with all around it', 'One. [Two.] Three.', 'Four. Five. Six.'],
  ['replaced, with the text after it', '[Two.] Three.', 'Four. Five. Six.'],
])('a selection that was %s is not found', (_, before, after) => {
  expect(found(before, after)).toBeUndefined();
});

test('without an edit it is where it was, however the text repeats itself', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'a'.repeat(40)), maxLength: 8 });
  fc.assert(
    fc.property(text, text.filter(Boolean), text, (before, selected, after) => {
      const [whole, span] = [before + selected + after, [before.length, before.length + selected.length]];
      expect(locate(whole, anchorOf(whole, span))).toEqual(span);
    }),
  );
});

test('whatever is done outside it, its own text is read', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', ' '), maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(text, text, text, text, text, (before, after, inside, newBefore, newAfter) => {
      const selected = `<${inside}>`;
      const anchor = anchorOf(before + selected + after, [before.length, before.length + selected.length]);
      expect(locate(newBefore + selected + newAfter, anchor)).toEqual([
        newBefore.length,
        newBefore.length + selected.length,
      ]);
    }),
  );
});
