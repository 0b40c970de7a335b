import { expect, test } from 'vitest';
import { runOnText } from './support';

const firstColumn = async (id, text, options) => (await runOnText(id, text, options)).rows.map(([cell]) => cell);

test.each([
  [
    'french',
    "C'est le moulin qu'il a vu, et l'eau n'était pas dans la roue. Il est vieux, mais le moulin est à nous.",
    'moulin',
  ],
  [
    'spanish',
    'El molino es viejo y está junto al río. Fue de mi abuelo, y es el molino que ha sido nuestro.',
    'molino',
  ],
  ['portuguese', 'O moinho é velho e está perto do rio. Foi do meu avô, e é o moinho que não tem uma roda.', 'moinho'],
  [
    'italian',
    "Il mulino è vecchio ed è sull'acqua. C'è una ruota che non gira, ma il mulino è stato dell'uomo.",
    'mulino',
  ],
  ['dutch', 'De molen is oud en staat aan het water. Hij wordt niet meer gebruikt, maar de molen is van ons.', 'molen'],
  ['german', 'Die Mühle ist alt und steht am Fluss. Sie wird nicht mehr benutzt, aber die Mühle ist unser.', 'mühle'],
  [
    'swedish',
    'Kvarnen är gammal och står vid ån. Den är inte i bruk, men kvarnen är vår och vi har den kvar.',
    'kvarnen',
  ],
  [
    'danish',
    'Møllen er gammel og står ved åen. Den er ikke i brug, men møllen er vores, og vi har meget af den.',
    'møllen',
  ],
  [
    'finnish',
    'Mylly on vanha ja se on joen rannalla. Se ei ole käytössä, mutta mylly on meidän, koska se oli isän.',
    'mylly',
  ],
  [
    'russian',
    'Мельница была старой, и она стояла у реки. Это была мельница, которая не работала, но мы были там.',
    'мельница',
  ],
  ['polish', 'Młyn jest stary i stoi nad rzeką. Nie jest już używany, ale młyn był nasz i to się nie zmieni.', 'młyn'],
])('%s gets its own stop words unasked', async (language, text, subject) => {
  const { rows, notes, warnings } = await runOnText('words', text);
  expect(rows.filter(([, count]) => count > 1).map(([word]) => word)).toEqual([subject]);
  expect([notes[0], warnings]).toEqual([expect.stringContaining(language), []]);
});

// From NLTK 3.10's SnowballStemmer.
test.each([
  ['german', 'häuser gelaufen freundlichkeiten', 'haus gelauf freundlich'],
  ['french', 'continuellement chevaux mangeaient', 'continuel cheval mang'],
  ['spanish', 'corriendo molinos rápidamente', 'corr molin rapid'],
  ['russian', 'книгами бегающий красивая', 'книг бега красив'],
  ['italian', 'abbandonata gatti velocemente', 'abbandon gatt veloc'],
  ['dutch', 'huizen lichamelijke', 'huiz licham'],
  ['swedish', 'flickorna klokheten', 'flick klok'],
  ['finnish', 'taloissa kirjojen', 'talo kirj'],
  ['portuguese', 'bibliotecas falavam', 'bibliotec fal'],
  ['danish', 'hestene undersøgelser', 'hest undersøg'],
  ['norwegian', 'bilene kjærligheten', 'bil kjær'],
  ['hungarian', 'házakban', 'ház'],
  ['romanian', 'copiilor', 'cop'],
])('the %s stemmer equals NLTK', async (stemmer, words, stems) => {
  expect((await runOnText('stem', words, { stemmer })).text).toBe(stems);
});

test('stem takes the stemmer of the language', async () => {
  const { text, warnings } = await runOnText('stem', 'Die Häuser sind alt, und sie stehen nicht an dem Fluss.');
  expect([text, warnings]).toEqual(['Die Haus sind alt, und sie steh nicht an dem Fluss.', []]);
});

test('lemmas go by the part of speech that a word has in the text', async () => {
  const lemmasOf = async (text) => (await runOnText('stem', text, { stemmer: 'lemma' })).text;
  expect(await lemmasOf('The mice were running, and she saw geese. He has left the buildings.')).toBe(
    'The mouse be run, and she see goose. He have leave the building.',
  );
  expect(await lemmasOf('The building is on the left.')).toBe('The building be on the left.');
});

test('a phrase keeps its negation', async () => {
  const text = "It is not good value. Not good value! I don't fit it, don't fit it. Good value.";
  const phrases = ['good value', 'not good value', "don't fit", 'not good'];
  expect(await firstColumn('ngrams', text, { minSize: 2 })).toEqual(phrases);
  expect(await firstColumn('ngrams', text, { minSize: 2, dropNegations: true })).toEqual(['good value']);
  expect(await firstColumn('ngrams', text)).not.toContain('not');
  expect(await firstColumn('keywords', text, { top: 1 })).toEqual(['not good value']);
  const german = 'Der Deckel schließt nicht. Er schließt nicht.';
  expect(await firstColumn('ngrams', german, { minSize: 2, stopWords: 'de' })).toEqual(['schließt nicht']);
  // In Portuguese, "no" is "in the".
  expect(await firstColumn('ngrams', 'no moinho, no moinho', { stopWords: 'pt' })).toEqual(['moinho']);
});

test('keywords put the heroine first, and are no verbs or pieces of phrases', async () => {
  const text = `The day was warm. ${'Alice said little. Then Alice looked at the Mock Turtle. '.repeat(4)}`;
  expect(await firstColumn('keywords', text)).toEqual(['alice', 'mock turtle', 'day']);
});
