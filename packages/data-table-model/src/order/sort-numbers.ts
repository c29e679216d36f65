import { type Runs, radixSort } from './radix-sort.js';
import { inChunks, type Work } from './work.js';

/** The bits of a double sort as an integer once the sign is flipped, and all bits of a negative one. */
function splitIntoKeys(words: Int32Array, high: Uint32Array, low: Uint32Array, from: number, to: number): void {
  const highWord = new Int32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;
  for (let item = from; item < to; item++) {
    const upper = words[item * 2 + highWord] as number;
    const negative = upper >> 31;
    high[item] = upper ^ (negative | 0x80000000);
    low[item] = (words[item * 2 + 1 - highWord] as number) ^ negative;
  }
}

/** Sorts items in place by `values[item]`, none of which may be NaN or -0. Returns the runs of equal values. */
export function* sortNumbers(items: Uint32Array, values: Float64Array): Work<Runs> {
  const words = new Int32Array(values.buffer);
  const [high, low] = [new Uint32Array(values.length), new Uint32Array(values.length)];
  yield* inChunks(0, values.length, 32_768, (from, to) => splitIntoKeys(words, high, low, from, to));
  return yield* radixSort(items, [0, items.length], [high, low]);
}
