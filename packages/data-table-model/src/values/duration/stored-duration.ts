import { type Decimal, makeDecimal, toDecimal, trimmed, writeDecimal } from '../number/decimal.js';
import { writeNumber } from '../number/stored-number.js';
import { Refusal } from '../refusal.js';
import type { Scale } from '../scale.js';
import { secondsPerDay, writeIsoClock } from '../time/clock.js';
import { readIsoDuration, writeIsoDuration } from '../time/iso-duration.js';

/** .NET puts the days before the hours, with a dot: `1.02:03:04`. */
const withDays = /^(-?)(\d{1,8})\.([01]\d|2[0-3])(:\d\d:.+)$/;

/** Reads `1:30` as an hour and a half, with days, seconds and their fraction if there are any. */
export function readClockDuration(text: string): Decimal | undefined {
  const inHours = text.replace(withDays, (_, sign, days, hours, rest) => `${sign}${days * 24 + Number(hours)}${rest}`);
  const match = /^(-?)(\d{1,15}):([0-5]\d)(?::([0-5]\d)(?:[.,\u066b](\d+))?)?$/.exec(inHours);
  if (!match) return undefined;
  const [, sign, hours = '', minutes, seconds = 0, fraction = ''] = match;
  const whole = BigInt(hours) * 3600n + BigInt(Number(minutes) * 60 + Number(seconds));
  return trimmed(makeDecimal(sign === '-', String(whole), fraction));
}

function writeClockDuration({ negative, whole, fraction }: Decimal, like: string): string {
  const days = withDays.test(like) ? Math.floor(Number(whole) / secondsPerDay) : 0;
  const clock = { seconds: Number(whole) - days * secondsPerDay, fraction };
  return `${negative ? '-' : ''}${days ? `${days}.` : ''}${writeIsoClock(clock, like.replace(/^[^:]+/, '00'))}`;
}

export function isTooLong(seconds: Decimal): boolean {
  return !Number.isSafeInteger(Number(seconds.whole));
}

/** The seconds of a number, of an ISO duration such as OData's `P1DT2H`, of `01:30:00` or of `1.02:03:04`. */
export function readStoredDuration(value: unknown): Decimal | undefined {
  const seconds =
    toDecimal(value) ?? (typeof value === 'string' && (readIsoDuration(value) ?? readClockDuration(value)));
  return seconds && !isTooLong(seconds) ? trimmed(seconds) : undefined;
}

export function writeStoredDuration(seconds: Decimal, like: unknown): number | bigint | string | Refusal {
  if (isTooLong(seconds)) return new Refusal('too-many-digits');
  if (typeof like === 'string' && /^[+-]?P[T\d]/i.test(like)) return writeIsoDuration(seconds, like);
  return typeof like === 'string' && readClockDuration(like)
    ? writeClockDuration(seconds, like)
    : writeNumber(seconds, like);
}

export const durationScale: Scale = {
  rank(value) {
    if (typeof value === 'number') return value;
    const seconds = readStoredDuration(value);
    return seconds ? Number(writeDecimal(seconds)) : Number.NaN;
  },
};
