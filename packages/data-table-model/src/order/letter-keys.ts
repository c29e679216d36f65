import { type Alphabet, irregular, weighedLength } from './alphabet.js';
import type { Runs } from './radix-sort.js';
import { inRuns, type Work } from './work.js';

/** Strings are slow to reach, so several keys are made at each visit. */
const keysPerRound = 5;

/**
 * Packs the next letters of each text into its keys, which start at `keys[item]` and are `texts.length` apart.
 * Returns whether some text has letters left.
 */
function pack(
  texts: readonly string[],
  items: Uint32Array,
  weights: Int32Array,
  bits: number,
  keys: Uint32Array,
  reached: Uint8Array,
  doubtful: Uint8Array,
): boolean {
  const weightMask = irregular - 1;
  const stride = texts.length;
  const keysEnd = keys.length | 0;
  let hasMore = false;
  for (let place = 0; place < items.length; place++) {
    // With `| 0`, the engine counts in integers.
    const item = (items[place] as number) | 0;
    const text = texts[item] as string;
    const end = Math.min(text.length, weighedLength);
    let at = reached[item] as number;
    let slot = item;
    let key = 0;
    let freeBits = 32;
    let seen = 0;
    while (at < end) {
      const entry = weights[text.charCodeAt(at++)] as number;
      const weight = entry & weightMask;
      seen |= entry;
      if (weight === 0) continue;
      freeBits -= bits;
      key |= weight << freeBits;
      if (freeBits >= bits) continue;
      keys[slot] = key;
      key = 0;
      freeBits = 32;
      slot += stride;
      if (slot >= keysEnd) break;
    }
    for (; slot < keysEnd; slot += stride, key = 0) keys[slot] = key;
    // A mark after the last letter could still make another letter of it.
    if (at < text.length) seen |= at < end ? (weights[text.charCodeAt(at)] as number) : irregular;
    if (seen >= irregular) doubtful[item] = 1;
    if (at < end) hasMore = true;
    reached[item] = at;
  }
  return hasMore;
}

/** Turns texts into keys that sort as their letters do, a few letters at a time. */
export class LetterKeys {
  /** The keys of the last round, by item. */
  readonly columns: readonly Uint32Array[];
  /** 1 for each text that its keys may have put in the wrong place. */
  readonly doubtful: Uint8Array;
  /** Some text of the last round has letters left. */
  hasMore = true;
  readonly #texts: readonly string[];
  readonly #alphabet: Alphabet;
  readonly #keys: Uint32Array;
  /** How many characters of each text have been read. */
  readonly #reached: Uint8Array;

  constructor(texts: readonly string[], alphabet: Alphabet) {
    const { length } = texts;
    this.#texts = texts;
    this.#alphabet = alphabet;
    this.#keys = new Uint32Array(length * keysPerRound);
    this.#reached = new Uint8Array(length);
    this.doubtful = new Uint8Array(length);
    this.columns = Array.from({ length: keysPerRound }, (_, at) => this.#keys.subarray(at * length, (at + 1) * length));
  }

  /** Makes the next keys of the items in these runs. */
  advance(items: Uint32Array, runs: Runs): Work {
    const { weights, bits } = this.#alphabet;
    this.hasMore = false;
    return inRuns(runs, 4096, (from, to) => {
      if (pack(this.#texts, items.subarray(from, to), weights, bits, this.#keys, this.#reached, this.doubtful)) {
        this.hasMore = true;
      }
    });
  }
}
