import type { Fold } from '../values/fold-text.js';

type Range = readonly [first: number, last: number];

const latin: Range = [0, 0x17f];
/** Greek, Cyrillic, Hebrew and Arabic letters. Each is folded to one letter of the same script. */
const alphabets: readonly (readonly Range[])[] = [
  [[0x388, 0x3ce]],
  [[0x400, 0x45f]],
  [[0x5d0, 0x5ea]],
  [
    [0x621, 0x63f],
    [0x641, 0x64a],
  ],
];
/** Kana, Chinese characters and Korean syllables, which folding leaves as they are. */
const unfolded: readonly Range[] = [
  [0x3041, 0x3096],
  [0x30a1, 0x30fc],
  [0x4e00, 0x9fff],
  [0xac00, 0xd7a3],
];

/** Two patterns that settle a search in most text, sooner than any loop could. */
export interface SearchPatterns {
  /** Matches every text that can hold the needle. */
  readonly possible: RegExp;
  /** Matches only text that does. */
  readonly certain: RegExp;
}

function isIn(ranges: readonly Range[], letter: string): boolean {
  const code = letter.charCodeAt(0);
  return ranges.some(([first, last]) => code >= first && code <= last);
}

function escaped(code: number): string {
  return `\\u${code.toString(16).padStart(4, '0')}`;
}

/** A range without its gaps, for a pattern's brackets. */
function rangeWithout([first, last]: Range, gaps: readonly number[]): string {
  const gap = gaps.find((code) => code >= first && code <= last);
  if (gap !== undefined) return rangeWithout([first, gap - 1], gaps) + rangeWithout([gap + 1, last], gaps);
  return first <= last ? `${escaped(first)}-${escaped(last)}` : '';
}

/** `wanted` is the folded needle. */
export function searchPatterns(wanted: string, fold: Fold): SearchPatterns {
  const letters = [...wanted];
  const spellings = new Map(letters.map((letter) => [letter, isIn(unfolded, letter) ? letter : '']));
  // The characters that fold to nothing, or to several letters of which the needle has one.
  const uneven: number[] = [];
  const used = alphabets.filter((ranges) => letters.some((letter) => isIn(ranges, letter)));
  for (const [first, last] of [latin, ...used.flat()]) {
    for (let code = first; code <= last; code++) {
      const folded = fold(String.fromCharCode(code));
      const spelling = spellings.get(folded);
      if (spelling !== undefined) spellings.set(folded, spelling + escaped(code));
      else if (!folded || (folded.length > 1 && letters.some((letter) => folded.includes(letter)))) uneven.push(code);
    }
  }
  const known = [latin, ...alphabets.flat(), ...unfolded].map((range) => rangeWithout(range, uneven));
  const doubtful = `[^${known.join('')}]`;
  const spelled = letters.map((letter) => `[${spellings.get(letter)}]`).join('');
  return { possible: new RegExp(`${spelled}|${doubtful}`), certain: new RegExp(`${spelled}(?!${doubtful})`) };
}
