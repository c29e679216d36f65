import { once } from '../codec.js';
import { plainText } from '../typed-text.js';

/** Amounts that call for each plural form of a unit's or a currency's name, in any language. */
const samples = [0, 1, 2, 3, 5, 11, 21, 100, 0.01, 0.02, 0.04, 0.1, 1.5, 1e6, -1];

/** Ways to write a currency that Intl does not know. */
const everydayNames: Readonly<Record<string, readonly string[]>> = {
  CAD: ['C$', 'Can$'],
  CHF: ['Fr.', 'SFr.'],
  CNY: ['元', 'RMB'],
  DKK: ['Dkr.'],
  ILS: ['ש"ח', 'ש״ח'],
  INR: ['Rs.'],
  JPY: ['円'],
  KRW: ['원'],
  NOK: ['Nkr.'],
  RUB: ['руб.', 'р.'],
  SEK: ['Skr.'],
  SGD: ['S$'],
  THB: ['บาท'],
  TRY: ['TL'],
  TWD: ['元'],
  UAH: ['грн.'],
  VND: ['đ', 'VNĐ'],
};

/** A currency's sign. Only a dollar has letters with it, as in `R$` and `$US`. */
const currencySign = /^(?:\p{Sc}|[円元원]|[A-Z]{1,3}\$|\$[A-Z]{2}|(?:JP|CN)¥)$/u;
/** Thousands, millions or billions of dollars, as in `5 M$`, and a credit or a debit, as in `$5 CR`. */
const notPlainDollars = /^(?:[KMBGT]|MM|BN|MN)\$$|^\$(?:MM|BN|MN|CR|DR)$/;

function wordsIn(format: Intl.NumberFormat, value: number, types: readonly string[]): string[] {
  const parts = format.formatToParts(value).filter(({ type }) => types.includes(type));
  return parts.map((part) => plainText(part.value)).filter((word) => /[^ ()]/.test(word));
}

function currencyName(locale: string, currency: string, currencyDisplay: 'symbol' | 'narrowSymbol'): string {
  const format = new Intl.NumberFormat(locale, { style: 'currency', currency, currencyDisplay });
  return wordsIn(format, 1, ['currency']).join('');
}

/** A currency's sign with its country or its code on either side: `US$`, `$ US`, `AU$`, `$ CAD`. */
function qualifiedSigns(currency: string): string[] {
  const sign = currencyName('en', currency, 'narrowSymbol');
  // The first two letters of a code are a country's, except in those such as XCD.
  const qualifiers = currency.startsWith('X') ? [currency] : [currency, currency.slice(0, 2)];
  return /^\p{Sc}$/u.test(sign) ? qualifiers.flatMap((letters) => [letters + sign, sign + letters]) : [];
}

/** The signs and words that stand beside a number's digits in one column. */
export class Affixes {
  /** The column's own, longest first. */
  readonly own: readonly string[];
  /** Words such as "K" and "Mio.", each with its power of ten. Only a column in compact notation has any. */
  readonly magnitudes = new Map<string, number>();
  readonly #locale: string;
  readonly #currency: string | undefined;
  /** Every currency's code, and its sign in this locale. */
  readonly #currencies = once(() => {
    const byName = new Map<string, string>();
    for (const code of Intl.supportedValuesOf('currency')) {
      byName.set(code, code).set(currencyName(this.#locale, code, 'symbol'), code);
    }
    return byName;
  });
  /** Other ways in which people write the column's currency. */
  readonly #aliases = once(() => {
    const currency = this.#currency ?? '';
    const narrow = currencyName(this.#locale, currency, 'narrowSymbol');
    const names = new Intl.NumberFormat(this.#locale, { style: 'currency', currency, currencyDisplay: 'name' });
    return [
      currency,
      currencyName(this.#locale, currency, 'symbol'),
      // A bare "$" is the column's dollar only where it is not the sign of another.
      ...[narrow, currencyName('en', currency, 'symbol')].filter((sign) => !this.#currencies().has(sign)),
      ...qualifiedSigns(currency),
      ...samples.flatMap((value) => wordsIn(names, value, ['currency'])),
      ...(everydayNames[currency] ?? []),
    ].map(looseName);
  });

  constructor(locale: string, format: Intl.NumberFormatOptions, shown: Intl.NumberFormat) {
    this.#locale = locale;
    this.#currency = format.style === 'currency' ? format.currency?.toUpperCase() : undefined;
    const own = samples.flatMap((value) => wordsIn(shown, value, ['currency', 'unit', 'percentSign', 'literal']));
    if (format.style === 'percent') own.push('%', '\u066a');
    this.own = [...new Set(own)].sort((a, b) => b.length - a.length);
    if (format.notation === 'compact') this.#learnMagnitudes(locale, format);
  }

  /** Whether a word beside the digits is a currency, and if so whether the column can take it. */
  judgeCurrency(word: string): 'fits' | 'other' | undefined {
    if (this.#currency && this.#aliases().includes(looseName(word))) return 'fits';
    // Cents and multiples of a currency would be read as whole units.
    if (/[¢₥]/.test(word) || notPlainDollars.test(word)) return undefined;
    const isCurrency = currencySign.test(word) || this.#isCurrencyWord(word) || this.#isSignWithCode(word);
    if (!isCurrency) return undefined;
    return this.own.length > 0 ? 'other' : 'fits';
  }

  #isSignWithCode(word: string): boolean {
    const code = word.replace(/ ?\p{Sc} ?/u, '');
    return this.#currencies().get(code) === code && qualifiedSigns(code).includes(word.replace(' ', ''));
  }

  #isCurrencyWord(word: string): boolean {
    // One letter, such as the kwacha's K, more often means something else.
    return word.length > 1 && (this.#currencies().has(word) || this.#currencies().has(`${word}.`));
  }

  #learnMagnitudes(locale: string, { compactDisplay, style, currency, unit }: Intl.NumberFormatOptions): void {
    const options = { notation: 'compact', compactDisplay, currency, unit, maximumSignificantDigits: 3 } as const;
    const format = new Intl.NumberFormat(locale, { ...options, style: style === 'percent' ? 'decimal' : style });
    for (let power = 3; power <= 18; power++) {
      for (const lead of [1, 1.5, 2, 3, 5]) {
        const digits = wordsIn(format, lead * 10 ** power, ['integer']).join('');
        const word = wordsIn(format, lead * 10 ** power, ['compact']).join(' ');
        if (word && digits) this.magnitudes.set(word, power + 1 - digits.length);
      }
    }
  }
}

function looseName(name: string): string {
  return name.toLowerCase().replace(/\.$| /g, '');
}
