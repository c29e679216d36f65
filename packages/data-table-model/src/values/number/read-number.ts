import { isRead, type Reading, Refusal } from '../refusal.js';
import { plainText } from '../typed-text.js';
import type { Affixes } from './affixes.js';
import { type Decimal, makeDecimal, shift } from './decimal.js';
import { marksOf, readDigits, readMoneyDigits } from './read-digits.js';

/** What stands before the digits, the digits with their marks, the exponent, and what stands after. */
const anatomy = /^(\D*?)([.,]?\d(?:[\d.,' ]*\d)?)(?:[eE]([+-]?\d{1,3}))?(\D*)$/;
/** A mark that ends the digits, and perhaps dashes in the place of cents: `120,-`, the Swedish `120:-` and the Indian `120/-` are 120. */
const noCents = /^ ?[.,:/] ?(?:=|--?)|^[.,]/;
/** The languages and countries on whose price tags `-,50` is fifty cents. */
const dashForNoUnits = /^(?:de|gsw|lb|nl|da|n[bno]|sv|fi|cs|sk|hu|pl)\b|-CH\b/i;
/** A Japanese, Chinese or Korean invoice closes a whole amount with a dash, so that no digit can be added. */
const closingDash = /^[¥₩] ?[\d,]+ ?-$|^[\d,]+ ?[円元원] ?-$/;
/** After letters or a rupee sign, a dot may end an abbreviation or start the cents: `Q.50`, `₹.500`. */
const dotAfterName = /[\p{L}\p{M}₹₨৳]\.\d/u;
/** Accountants put a negative number in brackets or after a triangle, and ERP systems put the minus last. */
const negativeSigns: readonly string[] = ['-#', '#-', '(#)', '▲#', '△#'];
const positiveSigns: readonly string[] = ['#', '+#', '#+'];

/** Takes a word away from before or after the digits. Without its symbol, "12€50" would be 1250, so that stays. */
function without(text: string, word: string): string | undefined {
  for (const at of [text.indexOf(word), text.lastIndexOf(word)]) {
    if (at < 0) return undefined;
    const [before, after] = [text.slice(0, at), text.slice(at + word.length)];
    const isPartOfWord =
      (/^\p{L}/u.test(word) && /[a-z]$/i.test(before)) || (/\p{L}$/u.test(word) && /^[a-z]/i.test(after));
    if (!isPartOfWord && !(/\d/.test(before) && /\d/.test(after))) return before + after;
  }
  return undefined;
}

/** Makes the function that reads an amount as people type it, in a locale and for a column's format. */
export function createNumberReader(
  locale: string,
  format: Intl.NumberFormatOptions,
  affixes: Affixes,
): (typed: string) => Reading<Decimal> {
  const plain = marksOf(locale);
  const money = format.style === 'currency' ? marksOf(locale, format) : undefined;
  const shown = new Intl.NumberFormat(locale, format);
  const places = shown.resolvedOptions().maximumFractionDigits ?? 2;
  // The escudo's sign stands where the decimal mark would: 12$50.
  const hasCifrao = /\d\$\d/.test(shown.format(1.5));
  const scientific = new Intl.NumberFormat(locale, { notation: 'scientific' }).formatToParts(1);
  const exponentMark = plainText(scientific.find(({ type }) => type === 'exponentSeparator')?.value ?? 'E');
  const isJapanese = /^ja\b|-JP\b/i.test(locale);
  const magnitudes = [...affixes.magnitudes].sort(([a], [b]) => b.length - a.length);

  // Most cells of a large paste are bare digits, and need none of the other steps.
  const bare = new RegExp(String.raw`^(-?)(\d+)(?:[${plain.decimal}](\d+))?$`);
  const ownPower = format.style === 'percent' ? -2 : 0;

  function toLatinMarks(typed: string): string {
    const text = plainText(typed)
      // The dot of "Fr.50" or "S/.50" is not a decimal point.
      .replace(/([\p{Ll}/]\.)(?=\d)/u, '$1 ')
      // The Arabic marks, and those of a few other scripts, have one meaning only.
      .replace(/(\d)[\u066c\u2e41](?=\d)/g, "$1'")
      // The Arabic keyboard's comma is a comma: the decimal mark in Tunisia, and the group mark in Egypt.
      .replaceAll('\u060c', ',')
      .replace('\u066b', plain.decimal)
      .replace(/(\d)\$(?=\d)/, hasCifrao ? `$1${money?.decimal}` : '$&');
    const [mantissa = '', exponent] = text.split(exponentMark);
    return exponent && /\d$/.test(mantissa) && /^-?\d/.test(exponent) ? text.replace(exponentMark, 'e') : text;
  }

  function withoutOwnAffixes(text: string): { rest: string; power: number } {
    // The space lets a dot after the last word go with it, as in "120 kr.".
    let rest = `${text} `;
    let power = ownPower;
    for (const word of affixes.own) rest = without(rest, `${word}. `) ?? without(rest, word) ?? rest;
    const magnitude = magnitudes.find(([word]) => without(rest, word) !== undefined);
    if (magnitude) {
      rest = without(rest, magnitude[0]) as string;
      power += magnitude[1];
    }
    return { rest: rest.trim(), power };
  }

  /** Whether what is left around the digits is a currency that fits, or nothing. `whole` has the column's own sign too. */
  function checkCurrency(around: string, whole: string): Reading<true> {
    const words = around
      .split(/[-+()▲△#]/)
      .map((word) => word.trim())
      .filter(Boolean);
    if (words.length === 0) return true;
    // A sign can need its letters, wherever they stand: "US$5", "$5 CAD".
    const signWithLetters = whole.replace(/[-+()▲△\d.,' ]/g, '');
    const mayHaveLetters = /\p{Sc}/u.test(signWithLetters) && (money !== undefined || /[A-Z]{3}/.test(signWithLetters));
    const verdict =
      (words.length === 1 ? affixes.judgeCurrency(words[0] as string) : undefined) ??
      (mayHaveLetters ? affixes.judgeCurrency(signWithLetters) : undefined);
    return verdict === 'other' ? new Refusal('other-currency') : verdict && true;
  }

  /** A spreadsheet's accounting format shows zero as a dash, with a currency sign or padded with spaces. */
  function readDash(text: string, typed: string): Reading<Decimal> {
    if (text.match(/[-+()]/g)?.join('') !== '-') return undefined;
    const isAmount = money !== undefined || text !== '-' || /^\s.*\s$/.test(typed);
    const currency = isAmount ? checkCurrency(text, plainText(typed)) : undefined;
    return isRead(currency) ? makeDecimal(false, '0', '') : currency;
  }

  return (typed) => {
    const simple = bare.exec(typed);
    if (simple) return shift(makeDecimal(simple[1] === '-', simple[2] as string, simple[3] ?? ''), ownPower);
    const text = toLatinMarks(typed);
    if (closingDash.test(text)) return new Refusal('ambiguous');
    const { rest, power } = withoutOwnAffixes(text);
    if (!/\d/.test(rest)) return readDash(rest, typed);
    if (dotAfterName.test(text) && /^\D*\.\d/.test(rest)) return new Refusal('ambiguous');
    const match = anatomy.exec(rest);
    if (!match) return undefined;
    const [, before = '', digits = '', exponent = 0, after = ''] = match;
    const ending = noCents.exec(after)?.[0] ?? '';
    const around = `${before}#${after.slice(ending.length)}`;
    const signs = around.replace(/[^-+()▲△#]/g, '');
    const negative = negativeSigns.includes(signs);
    if (!negative && !positiveSigns.includes(signs)) return undefined;
    const currency = checkCurrency(around, text);
    if (!isRead(currency)) return currency;
    // Outside Japanese accounts, a triangle that points up marks a rise.
    if (/[▲△]/.test(signs) && !isJapanese && !/[¥円]/.test(text)) return new Refusal('ambiguous');
    const isMoney = money !== undefined || /[^-# ]/.test(around);
    if (isMoney && before.endsWith('-') && /^[.,]\d\d$/.test(digits) && dashForNoUnits.test(locale)) {
      return new Refusal('ambiguous');
    }
    const body = ending ? digits + plain.decimal : digits;
    const amount = money ? readMoneyDigits(body, plain, money, places) : readDigits(body, plain);
    if (!isRead(amount)) return amount;
    return shift(makeDecimal(negative, amount.whole, amount.fraction), Number(exponent) + power);
  };
}
