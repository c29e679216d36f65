import { mergeSort } from './merge-sort.js';
import { regularCharacters } from './regular-characters.js';
import { inChunks, type Work } from './work.js';

/** Only this many characters of a text are weighed. The collator settles the rest. */
export const weighedLength = 128;
/** Added to the weight of a character of which the collator knows more than that. */
export const irregular = 0x10000;

export interface Alphabet {
  /** By its code, what each character counts as a letter, whatever its case and accents. 0 is ignored. */
  readonly weights: Int32Array;
  /** The bits that the largest weight needs. */
  readonly bits: number;
}

function mark(texts: readonly string[], seen: Uint8Array, from: number, to: number): void {
  for (let index = from; index < to; index++) {
    const text = texts[index] as string;
    const end = Math.min(text.length, weighedLength);
    for (let at = 0; at < end; at++) seen[text.charCodeAt(at)] = 1;
  }
}

/** The codes of all characters that are weighed, in rising order. */
function* charactersIn(texts: readonly string[]): Work<number[]> {
  const seen = new Uint8Array(65_536);
  yield* inChunks(0, texts.length, 4096, (from, to) => mark(texts, seen, from, to));
  const codes: number[] = [];
  for (let code = seen.indexOf(1); code >= 0; code = seen.indexOf(1, code + 1)) codes.push(code);
  return codes;
}

/** Asks the collator about the characters that occur in the texts. */
export function* learnAlphabet(texts: readonly string[], collator: Intl.Collator): Work<Alphabet> {
  const { locale, ...options } = collator.resolvedOptions();
  const { compare } = new Intl.Collator(locale, { ...options, sensitivity: 'base' } as Intl.CollatorOptions);
  const found = yield* charactersIn(texts);
  const codes = Uint32Array.from(found);
  yield* mergeSort(codes, (a, b) => compare(String.fromCharCode(a), String.fromCharCode(b)));
  const regular = yield* regularCharacters(codes, compare);

  const weights = new Int32Array((found.at(-1) ?? 0) + 1);
  let previous = '';
  let weight = 0;
  yield* inChunks(0, codes.length, 1024, (from, to) => {
    for (const code of codes.subarray(from, to)) {
      const character = String.fromCharCode(code);
      if (compare(previous, character) !== 0) weight = Math.min(weight + 1, irregular - 1);
      weights[code] = regular.has(code) ? weight : weight + irregular;
      previous = character;
    }
  });
  return { weights, bits: 32 - Math.clz32(weight | 1) };
}
