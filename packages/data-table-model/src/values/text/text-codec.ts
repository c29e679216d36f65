import type { Codec } from '../codec.js';
import { foldText } from '../fold-text.js';
import { toDecimal } from '../number/decimal.js';
import { writeNumber } from '../number/stored-number.js';
import { Refusal } from '../refusal.js';
import { plainText } from '../typed-text.js';
import { describeValue } from './describe-value.js';

// With the words that spreadsheets copy and people type in some other languages, once folded.
const trueWords = `true yes 1 wahr ja vrai oui verdadero verdadeiro vero si sim waar sand sann sant tosi igaz pravda
  prawda dogru истина да はい 是`.split(/\s+/);
const falseWords =
  `false no 0 falsch nein faux non falso nao onwaar nee falsk usann falskt nej nei epatosi hamis nepravda
  falsz yanlis ложь нет いいえ 否`.split(/\s+/);

const showsAsItIs = { example: '', show: describeValue, edit: describeValue, export: describeValue };

export const textCodec: Codec = { ...showsAsItIs, parse: (text) => text };

export const booleanCodec: Codec = {
  ...showsAsItIs,
  parse(text) {
    const word = foldText(text.trim());
    if (trueWords.includes(word)) return true;
    return falseWords.includes(word) ? false : new Refusal('not-boolean');
  },
};

/** For a number in a column without a type, which shows it as JavaScript writes it. */
export const untypedNumberCodec: Codec = {
  ...showsAsItIs,
  example: '1234.5',
  parse(text, like) {
    const decimal = toDecimal(plainText(text));
    return decimal && writeNumber(decimal, like);
  },
};

/** Text cannot say what the parts of an object or an array are, unless it is left as it was. */
export const structureCodec: Codec = {
  ...showsAsItIs,
  parse: (text, like) => (text === describeValue(like) ? like : new Refusal('not-text')),
};
