import { isInRange, readIsoDay, writeIsoDay } from '../date/days.js';
import { offsetMilliseconds, readTicks, writeTicks } from '../date/odata-ticks.js';
import { type Reading, Refusal } from '../refusal.js';
import {
  fromMilliseconds,
  readIsoClock,
  type Seconds,
  secondsPerDay,
  toMilliseconds,
  writeIsoClock,
} from '../time/clock.js';
import { dayOf, instantsAt, readOffset, toWallClock } from './time-zone.js';

/** A date with a time. Its seconds count from 1970. */
export interface Moment extends Seconds {
  /** It names the same point in time everywhere. Otherwise it is the reading of a wall clock, in no time zone. */
  readonly isInstant: boolean;
}

/** Databases put a space before the time and the zone, and OData allows small letters. */
const isoDateTime = /^(\d{4}-\d\d-\d\d)([T ])(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z| UTC| ?[+-]\d\d(?::?\d\d)?)?$/i;

/** A date without a time. It stands for the midnight that starts it, on a wall clock. */
export function isBareDate(value: unknown): value is string {
  return typeof value === 'string' && value.length === 10 && readIsoDay(value) !== undefined;
}

function momentOf(value: unknown, utc: boolean | undefined): Moment | undefined {
  if (value instanceof Date) return { ...fromMilliseconds(value.getTime()), isInstant: true };
  if (typeof value !== 'string') return undefined;
  const ticks = readTicks(value);
  if (ticks) {
    const { seconds, fraction } = fromMilliseconds(ticks.milliseconds - offsetMilliseconds(ticks.offset));
    return { seconds, fraction, isInstant: ticks.offset !== '' || utc !== false };
  }
  const [, date = '', , time = '', zone] = isoDateTime.exec(isBareDate(value) ? `${value}T00:00` : value) ?? [];
  const [day, clock, offset] = [readIsoDay(date), readIsoClock(time), readOffset(zone ?? '')];
  if (day === undefined || !clock || offset === undefined) return undefined;
  const seconds = day * secondsPerDay + clock.seconds - offset;
  return { seconds, fraction: clock.fraction, isInstant: zone !== undefined };
}

/** Reads ISO with or without a time and an offset, OData V2's `/Date(…)/`, or a `Date`. `utc` is the column's option. */
export function readStoredMoment(value: unknown, utc: boolean | undefined): Moment | undefined {
  const moment = momentOf(value, utc);
  if (!moment || Number.isNaN(moment.seconds)) return undefined;
  if (isInRange(dayOf(moment.seconds))) return moment;
  // An offset can carry "for ever" past the last day. It is then taken as it is written.
  if (value instanceof Date) {
    const seconds = moment.seconds - value.getTimezoneOffset() * 60;
    return isInRange(dayOf(seconds)) ? { ...moment, seconds } : undefined;
  }
  const [, date, , time, zone] = isoDateTime.exec(String(value)) ?? [];
  const inUtc = zone && momentOf(`${date}T${time}Z`, utc);
  return inUtc && isInRange(dayOf(inUtc.seconds)) ? inUtc : undefined;
}

/** The time that a person is shown. */
export function shownSeconds({ seconds, isInstant }: Moment): number {
  return isInstant ? toWallClock(seconds) : seconds;
}

export function splitMoment(seconds: number, fraction: string): [day: number, clock: Seconds] {
  return [dayOf(seconds), { seconds: seconds - dayOf(seconds) * secondsPerDay, fraction }];
}

function toInstant({ seconds, isInstant }: Moment): number | Refusal {
  const [instant, repeat] = isInstant ? [seconds] : instantsAt(seconds);
  if (instant === undefined) return new Refusal('skipped-time');
  return repeat === undefined ? instant : new Refusal('repeated-time');
}

/** The value whose form an edit takes. `utc` overrules an ISO value that is not of its kind. */
function formFor(like: unknown, utc: boolean | undefined, typed: Moment): unknown {
  const sample = readStoredMoment(like, utc);
  const isIso = typeof like === 'string' && !readTicks(like);
  if (!sample && typeof like === 'string' && !isIso) return '/Date(0)/';
  const isOverruled = isIso && utc !== undefined && utc !== sample?.isInstant;
  if (sample && !isOverruled && !isBareDate(like)) return like;
  return (utc ?? typed.isInstant) ? '1970-01-01T00:00:00Z' : '1970-01-01T00:00';
}

export function writeStoredMoment(typed: Moment, like: unknown, utc: boolean | undefined): Reading<string | Date> {
  const isMidnight = !typed.isInstant && typed.seconds % secondsPerDay === 0 && !typed.fraction;
  if (isBareDate(like) && isMidnight && !utc && isInRange(dayOf(typed.seconds)))
    return writeIsoDay(dayOf(typed.seconds));
  const form = formFor(like, utc, typed);
  const seconds = readStoredMoment(form, utc)?.isInstant ? toInstant(typed) : shownSeconds(typed);
  if (seconds instanceof Refusal) return seconds;
  if (!isInRange(dayOf(seconds))) return undefined;
  const { fraction } = typed;
  const [, , separator, time, zone = ''] = (typeof form === 'string' && isoDateTime.exec(form)) || [];
  if (time === undefined) {
    if (fraction.length > 3) return new Refusal('too-many-digits');
    const milliseconds = toMilliseconds({ seconds, fraction });
    const offset = readTicks(String(form))?.offset;
    if (offset === undefined) return new Date(milliseconds);
    return writeTicks({ milliseconds: milliseconds + offsetMilliseconds(offset), offset });
  }
  const local = seconds + (readOffset(zone) ?? 0);
  const keepsOffset = isInRange(dayOf(local));
  const [day, clock] = splitMoment(keepsOffset ? local : seconds, fraction);
  return `${writeIsoDay(day)}${separator}${writeIsoClock(clock, time)}${keepsOffset ? zone : 'Z'}`;
}
