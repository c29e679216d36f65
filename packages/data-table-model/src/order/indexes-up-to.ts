import { inChunks, type Work } from './work.js';

function number(indexes: Uint32Array, from: number, to: number): void {
  for (let index = from; index < to; index++) indexes[index] = index;
}

/** 0, 1, 2 and so on. Even this must pause, since the first write to new memory can be slow. */
export function* indexesUpTo(count: number): Work<Uint32Array> {
  const indexes = new Uint32Array(count);
  yield* inChunks(0, count, 32_768, (from, to) => number(indexes, from, to));
  return indexes;
}
