import { makeDecimal } from '../number/decimal.js';
import { Refusal } from '../refusal.js';
import type { Scale } from '../scale.js';
import {
  clockFields,
  makeClock,
  readIsoClock,
  type Seconds,
  secondsPerDay,
  toMilliseconds,
  writeIsoClock,
} from './clock.js';
import { readIsoDuration, writeIsoDuration } from './iso-duration.js';

/** Reads `8:30`, `08:30:00.000`, OData V2's `PT08H30M00S`, ABAP's `083000`, or what a `Date` shows on this device. */
export function readStoredTime(value: unknown): Seconds | undefined {
  if (value instanceof Date) {
    const milliseconds = String(value.getMilliseconds()).padStart(3, '0');
    return makeClock(value.getHours(), value.getMinutes(), value.getSeconds(), milliseconds);
  }
  if (typeof value !== 'string') return undefined;
  if (!value.startsWith('P'))
    return readIsoClock(value.replace(/^(\d\d)(\d\d)(\d\d)$/, '$1:$2:$3').replace(/^\d:/, '0$&'));
  const sinceMidnight = readIsoDuration(value);
  return sinceMidnight && makeClock(...clockFields(Number(sinceMidnight.whole)), sinceMidnight.fraction);
}

export function writeStoredTime(typed: Seconds, like: unknown): string | Date | Refusal {
  const sample = readStoredTime(like);
  // Most services and pickers have no 24:00. It stays only where the saved value shows that it can.
  const clock = sample?.seconds === secondsPerDay ? typed : { ...typed, seconds: typed.seconds % secondsPerDay };
  if (!sample) return writeIsoClock(clock);
  if (like instanceof Date) {
    if (clock.fraction.length > 3) return new Refusal('too-many-digits');
    const date = new Date(like);
    date.setHours(0, 0, 0, toMilliseconds(clock));
    return readStoredTime(date)?.seconds === clock.seconds ? date : new Refusal('skipped-time');
  }
  const form = String(like);
  if (form.startsWith('P')) return writeIsoDuration(makeDecimal(false, String(clock.seconds), clock.fraction), form);
  if (form.includes(':')) return writeIsoClock(clock, form);
  return clock.fraction ? new Refusal('too-many-digits') : writeIsoClock(clock, '00:00:00').replaceAll(':', '');
}

export const timeScale: Scale = {
  rank(value) {
    const clock = readStoredTime(value);
    return clock ? Number(`${clock.seconds}.${clock.fraction}`) : Number.NaN;
  },
};
