import { expect, test } from 'vitest';
import { Random } from '../../../src/core/math/random';
import { findings } from '../../support/structure';

function csv(header, count, rowOf) {
  const random = new Random(1);
  return `${header}\n${Array.from({ length: count }, () => `${rowOf(random)}\n`).join('')}`;
}

test('the names of one thing, and the keys below it, are one dependency', () => {
  const text = csv('shop,street,town,region,sales', 900, (random) => {
    const shop = random.below(60);
    return [
      `shop ${shop}`,
      `street ${(shop * 7) % 60}`,
      `town ${shop % 20}`,
      'NESW'[shop % 4],
      random.below(9000) / 10,
    ];
  });
  expect(findings(text)).toEqual([
    'Each "shop" or "street" has one "town" and "region". Some of these also follow from "town".',
  ]);
});

test('the columns behind one question are one condition', () => {
  const text = csv('owns,age,km,fuel,claims', 300, (random) =>
    random.below(2)
      ? ['yes', 1 + random.below(20), 9 + random.below(9000), 'abc'[random.below(3)], 1 + random.below(90)]
      : 'no,,,,0',
  );
  expect(findings(text).filter((line) => line.includes('wherever'))).toEqual([
    '"age", "km" and "fuel" are empty and "claims" is 0 wherever "owns" is "no".',
  ]);
});

test('the questions on one scale are one order, though one lacks a label', () => {
  const scale = ['strongly disagree', 'disagree', 'neutral', 'agree', 'strongly agree'];
  const text = csv('q1,q2,q3', 200, (random) =>
    [random.below(5), 1 + random.below(4), random.below(5)].map((at) => scale[at]),
  );
  expect(findings(text)).toEqual([`"q1", "q2" and "q3" have an order: ${scale.join(', ')}.`]);
});

test('a letter in numbered names is a time only if it is no tag among many', () => {
  const across = (names) =>
    findings(csv(names, 30, (random) => names.map(() => random.below(900) / 10))).some((line) =>
      line.includes('across'),
    );
  expect(across(['dose', 'gene_t1', 'gene_t2', 'gene_t3'])).toBe(true);
  expect(across([...'rstuvrstuvrstuv'].map((letter, at) => `gene_${letter}${at}`))).toBe(false);
});
