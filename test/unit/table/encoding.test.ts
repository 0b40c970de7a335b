import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readTable } from '../../../src/core/formats/delimited/read-table';
import { memorySource } from '../../../src/core/io/source';
import { run } from '../../support/run';
import { grid, names, read } from '../../support/table';

const tableWith = ([header, first, second], delimiter = ',') =>
  [
    [header, 'n'],
    [first, 1],
    [second, ''],
    [first, 3],
  ]
    .map((row) => row.join(delimiter))
    .join('\r\n');

test.each([
  ['windows-1252', ['Größe', 'Zürich', 'São Paulo']],
  ['windows-1252', ['Temperature (°C)', 'low', 'high']],
  ['windows-1252', ['price', 'café', '£5 – “cheap”']],
  ['windows-1250', ['město', 'Plzeň', 'Łódź']],
  ['windows-1251', ['город', 'Москва', 'Нижний Новгород']],
  ['windows-1251', ['name', 'да', 'нет']],
  ['gb18030', ['城市', '北京', '上海浦东']],
  ['big5', ['城市', '台北', '高雄']],
  ['shift_jis', ['都市', '東京', 'さっぽろ']],
  ['cp949', ['도시', '서울', '부산']],
  ['utf-16le', ['city', 'Köln', '東京 😀']],
  ['utf-16be', ['city', 'Köln', '東京 😀']],
])('%s is recognised from %j, and written back', async (encoding, words) => {
  const bytes = iconv.encode(tableWith(words), encoding);
  const table = read(bytes);
  expect([table.reading.encoding.name, names(table)[0], grid(table)[0][0], grid(table)[1][0]]).toEqual([
    encoding,
    ...words,
  ]);
  const filled = await run('impute', bytes, { method: 'mean' });
  expect(filled.bytes).toEqual(iconv.encode(tableWith(words).replace(',\r', ',2\r'), encoding));
});

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le'])(
  'a %s byte-order mark is no part of the header, and is kept',
  async (encoding) => {
    const bytes = (text) => iconv.encode(text, encoding, { addBOM: true });
    expect(names(read(bytes('a,b\n1,x\n')))).toEqual(['a', 'b']);
    expect((await run('impute', bytes('a,b\n1,é\n3,\n'), { method: 'mode' })).bytes).toEqual(bytes('a,b\n1,é\n3,é\n'));
  },
);

test('a stray legacy byte in UTF-8 spoils neither its cell nor the others', () => {
  const table = read(
    Buffer.concat([Buffer.from('city,n\nKöln,1\nZ'), Buffer.from([0xfc]), Buffer.from('rich,2\n東京,3\n')]),
  );
  expect(grid(table).map(([city]) => city)).toEqual(['Köln', 'Zürich', '東京']);
});

test('the second byte of a Japanese character is not a pipe', () => {
  expect(iconv.encode('ポ', 'shift_jis')[1]).toBe('|'.charCodeAt(0));
  expect(grid(read(iconv.encode(tableWith(['名前', 'ポスト', 'ソフト'], '|'), 'shift_jis')))[0]).toEqual([
    'ポスト',
    '1',
  ]);
});

test("--encoding overrides the guess, but not an editor's text", () => {
  expect(names(read(iconv.encode('αβγ,n\nx,1\n', 'windows-1253'), { encoding: 'windows-1253' }))[0]).toBe('αβγ');
  expect(names(readTable(memorySource('open.csv', 'αβγ,n\nx,1\n'), { encoding: 'windows-1253' }))[0]).toBe('αβγ');
  expect(() => read('a\n1\n', { encoding: 'klingon' })).toThrow('--encoding "klingon" is not known');
});

test.each([
  [
    'PK\x03\x04....[Content_Types].xml....xl/workbook.xml',
    'an Excel workbook, not a text file. It can only be read as a table',
  ],
  ['PK\x03\x04....notes.txt', 'a ZIP archive'],
  ['PAR1\x15\x04', 'a Parquet file'],
  ['\x1f\x8b\x08\x00', 'a gzip archive'],
  ['\x00\x00\x01\x02\x03abc', 'a binary file'],
  ['[{"a": 1}]', 'is JSON'],
  ['', 'is empty'],
  ['\xef\xbb\xbf', 'is empty'],
  ['\n \n', 'is empty'],
  ['\xff\xfea\x00\n\x00\x00\xd8b\x00', 'Line 2 of input.csv is not valid utf-16le'],
])('%j is refused by name', (content, message) => {
  expect(() => read(Buffer.from(content, 'latin1'))).toThrow(message);
});

test('a file beyond the limit is refused before any of it is read', () => {
  const huge = { name: 'huge.csv', size: 2.5e9, read: () => expect.unreachable() };
  expect(() => readTable(huge)).toThrow('huge.csv has 2,500 MB; the limit for a table is 2,000 MB');
});

test.each([
  ['windows-1250', 'Účel;Částka;Měna'],
  ['windows-1250', 'Počet;Cena;Datum'],
  ['windows-1250', 'Jméno;Příjmení;Věk'],
  ['windows-1250', 'Imię;Nazwisko;Gdańsk'],
  ['windows-1250', 'Név;Győr;Fő'],
  ['windows-1250', 'Količina;Petrović;Broj'],
  ['windows-1250', 'Ţară;Vârstă;Sumă'],
  ['windows-1250', 'Číslo;Množstvo;Dĺžka'],
  ['windows-1250', 'Cena Kč;a;b'],
  ['windows-1250', 'Cena (zł);a;b'],
  ['windows-1254', 'Şehir;Ağırlık;Yaş'],
  ['windows-1252', 'Pièce;Quantité;Coût'],
  ['windows-1252', 'Città;Età;Più'],
  ['windows-1252', 'Año;Región;Niños'],
  ['windows-1252', 'Região;Preço;Mês'],
  ['windows-1252', 'Måned;Beløb;Værdi'],
  ['windows-1252', 'Þyngd;Hæð;Fjöldi'],
  ['windows-1252', 'Genève;Málaga;Zürich'],
  ['windows-1252', 'Tromsø;São Paulo;Besançon'],
])('a few words in %s are told by their language: %s', (encoding, header) => {
  expect(names(read(iconv.encode(`${header}\n1;2;3\n4;7;5\n`, encoding))).join(';')).toBe(header);
});

test('a word that fits two code pages is uncertain, whose remedy reads the other', () => {
  const bytes = iconv.encode('Meč;n\n1;2\n4;7\n', 'windows-1250');
  const { doubts } = read(bytes).reading;
  expect(doubts.map(({ text }) => text)).toEqual([expect.stringContaining('could be windows-1250')]);
  expect(names(read(bytes, doubts[0].remedy.options))[0]).toBe('Meč');
});

test.each(['Größe;Höhe', 'Année;Où;Voilà', 'España;Año', 'São João;Preço', 'price (£);n', 'µg/m³;Nº'])(
  '%s is certain',
  (header) => {
    expect(read(iconv.encode(`${header}\n`, 'windows-1252'), { header: '1' }).reading.doubts).toEqual([]);
  },
);
