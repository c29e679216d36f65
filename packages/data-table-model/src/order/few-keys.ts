import { createLanes, insertionSort, type Lanes } from './lanes.js';

const slotBits = 10;
const slotCount = 2 ** slotBits;
const maxKeys = 256;

/** A hash table of keys, in which a count of 0 marks a free slot, and a list of the slots that are taken. */
export type KeyTally = readonly [counts: Uint32Array, slotKeys: Uint32Array, taken: Lanes];

export function createKeyTally(): KeyTally {
  return [new Uint32Array(slotCount), new Uint32Array(slotCount), createLanes(maxKeys + 1)];
}

/** Notes each item and its slot in `spare`. Returns the number of different keys, or stops once that is over the limit. */
function countKeys(tally: KeyTally, main: Lanes, spare: Lanes, from: number, to: number, limit: number): number {
  const [counts, slotKeys, [takenSlots, takenKeys]] = tally;
  const [items, keys] = main;
  const [spareItems, slots] = spare;
  let found = 0;
  for (let place = from; place < to && found <= limit; place++) {
    const key = keys[place] as number;
    let slot = Math.imul(key, 0x9e3779b1) >>> (32 - slotBits);
    while (counts[slot] !== 0 && slotKeys[slot] !== key) slot = (slot + 1) & (slotCount - 1);
    if ((counts[slot] as number)++ === 0) {
      slotKeys[slot] = key;
      takenKeys[found] = key;
      takenSlots[found++] = slot;
    }
    spareItems[place] = items[place] as number;
    slots[place] = slot;
  }
  return found;
}

/** Each count gives way to the place where the items with that key go. */
function countsToPlaces([counts, , [takenSlots, takenKeys]]: KeyTally, found: number, first: number): void {
  insertionSort(takenSlots, takenKeys, 0, found);
  for (let rank = 0, place = first; rank < found; rank++) {
    const slot = takenSlots[rank] as number;
    const count = counts[slot] as number;
    counts[slot] = place;
    place += count;
  }
}

function arrange(
  [places, slotKeys]: KeyTally,
  [items, keys]: Lanes,
  [spareItems, slots]: Lanes,
  from: number,
  to: number,
): void {
  for (let index = from; index < to; index++) {
    const slot = slots[index] as number;
    const place = (places[slot] as number)++;
    items[place] = spareItems[index] as number;
    keys[place] = slotKeys[slot] as number;
  }
}

function clear([counts, , [takenSlots]]: KeyTally, found: number): void {
  for (let rank = 0; rank < found; rank++) counts[takenSlots[rank] as number] = 0;
}

/**
 * A stable sort of items that share a few keys, as words that start alike do. It takes two passes, where sorting by
 * digits takes up to eight. Returns false, and leaves `main` as it is, if there are too many keys.
 */
export function sortFewKeys(tally: KeyTally, main: Lanes, spare: Lanes, from: number, to: number): boolean {
  const limit = Math.min(maxKeys, 48 + ((to - from) >> 3));
  const found = countKeys(tally, main, spare, from, to, limit);
  if (found <= limit) {
    countsToPlaces(tally, found, from);
    arrange(tally, main, spare, from, to);
  }
  clear(tally, found);
  return found <= limit;
}
