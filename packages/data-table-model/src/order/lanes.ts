/** Items, and the key of each at the same place. It is a tuple for the reason given at `inChunks`. */
export type Lanes = readonly [items: Uint32Array, keys: Uint32Array];

export function createLanes(length: number): Lanes {
  return [new Uint32Array(length), new Uint32Array(length)];
}

/** A stable sort by key, for a few items. */
export function insertionSort(items: Uint32Array, keys: Uint32Array, from: number, to: number): void {
  for (let next = from + 1; next < to; next++) {
    const key = keys[next] as number;
    const item = items[next] as number;
    let place = next;
    for (; place > from && (keys[place - 1] as number) > key; place--) {
      keys[place] = keys[place - 1] as number;
      items[place] = items[place - 1] as number;
    }
    keys[place] = key;
    items[place] = item;
  }
}
