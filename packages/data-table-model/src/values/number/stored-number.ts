import { Refusal } from '../refusal.js';
import type { Scale } from '../scale.js';
import { compareDecimals, type Decimal, toDecimal, toExactNumber, trimmed, writeDecimal } from './decimal.js';

/** More would not fit in a text that can be typed back, once it is grouped. */
const maxDigits = 330;

/** The nearest number to a number, a bigint or a string of digits. Anything else is NaN. */
export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint') return Number(value);
  if (typeof value !== 'string') return Number.NaN;
  // `Number` would take a code such as `0x10` or `0B1` for a number in another base.
  if (value.startsWith('0') && /^0[box]/i.test(value)) return Number.NaN;
  const number = Number(value);
  if (number === 0 && !value.trim()) return Number.NaN;
  // OData spells infinity in its own way.
  return Number.isNaN(number) && value.endsWith('INF') ? Number(value.replace('INF', 'Infinity')) : number;
}

export const numberScale: Scale = {
  rank: toNumber,
  tieBreak: {
    // A number tells apart any two values of up to 15 digits.
    isNeeded: (value) => typeof value === 'bigint' || (typeof value === 'string' && value.length > 15),
    compare(a, b) {
      const [left, right] = [toDecimal(a), toDecimal(b)];
      return left && right ? compareDecimals(left, right) : 0;
    },
  },
};

/** A key such as `000120` keeps its width. */
export function writeDigits(decimal: Decimal, like: unknown): string | Refusal {
  if (decimal.whole.length + decimal.fraction.length > maxDigits) return new Refusal('too-many-digits');
  const width = typeof like === 'string' && /^0\d+$/.test(like) ? like.length : 0;
  return writeDecimal({ ...decimal, whole: decimal.whole.padStart(width, '0') });
}

/** Writes a string or a bigint where `like` is one, and a number otherwise. */
export function writeNumber(decimal: Decimal, like: unknown): number | bigint | string | Refusal {
  if (typeof like === 'string' && !Number.isNaN(toNumber(like))) return writeDigits(decimal, like);
  if (typeof like !== 'bigint') return toExactNumber(decimal) ?? new Refusal('too-many-digits');
  const integer = trimmed(decimal);
  return integer.fraction ? new Refusal('too-many-digits') : BigInt(writeDecimal(integer));
}
