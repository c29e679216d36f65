import { ownLettersOf } from './own-letters.js';
import { toLatinDigits } from './typed-text.js';

// Latin, Greek and Cyrillic accents, and Hebrew and Arabic vowel marks. Other marks, as in Indic scripts, are letters.
const accents = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u05bf\u05c1\u05c2\u05c7]|[\u064b-\u065f\u0670]/g;
/** Direction marks, joiners, soft hyphens, variation selectors and the Arabic stretching stroke. */
const unseen = /\p{Cf}|[\ufe00-\ufe0f]|\u0640/gu;
/** Unicode takes these apart, but their parts make other words: Cyrillic letters such as й and ѓ, voiced kana, Korean. */
const wholeLetter = /[йїўѓќ\u04c1-\u04f9\u3041-\u30ff\uac00-\ud7a3]/;
/** Each plain spelling, with the characters that keyboards and languages give in its place. */
const spellings: Readonly<Record<string, string>> = {
  ss: 'ß',
  ae: 'æ',
  oe: 'œ',
  o: 'ø',
  l: 'ł',
  d: 'đð',
  h: 'ħ',
  i: 'ı',
  σ: 'ς',
  "'": '\u2018\u2019\u201a\u201b\u02b9\u02bb\u02bc\u2032\u2039\u203a\u05f3`',
  '"': '\u201c\u201d\u201e\u201f\u00ab\u00bb\u05f4',
  '-': '\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u05be',
  ' ': '\t\n',
  '/': '\u2044\u2215',
  x: '\u00d7',
  '~': '\u301c',
  '.': '\u066b',
  ',': '\u066c\u060c',
  // The Arabic yeh and kaf, and those of a Persian or Urdu keyboard.
  ي: '\u06cc',
  ك: '\u06a9',
  // The alef that is not spoken, which no keyboard has.
  ا: '\u0671',
  // This Thai vowel looks like two of another, and is often typed so.
  เเ: '\u0e41',
  // Malayalam's final consonants, and Bengali's, which older keyboards type as a letter, a virama and a joiner.
  ണ്: '\u0d7a',
  ന്: '\u0d7b',
  ര്: '\u0d7c',
  ല്: '\u0d7d',
  ള്: '\u0d7e',
  ত্: '\u09ce',
};

const respelled = new RegExp(`[${Object.values(spellings).join('')}]`, 'g');

function respell(character: string): string {
  return Object.keys(spellings).find((plain) => spellings[plain]?.includes(character)) as string;
}

function foldCharacter(character: string): string {
  if (wholeLetter.test(character)) return character;
  // The Persian heh with a hamza would come apart into a Kurdish vowel, where its other form leaves a heh.
  if (character === '\u06c0') return 'ه';
  const bare = character.normalize('NFD').replace(accents, '').replace(unseen, '');
  return toLatinDigits(bare).replace(respelled, respell);
}

export type Fold = (text: string) => string;
export type Search = (text: string) => boolean;

/** Makes a function like `foldText` for use on many texts. With a locale, its own letters stay apart. */
export function createFolder(locale?: string): Fold {
  const known = locale ? ownLettersOf(locale) : new Map<string, string>();
  function fold(character: string): string {
    const folded = known.get(character) ?? foldCharacter(character);
    known.set(character, folded);
    return folded;
  }
  return (text) => {
    if (!/[^ -~]|`/.test(text)) return text.toLowerCase();
    // Normalising would turn a lone acute accent, which is typed for an apostrophe, into a space,
    // and the sign for inches into two for feet.
    const normal = text.replaceAll('\u00b4', "'").replaceAll('\u2033', '"').normalize('NFKC');
    return normal.toLowerCase().replace(/[^ -~]|`/gu, fold);
  };
}

/** Text without case and accents, and with one form of what keyboards give in two. */
export function foldText(text: string): string {
  return createFolder()(text);
}

/** Tests whether a text holds the needle, once both are folded. */
export function plainSearch(needle: string, fold: Fold): Search {
  const wanted = fold(needle);
  return (text) => fold(text).includes(wanted);
}
