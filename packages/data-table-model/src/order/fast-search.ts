import { type Fold, plainSearch, type Search } from '../values/fold-text.js';
import { searchPatterns } from './search-patterns.js';

// A character's entry has one bit for each place in the needle that it matches, and these two flags.
const simple = 1 << 29;
const irregular = 1 << 28;
const longestNeedle = 28;
/** Marks and Korean letters that can make another letter of the one before them. */
const joiner = /^[\u0300-\u036f\u3099\u309a\u1160-\u11ff]/;

/** Whether the patterns and the scan can look for a folded needle. Folding can reorder marks, which they cannot see. */
export function isSimple(wanted: string): boolean {
  if (wanted === '' || wanted.length > longestNeedle) return false;
  return !/[^ -~]/.test(wanted) || !/\p{M}\p{M}|^\p{M}|\p{M}$|[\ud800-\udfff]/u.test(wanted);
}

/** The shift-and algorithm, with each character folded the first time that it is met. The needle must be simple. */
export function createScan(needle: string, fold: Fold): Search {
  const wanted = fold(needle);
  const plain = plainSearch(needle, fold);
  const entries = new Int32Array(65_536);
  const expansions = new Map<number, number[]>();
  const found = 1 << (wanted.length - 1);

  function placesOf(character: string): number {
    let places = 0;
    for (let at = wanted.indexOf(character); at >= 0; at = wanted.indexOf(character, at + 1)) places |= 1 << at;
    return places;
  }

  function learn(code: number): number {
    const character = String.fromCharCode(code);
    const folded = fold(character);
    const standsAlone = (code < 0xd800 || code > 0xdfff) && !joiner.test(character.normalize('NFKD'));
    if (folded.length !== 1 && standsAlone) expansions.set(code, folded.split('').map(placesOf));
    entries[code] = folded.length === 1 && standsAlone ? simple | placesOf(folded) : irregular;
    return entries[code];
  }

  /** Whether the character after a match is sure to leave its last letter as it is. */
  function endsHere(text: string, at: number): boolean {
    const next = text.charCodeAt(at + 1);
    return Number.isNaN(next) || (entries[next] || learn(next)) !== irregular;
  }

  return (text) => {
    let matched = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const entry = entries[code] || learn(code);
      if (entry !== irregular) {
        matched = ((matched << 1) | 1) & entry;
        if (matched & found) return endsHere(text, at) || plain(text);
        continue;
      }
      const expansion = expansions.get(code);
      if (!expansion) return plain(text);
      for (const places of expansion) {
        matched = ((matched << 1) | 1) & places;
        if (matched & found) return endsHere(text, at) || plain(text);
      }
    }
    return false;
  };
}

/** Finds what `plainSearch` finds, but without making a folded copy of each text. */
export function fastSearch(needle: string, fold: Fold): Search {
  const wanted = fold(needle);
  if (!isSimple(wanted)) return plainSearch(needle, fold);
  const { possible, certain } = searchPatterns(wanted, fold);
  const scan = createScan(needle, fold);
  return (text) => possible.test(text) && (certain.test(text) || scan(text));
}
