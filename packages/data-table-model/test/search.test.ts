import { describe, expect, it } from 'vitest';
import { foldText } from '../src/values/fold-text.js';
import { money, oneColumn, valuesOf } from './one-cell.js';

/** How many rows a search finds in a small table, and in one that is large enough for the fast search. */
async function found(text, contains, locale = 'en') {
  const counts = [];
  for (const length of [1, 1001]) {
    const table = oneColumn(
      locale,
      {},
      Array.from({ length }, (_, index) => (index === 0 ? text : '')),
    );
    await table.settled();
    table.setFilter([{ contains }]);
    const { rowCount } = table;
    table.setFilter([{ column: 'value', contains }]);
    expect(table.rowCount).toBe(rowCount);
    counts.push(rowCount);
  }
  return counts;
}

describe('a search', () => {
  it.each([
    ["O'Dowd", 'O’Dowd'],
    ["O'Dowd", 'O´Dowd'],
    ['Oʻzbek', 'O`zbek'],
    ['3" pipe', '3” pipe'],
    ['3" pipe', '3″ pipe'],
    ['Đà Nẵng', 'Ðà Nẵng'],
    ['„Nord“', '"Nord"'],
    ['Baden-Baden', 'Baden–Baden'],
    ['Van\u00a0Dam', 'van dam'],
    ['Förder\u00adband', 'Förderband'],
    ['علي كريم', 'علی کریم'],
    ['می\u200cرود', 'میرود'],
    ['محـــمد', 'محمد'],
    ['رقم ١٢٣', 'رقم 123'],
    ['צה״ל', 'צה"ל'],
    ['Timişoara', 'Timișoara'],
    ['ＡＢ－１２', 'ab-12'],
    ['ﾊﾞｯｸﾞ', 'バッグ'],
    ['バッグ', 'バッグ'.normalize('NFD')],
    ['한국', '한국'.normalize('NFD')],
    ['Ёлка', 'елка'],
    ['½" pipe', '1/2" pipe'],
    ['M8×40', 'm8x40'],
    ['two\nlines', 'two lines'],
    ['แม่', 'เเม่'],
    ['خان\u06c0', 'خانه\u0654'],
    ['മലയാളം അവൻ', 'മലയാളം അവന്\u200d'],
  ])('takes %s and %s for the same', async (one, other) => {
    expect([await found(one, other), await found(other, one)]).toEqual([
      [1, 1],
      [1, 1],
    ]);
  });

  it.each([
    ['バッグ', 'バック'],
    ['バッグ'.normalize('NFD'), 'バック'],
    ['ﾊﾞｯｸﾞ', 'バック'],
    ['パン', 'ハン'],
    ['かぎ', 'かき'],
    ['산', '사'],
    ['мой', 'мои'],
    ['мой'.normalize('NFD'), 'мои'],
    ['їх', 'іх'],
    ['ѓавол', 'гавол'],
    ['куќа'.normalize('NFD'), 'кука'],
    ['кӯл', 'кул'],
    ['على', 'علي'],
  ])('does not find %s for %s', async (text, contains) => {
    expect(await found(text, contains)).toEqual([0, 0]);
  });

  it.each([
    ['sv', 'Får', 'far'],
    ['da', 'sø', 'so'],
    ['es-MX', 'año', 'ano'],
    ['fi', 'sää', 'saa'],
    ['be', 'лёс', 'лес'],
  ])('in %s tells %s from %s, which an English one does not', async (locale, marked, bare) => {
    for (const text of [marked, marked.normalize('NFD')]) {
      expect([await found(text, bare, locale), await found(bare, text, locale)].flat()).toEqual([0, 0, 0, 0]);
      expect([await found(text, marked.toUpperCase(), locale), await found(text, bare)].flat()).toEqual([1, 1, 1, 1]);
    }
  });

  it.each([
    ['sv', 'Müller café', 'muller cafe'],
    ['sv', 'Søren', 'sören'],
    ['es', 'Ibáñez', 'ibañez'],
    ['ro', 'Timişoara', 'Timișoara'],
    ['vi', 'Đà Nẵng', 'da nang'],
    ['pl', 'Łódź', 'lodz'],
    ['cs', 'Dvořák', 'dvorak'],
    ['tr', 'Şişli', 'sisli'],
    ['ro', 'București', 'bucuresti'],
    ['de-u-co-phonebk', 'Zürich', 'zurich'],
  ])('in %s finds %s for %s', async (locale, text, contains) => {
    expect(await found(text, contains, locale)).toEqual([1, 1]);
  });

  it.each([
    ['de', { type: 'date' }, ['2024-03-05', '2024-05-03'], '05.03.2024'],
    ['de', { type: 'date' }, ['/Date(1709596800000)/', '/Date(0)/'], '05.03.2024'],
    ['ar-EG', { type: 'date' }, ['2024-03-05', '2024-05-03'], '05/03/2024'],
    ['de', { type: 'date' }, ['soon', '/Date(0)/'], 'soon'],
    ['en-US', { type: 'time' }, ['14:30', '02:30'], '2:30 pm'],
    ['fr', money('CHF'), [1234.5, 12345], '1 234,50 chf'],
    ['de', { type: 'duration' }, ['PT1H30M', 130], '1:30'],
  ])('matches the text that is shown in %s for %j', (locale, column, values, contains) => {
    const table = oneColumn(locale, column, values);
    for (const filter of [{ contains }, { column: 'value', contains }]) {
      table.setFilter([filter]);
      expect(table.getRows(0, 9)).toEqual([{ id: 1, value: values[0] }]);
    }
  });

  it('in a large table finds values that are no strings, and heeds the other conditions', async () => {
    const values = ['a12', 'b12', 120, { size: 12 }, null, 'c1', 'z12'];
    const table = oneColumn('en', {}, [...values, ...new Array(1000).fill('')]);
    await table.settled();
    table.setFilter([{ column: 'value', contains: '12', max: 'c' }]);
    expect(table.getRows(0, 9).map((row) => row.value)).toEqual(values.slice(0, 4));
  });

  it('in a large table finds each character by its folded form, and by no other', async () => {
    const blocks = [
      [0x20, 0x700],
      [0x1e00, 0x2200],
      [0x3040, 0x3100],
      [0xfb00, 0xfb50],
    ];
    const texts = blocks.flatMap(([from, to]) =>
      Array.from({ length: to - from }, (_, at) => String.fromCharCode(from + at)),
    );
    const folded = texts.map(foldText);
    const table = oneColumn('en', {}, texts);
    await table.settled();
    for (const contains of [
      'a',
      'e',
      'i',
      's',
      ' ',
      '1',
      "'",
      '.',
      'ι',
      'μ',
      'σ',
      'е',
      'и',
      'ا',
      'ي',
      'ש',
      'か',
      'ト',
    ]) {
      table.setFilter([{ column: 'value', contains }]);
      expect(valuesOf(table), contains).toEqual(texts.filter((_, at) => folded[at].includes(contains)));
    }
  });

  it('does not match the stored text of a date', () => {
    const table = oneColumn('de', { type: 'date' }, ['/Date(0)/']);
    table.setFilter([{ contains: 'date' }]);
    expect(table.rowCount).toBe(0);
  });
});
