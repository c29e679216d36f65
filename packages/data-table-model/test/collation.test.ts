import { createTable } from '@gangway/data-table-model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

/** For each locale, pieces of text that its collation joins, splits, ignores or puts in a place of their own. */
const pieces = {
  en: 'a A e æ ae ß ss ﬁ fi ½ 1 ™ tm l l· ŀ',
  'en-u-kn': '0 00 1 9 10 ١ ² ½ a',
  'en-u-kf-upper': 'a A á Á ª b',
  de: 's ss ß ẞ t a ä ae',
  'de-u-co-phonebk': 'a ä ae Ä af o ö oe',
  'fr-CA': 'o ô e é è œ oe',
  'es-u-co-trad': 'c ch Ch h l ll m n ñ',
  cs: 'c ch CH cH h i č d',
  sk: 'c ch h a ä o ô',
  hu: 'c cs ccs s d dz dzs ddzs z zs g gy y ö ő',
  hr: 'd dž ǆ ž đ l lj ǉ j n nj',
  br: "c ch c'h c’h h ' d",
  cy: 'd dd f ff n ng g l ll h rh',
  sq: 'd dh h ë e x xh',
  da: 'a aa Aa aA å z æ ä ø þ th',
  sv: 'v w y ü z å ä æ ö þ th',
  is: 'a á d ð þ æ ä ö',
  lt: 'i y į j i̇̀ č c',
  tr: 'i I ı İ h j ş s',
  vi: 'a ă â ấ ậ à d đ ơ',
  uz: "o oʻ o' g gʻ s sh h ʻ",
  ig: 'g gb gh gw b n nw ṅ ị',
  ru: 'е ё и й к \u0306 a',
  uk: 'г ґ і ї \u0308 ь',
  mk: 'г ѓ д к ќ т',
  el: 'α ά σ ς ι ΐ ϗ και',
  hy: 'ե ւ և ք օ',
  he: 'א אּ כ ך ׳ ״',
  ar: 'ا أ ل ﻻ لا ة ه ـ \u064e',
  fa: 'ا آ ی ي ک ك \u200c',
  hi: 'क क़ ् ष ि ं ँ',
  ta: 'க ் ஷ ெ ா ொ',
  th: 'ก ข เ แ ่ า ำ ํ ฯ',
  ja: 'あ ア ｱ か が ー ゝ っ つ 亜 ㍿',
  ko: '가 각 \u1100 \u1161 \u11a8 家 ㄱ',
  zh: '重 庆 中 阿 长 a',
  'zh-u-co-stroke': '一 丁 中 𠮷 吉 a',
  'en-u-co-emoji': '😀 😁 👍 🏽 🇩 🇪 # \u20e3 \ud83d a',
};
/** Spaces and punctuation, characters that count for nothing, marks, and pairs of surrogates. */
const common = [' ', '-', '.', '7', 'z', '\u00ad', '\u0001', '\u200d', '\u0301', '\u030a', '\u0323', '𝐀', '😀'];

const options = fc.record(
  {
    numeric: fc.boolean(),
    caseFirst: fc.constantFrom('upper', 'lower'),
    sensitivity: fc.constantFrom('base', 'accent', 'case', 'variant'),
    ignorePunctuation: fc.boolean(),
  },
  { requiredKeys: [] },
);

/** Texts that share starts of many lengths, so that they differ at the edge of a key, or beyond the last one. */
function textsOf(units, seed) {
  const endings = fc.sample(fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 4 }), {
    seed,
    numRuns: 500,
  });
  const start = (index) => 'x'.repeat([0, 0, 20 + (index % 41), 124 + (index % 5)][index % 4]);
  return Array.from({ length: 1001 }, (_, index) => start(index) + endings[(index * 7) % endings.length]);
}

describe('a large table sorts text as Intl.Collator does', () => {
  it.each(Object.entries(pieces))('in %s', async (locale, own) => {
    const cases = fc.tuple(options, fc.subarray(common), fc.nat());
    const property = fc.asyncProperty(cases, async ([collation, others, seed]) => {
      const collator = new Intl.Collator(locale, collation);
      // ICU contradicts itself about a mark after punctuation that it ignores, so such texts have no right order.
      const { ignorePunctuation } = collator.resolvedOptions();
      const units = [...own.split(' '), ...others].filter((unit) => !ignorePunctuation || !/^\p{M}/u.test(unit));
      const rows = textsOf(units, seed).map((text, id) => ({ id, text }));
      const table = createTable({ rows, columns: [{ id: 'text' }], getRowId: (row) => row.id, locale, collation });
      await table.settled();
      const [direction, sign] = seed % 2 ? ['desc', -1] : ['asc', 1];
      table.setSort([{ column: 'text', direction }]);
      const expected = rows.toSorted((a, b) => sign * collator.compare(a.text, b.text));
      expect(table.getRows(0, rows.length).findIndex((row, place) => row !== expected[place])).toBe(-1);
    });
    await fc.assert(property, { seed: own.length, numRuns: 4, examples: [[[{}, [], 0]]], endOnFailure: true });
  });

  it('when long runs of rows differ only in case and accents', async () => {
    const spellings = ['open', 'Open', 'OPEN', 'ope\u0301n', 'opén', 'done'];
    const rows = Array.from({ length: 140_000 }, (_, id) => ({ id, text: spellings[(id * 5) % 7] ?? 'open' }));
    const table = createTable({ rows, columns: [{ id: 'text' }], getRowId: (row) => row.id, locale: 'en' });
    await table.setSort([{ column: 'text', direction: 'desc' }]);
    const { compare } = new Intl.Collator('en');
    const expected = rows.toSorted((a, b) => compare(b.text, a.text));
    expect(table.getRows(0, rows.length).findIndex((row, place) => row !== expected[place])).toBe(-1);
  });
});
