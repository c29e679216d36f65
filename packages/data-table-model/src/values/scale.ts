/** Orders the values of one type, in whichever form they are stored. It needs no locale. */
export interface Scale {
  /** The number that a value sorts by, or NaN. It never falls as the value rises, but it may be rounded. */
  rank(value: unknown): number;
  /** Tells apart values whose ranks were rounded to the same number. */
  readonly tieBreak?: {
    /** False if the rank says all about this value. */
    isNeeded(value: unknown): boolean;
    compare(a: unknown, b: unknown): number;
  };
  /** The scale on which a filter measures cells against this value, where that is another one. */
  against?(wanted: unknown): Scale | undefined;
}

/** The exact order of two values whose ranks are equal. */
export function breakTie({ tieBreak }: Scale, a: unknown, b: unknown): number {
  return tieBreak && a !== b && (tieBreak.isNeeded(a) || tieBreak.isNeeded(b)) ? tieBreak.compare(a, b) : 0;
}

export function compareDigits(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
