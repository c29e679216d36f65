import type { Scale } from '../scale.js';
import { dayLength, isInRange, localDay, readIsoDay, writeIsoDay } from './days.js';
import { readTicks, writeTicks } from './odata-ticks.js';

/** A `Date` at midnight UTC was made from a day's name, as `new Date('2024-03-05')` is. Any other is in local time. */
function countsInUtc(date: Date): boolean {
  return date.getTime() % dayLength === 0 || !isInRange(localDay(date));
}

function dayOf(value: unknown): number | undefined {
  if (value instanceof Date) return countsInUtc(value) ? Math.floor(value.getTime() / dayLength) : localDay(value);
  if (typeof value !== 'string') return undefined;
  if (value.length === 8) return readIsoDay(value.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'));
  if (!value.startsWith('/')) return readIsoDay(value);
  const ticks = readTicks(value);
  return ticks && Math.floor(ticks.milliseconds / dayLength);
}

/** Reads `2024-03-05` with or without a time, OData V2's `/Date(…)/`, ABAP's `20240305`, or a `Date`. */
export function readStoredDay(value: unknown): number | undefined {
  const day = dayOf(value);
  return day !== undefined && isInRange(day) ? day : undefined;
}

/** Changes the day of `like`, and keeps all else about it. */
export function writeStoredDay(day: number, like: unknown): string | Date {
  const before = readStoredDay(like);
  if (before === undefined) {
    // ABAP and Java each have a value for "no date" that names no day, but still shows the form.
    if (like === '00000000') return writeStoredDay(day, '19700101');
    return typeof like === 'string' && readTicks(like) ? writeStoredDay(day, '/Date(0)/') : writeIsoDay(day);
  }
  if (like instanceof Date) {
    const moved = new Date(like);
    moved.setDate(like.getDate() + day - before);
    // The same hour on another day can happen to be midnight UTC, which would name another day.
    return !countsInUtc(like) && readStoredDay(moved) === day ? moved : new Date(day * dayLength);
  }
  const form = String(like);
  const ticks = readTicks(form);
  if (ticks) return writeTicks({ ...ticks, milliseconds: ticks.milliseconds + (day - before) * dayLength });
  return form.includes('-') ? writeIsoDay(day) + form.slice(10) : writeIsoDay(day).replaceAll('-', '');
}

export const dateScale: Scale = { rank: (value) => readStoredDay(value) ?? Number.NaN };
